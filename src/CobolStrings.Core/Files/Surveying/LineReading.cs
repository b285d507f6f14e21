using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// The reading of a file as lines. Binary data has the bytes of line ends too, so those alone prove little.
/// </summary>
internal sealed class LineReading
{
    private const int MostJudged = 1000;

    // With no layout to say how long a line may be.
    private const int LongestUsual = 8000;

    private readonly KnownFacts facts;
    private readonly FileSample sample;
    private readonly RecordTypes? types;
    private readonly FileFormat format;
    private readonly Frame[] lines;
    private readonly Frame[] ended;
    private readonly Fit fit;

    private LineReading(KnownFacts facts)
    {
        this.facts = facts;
        sample = facts.Sample;
        types = facts.Types;
        format = facts.Basis with { Format = RecordFormat.Line, LineEnd = FirstLineEnd() };
        if (types is not null && EscapeGuess.IsOpen(format, facts.Options))
            format = new EscapeGuess(format, types).Judge(sample);
        lines = [.. sample.Frames(format).Take(MostJudged)];
        ended = Array.FindAll(lines, line => line.Mark > 0);
        format = format with { HasBareLineFeeds = ShowsBareLineFeeds() };
        fit = facts.FitOf(format, lines);
    }

    private bool HasBinaryFields => types?.HasBinaryFields == true;

    private bool IsOpenEnded => types?.IsOpenEnded != false;

    /// <summary>Where the file's last line ends in <see cref="FileSample.Ending"/>, with its line end.</summary>
    private int EndOfText =>
        1
        + Array.FindLastIndex(sample.Ending, value =>
            value != Framer.EndOfFileMark && (value != 0 || format.Unit == 1)
        );

    private bool EndsWithLineEnd => EndOfText > 0 && format.EndsLine(sample.Ending[EndOfText - 1]);

    public static Reading Of(KnownFacts facts) => new LineReading(facts).Weigh();

    private Reading Weigh()
    {
        long firstEnd = ended is [var first, ..] ? first.Offset + first.Bytes.Length : 0;
        bool isOpen = EndOfText > 0 && facts.Size > 0 && !EndsWithLineEnd;
        return new Reading(
            format,
            ended.Length == 0 ? SupportWithNoEnd() : SupportWithEnds(),
            Setting.Of(format.Format)
        )
        {
            Fit = fit,
            Reason =
                $"At offset {firstEnd} the file has a line end, as it has after each record: "
                + "it is text, or had a text-mode transfer.",
            Doubt = isOpen ? DoubtOfLastLine() : null,
            Note = isOpen ? "The last line has no line end, so it may have been cut short." : null,
        };
    }

    private int FirstLineEnd()
    {
        ReadOnlySpan<byte> bytes = sample.Bytes;
        bool isEbcdic = facts.Basis.Page.IsEbcdic;
        int unit = facts.Basis.Unit;
        byte usual = 0x0A;
        if (isEbcdic)
            usual = bytes.Count((byte)0x25) > bytes.Count((byte)0x15) ? (byte)0x25 : (byte)0x15;
        int end = bytes.IndexOf(usual);
        if (end < 0)
            return !isEbcdic && bytes.IndexOf((byte)0x0D) >= 0 ? 0x0D : 0;
        bool hasReturn = end >= unit && bytes[end - unit] == 0x0D;
        return usual | (hasReturn ? 0x0D00 : 0);
    }

    // If line feeds were data within CRLF lines, a CRLF would come last, and there would be more than a stray one.
    private bool ShowsBareLineFeeds()
    {
        int bare = ended.Count(line => line.Mark == 0x0A);
        int pairs = ended.Count(line => line.Mark == 0x0D0A);
        bool endsBare = sample.IsWholeFile && lines.Length < MostJudged && ended is [.., { Mark: 0x0A }];
        return endsBare || bare > 1 && pairs <= 1 + bare / 10;
    }

    private Support SupportWithNoEnd()
    {
        if (facts.IsWholeRecordsOf(facts.Length))
            return facts.Size == 0 ? Support.Marked : Support.None;
        if (lines.Length == 0)
        {
            return sample.IsWholeFile
                ? (EndOfText == 0 || EndsWithLineEnd ? Support.Marked : Support.Parses)
                : Support.None;
        }
        bool isOneShortLine = !HasBinaryFields && !format.Page.IsEbcdic && Fits(lines[0]) && !IsRunOfRecords();
        return isOneShortLine && (types is not null || Controls(lines[0]) == 0) ? Support.Parses : Support.None;
    }

