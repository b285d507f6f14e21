using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>The start and the end of a file, on which readings of it can be tried.</summary>
internal sealed class FileSample
{
    private const int LeastSize = 128 << 10;
    private const int GreatestSize = 4 << 20;

    public FileSample(Stream stream, int recordLength)
    {
        FileLength = stream.Length;
        using var reader = new BinaryReader(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        long wanted = Math.Max(LeastSize, Math.Min(GreatestSize, 16L * recordLength));
        stream.Position = 0;
        Bytes = reader.ReadBytes((int)Math.Min(FileLength, wanted));
        stream.Position = Math.Max(0, FileLength - Math.Min(GreatestSize, 8 + 9L * recordLength));
        Ending = reader.ReadBytes((int)(FileLength - stream.Position));
    }

    public byte[] Bytes { get; }

    /// <summary>The file's last few records.</summary>
    public byte[] Ending { get; }

    public long FileLength { get; }

    public bool IsWholeFile => Bytes.Length == FileLength;

    /// <summary>The sample's records in a format, as far as the bytes keep its rules.</summary>
    public Frame[] Frames(FileFormat format) => Frames(format, out _);

    /// <summary>The same, with the rule that they then broke, if any.</summary>
    public Frame[] Frames(FileFormat format, out CobolException? fault)
    {
        int skipped = format.Preamble.Length;
        var block = new RecordBlock(0)
        {
            Data = skipped == 0 ? Bytes : Bytes.AsSpan(skipped).ToArray(),
            Length = Bytes.Length - skipped,
            Offset = skipped,
            IsLast = IsWholeFile,
        };
        fault = null;
        try
        {
            Framer.For(format, checksLineEnds: false).Split(block);
        }
        catch (CobolException problem)
        {
            fault = problem;
        }
        return block.Frames.ToArray();
    }
}
