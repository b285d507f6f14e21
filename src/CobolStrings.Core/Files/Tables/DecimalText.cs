using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using CobolStrings.Data;
#if NET
using System.Numerics;
#endif

namespace CobolStrings.Files;

/// <summary>Numbers of units as ASCII, with all their decimals.</summary>
internal static class DecimalText
{
    /// <summary>The bytes that may be used in writing one number.</summary>
    public const int Room = Units.MostDigits + DigitWord.Size + 4;

    private const ulong Zeros = '0' * 0x0101010101010101UL;
    private const int FourDigitBound = 10_000;

    // The values of the four digits of each number below the bound, which are quicker to look up than to work out.
    private static readonly uint[] FourDigits = ListFourDigits();

    /// <summary>Gives the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long units, int scale, Span<byte> text) => Write(units, scale, text, 0, FourDigits);

    /// <summary>Writes each number with a delimiter after it, and gives the length.</summary>
    [MethodImpl(Hot.Path)]
    public static int WriteRun(ReadOnlySpan<(long Units, int Scale)> numbers, byte delimiter, Span<byte> text)
    {
        // Fetched once, since each use of a static field checks that its class is ready.
        uint[] fourDigits = FourDigits;
        int end = 0;
        foreach ((long units, int scale) in numbers)
        {
            end = Write(units, scale, text, end, fourDigits);
            text[end++] = delimiter;
        }
        return end;
    }

    // This and the methods below give the end of what they wrote.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(long units, int scale, Span<byte> text, int start, uint[] fourDigits)
    {
        // Signs come in no order, so a branch on them would often be mispredicted.
        long signMask = units >> 63;
        long magnitude = (units ^ signMask) - signMask;
        text[start] = (byte)'-';
        int afterSign = start - (int)signMask;
        if (magnitude >= DigitWord.Bound || scale >= DigitWord.Size)
            return WriteLong(magnitude, scale, text, afterSign);

        uint upper = (uint)magnitude / FourDigitBound;
        uint lower = (uint)magnitude - FourDigitBound * upper;
        ulong values = fourDigits[upper] | (ulong)fourDigits[lower] << 32;
        return WriteWord(values, scale, leastShown: scale + 1, text, afterSign);
    }

    /// <summary>The last eight digits, which hold the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWord(ulong values, int scale, int leastShown, Span<byte> text, int start)
    {
        int zeros = BitOperations.TrailingZeroCount(values | 1UL << 64 - 8 * leastShown) >> 3;
        ulong digits = values | Zeros;
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(start, DigitWord.Size), digits >> 8 * zeros);
        int end = start + DigitWord.Size - zeros;
        if (scale == 0)
            return end;
        ulong fraction = digits >> 64 - 8 * scale << 8 | '.';
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(end - scale, DigitWord.Size), fraction);
        return end + 1;
    }

    [MethodImpl(Hot.Path)]
    private static int WriteLong(long magnitude, int scale, Span<byte> text, int start)
    {
        if (scale < DigitWord.Size)
        {
            int end = WriteWhole(Math.DivRem(magnitude, DigitWord.Bound, out long last), text, start);
            return WriteWord(DigitWord.Write((uint)last, zero: 0), scale, leastShown: DigitWord.Size, text, end);
        }
        int point = WriteWhole(Math.DivRem(magnitude, Units.Power(scale), out long fraction), text, start);
        text[point] = (byte)'.';
        DigitWord.WriteAll(fraction, text.Slice(point + 1, scale), '0');
        return point + 1 + scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWhole(long value, Span<byte> text, int start)
    {
        int count = Units.CountDigits(value);
        DigitWord.WriteAll(value, text.Slice(start, count), '0');
        return start + count;
    }

    private static uint[] ListFourDigits()
    {
        uint[] all = new uint[FourDigitBound];
        for (uint value = 0; value < FourDigitBound; value++)
            all[value] = (uint)(DigitWord.Write(value, zero: 0) >> 32);
        return all;
    }
}
