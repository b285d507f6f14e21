using System.Globalization;
using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>COMP-1 and COMP-2: IBM hexadecimal floating point, or IEEE.</summary>
internal sealed class FloatCodec(Charset charset, int size, bool isBigEndian, bool isHexadecimal)
    : NumberCodec(charset, size, size == 4 ? 9 : 17, 0)
{
    private int FractionBits => 8 * Positions - 8;

    public override bool HasAnyScale => true;

    public override string Advice(ReadOnlySpan<byte> stored) => " If the file has IBM's floats, give -FloatFormat Ibm.";

    public override object ToValue(in Number number) =>
        Positions == 4 && !isHexadecimal ? (object)(float)ToDouble(number) : ToDouble(number);

    /// <summary>The shortest digits that read back as the same value; false for an infinity or NaN.</summary>
    public static bool TryConvert(IFormattable value, out Number number) =>
        TypedNumber.TryParse(value.ToString("R", CultureInfo.InvariantCulture).AsSpan(), out number);

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        if (bytes.IndexOfAnyExcept(Page.Space) < 0)
            return Content.Blank;
        ulong bits = 0;
        for (int i = 0; i < Positions; i++)
            bits = bits << 8 | bytes[isBigEndian ? i : Positions - 1 - i];
        IFormattable value = isHexadecimal ? FromHexadecimal(bits) : FromIeee(bits);
        return TryConvert(value, out number) ? Content.Valid : Content.Damaged;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        double value = ToDouble(number);
        double greatestIeee = Positions == 4 ? 3.4028235e38 : double.MaxValue;
        double greatest = isHexadecimal ? 7.237e75 : greatestIeee;
        bool fits = Math.Abs(value) <= greatest;
        value = fits ? value : Math.Sign(value) * greatest;
        ulong bits = isHexadecimal ? ToHexadecimal(value) : ToIeee(value);
        for (int i = 0; i < Positions; i++)
            bytes[isBigEndian ? Positions - 1 - i : i] = (byte)(bits >> 8 * i);
        return fits && (number.IsZero || bits << 65 - 8 * Positions != 0);
    }

    private static double ToDouble(in Number number) =>
        double.TryParse(number.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.PositiveInfinity;

    private IFormattable FromIeee(ulong bits)
    {
        uint low = (uint)bits;
        return Positions == 4
            ? (IFormattable)Unsafe.As<uint, float>(ref low)
            : BitConverter.Int64BitsToDouble((long)bits);
    }

    private ulong ToIeee(double value)
    {
        float single = (float)value;
        return Positions == 4 ? Unsafe.As<float, uint>(ref single) : (ulong)BitConverter.DoubleToInt64Bits(value);
    }

    // A sign, a power of 16 plus 64, and a fraction below 1.
    private double FromHexadecimal(ulong bits)
    {
        int head = (int)(bits >> FractionBits);
        double magnitude = (bits & (1UL << FractionBits) - 1) * Math.Pow(2, 4 * ((head & 0x7F) - 64) - FractionBits);
        return head >= 0x80 ? -magnitude : magnitude;
    }

    private ulong ToHexadecimal(double value)
    {
        double fraction = Math.Abs(value);
        double whole = Math.Pow(2, FractionBits);
        int exponent = 64;
        for (; fraction < 1.0 / 16 && exponent > 0; exponent--)
            fraction *= 16;
        for (; Math.Round(fraction * whole) >= whole; exponent++)
            fraction /= 16;
        ulong digits = (ulong)Math.Round(fraction * whole);
        uint head = (uint)(exponent | (value < 0 ? 0x80 : 0));
        return digits == 0 ? 0 : (ulong)head << FractionBits | digits;
    }
}
