using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>The file to write: what the user asked for, and for the rest what the records came with.</summary>
internal sealed record OutputFormat(FileFormat File, StorageFormat Storage)
{
    /// <param name="options">What the user said.</param>
    /// <param name="source">The file that the records came from, if any.</param>
    /// <param name="storage">Their present storage.</param>
    /// <param name="record">What the file is to hold; null if nothing.</param>
    public static OutputFormat Of(
        CobolFileOptions options,
        FileFormat? source,
        StorageFormat storage,
        WrittenRecord? record
    )
    {
        CodePage page = options.Encoding is { } name ? CodePageNames.Parse(name) : source?.Page ?? storage.Page;
        RecordFormat kind = KindOf(options, source, record);
        bool startsAsText =
            source is null
            && options.Encoding is null
            && record?.Root.Entry!.IsOpenEnded == true
            && kind == RecordFormat.Line;
        page = startsAsText && page == CodePage.Latin1 ? CodePage.Utf8 : page;
        bool isSame = source?.Page == page && source.Format == kind;
        // Counted in characters, the bytes of a packed or binary number would be encoded as if they were text.
        bool isTextLines = kind == RecordFormat.Line && record?.HasComputationalItems != true;
        bool countsByDefault = isSame ? source!.CountsCharacters : isTextLines;
        bool wantsCharacters =
            options.WidthUnit == WidthUnit.Auto ? countsByDefault : options.WidthUnit == WidthUnit.Characters;
        bool countsCharacters = page.IsUtf16 || page.MayCountCharacters && wantsCharacters;
        if (countsCharacters && kind == RecordFormat.Unframed && !options.NoTrim)
            throw UnframedCharacters();
        if (countsCharacters && kind == RecordFormat.Fixed && !page.IsUtf16)
        {
            throw PlainForms.Invalid(
                "Fixed records are counted in bytes. -WidthUnit Characters needs -RecordFormat Line."
            );
        }

        var target = new StorageFormat(
            page,
            countsCharacters,
            options.Dialect ?? storage.Dialect,
            options.ByteOrder == ByteOrder.Auto ? storage.ByteOrder : options.ByteOrder,
            options.OccursLayout == OccursLayout.Auto ? storage.Slides : options.OccursLayout == OccursLayout.Sliding
        )
        {
            IsLegacy = options.LegacyStorage || storage.IsLegacy && options.Dialect is null,
            IsLoose = storage.IsLoose,
            Dates = options.Dates ?? storage.Dates,
            Floats = options.FloatFormat == FloatFormat.Auto ? storage.Floats : options.FloatFormat,
            Signs =
                options.SignFormat == SignFormat.Auto && options.Dialect is null ? storage.Signs : options.SignFormat,
        };
        int length = options.RecordLength > 0 ? options.RecordLength : record?.LengthIn(target, storage, source) ?? 1;
        if (options.RecordLength > Limits.RecordSize)
            throw Limits.Exceeded("The record length", Limits.RecordSize);
        var file = new FileFormat(kind, page)
        {
            CountsCharacters = countsCharacters,
            RecordLength = length,
            HasEscapes = kind == RecordFormat.Line && LineEscaping.Suits(page) && WantsEscapes(options, source, target),
            LineEnd = LineEndFor(page, source, options.LineEnding),
            IsLineEndStated = options.LineEnding != LineEnding.Auto,
            IsLengthStated = options.RecordLength > 0,
            IsFullWidth = options.NoTrim,
            BlockSize = options.BlockSize,
            Prefix = options.Prefix ?? (source?.Format == kind ? source.Prefix : null),
            LengthBy = options.LengthBy
                ?? (source?.Format == kind && record?.IsAsRead == true ? source.LengthBy : null),
            Measure = isSame ? source!.Measure : null,
        };
        return new OutputFormat(file with { Preamble = PreambleFor(file, source, options.Encoding) }, target);
    }

    public static CobolException UnframedCharacters() =>
        PlainForms.Invalid(
            "Unframed records are counted in bytes, so they cannot be UTF-16 or have -WidthUnit Characters."
        );

    private static RecordFormat KindOf(CobolFileOptions options, FileFormat? source, WrittenRecord? record)
    {
        RecordFormat usual = record?.Root.Entry!.IsOpenEnded == true ? RecordFormat.Line : RecordFormat.Fixed;
        return options.StatedFormat switch
        {
            RecordFormat.Auto => source?.Format ?? usual,
            RecordFormat.VB => RecordFormat.Blocked,
            var stated => stated,
        };
    }

    private static bool WantsEscapes(CobolFileOptions options, FileFormat? source, StorageFormat target)
    {
        if (options.LineEscapes != LineEscapes.Auto)
            return options.LineEscapes == LineEscapes.Nul;
        bool followsSource = source?.Format == RecordFormat.Line && options.Dialect is null;
        return followsSource ? source!.HasEscapes : target.NewRules().Has(Dialects.Option.NulEscapes);
    }

    private static int LineEndFor(CodePage page, FileFormat? source, LineEnding ending)
    {
        if (ending != LineEnding.Auto)
            return (ending == LineEnding.CRLF ? 0x0D00 : 0) | (page.IsEbcdic ? 0x25 : 0x0A);
        if (source is { LineEnd: > 0 } && source.Page.IsEbcdic == page.IsEbcdic)
            return source.LineEnd;
        if (page.IsEbcdic)
            return 0x15;
        return Environment.NewLine == "\n" ? 0x0A : 0x0D0A;
    }

    private static byte[] PreambleFor(FileFormat file, FileFormat? source, string? encoding)
    {
        bool isSameKind = source?.Format == file.Format;
        if (file.Format == RecordFormat.MicroFocusVariable)
        {
            return isSameKind && file.RecordLength <= source!.RecordLength
                ? source.Preamble
                : MicroFocusFramer.NewFileHeader(file.RecordLength);
        }
        if (isSameKind && encoding is null)
            return source!.Preamble;
        bool wantsMark = file.Page.IsUtf16 || encoding?.EndsWith("8BOM", StringComparison.OrdinalIgnoreCase) == true;
        return wantsMark && file.Format is RecordFormat.Line or RecordFormat.Fixed ? file.Page.ByteOrderMark : [];
    }
}
