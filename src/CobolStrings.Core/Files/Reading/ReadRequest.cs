using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>All that a user said about reading a file.</summary>
internal sealed record ReadRequest(CobolLayout Layout, CobolFileOptions Options)
{
    /// <summary>
    /// Text that starts as ASCII is taken to stay so, which saves reading it twice. If it does not, reading throws <see
    /// cref="NotAsciiException"/>.
    /// </summary>
    public bool MayAssumeAscii { get; init; }

    /// <summary>The file is searched to its end, however long, for what settles its code page.</summary>
    public bool ScansAll { get; init; }

    /// <summary>It only describes the types of the rows that are written.</summary>
    public bool IsForWriting { get; init; }

    /// <summary>Blocks also hold the records that are passed over.</summary>
    public bool GivesSkipped { get; init; }

    /// <summary>Measures unframed records, where the options do not know their types.</summary>
    public RecordMeasure? Measure { get; init; }

    /// <summary>The variables that -Where may name.</summary>
    public (Slot Slot, object? Value)[] Variables { get; init; } = [];

    public RecordView View { get; init; } = RecordView.Standard;

    /// <summary>The layout's records in the stated code page, before the file has shown its own.</summary>
    public RecordTypes StatedTypes()
    {
        CodePage page = Options.Encoding is { } name ? CodePageNames.Parse(name) : CodePage.Latin1;
        return TypesIn(page, page.IsUtf16);
    }

    public RecordTypes TypesIn(CodePage page, bool countsCharacters) =>
        new(Layout.Map(StorageIn(page, countsCharacters)), this);

    public StorageFormat StorageIn(CodePage page, bool countsCharacters) =>
        new(
            page,
            countsCharacters,
            Options.Dialect ?? Layout.Dialect,
            Options.ByteOrder,
            Slides: Options.OccursLayout != OccursLayout.Full
        )
        {
            IsLegacy = Options.LegacyStorage,
            IsLoose = Options.LooseNumbers,
            Floats = Options.FloatFormat,
            Signs = Options.SignFormat,
            Dates = Options.Dates,
        };
}
