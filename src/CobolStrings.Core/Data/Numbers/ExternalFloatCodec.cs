using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Floating point written out in characters, as in PIC +9.99E+99.</summary>
internal sealed class ExternalFloatCodec(Charset charset, Picture picture)
    : NumberCodec(charset, picture.Positions, picture.Digits, picture.Scale)
{
    private const int ExponentLength = 4;

    public override bool HasAnyScale => true;

    public override object ToValue(in Number number) =>
        double.Parse(number.ToString(), System.Globalization.CultureInfo.InvariantCulture);

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        string text = Page.Decode(bytes).Replace(picture.Point, '.').Replace("E ", "E+");
        if (
            text.Length < ExponentLength
            || text[^ExponentLength] != 'E'
            || !TypedNumber.TryParse(text.AsSpan(), out number)
        )
        {
            return BlankOrDamaged(bytes);
        }
        number.Scale += picture.Symbols.Contains('V') ? Scale : 0;
        return Content.Valid;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        int exponent = number.IsZero ? 0 : number.IntegerDigits - (Digits - Scale);
        int power = Digits - Scale - 1 + exponent;
        int at = 0;
        string symbols = picture.Symbols;
        bytes[at++] = Sign(symbols[0], number.IsNegative && !number.IsZero);
        foreach (char symbol in symbols.AsSpan(1, symbols.Length - 1 - ExponentLength))
        {
            if (symbol != 'V')
            {
                bytes[at++] =
                    symbol == '9' ? (byte)(Page.Zero + number.DigitAt(power--)) : (byte)Page.ToByte(picture.Point);
            }
        }
        bytes[at++] = (byte)Page.ToByte('E');
        bytes[at++] = Sign(symbols[^3], exponent < 0);
        bytes[at++] = (byte)(Page.Zero + Math.Abs(exponent) / 10 % 10);
        bytes[at] = (byte)(Page.Zero + Math.Abs(exponent) % 10);
        return Math.Abs(exponent) < 100 && number.FitsScale(Scale - exponent);
    }

    private byte Sign(char symbol, bool isNegative)
    {
        char plus = symbol == '+' ? '+' : ' ';
        return (byte)Page.ToByte(isNegative ? '-' : plus);
    }
}
