using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CobolStrings.Engine;

/// <summary>
/// One transfer of UNSTRING, as the log keeps it. The value is there only where storage cannot give it afterwards.
/// </summary>
internal sealed record PartLog(int Count, Slice Delimiter, Slice Value)
{
    private const int HeaderSize = 3 * sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ByteBuffer log, int count, ReadOnlySpan<byte> delimiter, ReadOnlySpan<byte> value)
    {
        Span<byte> entry = log.Extend(HeaderSize + delimiter.Length + value.Length).Bytes;
        Span<int> header = MemoryMarshal.Cast<byte, int>(entry);
        header[0] = count;
        header[1] = delimiter.Length;
        header[2] = value.Length;
        for (int i = 0; i < delimiter.Length; i++)
            entry[HeaderSize + i] = delimiter[i];
        if (!value.IsEmpty)
            value.CopyTo(entry[(HeaderSize + delimiter.Length)..]);
    }

    public static List<PartLog> Read(Slice log)
    {
        var parts = new List<PartLog>();
        for (int at = 0; at < log.Length; )
        {
            ReadOnlySpan<int> header = log.Part(at, HeaderSize).Units<int>();
            parts.Add(
                new PartLog(
                    header[0],
                    log.Part(at + HeaderSize, header[1]),
                    log.Part(at + HeaderSize + header[1], header[2])
                )
            );
            at += HeaderSize + header[1] + header[2];
        }
        return parts;
    }
}
