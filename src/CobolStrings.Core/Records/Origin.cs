using CobolStrings.Text;

namespace CobolStrings.Records;

/// <summary>The conventions of a data file.</summary>
internal sealed record FileFormat(RecordFormat Format, CodePage Page)
{
    /// <summary>Widths count characters, as in UTF-16 and some UTF-8 files, rather than bytes.</summary>
    public bool CountsCharacters { get; init; }

    /// <summary>The bytes in each record of a fixed file.</summary>
    public int RecordLength { get; init; }

    /// <summary>A byte-order mark or a Micro Focus file header.</summary>
    public byte[] Preamble { get; init; } = [];

    /// <summary>The bytes that end a line, as one number: 0x0A, 0x0D0A, 0x15.</summary>
    public int LineEnd { get; init; }

    /// <summary>Which bytes end a line. Under Auto the framer refuses a line that could be split in two ways.</summary>
    public LineSplit SplitAt { get; init; }

    /// <summary>In lines, a NUL stands before each control byte.</summary>
    public bool HasEscapes { get; init; }

    /// <summary>The user did not say whether it does.</summary>
    public bool EscapesAreGuessed { get; init; }

    /// <summary>A short line is padded with spaces even where it ends in a binary number.</summary>
    public bool PadsLines { get; init; }

    /// <summary>Bytes in a position.</summary>
    public int Unit => Page.IsUtf16 ? 2 : 1;

    public bool EndsLine(byte value) => Page.IsEbcdic ? value is 0x15 or 0x25 : value is 0x0A or 0x0D;
}

/// <summary>A file being read, as its records remember it.</summary>
internal sealed class SourceInfo(string path)
{
    public string Path { get; } = path;

    /// <summary>It is known before any record is read.</summary>
    public FileFormat Format { get; set; } = null!;

    /// <summary>The records given so far.</summary>
    public long Records { get; set; }

    /// <summary>Some record could not be read, so writing the rest over this file would lose it.</summary>
    public bool HasLosses { get; private set; }

    /// <summary>Some record was passed over at the user's wish.</summary>
    public bool IsPartlyRead { get; set; }

    public static string LeftOutWarning(string path, string mend) =>
        $"'{Visible.Escape(path)}' loses the records that -Skip or -First passed over. To keep those, use {mend}.";

    public void NoteLoss() => HasLosses = true;
}

/// <summary>One part of a spanned record, and the kind of block that it began, if any.</summary>
internal readonly record struct Segment(int Length, int Mark);

/// <summary>
/// What a record was like where it came from, so that it can be written back the same. Records that are alike share
/// one.
/// </summary>
/// <param name="Source">Null for piped text and objects.</param>
/// <param name="Length">Its positions as read.</param>
/// <param name="Mark">Its line end, its padding byte, or the kind of block that it began, as its format has it.</param>
internal sealed record Origin(SourceInfo? Source, int Length, int Mark = 0)
{
    /// <summary>The positions that its tables' counts called for then.</summary>
    public int Described { get; init; }

    /// <summary>Storage beyond the end of its layout.</summary>
    public byte[]? Tail { get; init; }

    public Segment[]? Segments { get; init; }

    /// <summary>An input object's own values, which are given back unless the statement changed them.</summary>
    public object?[]? Properties { get; init; }
}
