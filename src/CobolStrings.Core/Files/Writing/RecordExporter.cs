using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Writes records and named values to one file. The first decides whatever the options leave open.</summary>
internal sealed class RecordExporter(
    AtomicFile file,
    CobolLayout? layout,
    CobolFileOptions options,
    bool appends,
    NumberFormatInfo? numbers
) : IDisposable
{
    private readonly Dictionary<Shape, (Item? Root, RecordEncoder? Encoder)> known = [];
    private readonly HashSet<string> unwritten = new(StringComparer.OrdinalIgnoreCase);
    private OutputFormat? output;
    private RecordWriter? writer;
    private ObjectRecords? objects;

    public HashSet<string> Warnings { get; } = [];

    public Upstream Upstream { get; } = new();

    public void Write(CobolRecord record)
    {
        Upstream.Arrived++;
        if (record.Origin?.Source is { } source)
            Upstream.Add(source);
        WriteRecord(record);
    }

    public void Write(string[] names, object?[] values)
    {
        Upstream.Arrived++;
        WriteValues(names, values);
    }

    /// <summary>
    /// Puts the output in place, unless that would lose records. <paramref name="mayEmpty"/> lets nothing replace
    /// something.
    /// </summary>
    public void Commit(bool mayEmpty = true)
    {
        if (appends && output is null && File.Exists(file.Path))
            return;
        if (!appends)
            Upstream.CheckReplacing(file.Path, mayEmpty);
        output ??= layout is null ? Start(null, LayoutStorage(), null) : StartForLayout(layout);
        writer!.EndBlock();
        writer.Drain(file);
        if (!appends && Upstream.HasLeftOut(file.Path))
            Warnings.Add(SourceInfo.LeftOutWarning(file.Path, "Convert-CobolFile -KeepSkipped"));
        file.Commit();
        unwritten.UnionWith(objects?.Unmatched ?? []);
        if (unwritten.Count > 0)
            Warnings.Add($"Not written, because the record's layout has no such field: {Visible.List(unwritten)}.");
        if (file.Warning is { } warning)
            Warnings.Add(warning);
    }

    public void Dispose()
    {
        Upstream.Dispose();
        file.Dispose();
    }

    private void WriteRecord(CobolRecord record)
    {
        Shape shape = record.Shape;
        if (!known.TryGetValue(shape, out (Item? Root, RecordEncoder? Encoder) route))
        {
            if (known.Count > 1000)
                known.Clear();
            route = Route(record);
            known[shape] = route;
        }
        if (route.Root is null)
        {
            NamedValues named = NamedValues.Of(record);
            WriteValues([.. named.Names], [.. named.Values]);
            return;
        }
        Origin? origin = route.Root == shape.Record ? record.Origin : null;
        Provenance from = origin is null ? default : ProvenanceOf(record, origin);
        route.Encoder!.Write(shape.BytesOf(record.Data, route.Root).Bytes, from, writer!);
        if (writer!.Settled >= BlockReader.BlockSize)
            writer.Drain(file);
    }

    private void WriteValues(string[] names, object?[] values)
    {
        if (layout is null)
        {
            throw PlainForms.Invalid(
                "These objects bring no layout of their own. "
                    + "Give -Layout, so that their properties can be matched to its fields."
            );
        }
        output ??= StartForLayout(layout);
        objects ??= new ObjectRecords(layout.Map(output.Storage), options.RecordName, numbers);
        WriteRecord(objects.Build(names, values));
    }

    private static Provenance ProvenanceOf(CobolRecord record, Origin origin)
    {
        int mark = origin.Source is null ? RecordWriter.NoMark : origin.Mark;
        return new Provenance(
            SourceFormat(record),
            origin.Length,
            origin.Described,
            mark,
            origin.Segments,
            origin.Tail
        );
    }

    // Piped text came from lines, most likely through Get-Content, which reads UTF-8.
    private static FileFormat? SourceFormat(CobolRecord record) =>
        record.Origin switch
        {
            { Source: { } source } => source.Format,
            { Properties: null } when record.Shape.Map.Format is { IsText: true, Page: var page } => page
            == CodePage.Latin1
                ? PipedText
                : PipedText with
                {
                    Page = page,
                },
            _ => null,
        };

    private static FileFormat PipedText { get; } = new(RecordFormat.Line, CodePage.Utf8) { CountsCharacters = true };

    private StorageFormat LayoutStorage() =>
        new(CodePage.Latin1, IsText: false, options.Dialect ?? layout?.Dialect ?? CobolDialect.Default);

    private OutputFormat StartForLayout(CobolLayout given)
    {
        StorageFormat storage = LayoutStorage();
        Item root = RecordTypes.FirstRecord(given.Map(storage), options.RecordName);
        return Start(null, storage, new WrittenRecord(given, root));
    }

    /// <summary>
    /// The level-01 item whose bytes can be written as they are; none if the record must be matched by its names.
    /// </summary>
    private (Item?, RecordEncoder?) Route(CobolRecord record)
    {
        Shape shape = record.Shape;
        bool Fits(Item root) =>
            root.Entry is not null
            && (
                layout is null
                || shape.Map.Books.Exists(book =>
                    book.Records.Contains(root.Entry) && book.Texts.SequenceEqual(layout.Book.Texts)
                )
            );
        Item? root = null;
        if (options.RecordName is not { } name)
            root = shape.Record is { } own && Fits(own) ? own : shape.Live.FirstOrDefault(Fits);
        else if (layout is null || shape.Map.Named(name).Count > 0)
            root = SubjectFinder.NamedRecord(shape.Map, name);
        if (root is null || !Fits(root))
            return (null, null);

        FileFormat? source = SourceFormat(record);
        bool isOwn = root == shape.Record;
        if (output is null)
        {
            Syntax.Copybook book = shape.Map.Books.First(candidate => candidate.Records.Contains(root.Entry!));
            var written = new WrittenRecord(new CobolLayout(book, shape.Map.Format.Dialect), root) { IsAsRead = isOwn };
            output = Start(source, shape.Map.Format, written);
        }
        var encoder = new RecordEncoder(shape, root, output);
        if (encoder.Warning is { } warning)
            Warnings.Add(warning);
        if (isOwn && options.RecordName is null)
        {
            unwritten.UnionWith(
                shape
                    .Columns.Where(column => column.Field.Item is { Entry: null, Type.IsNumber: false })
                    .Select(column => column.Name)
            );
        }
        return (root, encoder);
    }

    private OutputFormat Start(FileFormat? source, StorageFormat storage, WrittenRecord? record)
    {
        OutputFormat format = OutputFormat.Of(options, source, storage, record);
        OldFile? old = null;
        if (appends)
            file.ExpectNoChange();
        if (appends && record is not null && new FileInfo(file.Path) is { Exists: true, Length: > 0 })
        {
            CobolFileOptions reading = options.Copy();
            reading.RecordName = record.Root.Name;
            old = OldFile.Examine(file.Path, format, new ReadRequest(record.Layout, reading) { ScansAll = true });
            format = old.Format;
        }
        writer = new RecordWriter(format.File);
        if (old is null)
            file.Write(new Slice(format.File.Preamble));
        else
            file.CopyOld(old.Length);
        if (old?.LacksLineEnd == true)
            writer.OweLineEnd();
        return format;
    }
}
