using System.Buffers.Binary;

namespace CobolStrings;

/// <summary>
/// The checksum that gzip uses. The base library keeps its own private, and the package that has one would clash with
/// other modules' copies.
/// </summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;
    private const int Stride = 8;

    // Row n has the effect of a byte that n more bytes follow, so that eight are taken at a time.
    private static readonly uint[] Table = MakeTable();

    /// <summary>The checksum after some more bytes. That of no bytes is 0.</summary>
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Table;
        uint state = ~checksum;
        for (; bytes.Length >= Stride; bytes = bytes[Stride..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ state;
            state =
                table[0x700 + (byte)word]
                ^ table[0x600 + (byte)(word >> 8)]
                ^ table[0x500 + (byte)(word >> 16)]
                ^ table[0x400 + (byte)(word >> 24)]
                ^ table[0x300 + (byte)(word >> 32)]
                ^ table[0x200 + (byte)(word >> 40)]
                ^ table[0x100 + (byte)(word >> 48)]
                ^ table[(byte)(word >> 56)];
        }
        foreach (byte value in bytes)
            state = table[(byte)(state ^ value)] ^ state >> 8;
        return ~state;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[Stride * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint state = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
                state = (state & 1) == 1 ? state >> 1 ^ Polynomial : state >> 1;
            table[i] = state;
        }
        return table;
    }
}