    private Support SupportWithEnds()
    {
        bool areFull = Array.TrueForAll(lines, line => line.Bytes.Length == facts.Length);
        if (areFull && (lines.Length > 1 || !format.HasEscapes))
            return Support.Marked;
        if (lines.Length == 1 && IsRunOfRecords())
            return Support.None;
        if (HasBinaryFields && !Array.Exists(ended, line => types!.IsText(PlaceOfEnd(line))))
            return Support.None;

        bool isText = 2 * lines.Sum(Controls) < lines.Length;
        bool isEven = ended.Length > 2 && Array.TrueForAll(ended, line => line.Bytes.Length == ended[0].Bytes.Length);
        if (isEven || isText && EndsWithLineEnd)
            return Support.Marked;
        if (2 * lines.Count(Fits) <= lines.Length)
            return EndsWithLineEnd && types?.HasBinaryFields == false ? Support.Parses : Support.None;
        if (fit.IsBorneOut || isText && ended.Length > 2 || EndsWithLineEnd && HasEndsInText())
            return Support.Fits;

        // Without any of that, control bytes make binary data more likely, most of all in EBCDIC.
        bool mayBeText = isText || types is not null && (EndsWithLineEnd || !format.Page.IsEbcdic);
        return mayBeText && (EndsWithLineEnd || !HasBinaryFields) ? Support.Parses : Support.None;
    }

    // The only line is fixed records, perhaps with a closing line end.
    private bool IsRunOfRecords()
    {
        if (lines[0].Bytes.Length <= facts.Length)
            return false;
        if (types is null)
            return Array.Exists(facts.Columns.Lengths, facts.IsWholeRecordsOf) || facts.Columns.IsClear;
        return IsOpenEnded ? facts.Columns.IsClear : facts.IsWholeRecordsOf(facts.Length);
    }

    // FILLER often stands for packed fields that the layout's author had no use for.
    private bool HasEndsInText() =>
        types is null
            ? ended.Length > 2 && 2 * lines.Sum(line => Controls(line) - Nuls(line)) < lines.Length
            : !HasBinaryFields && Array.Exists(ended, line => types.IsNamedText(PlaceOfEnd(line)));

    private static int Nuls(Frame line) => ((ReadOnlySpan<byte>)line.Bytes.Bytes).Count((byte)0);

    /// <summary>
    /// The control bytes that plain text does not have. Tabs, form feeds and shift codes are not counted.
    /// </summary>
    private int Controls(Frame line)
    {
        int count = 0;
        byte tab = (byte)(format.Page.IsEbcdic ? 0x05 : 0x09);
        foreach (byte value in format.Unit == 1 ? line.Bytes.Bytes : [])
            count += value < format.Page.Space && value != tab && value is not (>= 0x0C and <= 0x0F) ? 1 : 0;
        return count;
    }

    // A line of UTF-8 may be too long in bytes only.
    private bool Fits(Frame line)
    {
        int most = IsOpenEnded ? Math.Max(LongestUsual, facts.Length) : facts.Length;
        return line.Bytes.Length <= most || CodePage.Utf8.TryDecode(line.Bytes.Bytes)?.Length <= most;
    }

    /// <summary>Where a line's end would lie in a fixed record.</summary>
    private int PlaceOfEnd(Frame line)
    {
        long place = (line.Offset + line.Bytes.Length - format.Preamble.Length) % facts.Length;
        return (int)place / format.Unit * types!.Map.Format.Unit;
    }

    private string? DoubtOfLastLine()
    {
        int start = 1 + Array.FindLastIndex(sample.Ending, EndOfText - 1, format.EndsLine);
        byte[] last =
            ended.Length == 0 && lines is [var only]
                ? only.Bytes.Bytes.ToArray()
                : sample.Ending.AsSpan(start, EndOfText - start).ToArray();
        return new LastLine(facts, format, last).DoubtAfter(ended);
    }
}
