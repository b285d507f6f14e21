using System.Buffers.Binary;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Puts records into a buffer with their descriptor words, padding or line ends.</summary>
internal sealed class RecordWriter(FileFormat format)
{
    /// <summary>The mark of a record that was not read from a file of this format.</summary>
    public const int NoMark = -2;

    /// <summary>Two descriptor words and one byte.</summary>
    public const int LeastBlock = 9;
    private const int WordSize = DescriptorFramer.WordSize;
    private const int GreatestBlock = DescriptorFramer.GreatestLength;
    private const int GreatestWord = ushort.MaxValue;

    private readonly RecordFormat kind = format.Format;
    private readonly int segmentRoom =
        Math.Min(format.BlockSize > 0 ? format.BlockSize : GreatestBlock, GreatestBlock) - 2 * WordSize;
    private int blockStart = -1;
    private int blockKind;
    private bool owesLineEnd;

    public ByteBuffer Output { get; } = new();

    /// <summary>The bytes in the buffer that lie before any open block.</summary>
    public int Settled => blockStart < 0 ? Output.Length : blockStart;

    /// <summary>The bytes of a format's line end.</summary>
    public static Slice LineEndOf(FileFormat format)
    {
        var writer = new RecordWriter(format);
        writer.EndLine(format.LineEnd);
        return writer.Output.All;
    }

    public void Write(ReadOnlySpan<byte> record, int mark = NoMark, Segment[]? segments = null)
    {
        switch (kind)
        {
            case RecordFormat.Fixed or RecordFormat.Unframed:
                Output.Append(record);
                break;
            case RecordFormat.Line:
                WriteLine(record, mark);
                break;
            case RecordFormat.GnuCobolVariable or RecordFormat.FujitsuVariable or RecordFormat.Prefixed:
                WritePrefixed(record, segments?[0].Prefix);
                break;
            case RecordFormat.MicroFocusVariable:
                WriteTyped(record, mark);
                break;
            default:
                WriteSegments(
                    record,
                    mark,
                    segments?.Sum(segment => segment.Length) == record.Length ? segments : null
                );
                break;
        }
    }

    /// <summary>Writes a record as it was read, even one that is cut short.</summary>
    public void Copy(in Frame frame)
    {
        if (frame.Mark == Frame.CutShort)
        {
            EndBlock();
            Output.Append(frame.Bytes.Bytes);
        }
        else if (format.KeepsFrames)
        {
            Write(frame.Bytes.Bytes, frame.Mark, frame.Segments);
        }
        else
        {
            Write(frame.Bytes.Bytes);
        }
    }

    /// <summary>Closes any open block.</summary>
    public void EndBlock()
    {
        if (blockStart < 0)
            return;
        int length = Output.Length - blockStart;
        BinaryPrimitives.WriteUInt32BigEndian(
            Output.All.Bytes[blockStart..],
            blockKind == DescriptorFramer.StartsLongWordBlock || length > GreatestBlock
                ? 1u << 31 | (uint)length
                : (uint)length << 16
        );
        blockStart = -1;
    }

    /// <summary>Writes out what is settled, and keeps an open block.</summary>
    public void Drain(AtomicFile file)
    {
        int settled = Settled;
        file.Write(Output.All.Part(0, settled));
        Output.Set(Output.All.Bytes[settled..]);
        blockStart = Math.Min(blockStart, 0);
    }

    private int Checked(int length, int greatest) =>
        length <= greatest
            ? length
            : throw new CobolException(
                CobolError.RecordTooLong,
                $"It has {length} bytes, and a {kind} record holds at most {greatest}. Use the format Blocked or Fixed."
            );

    private void WriteLine(ReadOnlySpan<byte> line, int mark)
    {
        if (owesLineEnd)
            EndLine(format.LineEnd);
        if (format.HasEscapes)
            LineEscaping.Escape(line, Output);
        else
            Output.Append(line);
        owesLineEnd = mark == 0;
        if (mark != 0)
            EndLine(mark > 0 ? mark : format.LineEnd);
    }

    private void EndLine(int end)
    {
        if (end > 0xFF)
            EndLine(end >> 8);
        Span<byte> unit = Output.Extend(format.Unit).Bytes;
        unit.Clear();
        unit[format.Page.IsBigEndianUtf16 ? 1 : 0] = (byte)end;
    }

