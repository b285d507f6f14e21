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
    /// <summary>The bytes that may be used in writing one number, which are more than it keeps.</summary>
    public const int Room = 40;

    private const ulong Zeros = '0' * 0x0101010101010101UL;

    /// <summary>Gives the length.</summary>
    [MethodImpl(Hot.Path)]
    public static int Write(long units, int scale, Span<byte> text)
    {
        // Signs and lengths come in no order, so a branch on them would often be mispredicted.
        long signMask = units >> 63;
        ulong magnitude = (ulong)((units ^ signMask) - signMask);
        text[0] = (byte)'-';
        int end = -(int)signMask;
        if (scale >= DigitWord.Size)
            return WriteLongFraction((long)magnitude, scale, text, end);

        int leastShown = scale + 1;
        if (magnitude >= DigitWord.Bound)
        {
            ulong upper = magnitude / DigitWord.Bound;
            magnitude -= upper * DigitWord.Bound;
            end = WriteWhole(upper, text, end);
            leastShown = DigitWord.Size;
        }
        ulong values = DigitWord.Write((uint)magnitude, zero: 0);
        end = WriteWord(values, leastShown, text, end);
        if (scale == 0)
            return end;

        // The decimals are written again, after a point.
        ulong fraction = (values | Zeros) >> 64 - 8 * scale << 8 | '.';
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(end - scale, DigitWord.Size), fraction);
        return end + 1;
    }

    /// <summary>A whole number. This and the next two give the end of what they wrote.</summary>
    [MethodImpl(Hot.Path)]
    private static int WriteWhole(ulong whole, Span<byte> text, int start)
    {
        if (whole < DigitWord.Bound)
            return WriteWord(DigitWord.Write((uint)whole, zero: 0), leastShown: 1, text, start);
        int end = WriteWhole(whole / DigitWord.Bound, text, start);
        return WriteWord(DigitWord.Write((uint)(whole % DigitWord.Bound), zero: 0), DigitWord.Size, text, end);
    }

    /// <summary>Eight digits, without the leading zeros that need not be shown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWord(ulong values, int leastShown, Span<byte> text, int start)
    {
        int zeros = BitOperations.TrailingZeroCount(values | 1UL << 64 - 8 * leastShown) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(start, DigitWord.Size), (values | Zeros) >> 8 * zeros);
        return start + DigitWord.Size - zeros;
    }

    [MethodImpl(Hot.Path)]
    private static int WriteLongFraction(long magnitude, int scale, Span<byte> text, int start)
    {
        long whole = Math.DivRem(magnitude, Units.Power(scale), out long fraction);
        int point = WriteWhole((ulong)whole, text, start);
        text[point] = (byte)'.';
        DigitWord.WriteAll(fraction, text.Slice(point + 1, scale), '0');
        return point + 1 + scale;
    }
}
