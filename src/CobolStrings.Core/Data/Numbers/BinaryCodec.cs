using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Two's complement. COMP is cut to its picture when written; the native kinds use all their bits.</summary>
internal sealed class BinaryCodec(Charset charset, int size, int digits, int scale, bool isSigned)
    : NumberCodec(charset, size, digits, scale)
{
    private readonly int valueBits = 8 * size - (isSigned ? 1 : 0);
    private readonly bool isBytes = charset.Width == 1;
    private readonly ulong farBeyond = (ulong)Math.Pow(10, Math.Min(digits + 1, 19));

    public required bool IsBigEndian { get; init; }

    public required bool IsCutToPicture { get; init; }

    public bool IsSigned => isSigned;

    /// <summary>The units that it stores whole, up to 18 digits.</summary>
    public (long Least, long Greatest) Range
    {
        get
        {
            long byPicture = (IsCutToPicture ? TooMany : Units.Bound) - 1;
            long byBits = valueBits < 62 ? (1L << valueBits) - 1 : Units.Bound;
            return (isSigned ? -Math.Min(byPicture, byBits + 1) : 0, Math.Min(byPicture, byBits));
        }
    }

    public override long Greatest => IsCutToPicture || Scale != 0 ? base.Greatest : (1L << Math.Min(valueBits, 63)) - 1;

    /// <summary>It is meant for numbers that need all of 64 bits.</summary>
    public bool NeedsUInt64 => valueBits == 64 && !isSigned && (!IsCutToPicture || Digits >= Units.MostDigits);

    /// <summary>The fewest bytes that hold every number of so many digits.</summary>
    public static int BytesFor(int digits, bool isSigned) =>
        (int)Math.Ceiling((digits * Math.Log(10, 2) + (isSigned ? 1 : 0)) / 8);

    /// <summary>Every bit pattern is a number.</summary>
    public override Content Check(ReadOnlySpan<byte> stored) => isBytes ? Content.Valid : base.Check(stored);

    /// <summary>Its bytes can hold a number over ten times what its picture allows.</summary>
    public bool IsRoomy =>
        IsCutToPicture && Positions <= 8 && Digits < 18 && 1UL << Math.Min(valueBits, 63) > farBeyond;

    /// <summary>Some programs store such numbers by design, so this is no damage.</summary>
    public bool IsBeyondPicture(ReadOnlySpan<byte> stored) =>
        IsCutToPicture && Read(stored, out Number number) == Content.Valid && number.Count > Digits;

    /// <summary>
    /// For a roomy item of single bytes. Spaces and high-values are what programs leave in items that they never set.
    /// </summary>
    public bool IsFarBeyondPicture(ReadOnlySpan<byte> bytes)
    {
        ulong bits = ReadBits(bytes, out bool isNegative);
        ulong magnitude = isNegative ? ~bits + 1 : bits;
        return magnitude >= farBeyond
            && bytes.IndexOfAnyExcept(Page.Space) >= 0
            && bytes.IndexOfAnyExcept((byte)0xFF) >= 0;
    }

    [MethodImpl(Hot.Path)]
    public override long ReadUnits(ReadOnlySpan<byte> stored)
    {
        if (!isBytes || Positions > 8)
            return Units.None;
        long bits = (long)ReadBits(stored, out bool isNegative);
        return bits < 0 != isNegative ? Units.None : Units.Checked(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        bool fitsBits = (valueBits >= 63 || units >> valueBits is 0 or -1) && (isSigned || units >= 0);
        if (!isBytes || Positions > 8 || !fitsBits || IsCutToPicture && Math.Abs(units) >= TooMany)
            return false;
        WriteBits(units, stored);
        return true;
    }

    public override object ToValue(in Number number)
    {
        if (Scale != 0 || valueBits > 63)
            return ToValue(number, Math.Max(Digits, number.Count), Scale);
        long value = (long)number.Magnitude(19, 0) * (number.IsNegative ? -1 : 1);
        return valueBits <= 31 ? (object)(int)value : value;
    }

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        if (Positions <= 8)
        {
            ulong bits = ReadBits(bytes, out bool isNegative);
            number = isNegative ? Number.From((long)bits) : Number.From(bits);
        }
        else
        {
            BigInteger bits = IsNegative(bytes) ? -1 : 0;
            for (int i = Positions - 1; i >= 0; i--)
                bits = bits << 8 | bytes[Index(i)];
            number = Number.From(bits, 0);
        }
        number.Scale = Scale;
        return Content.Valid;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        bool isNegative = number.IsNegative && !number.IsZero;
        bool isWhole = (isSigned || !isNegative) && number.FitsScale(Scale);
        isNegative &= isSigned;
        int length = Math.Max(0, number.IntegerDigits + Scale);
        int kept = IsCutToPicture ? Math.Min(length, Digits) : length;
        isWhole &= kept == length || number.IsZero;
        if (kept > 18 || Positions > 8)
            return EncodeLarge(number, kept, isNegative, bytes) && isWhole;
        long value = (long)number.Magnitude(kept, Scale) * (isNegative ? -1 : 1);
        WriteBits(value, bytes);
        return isWhole && (valueBits >= 63 || value >> valueBits is 0 or -1);
    }

    private bool EncodeLarge(in Number number, int kept, bool isNegative, Span<byte> bytes)
    {
        BigInteger value =
            BigInteger.Abs(number.ToBigInteger(Scale)) % BigInteger.Pow(10, kept) * (isNegative ? -1 : 1);
        for (int i = 0; i < Positions; i++)
            bytes[Index(i)] = (byte)(value >> 8 * i & 0xFF);
        return BigInteger.Abs(value >> valueBits) <= (isNegative ? 1 : 0);
    }

    private bool IsNegative(ReadOnlySpan<byte> bytes) => isSigned && bytes[Index(Positions - 1)] >= 0x80;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadBits(ReadOnlySpan<byte> bytes, out bool isNegative)
    {
        int spare = 64 - 8 * Positions;
        ulong bits = IsBigEndian
            ? BinaryPrimitives.ReverseEndianness(DigitWord.Load(bytes)) >> spare
            : DigitWord.Load(bytes);
        long extended = (long)(bits << spare) >> spare;
        isNegative = isSigned && extended < 0;
        return isSigned ? (ulong)extended : bits;
    }

    private void WriteBits(long value, Span<byte> bytes) =>
        DigitWord.Store(
            IsBigEndian ? BinaryPrimitives.ReverseEndianness((ulong)value << 64 - 8 * Positions) : (ulong)value,
            bytes
        );

    private int Index(int significance) => IsBigEndian ? Positions - 1 - significance : significance;
}
