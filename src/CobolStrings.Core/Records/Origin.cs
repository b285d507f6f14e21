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

    public bool HasLongBlockWords { get; init; }

    /// <summary>Bytes in a position.</summary>
    public int Unit => Page.IsUtf16 ? 2 : 1;

    public bool EndsLine(byte value) => Page.IsEbcdic ? value is 0x15 or 0x25 : value is 0x0A or 0x0D;
}

/// <summary>A file being read, as its records remember it.</summary>
internal sealed class SourceInfo(string path, FileFormat format)
{
    public string Path { get; } = path;

    public FileFormat Format { get; } = format;

    /// <summary>Some record could not be read, so writing the rest over this file would lose it.</summary>
    public bool HasLosses { get; set; }
}

/// <summary>
/// What a record was like where it came from, so that it can be written back the same. Records that are alike share
/// one.
/// </summary>
/// <param name="Source">Null for piped text and objects.</param>
/// <param name="Length">Its positions as read.</param>
/// <param name="Mark">Its line end, its padding byte, or whether it began a block, as its format has it.</param>
internal sealed record Origin(SourceInfo? Source, int Length, int Mark = 0)
{
    /// <summary>The positions that its tables' counts called for then.</summary>
    public int Described { get; init; }

    /// <summary>Storage beyond the end of its layout.</summary>
    public byte[]? Tail { get; init; }

    /// <summary>The lengths of a spanned record's segments, complemented where one began a block.</summary>
    public int[]? Segments { get; init; }

    /// <summary>An input object's own values, which are given back unless the statement changed them.</summary>
    public object?[]? Properties { get; init; }
}
