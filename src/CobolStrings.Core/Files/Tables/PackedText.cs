#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// Writes a packed field as <see cref="DecimalText"/> would write its units. Its digits are decimal already, so they
/// are only spread out and copied, which takes a fraction of the time.
/// </summary>
internal sealed class PackedText
{
    /// <summary>The bytes in a vector. So many are read, and so many digits are copied at once.</summary>
    public const int Step = 16;

    private readonly int size;
    private readonly int wholeDigits;
    private readonly int scale;
    private readonly bool isSigned;

    // These masks have a bit for each nibble, the first one lowest.
    private readonly uint allDigits;
    private readonly uint mustBeZero;
    private readonly uint lastWholeDigit;

    private PackedText(PackedCodec codec)
    {
        size = codec.Positions;
        wholeDigits = codec.DigitNibbles - codec.Scale;
        scale = codec.Scale;
        isSigned = codec.IsSigned;
        allDigits = (1u << codec.DigitNibbles) - 1;
        lastWholeDigit = 1u << wholeDigits - 1;
        int spare = codec.DigitNibbles - codec.Digits;
        mustBeZero = (1u << Math.Max(spare, wholeDigits - Step)) - 1;
    }

    /// <summary>Null if the codec's fields cannot be written in this way.</summary>
    public static PackedText? For(NumberCodec? codec) =>
        codec is PackedCodec { HasUnits: true, Scale: <= Step } packed && packed.Scale < packed.DigitNibbles
            ? new PackedText(packed)
            : null;

    /// <summary>Gives the length, or -1 for a value that is damaged, unusual or too long.</summary>
    /// <param name="stored">The field, and what follows it up to a step.</param>
    /// <param name="text">At least <see cref="DecimalText.Room"/>.</param>
    [MethodImpl(Hot.Path)]
    public int Write(ReadOnlySpan<byte> stored, Span<byte> text)
    {
        Vector256<ushort> pairs = Vector256.WidenLower(Vector128.Create(stored).ToVector256Unsafe());
        Vector256<sbyte> nibbles = (pairs >> 4 | (pairs & Vector256.Create((ushort)0xF)) << 8).AsSByte();
        uint nonZero = Above(nibbles, 0) & allDigits;
        if ((Above(nibbles, 9) & allDigits | nonZero & mustBeZero) != 0)
            return -1;

        // The mask stands in for the magnitude, since only the sign is wanted.
        long signed = PackedCodec.WithSign(nonZero, stored[size - 1], isSigned);
        if (signed == Units.None)
            return -1;

        // The second vector is room for a step that starts late in the first.
        ReadOnlySpan<Vector256<sbyte>> spread = [nibbles | Vector256.Create((sbyte)'0'), default];
        ReadOnlySpan<byte> digits = MemoryMarshal.AsBytes(spread);
        int zeros = BitOperations.TrailingZeroCount(nonZero | lastWholeDigit);
        text[0] = (byte)'-';
        int start = (int)((ulong)signed >> 63);
        CopyStep(digits, zeros, text, start);
        int point = start + wholeDigits - zeros;
        if (scale == 0)
            return point;
        text[point] = (byte)'.';
        CopyStep(digits, wholeDigits, text, point + 1);
        return point + 1 + scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above(Vector256<sbyte> nibbles, sbyte value) =>
        Vector256.GreaterThan(nibbles, Vector256.Create(value)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyStep(ReadOnlySpan<byte> source, int from, Span<byte> target, int to) =>
        Vector128.Create(source.Slice(from, Step)).CopyTo(target.Slice(to, Step));
}
#endif
