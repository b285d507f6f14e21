using System.Buffers.Binary;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Puts records into a buffer with their descriptor words, padding or line ends.</summary>
internal sealed class RecordWriter(FileFormat format)
{
    /// <summary>The mark of a record that was not read from a file of this format.</summary>
    public const int NoMark = -2;
    private const int WordSize = DescriptorFramer.WordSize;
    private const int GreatestBlock = 32760;
    private const int GreatestWord = ushort.MaxValue;

    private readonly RecordFormat kind = format.Format;
    private int blockStart = -1;
    private bool owesLineEnd;

    public ByteBuffer Output { get; } = new();

    /// <summary>The bytes in the buffer that lie before any open block.</summary>
    public int Settled => blockStart < 0 ? Output.Length : blockStart;

    /// <summary>The line before had no end, so one is written if another follows.</summary>
    public void OweLineEnd() => owesLineEnd = true;

    public void Write(ReadOnlySpan<byte> record, int mark = NoMark, int[]? segments = null)
    {
        switch (kind)
        {
            case RecordFormat.Fixed:
                Output.Append(record);
                break;
            case RecordFormat.Line:
                WriteLine(record, mark);
                break;
            case RecordFormat.GnuCobolVariable:
                Segment(record, Checked(record.Length, GreatestWord), DescriptorFramer.Whole);
                break;
            case RecordFormat.MicroFocusVariable:
                WriteTyped(record, mark);
                break;
            default:
                WriteSegments(
                    record,
                    mark,
                    segments?.Sum(length => length < 0 ? ~length : length) == record.Length ? segments : null
                );
                break;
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
            format.HasLongBlockWords || length > short.MaxValue ? 1u << 31 | (uint)length : (uint)length << 16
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
        unit[unit.Length == 2 && format.Page.Encoding.CodePage == 1201 ? 1 : 0] = (byte)end;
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

    private void WriteSegments(ReadOnlySpan<byte> record, int mark, int[]? segments)
    {
        const int Room = GreatestBlock - 2 * WordSize;
        if (segments is null && kind == RecordFormat.Variable)
            Checked(record.Length, GreatestWord - WordSize);
        int count = segments?.Length ?? 1;
        if (segments is null && kind == RecordFormat.Blocked && record.Length > Room)
            count = (record.Length + Room - 1) / Room;
        for (int i = 0; i < count; i++)
        {
            int length = i == count - 1 ? record.Length : Room;
            if (segments is not null)
                length = segments[i] < 0 ? ~segments[i] : segments[i];
            if (kind == RecordFormat.Blocked)
                MakeRoom(WordSize + length, startsBlock: segments is null ? mark == 1 : segments[i] < 0);
            Segment(record[..length], WordSize + length, SegmentCode(i, count));
            record = record[length..];
        }
    }

    private static int SegmentCode(int index, int count)
    {
        if (count == 1)
            return DescriptorFramer.Whole;
        if (index == 0)
            return DescriptorFramer.FirstSegment;
        return index == count - 1 ? DescriptorFramer.LastSegment : DescriptorFramer.MiddleSegment;
    }

    private void MakeRoom(int size, bool startsBlock)
    {
        if (
            startsBlock
            || Output.Length - blockStart + size > (format.HasLongBlockWords ? Limits.LineLength : GreatestBlock)
        )
        {
            EndBlock();
        }
        if (blockStart < 0)
            blockStart = Output.Extend(WordSize).Offset;
    }

    private void Segment(ReadOnlySpan<byte> data, int length, int code)
    {
        BinaryPrimitives.WriteInt32BigEndian(Output.Extend(WordSize).Bytes, length << 16 | code << 8);
        Output.Append(data);
    }
}
