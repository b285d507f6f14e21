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
    private readonly HashSet<SourceInfo> sources = [];
    private readonly HashSet<string> unwritten = new(StringComparer.OrdinalIgnoreCase);
    private OutputFormat? output;
    private RecordWriter? writer;
    private ObjectRecords? objects;

    public HashSet<string> Warnings { get; } = [];

    public void Write(CobolRecord record)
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
            Write([.. named.Names], [.. named.Values]);
            return;
        }
        Origin? origin = route.Root == shape.Record ? record.Origin : null;
        if (origin?.Source is { } source)
            sources.Add(source);
        Provenance from = origin is null ? default : ProvenanceOf(record, origin);
        route.Encoder!.Write(shape.BytesOf(record.Data, route.Root).Bytes, from, writer!);
        if (writer!.Settled >= BlockReader.BlockSize)
            writer.Drain(file);
    }

    public void Write(string[] names, object?[] values)
    {
        if (layout is null)
        {
            throw PlainForms.Invalid(
                "These objects bring no layout of their own. "
                    + "Give -Layout, so that their properties can be matched to its fields."
            );
        }
        output ??= Start(null, LayoutStorage(), RecordSize);
        objects ??= new ObjectRecords(layout.Map(output.Storage), options.RecordName, numbers);
        Write(objects.Build(names, values));
    }

    public void Commit()
    {
        if (sources.Any(source => source.HasLosses && AtomicFile.AreSame(source.Path, file.Path)))
        {
            throw new CobolException(
                CobolError.NotWritten,
                $"'{Visible.Escape(file.Path)}' is left as it was: some of its own records could not be read, "
                    + "and would be lost. Write to another file."
            );
        }
        output ??= Start(null, LayoutStorage(), storage => layout is null ? 1 : RecordSize(storage));
        writer!.EndBlock();
        writer.Drain(file);
        file.Commit();
        unwritten.UnionWith(objects?.Unmatched ?? []);
        if (unwritten.Count > 0)
            Warnings.Add($"Not written, because the record's layout has no such field: {Visible.List(unwritten)}.");
    }

    public void Dispose() => file.Dispose();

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
        new(CodePage.Latin1, IsText: false, layout?.Dialect ?? CobolDialect.Default);

    private int RecordSize(StorageFormat storage) => SizeIn(layout!.Map(storage), null);

    private int SizeIn(DataMap map, Item? root) =>
        RecordTypes.AreaSize(
            map,
            root is null
                ? RecordTypes.FirstRecord(map, options.RecordName)
                : map.Records.First(record => record.Entry == root.Entry)
        );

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
        output ??= Start(source, shape.Map.Format, storage =>
            isOwn
            && source is { Format: RecordFormat.Fixed }
            && storage.Unit == shape.Map.Format.Unit
            && storage.Dialect == shape.Map.Format.Dialect
                ? source.RecordLength
                : SizeIn(shape.Map.In(storage), root)
        );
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

    private OutputFormat Start(FileFormat? source, StorageFormat storage, Func<StorageFormat, int> size)
    {
        OutputFormat format = OutputFormat.Of(options, source, storage, size);
        OldFile? old =
            appends && new FileInfo(file.Path) is { Exists: true, Length: > 0 }
                ? OldFile.Examine(file.Path, format.File)
                : null;
        format = format with { File = old?.Format ?? format.File };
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
