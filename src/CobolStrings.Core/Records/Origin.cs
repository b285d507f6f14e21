namespace CobolStrings.Records;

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

    public bool IsCompressed { get; set; }

    /// <summary>Some record was passed over at the user's wish.</summary>
    public bool IsPartlyRead { get; set; }

    /// <summary>The file as it was when it was opened; null for bytes that came from no file.</summary>
    public FileStamp? Stamp { get; set; }

    /// <summary>The copybooks and members that it is read by.</summary>
    public IEnumerable<string> LayoutFiles { get; init; } = [];

    public static SourceInfo Opening(string path, CobolLayout layout) =>
        new(path) { Stamp = FileStamp.Of(FileNames.Resolve(path)), LayoutFiles = layout.Book.Paths };

    public bool Is(string path) => Stamp is not null && FileNames.AreSame(Path, path);

    public void NoteLoss() => HasLosses = true;
}

/// <summary>One part of a spanned record, and the kind of block that it began, if any.</summary>
/// <param name="Length">The bytes of its data.</param>
/// <param name="Mark">The kind of block.</param>
/// <param name="Prefix">Its prefix, if that holds more than the length.</param>
internal readonly record struct Segment(int Length, int Mark, byte[]? Prefix = null);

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

    /// <summary>For piped text: the file that another command read it from, if that is known.</summary>
    public SourceInfo? PipedFrom { get; init; }

    /// <summary>Storage beyond the end of its layout.</summary>
    public byte[]? Tail { get; init; }

    public Segment[]? Segments { get; init; }

    /// <summary>An input object's own values, which are given back unless the statement changed them.</summary>
    public object?[]? Properties { get; init; }
}
