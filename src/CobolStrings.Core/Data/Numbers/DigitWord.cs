using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CobolStrings.Data;

/// <summary>Several decimal digits in one machine word, which a few multiplications convert all at once.</summary>
internal static class DigitWord
{
    /// <summary>The bytes in a word, and so the digits.</summary>
    public const int Size = 8;

    public const uint Bound = 100_000_000;

    private const ulong EachByte = 0x0101010101010101;

    /// <summary>The value of up to 18 digits; negative unless all are digits.</summary>
    [MethodImpl(Hot.Path)]
    public static long ReadAll(ReadOnlySpan<byte> digits, int zero)
    {
        if (digits.Length is 0 or > Units.MostDigits)
            return digits.IsEmpty ? 0 : -1;
        int first = (digits.Length - 1) % Size + 1;
        long value = Read(Load(digits[..first]), first, zero);
        for (int at = first; at < digits.Length && value >= 0; at += Size)
        {
            long next = Read(BinaryPrimitives.ReadUInt64LittleEndian(digits[at..]), Size, zero);
            value = next < 0 ? next : value * Bound + next;
        }
        return value;
    }

    /// <summary>Fills the bytes with the last digits of a value that is not negative.</summary>
    [MethodImpl(Hot.Path)]
    public static void WriteAll(long value, Span<byte> digits, int zero)
    {
        ulong left = (ulong)value;
        int end = digits.Length;
        for (; end >= Size; end -= Size)
        {
            ulong upper = left / Bound;
            BinaryPrimitives.WriteUInt64LittleEndian(digits[(end - Size)..], Write((uint)(left - upper * Bound), zero));
            left = upper;
        }

        // Nine digits are a common size, and one digit needs no word.
        if (end == 1)
            digits[0] = (byte)(zero + (int)(left % 10));
        else if (end > 1)
            Store(Write((uint)(left % Bound), zero) >> 64 - 8 * end, digits[..end]);
    }

    /// <summary>1 to 8 bytes, the first one lowest. Two reads that overlap touch nothing past them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Load(ReadOnlySpan<byte> bytes)
    {
        int count = bytes.Length;
        if (count >= 4)
        {
            return BinaryPrimitives.ReadUInt32LittleEndian(bytes)
                | (ulong)BinaryPrimitives.ReadUInt32LittleEndian(bytes.Slice(count - 4, 4)) << 8 * (count - 4);
        }
        return bytes[0] | (ulong)bytes[count >> 1] << 8 * (count >> 1) | (ulong)bytes[^1] << 8 * (count - 1);
    }

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ulong word, Span<byte> bytes)
    {
        int count = bytes.Length;
        if (count >= 4)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes, (uint)word);
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[^4..], (uint)(word >> 8 * (count - 4)));
            return;
        }
        bytes[0] = (byte)word;
        bytes[count >> 1] = (byte)(word >> 8 * (count >> 1));
        bytes[^1] = (byte)(word >> 8 * (count - 1));
    }

    /// <summary>Whether the first 1 to 8 bytes are all digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDigits(ulong bytes, int count, int zero) => AreUnderTen(Values(bytes, count, zero));

    /// <summary>The value of the first 1 to 8 bytes, the lowest first; negative unless all are digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(ulong bytes, int count, int zero)
    {
        ulong digits = Values(bytes, count, zero);
        if (!AreUnderTen(digits))
            return -1;
        ulong pairs = digits * (10 << 8 | 1) >> 8 & 0x00FF00FF00FF00FF;
        ulong fours = pairs * (100 << 16 | 1) >> 16 & 0x0000FFFF0000FFFF;
        return (long)(fours * (10_000UL << 32 | 1) >> 32);
    }

    /// <summary>The eight digits of a value below 100,000,000, the first one lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Write(uint value, int zero)
    {
        uint upper = value / 10_000;
        return WriteFours(upper | (ulong)(value - 10_000 * upper) << 32, zero);
    }

    /// <summary>The four digits of each half of a word. Each half is below 10,000.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WriteFours(ulong fours, int zero)
    {
        // These multiplications divide each part by 100, and then by 10.
        ulong hundreds = fours * 10_486 >> 20 & 0x0000007F0000007F;
        ulong pairs = hundreds | fours - 100 * hundreds << 16;
        ulong tens = pairs * 103 >> 10 & 0x000F000F000F000F;
        return tens | pairs - 10 * tens << 8 | (ulong)zero * EachByte;
    }

    /// <summary>The value of 16 packed digits, the first one highest; negative unless all are digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ReadPacked(ulong nibbles)
    {
        // A nibble is over 9 if it has its highest bit and one of the next two.
        if ((nibbles & (nibbles << 1 | nibbles << 2) & 0x88 * EachByte) != 0)
            return -1;
        ulong pairs = nibbles - (16 - 10) * (nibbles >> 4 & 0x0F * EachByte);
        ulong fours = pairs - (256 - 100) * (pairs >> 8 & 0x00FF00FF00FF00FF);
        ulong eights = fours - (65_536 - 10_000) * (fours >> 16 & 0x0000FFFF0000FFFF);
        return (long)(eights - ((1UL << 32) - 100_000_000) * (eights >> 32));
    }

    /// <summary>The packed digits of a value below 100,000,000, the first one highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint WritePacked(uint value)
    {
        ulong digits = BinaryPrimitives.ReverseEndianness(Write(value, zero: 0));
        ulong pairs = (digits | digits >> 4) & 0x00FF00FF00FF00FF;
        ulong fours = (pairs | pairs >> 8) & 0x0000FFFF0000FFFF;
        return (uint)(fours | fours >> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Values(ulong bytes, int count, int zero) => (bytes ^ (ulong)zero * EachByte) << 64 - 8 * count;

    // Adding 6 to a byte carries into its upper half only if it is over 9.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreUnderTen(ulong bytes) => ((bytes + 6 * EachByte | bytes) & 0xF0 * EachByte) == 0;
}
