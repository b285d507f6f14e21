using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Turns records and named values into bytes. The first decides whatever the options leave open.</summary>
/// <param name="layout">Fields are matched to it by name. By default each record's own.</param>
/// <param name="options">What the user said.</param>
/// <param name="numbers">How numbers in text are written.</param>
/// <param name="start">Is given the format before the first record is written, and may change it.</param>
internal sealed class RecordSerializer(
    CobolLayout? layout,
    CobolFileOptions options,
    NumberFormatInfo? numbers,
    Func<OutputFormat, WrittenRecord?, OutputFormat> start
)
{
    private readonly Dictionary<Shape, (Item? Root, RecordEncoder? Encoder)> known = [];
    private readonly HashSet<string> unwritten = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> warnings = [];
    private OutputFormat? output;
    private ObjectRecords? objects;

    public bool HasStarted => output is not null;

    public FileFormat? Format => output?.File;

    /// <summary>Some record was made by matching names to the layout's fields.</summary>
    public bool HasMatchedNames => objects is not null;

    /// <summary>Holds the bytes. It is there once the format is.</summary>
    public RecordWriter Writer { get; private set; } = null!;

    public IEnumerable<string> Warnings
    {
        get
        {
            string[] names = [.. unwritten.Union(objects?.Unmatched ?? [], StringComparer.OrdinalIgnoreCase)];
            List<string> all = [.. warnings];
            if (names.Length > 0)
                all.Add($"Not written, because the record's layout has no such field: {Visible.List(names)}.");
            if (objects is { CutTimes.Count: > 0 })
            {
                all.Add(
                    $"Times lost the fraction of a second that their field has no room for: {Visible.List(objects.CutTimes)}."
                );
            }
            return all;
        }
    }

    /// <summary>The level-01 items that the options say a file is to hold.</summary>
    public static Item[] RootsOf(CobolLayout layout, CobolFileOptions options)
    {
        if (options.RecordName is not null && options.NamesVariants)
        {
            throw PlainForms.Invalid(
                "-RecordName and the variants both say which record to write. Leave -RecordName off."
            );
        }
        DataMap map = layout.Map(new StorageFormat(CodePage.Latin1, IsText: false, options.Dialect ?? layout.Dialect));
        return options.NamesVariants || options.SelectBy.Length > 0
            ? [.. new RecordTypes(map, RequestFor(layout, options)).All.Select(type => type.Root).Distinct()]
            : [RecordTypes.FirstRecord(map, options.RecordName)];
    }

    /// <summary>Settles the format, if no record has.</summary>
    public void EnsureStarted() =>
        output ??= layout is null ? Start(null, LayoutStorage(), null) : StartForLayout(layout);

    public void Write(CobolRecord record)
    {
        Shape shape = record.Shape;
        if (!known.TryGetValue(shape, out (Item? Root, RecordEncoder? Encoder) route))
        {
            if (known.Count > 1000)
                known.Clear();
            route = Route(record);
            known[shape] = route;
            if (route.Root is null)
                WarnOfNewDateForm(shape);
        }
        if (route.Root is null)
        {
            NamedValues named = NamedValues.Of(record);
            Write([.. named.Names], [.. named.Values]);
            return;
        }
        Origin? origin = route.Root == shape.Record ? record.Origin : null;
        Provenance from = origin is null ? default : ProvenanceOf(record, origin);
        route.Encoder!.Write(shape.BytesOf(record.Data, route.Root).Bytes, from, Writer);
    }

    public void Write(string[] names, object?[] values)
    {
        if (layout is null)
        {
            throw PlainForms.Invalid(
                "These objects have no layout of their own. "
                    + "Give -Layout, so that their properties can be matched to its fields."
            );
        }
        output ??= StartForLayout(layout);
        objects ??= new ObjectRecords(layout.Map(output.Storage), RequestFor(layout, options), numbers);
        Write(objects.Build(names, values));
    }

    private static ReadRequest RequestFor(CobolLayout layout, CobolFileOptions options) =>
        new(layout, options) { IsForWriting = true };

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
        return Start(null, storage, new WrittenRecord(given, RootsOf(given, options)));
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
        RequireOwnDates(shape.Map, root);
        var encoder = new RecordEncoder(shape, root, output);
        if (encoder.Warning is { } warning)
            warnings.Add(warning);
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

    private void WarnOfNewDateForm(Shape shape)
    {
        bool IsOtherwise(Column column) =>
            column.Field.Item.Type.Date is { Pattern.Text: not ("yyyyMMdd" or "yyyy-MM-dd") };
        bool hasOwnFormats =
            options.Dates is not null
            || layout?.Book.Records.Exists(record => record.Children.Exists(entry => entry.DateFormat is not null))
                == true;
        if (!hasOwnFormats && Array.Find(shape.Columns, IsOtherwise) is { } dated)
        {
            warnings.Add(
                $"In another layout, {Visible.Escape(dated.Name)} is written with its year first. To choose its form, give -DateFormat."
            );
        }
    }

    // A record is written as its bytes, so its dates stay in the form that they were read in.
    private void RequireOwnDates(DataMap map, Item root)
    {
        if (options.Dates is null || options.Dates.Equals(map.Format.Dates))
            return;
        DataMap wanted = map.In(map.Format with { Dates = options.Dates });
        Item twin = wanted.Records.First(record => record.Entry == root.Entry);
        options.Dates.Check(wanted, [twin]);
        foreach ((Item own, Item other) in root.Tree().Zip(twin.Tree(), (own, other) => (own, other)))
        {
            if (other.Type.Date is { } date && date.Pattern.Text != own.Type.Date?.Pattern.Text)
            {
                throw PlainForms.Invalid(
                    $"-DateFormat gives {Visible.Escape(own.Label)} a format that it was not read with. To change the "
                        + "form of its dates, read them with -DateFormat, pipe through Select-Object *, and give -Layout."
                );
            }
        }
    }

    private OutputFormat Start(FileFormat? source, StorageFormat storage, WrittenRecord? record)
    {
        OutputFormat format = start(OutputFormat.Of(options, source, storage, record), record);
        Writer = new RecordWriter(format.File);
        return format;
    }
}
