using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// The file is fixed records to its end. One stray line end is data; lines show as two in neighbouring records, or as
/// one that ends the file.
/// </summary>
internal sealed class NoLinesGuess(FileFormat format, RecordTypes types, long fileLength) : Guess
{
    private readonly byte end = format.Page.IsEbcdic ? (byte)0x15 : (byte)0x0A;
    private readonly byte otherEnd = format.Page.IsEbcdic ? (byte)0x25 : (byte)0x0A;

    // A byte of a UTF-16 character is no line end.
    public override bool MayFailIn(RecordBlock block) =>
        format.Unit == 1 && block.Data.AsSpan(0, block.Length).IndexOfAny(end, otherEnd) >= 0;

    public override CobolException? FaultAt(RecordBlock block, int index)
    {
        ReadOnlySpan<Frame> frames = block.Frames;
        if (!HasLineEnd(frames[index]))
            return null;
        bool isLast = frames[index].Offset + frames[index].Bytes.Length == format.SkippedBytes + fileLength;
        bool hasNeighbour = frames
            .Slice(index + 1, Math.Min(2, frames.Length - index - 1))
            .ToArray()
            .Any(next => HasLineEnd(next));
        if (!hasNeighbour && !(isLast && format.EndsLine(frames[index].Bytes.Bytes[^1])))
            return null;
        return new CobolException(
            CobolError.AmbiguousFormat,
            "The file was read as fixed records, but from here on it has line ends. "
                + "If they are data, say -RecordFormat Fixed."
        );
    }

    public bool HasLineEnd(in Frame frame)
    {
        ReadOnlySpan<byte> record = frame.Bytes.Bytes;
        for (int at = 0; at < record.Length; at++)
        {
            int found = record[at..].IndexOfAny(end, otherEnd);
            if (found < 0)
                break;
            at += found;
            if (types.IsNamedText(at))
                return true;
        }
        return false;
    }
}
