using System.Buffers.Binary;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Records that start with their length. IBM's RDW is one such prefix, and may also lie in blocks and span them.
/// </summary>
internal sealed class DescriptorFramer(FileFormat file) : Framer
{
    public const int WordSize = 4;
    public const int Whole = 0;
    public const int FirstSegment = 1;
    public const int LastSegment = 2;
    public const int MiddleSegment = 3;

    /// <summary>The most that an RDW, or a BDW of the short kind, may count.</summary>
    public const int GreatestLength = 32760;

    // The marks of a record that begins a block.
    public const int StartsShortBlock = 1;
    public const int StartsLargeBlock = 2;

    /// <summary>The block is small, but has the long kind of BDW all the same.</summary>
    public const int StartsLongWordBlock = 3;

    private readonly RecordFormat format = file.Format;
    private readonly RecordPrefix prefix = file.Prefix!;
    private readonly bool isRdw = file.Format is RecordFormat.Variable or RecordFormat.Blocked;
    private readonly List<Segment> segments = [];
    private readonly ByteBuffer spanned = new();
    private long spannedOffset;

    public override int Split(RecordBlock block)
    {
        int at = format == RecordFormat.Blocked ? Blocks(block) : Records(block, 0, block.Length, mark: 0);
        if (block.IsLast && at == block.Length && segments.Count > 0)
        {
            throw Mismatch(
                spannedOffset,
                "a spanned record starts, but the file ends before its last segment. The file is cut short"
            );
        }
        return Rest(block, at);
    }

    private int Blocks(RecordBlock block)
    {
        int at = 0;
        while (at + WordSize <= block.Length)
        {
            uint word = BinaryPrimitives.ReadUInt32BigEndian(block.Data.AsSpan(at));
            long length = word >> 31 == 1 ? word & int.MaxValue : word >> 16;
            if (word >> 31 == 0 && (ushort)word != 0 || length < 2 * WordSize)
                throw NotAWord(block, at, "block descriptor word (BDW)");
            if (length > Limits.LineLength)
            {
                throw Limits.Exceeded(
                    $"The length of {length} bytes that the block descriptor word at offset {block.Offset + at} claims",
                    Limits.LineLength
                );
            }
            if (at + length > block.Length)
                break;
            int longKind = length > GreatestLength ? StartsLargeBlock : StartsLongWordBlock;
            int end = Records(block, at + WordSize, at + (int)length, word >> 31 == 0 ? StartsShortBlock : longKind);
            at =
                end == at + length
                    ? end
                    : throw Mismatch(block.Offset + end, "a record runs past the end of its block");
        }
        return at;
    }

    private int Records(RecordBlock block, int at, int end, int mark)
    {
        for (; at + prefix.Size <= end; mark = 0)
        {
            ReadOnlySpan<byte> word = block.Data.AsSpan(at, prefix.Size);
            int length = LengthAt(block, at, word);
            int start = at + prefix.Size;
            if (at + prefix.Overhead + length > end)
                break;
            if (prefix.IsRepeated && !block.Data.AsSpan(start + length, prefix.Size).SequenceEqual(word))
            {
                throw Mismatch(
                    block.Offset + start + length,
                    "the length after a record is not the one before it. The file is damaged there"
                );
            }
            int code = isRdw ? word[2] : Whole;
            if (segments.Count == 0 != code is Whole or FirstSegment)
                throw Mismatch(block.Offset + at, "the segments of a spanned record are out of order");
            if (code != Whole)
            {
                AddSegment(block, start, new Segment(length, mark), isLast: code == LastSegment);
            }
            else if (format != RecordFormat.Prefixed || prefix.IsBare(word))
            {
                block.Add(start, length, mark);
            }
            else
            {
                block.Add(
                    new Slice(block.Data, start, length),
                    block.Offset + start,
                    mark,
                    [new Segment(length, mark, word.ToArray())]
                );
            }
            at += prefix.Overhead + length;
        }
        return at;
    }

    private int LengthAt(RecordBlock block, int at, ReadOnlySpan<byte> word)
    {
        long length = prefix.Read(word);
        if (isRdw || format == RecordFormat.GnuCobolVariable)
        {
            bool isSound = length >= 0 && word[3] == 0 && word[2] <= (isRdw ? MiddleSegment : Whole);
            return isSound ? (int)length : throw NotAWord(block, at, "record descriptor word (RDW)");
        }
        if (length <= 0)
        {
            throw Mismatch(
                block.Offset + at,
                $"the prefix {Visible.Hex(word)} does not give a length of 1 or more. "
                    + "The file is damaged there, or has another prefix"
            );
        }
        return CheckedLength(length, block.Offset + at);
    }

    private void AddSegment(RecordBlock block, int start, Segment segment, bool isLast)
    {
        if (segments.Count == 0)
            spannedOffset = block.Offset + start;
        if (spanned.Length + segment.Length > Limits.RecordSize || segments.Count > Limits.Tokens)
            throw Limits.Exceeded($"The size of the spanned record at offset {spannedOffset}", Limits.RecordSize);
        segments.Add(segment);
        spanned.Append(block.Data.AsSpan(start, segment.Length));
        if (!isLast)
            return;
        block.Add(new Slice(spanned.All.Bytes.ToArray()), spannedOffset, segments[0].Mark, [.. segments]);
        segments.Clear();
        spanned.Clear();
    }

    private static CobolException NotAWord(RecordBlock block, int at, string kind) =>
        Mismatch(
            block.Offset + at,
            $"the bytes {Visible.Hex(block.Data.AsSpan(at, WordSize))} are not a {kind}. "
                + (
                    block.Offset + at == 0
                        ? "The file has none, or lost them in transfer"
                        : "The file is damaged there, or a text-mode transfer changed it"
                )
        );
}