    private void WriteTyped(ReadOnlySpan<byte> record, int mark)
    {
        int size = MicroFocusFramer.RecordHeaderSize(format.Preamble);
        Span<byte> header = stackalloc byte[4];
        int length = size == 2 ? Checked(record.Length, MicroFocusFramer.LongestShortRecord) << 16 : record.Length;
        BinaryPrimitives.WriteInt32BigEndian(header, MicroFocusFramer.DataType << 28 | length);
        Output.Append(header[..size]);
        Output.Append(record);
        Output.Extend(MicroFocusFramer.Padding(size + record.Length)).Bytes.Fill((byte)(mark < 0 ? ' ' : mark));
    }

    private void WriteSegments(ReadOnlySpan<byte> record, int mark, Segment[]? segments)
    {
        if (segments is null)
        {
            // A record that was read with a greater RDW than IBM allows can be written back.
            int greatest = mark == NoMark ? GreatestBlock : GreatestWord;
            if (kind == RecordFormat.Variable)
                Checked(record.Length, greatest - WordSize);
            bool fitsItsBlock =
                mark != NoMark && record.Length <= GreatestBlock - WordSize && IsLong(mark > 0 ? mark : blockKind);
            if (kind == RecordFormat.Variable || fitsItsBlock || record.Length <= segmentRoom)
            {
                WriteSegment(record, mark, DescriptorFramer.Whole);
                return;
            }
            segments = Cut(record.Length, mark);
        }
        for (int i = 0; i < segments.Length; i++)
        {
            WriteSegment(record[..segments[i].Length], segments[i].Mark, SegmentCode(i, segments.Length));
            record = record[segments[i].Length..];
        }
    }

    private static bool IsLong(int blockKind) =>
        blockKind is DescriptorFramer.StartsLargeBlock or DescriptorFramer.StartsLongWordBlock;

    private Segment[] Cut(int length, int mark)
    {
        var segments = new List<Segment>();
        for (int at = 0; at < length; at += segmentRoom)
            segments.Add(new Segment(Math.Min(segmentRoom, length - at), at == 0 ? mark : 0));
        return [.. segments];
    }

    private static int SegmentCode(int index, int count)
    {
        if (index == 0)
            return DescriptorFramer.FirstSegment;
        return index == count - 1 ? DescriptorFramer.LastSegment : DescriptorFramer.MiddleSegment;
    }

    private void MakeRoom(int size, int mark)
    {
        int usual = IsLong(blockKind) ? Limits.LineLength : GreatestBlock;
        int greatest = format.BlockSize > 0 ? format.BlockSize : usual;
        if (mark > 0 || Output.Length - blockStart + size > greatest)
            EndBlock();
        if (blockStart >= 0)
            return;
        blockStart = Output.Extend(WordSize).Offset;
        blockKind = mark;
    }

    private void WriteSegment(ReadOnlySpan<byte> data, int mark, int code)
    {
        if (kind == RecordFormat.Blocked)
            MakeRoom(WordSize + data.Length, mark);
        WritePrefixed(data, kept: [0, 0, (byte)code, 0]);
    }

    /// <summary>The bytes beside the length are those that were kept, or else zeros.</summary>
    private void WritePrefixed(ReadOnlySpan<byte> data, ReadOnlySpan<byte> kept)
    {
        RecordPrefix prefix = format.Prefix!;
        Checked(data.Length, prefix.Greatest);
        int least = kind is RecordFormat.Prefixed or RecordFormat.FujitsuVariable ? Math.Max(1, prefix.Adjust) : 0;
        if (data.Length < least)
        {
            throw new CobolException(
                CobolError.ValueDoesNotFit,
                $"It has {data.Length} bytes, and the prefix needs at least {least}."
            );
        }
        Slice word = Output.Extend(prefix.Size);
        word.Bytes.Clear();
        kept.CopyTo(word.Bytes);
        bool keepsDigits =
            prefix.Form == PrefixForm.Digits
            && prefix.Read(word.Bytes) == data.Length
            && word.Bytes[prefix.Offset + prefix.Width - 1] >> 4 == format.Page.Zero >> 4;
        if (!keepsDigits)
            prefix.Write(word.Bytes, data.Length, format.Page);
        Output.Append(data);
        if (prefix.IsRepeated)
            Output.Append(word.Bytes);
    }
}
