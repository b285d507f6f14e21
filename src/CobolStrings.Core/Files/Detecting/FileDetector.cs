using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Works out all that the user did not say about a file, and lists the guesses that its records must still bear out.
/// </summary>
internal sealed class FileDetector
{
    private readonly Stream stream;
    private readonly ReadRequest request;
    private readonly CobolFileOptions options;
    private readonly FileSample sample;
    private readonly CodePage? given;
    private readonly RecordTypes types;

    public FileDetector(Stream stream, ReadRequest request)
    {
        this.stream = stream;
        this.request = request;
        options = request.Options;
        RecordTypes stated = StatedTypes(request);
        sample = new FileSample(stream, stated.Size);
        bool isFullyStated = options is { RecordFormat: RecordFormat.Fixed, RecordLength: > 0 };
        if (!isFullyStated)
            Archives.Refuse(sample.Bytes);
        given = options.Encoding is null ? null : stated.Map.Format.Page;
        byte[] mark = [];
        if (!stated.HasBinaryFields || options.StatedFormat == RecordFormat.Line || given is { IsSingleByte: false })
            given = TextDetector.FromMark(sample, given, out mark);
        types = TypesIn(given ?? CodePage.Latin1, given?.IsUtf16 == true);

        FileFormat framed = DetectFraming(mark);
        var text = new TextDetector(stream, sample, types, request);
        Format = text.Detect(framed, given);
        IsAscii = text.IsAscii;
        Frame[] frames = sample.Frames(Format) ?? [];
        Loader = DetectTableLayout(frames);
        HasHeader =
            Format.Format == RecordFormat.Line
            && options.Skip is null
            && HeaderDetector.IsHeader(frames, Loader, Format);
        if (given is null && Format.Page.IsSingleByte)
            Guesses.Add(new PageGuess(Format, types, text.AssumesAscii));
        if (Format.Format == RecordFormat.Fixed)
            AddFixedGuesses(frames);
    }

    public FileFormat Format { get; }

    public RecordLoader Loader { get; }

    public List<Guess> Guesses { get; } = [];

    public bool HasHeader { get; }

    /// <summary>No text beyond ASCII was seen.</summary>
    public bool IsAscii { get; }

    /// <summary>The user or some record told where the items after a table lie.</summary>
    public bool ShowsTableLayout { get; private set; }

    public static RecordTypes StatedTypes(ReadRequest request)
    {
        CodePage page = request.Options.Encoding is { } name ? CodePageNames.Parse(name) : CodePage.Latin1;
        return new RecordTypes(request.Layout.Map(request.StorageIn(page, page.IsUtf16)), request);
    }

    private RecordTypes TypesIn(CodePage page, bool countsCharacters) =>
        new(request.Layout.Map(request.StorageIn(page, countsCharacters)), request);

    private RecordLoader LoaderFor(bool slides)
    {
        StorageFormat storage = request.StorageIn(Format.Page, Format.CountsCharacters) with { Slides = slides };
        return new RecordLoader(Format, new RecordTypes(request.Layout.Map(storage), request));
    }

    private FileFormat DetectFraming(byte[] mark)
    {
        int length = options.RecordLength > 0 ? options.RecordLength : types.Size;
        if (length < types.Size && types.All is [{ Root.IsVariable: false }])
        {
            throw PlainForms.Invalid(
                $"-RecordLength {length} is less than the layout's {types.Size} bytes, "
                    + "so its last fields would be missing. Mend the one or the other."
            );
        }
        if (length > Limits.RecordSize * types.Map.Format.Unit)
            throw Limits.Exceeded("The record length", Limits.RecordSize);

        var basis = new FileFormat(RecordFormat.Auto, given ?? CodePage.Latin1)
        {
            RecordLength = length,
            Preamble = mark,
            CountsCharacters = given?.IsUtf16 == true,
            SplitAt = options.SplitAt,
            HasEscapes = options.LineEscapes == LineEscapes.Nul,
            PadsLines = options.PadLines,
            IsLengthStated = options.RecordLength > 0,
            Prefix = options.Prefix,
            LengthBy = options.LengthBy,
            Measure = options.StatedFormat == RecordFormat.Unframed ? request.Measure ?? types.Measure() : null,
        };
        if (basis.Measure is not null && basis.Page.IsUtf16)
            throw OutputFormat.UnframedCharacters();
        TextDetector.CheckFamily(sample, given, types, basis with { Format = options.StatedFormat });
        if (basis.HasEscapes && !LineEscaping.Suits(basis.Page))
            throw PlainForms.Invalid($"Lines in {basis.Page.Name} have no NUL escapes. Leave -LineEscapes off.");
        FileFormat format = new FormatDetector(sample, basis, types, request).Detect();
        bool mayEscape =
            format.Format == RecordFormat.Line
            && options.LineEscapes == LineEscapes.Auto
            && LineEscaping.Suits(format.Page);
        if (!mayEscape)
            return format;
        var escapes = new EscapeGuess(format, types);
        format = escapes.Judge(sample, out bool isInDoubt);
        if (isInDoubt)
            Guesses.Add(escapes);
        return format;
    }

    private RecordLoader DetectTableLayout(Frame[] frames)
    {
        RecordLoader loader = LoaderFor(slides: options.OccursLayout != OccursLayout.Full);
        ShowsTableLayout =
            options.OccursLayout != OccursLayout.Auto || Format is { Format: RecordFormat.Unframed, LengthBy: null };
        if (ShowsTableLayout || !Array.Exists(loader.Types.All, type => type.Root.HoldsMovedItems))
            return loader;

        var tables = new OccursDetector(loader, LoaderFor(slides: false));
        RecordLoader? chosen = tables.Choose(frames);
        if (chosen is null && !sample.IsWholeFile)
            chosen = tables.Choose(BlockReader.LookAhead(stream, Format, options));
        ShowsTableLayout = chosen is not null;
        if (chosen is not null && tables.IsUnanimous)
            Guesses.Add(new TableGuess(tables, chosen));
        return chosen ?? loader;
    }

    private void AddFixedGuesses(Frame[] frames)
    {
        var lines = new NoLinesGuess(Format, types, sample.FileLength);
        if (options.StatedFormat == RecordFormat.Auto && !frames.Any(frame => lines.HasLineEnd(frame)))
            Guesses.Add(lines);
        var length = new LengthGuess(Loader);
        if (options.RecordLength == 0 && length.HasEvidence && !frames.Any(frame => length.IsShifted(frame)))
            Guesses.Add(length);
    }
}
