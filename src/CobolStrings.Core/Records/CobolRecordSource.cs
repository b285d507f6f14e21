namespace CobolStrings;

/// <summary>Where a record was read.</summary>
public sealed class CobolRecordSource
{
    internal CobolRecordSource(string path, long number, long offset)
    {
        Path = path;
        Number = number;
        Offset = offset;
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The record's number in the file, from 1.</summary>
    public long Number { get; }

    /// <summary>The offset of its data, from 0. In a compressed file it counts the unpacked bytes.</summary>
    public long Offset { get; }

    /// <summary>The place in one line.</summary>
    public override string ToString() => $"Record {Number} of '{Visible.Escape(Path)}' at offset {Offset}";
}
