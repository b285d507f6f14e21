using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Takes a file's reading from <see cref="FileSurvey"/>, settles what lies within its records, and lists the guesses
/// that later records must still bear out.
/// </summary>
internal sealed class FileDetector
{
    private readonly Stream stream;
    private readonly ReadRequest request;
    private readonly CobolFileOptions options;
    private readonly FileSample sample;

    private readonly RecordTypes types;

    public FileDetector(Stream stream, ReadRequest request)
    {
        this.stream = stream;
        this.request = request;
        options = request.Options;
        var survey = FileSurvey.Of(stream, options, request);
        FileFormat framed = survey.Fault is { } fault ? throw fault : survey.Asked.Format;
        Warning = framed.Format == RecordFormat.Line ? survey.Asked.Doubt : null;
        sample = survey.Facts.Sample;
        types = survey.Facts.Types!;
        CodePage? given = survey.Facts.Page;
        if (framed.Format == RecordFormat.Line && EscapeGuess.IsOpen(framed, options))
            Guesses.Add(new EscapeGuess(framed, types));
        var text = new TextDetector(stream, sample, types, request);
        Format = text.Detect(framed, given);
        IsAscii = text.IsAscii;
        Frame[] frames = sample.Frames(Format);
        Loader = DetectTableLayout(frames);
        HasHeader =
            Format.Format == RecordFormat.Line
            && options.Skip is null
            && HeaderDetector.IsHeader(frames, Loader, Format);
        if (given is null && Format.Page.IsSingleByte)
            Guesses.Add(new PageGuess(Format, types, text.AssumesAscii));
        if (Format.Format == RecordFormat.Fixed)
            AddFixedGuesses(frames);
        if (Format.Format == RecordFormat.Line)
            Guesses.Add(new LastLineGuess(Loader, frames));
    }

    public FileFormat Format { get; }

    public RecordLoader Loader { get; }

    public List<Guess> Guesses { get; } = [];

    public bool HasHeader { get; }

    /// <summary>A doubt that does not keep the file from being read.</summary>
    public string? Warning { get; }

    /// <summary>No text beyond ASCII was seen.</summary>
    public bool IsAscii { get; }

    /// <summary>The user or some record told where the items after a table lie.</summary>
    public bool ShowsTableLayout { get; private set; }

    /// <summary>
    /// A code page of the same family in which fewer records have control bytes in their text; else null.
    /// </summary>
    public string? BetterPage()
    {
        Frame[] frames = sample.Frames(Format);
        int Misfits(RecordLoader loader) => Fit.Of(frames, loader) is var fit ? fit.Faulty + fit.Odd : 0;
        int MisfitsIn(CodePage page) =>
            Misfits(new RecordLoader(Format with { Page = page }, request.TypesIn(page, false)));
        int misfits = Misfits(Loader);
        if (misfits == 0 || !Format.Page.IsSingleByte)
            return null;
        int[] numbers = Format.Page.IsEbcdic ? [939, 937, 935, 933] : [1252];
        CodePage best = numbers.Select(CodePage.Get).OrderBy(MisfitsIn).First();
        return MisfitsIn(best) < misfits ? best.Name : null;
    }

    private RecordLoader LoaderFor(bool slides)
    {
        StorageFormat storage = request.StorageIn(Format.Page, Format.CountsCharacters) with { Slides = slides };
        return new RecordLoader(Format, new RecordTypes(request.Layout.Map(storage), request));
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
