using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using CobolStrings.Data;
#if NET
using System.Numerics;
#endif

namespace CobolStrings.Files;

/// <summary>A number of units as ASCII, with all its decimals.</summary>
internal static class DecimalText
{
    /// <summary>The bytes that <see cref="Write"/> may use.</summary>
    public const int Room = Units.MostDigits + DigitWord.Size + 4;

    private const ulong Zeros = '0' * 0x0101010101010101UL;

    /// <summary>Gives the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long units, int scale, Span<byte> text)
    {
        text[0] = (byte)'-';
        int length = (int)((ulong)units >> 63);
        long magnitude = units < 0 ? -units : units;
        if (scale >= DigitWord.Size)
            return length + WriteLongFraction(magnitude, scale, text[length..]);

        // The last eight digits hold the point, and are made once for both its sides.
        int leastShown = scale + 1;
        if (magnitude >= DigitWord.Bound)
        {
            length += Append(Math.DivRem(magnitude, DigitWord.Bound, out magnitude), text[length..]);
            leastShown = DigitWord.Size;
        }

        ulong values = DigitWord.Write((uint)magnitude, zero: 0);
        int zeros = BitOperations.TrailingZeroCount(values | 1UL << 64 - 8 * leastShown) >> 3;
        ulong digits = values | Zeros;
        BinaryPrimitives.WriteUInt64LittleEndian(text[length..], digits >> 8 * zeros);
        length += DigitWord.Size - zeros;
        if (scale == 0)
            return length;
        BinaryPrimitives.WriteUInt64LittleEndian(text[(length - scale)..], digits >> 64 - 8 * scale << 8 | '.');
        return length + 1;
    }

    [MethodImpl(Hot.Path)]
    private static int WriteLongFraction(long magnitude, int scale, Span<byte> text)
    {
        int length = Append(Math.DivRem(magnitude, Units.Power(scale), out long fraction), text);
        text[length++] = (byte)'.';
        DigitWord.WriteAll(fraction, text.Slice(length, scale), '0');
        return length + scale;
    }

    [MethodImpl(Hot.Path)]
    private static int Append(long value, Span<byte> text)
    {
        int count = Units.CountDigits(value);
        DigitWord.WriteAll(value, text[..count], '0');
        return count;
    }
}
