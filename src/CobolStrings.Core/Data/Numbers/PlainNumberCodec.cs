using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>
/// A number with no picture, kept as its own text ("-12.5"): a literal, an implied counter, an object's property.
/// </summary>
internal sealed class PlainNumberCodec(Charset charset) : NumberCodec(charset, 0, Limits.Digits, 0)
{
    private readonly Digits bare = new(charset);

    /// <summary>The positions that a number's text takes.</summary>
    public static int LengthOf(in Number number)
    {
        int sign = number.IsNegative && !number.IsZero ? 1 : 0;
        int whole = number.IsZero ? 1 : Math.Max(1, number.IntegerDigits);
        int fraction = number.Scale > 0 ? number.Scale + 1 : 0;
        return sign + whole + fraction;
    }

    public override bool HasAnyScale => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override long ReadUnits(ReadOnlySpan<byte> stored) => bare.Read(stored);

    /// <summary>The storage must have as many positions as the number has digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        if (units < 0 || bare.Width == 0)
            return false;
        bare.Write(units, stored);
        return true;
    }

    public override object ToValue(in Number number) => ToValue(number, Math.Max(number.Count, 1), number.Scale);

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        Span<char> text = bytes.Length <= 512 ? stackalloc char[bytes.Length] : new char[bytes.Length];
        for (int i = 0; i < bytes.Length; i++)
            text[i] = Page.ToChar(bytes[i]);
        return TypedNumber.TryParse(text, out number) ? Content.Valid : BlankOrDamaged(bytes);
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        int at = bytes.Length;
        for (int power = Math.Min(0, -number.Scale); at > 0; power++)
        {
            if (power == 0 && number.Scale > 0)
                bytes[--at] = (byte)Page.ToByte('.');
            bytes[--at] = (byte)(Page.Zero + number.DigitAt(power));
        }
        if (number.IsNegative && !number.IsZero)
            bytes[0] = (byte)Page.ToByte('-');
        return true;
    }
}
