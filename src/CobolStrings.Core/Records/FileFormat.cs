using CobolStrings.Text;

namespace CobolStrings.Records;

/// <summary>Tells the length of the record that some bytes start with, from its own fields.</summary>
/// <param name="bytes">From the start of the record.</param>
/// <param name="isAll">No more bytes follow.</param>
/// <returns>Null if it takes more bytes to tell.</returns>
internal delegate long? RecordMeasure(ReadOnlySpan<byte> bytes, bool isAll);

/// <summary>The conventions of a data file.</summary>
internal sealed record FileFormat(RecordFormat Format, CodePage Page)
{
    /// <summary>Widths count characters, as in UTF-16 and some UTF-8 files, rather than bytes.</summary>
    public bool CountsCharacters { get; init; }

    /// <summary>The bytes in each record of a fixed file.</summary>
    public int RecordLength { get; init; }

    /// <summary>
    /// The user gave that length. Records of any format may then hold so much, and lines are written to it.
    /// </summary>
    public bool IsLengthStated { get; init; }

    /// <summary>The bytes before the data that the user passed over.</summary>
    public long SkippedBytes { get; init; }

    /// <summary>A byte-order mark or a Micro Focus file header.</summary>
    public byte[] Preamble { get; init; } = [];

    /// <summary>What stands before each record, in the formats that have a length there.</summary>
    public RecordPrefix? Prefix
    {
        get =>
            Format switch
            {
                RecordFormat.Variable or RecordFormat.Blocked => RecordPrefix.Rdw,
                RecordFormat.GnuCobolVariable => RecordPrefix.Default,
                RecordFormat.FujitsuVariable => RecordPrefix.Fujitsu,
                RecordFormat.Prefixed => field ?? RecordPrefix.Default,
                _ => null,
            };
        init;
    }

    /// <summary>The formula for the length of an unframed record, if its layout does not tell it.</summary>
    public string? LengthBy { get; init; }

    public RecordMeasure? Measure { get; init; }

    /// <summary>The greatest block to write; 0 keeps the blocks that were read.</summary>
    public int BlockSize { get; init; }

    /// <summary>The bytes that end a line, as one number: 0x0A, 0x0D0A, 0x15.</summary>
    public int LineEnd { get; init; }

    /// <summary>Every line is written with that end, whichever it was read with.</summary>
    public bool IsLineEndStated { get; init; }

    /// <summary>Records keep the line ends and blocks that they were read with.</summary>
    public bool KeepsFrames => BlockSize == 0 && !IsLineEndStated;

    /// <summary>Lines and unframed records are written with all the spaces that their layout has room for.</summary>
    public bool IsFullWidth { get; init; }

    /// <summary>Which bytes end a line. Under Auto the framer refuses a line that could be split in two ways.</summary>
    public LineSplit SplitAt { get; init; }

    /// <summary>The file shows that a line feed alone ends a line, so none is data, even among CRLFs.</summary>
    public bool HasBareLineFeeds { get; init; }

    /// <summary>In lines, a NUL stands before each control byte.</summary>
    public bool HasEscapes { get; init; }

    /// <summary>The user did not say whether it does.</summary>
    public bool EscapesAreGuessed { get; init; }

    /// <summary>A short line is padded with spaces even where it ends in a binary number.</summary>
    public bool PadsLines { get; init; }

    /// <summary>Bytes in a position.</summary>
    public int Unit => Page.IsUtf16 ? 2 : 1;

    public bool EndsLine(byte value) => Page.IsEbcdic ? value is 0x15 or 0x25 : value is 0x0A or 0x0D;

    public bool IsFramedAs(FileFormat? other) => Format == other?.Format && Prefix == other.Prefix;

    /// <summary>The format and encoding in a few words.</summary>
    public override string ToString()
    {
        string unit = CountsCharacters ? "characters" : "bytes";
        return WithoutWidths() + (Page.MayCountCharacters ? $", with widths in {unit}" : "");
    }

    public string WithoutWidths()
    {
        string records = Format switch
        {
            RecordFormat.Line => "lines",
            RecordFormat.Fixed => $"fixed records of {RecordLength} bytes",
            RecordFormat.Prefixed => $"records with the prefix {Prefix}",
            _ => $"{Format} records",
        };
        return $"{records} in {Page.Name}";
    }
}
