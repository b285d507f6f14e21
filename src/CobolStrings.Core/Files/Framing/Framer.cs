using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Finds the records in a file's bytes.</summary>
internal abstract class Framer
{
    public const byte EndOfFileMark = 0x1A;

    /// <summary>The bytes at the end of the file that close it, and that a later record must not follow.</summary>
    public int ClosingLength { get; protected set; }

    public static Framer For(FileFormat format, bool checksLineEnds = true) =>
        format.Format switch
        {
            RecordFormat.Fixed => new FixedFramer(format),
            RecordFormat.Line when format.Unit == 1 => new LineFramer<byte>(format, checksLineEnds),
            RecordFormat.Line => new LineFramer<ushort>(format, checksLineEnds),
            RecordFormat.MicroFocusVariable => new MicroFocusFramer(format),
            RecordFormat.Unframed => new MeasuringFramer(format.Measure!),
            _ => new DescriptorFramer(format),
        };

    /// <summary>
    /// Adds the block's whole records, and gives the bytes that they took. The last block is taken whole.
    /// </summary>
    public abstract int Split(RecordBlock block);

    public static CobolException LineTooLong(long offset) =>
        Limits
            .Exceeded($"The length in bytes of the line at offset {offset}", Limits.LineLength)
            .WithHint("If the file has no line ends, use -RecordFormat Fixed.");

    protected static CobolException Mismatch(long offset, string fault) =>
        new(CobolError.FormatMismatch, $"At offset {offset} {fault}.") { Offset = offset };

    protected static int CheckedLength(long length, long offset) =>
        length <= Limits.LineLength
            ? (int)length
            : throw Limits.Exceeded(
                $"The length of {length} bytes that the record at offset {offset} claims",
                Limits.LineLength
            );

    protected int Rest(RecordBlock block, int at)
    {
        if (!block.IsLast)
            return at;
        if (at == block.Length - 1 && block.Data[at] == EndOfFileMark)
            ClosingLength = 1;
        else if (at < block.Length)
            block.Add(at, block.Length - at, Frame.CutShort);
        return block.Length;
    }
}

internal sealed class FixedFramer(FileFormat format) : Framer
{
    /// <summary>What an editor or an old transfer adds after the last record.</summary>
    public static bool IsClosing(ReadOnlySpan<byte> rest) =>
        rest is [] or [EndOfFileMark] or [0x0A] or [0x0D, 0x0A] or [0x0A, EndOfFileMark] or [0x0D, 0x0A, EndOfFileMark];

    public override int Split(RecordBlock block)
    {
        int at = 0;
        int length = format.RecordLength;
        block.Expect(block.Length / length + 1);
        for (; at + length <= block.Length; at += length)
            block.Add(at, length);
        return block.IsLast && IsClosing(block.Data.AsSpan(at, block.Length - at)) ? block.Length : Rest(block, at);
    }
}
