using System.Buffers.Binary;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Micro Focus variable records: a type and a length, the data, and padding to four bytes.</summary>
internal sealed class MicroFocusFramer(FileFormat format) : Framer
{
    public const int FileHeaderSize = 128;
    public const int DataType = 4;
    public const int LongestShortRecord = 4095;
    private const int DeletedType = 2;
    private const int SystemType = 3;
    private const int LeastSize = 8;

    private readonly int headerSize = RecordHeaderSize(format.Preamble);

    /// <summary>2 or 4, as the file header says; 0 if the bytes are no such header.</summary>
    public static int RecordHeaderSize(ReadOnlySpan<byte> start) =>
        start.Length < FileHeaderSize
            ? 0
            : start switch
            {
                [0x30, 0x7E, 0, 0, ..] => 2,
                [0x30, 0, 0, 0x7C, ..] => 4,
                _ => 0,
            };

    public static byte[] NewFileHeader(int longestRecord)
    {
        byte[] header = new byte[FileHeaderSize];
        BinaryPrimitives.WriteUInt32BigEndian(header, longestRecord < LongestShortRecord ? 0x307E0000u : 0x3000007Cu);
        // The fixed value 62, sequential organisation, variable recording mode, and the longest and shortest record.
        header[37] = 62;
        header[39] = 1;
        header[48] = 1;
        header[61] = 1;
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(54), longestRecord);
        return header;
    }

    /// <summary>The header, if it is that of records which can be read one after another as they lie.</summary>
    public static byte[] Checked(byte[] header)
    {
        if (header[39] > 1)
        {
            throw Mismatch(
                39,
                "the Micro Focus header says that the file is indexed or relative. Unload it to a sequential file first"
            );
        }
        if (header[41] != 0)
        {
            throw Mismatch(
                41,
                "the Micro Focus header says that the data is compressed. Unload it without compression first"
            );
        }
        return header;
    }

    /// <summary>The bytes after a record whose header and data have this size.</summary>
    public static int Padding(int size) => size < LeastSize ? LeastSize - size : -size & 3;

    public override int Split(RecordBlock block)
    {
        int at = 0;
        while (at + headerSize <= block.Length)
        {
            ReadOnlySpan<byte> header = block.Data.AsSpan(at, headerSize);
            int type = header[0] >> 4;
            int length = LengthIn(header);
            if (type is not (DataType or DeletedType or SystemType))
            {
                throw Mismatch(
                    block.Offset + at,
                    $"the bytes {Visible.Hex(header)} are not a Micro Focus record header. "
                        + "The file is damaged there, or is not a sequential file"
                );
            }
            if (length > Limits.RecordSize)
            {
                throw Limits.Exceeded(
                    $"The length of {length} bytes that the record header at offset {block.Offset + at} claims",
                    Limits.RecordSize
                );
            }
            int end = at + headerSize + length;
            int next = end + Padding(headerSize + length);
            if (headerSize + length <= LeastSize / 2 && StartsRecord(block, at + LeastSize / 2))
                next = at + LeastSize / 2;
            if ((block.IsLast ? end : next) > block.Length)
                break;
            if (type == DataType)
                block.Add(at + headerSize, length, end < Math.Min(next, block.Length) ? block.Data[end] : ' ');
            at = Math.Min(next, block.Length);
        }
        return Rest(block, at);
    }

    // Release 1.0.0 padded the shortest records to four bytes only.
    private bool StartsRecord(RecordBlock block, int at)
    {
        if (at + headerSize > block.Length || block.Data[at] >> 4 != DataType)
            return false;
        int longest = BinaryPrimitives.ReadInt32BigEndian(format.Preamble.AsSpan(54));
        return longest == 0 || LengthIn(block.Data.AsSpan(at, headerSize)) <= longest;
    }

    private static int LengthIn(ReadOnlySpan<byte> header) =>
        header.Length == 2
            ? BinaryPrimitives.ReadUInt16BigEndian(header) & 0xFFF
            : BinaryPrimitives.ReadInt32BigEndian(header) & 0xFFFFFFF;
}
