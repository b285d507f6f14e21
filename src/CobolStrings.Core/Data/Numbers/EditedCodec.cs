using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Numeric-edited pictures: zero suppression, floating and fixed signs, insertions, BLANK WHEN ZERO.</summary>
internal sealed class EditedCodec(Charset charset, Picture picture, bool isBlankWhenZero)
    : NumberCodec(charset, picture.Positions, picture.Digits, picture.Scale)
{
    private readonly string symbols = picture.Symbols.Replace("P", "");

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        if (BlankOrDamaged(bytes) == Content.Blank)
            return Content.Blank;
        number.Scale = Scale;
        bool isFloating = false;
        int at = 0;
        foreach (char symbol in symbols)
        {
            if (symbol == 'V')
                continue;
            char c = Page.ToChar(bytes[at++]);
            bool holdsDigit = HoldsDigit(symbol, ref isFloating);
            bool isFill = c is ' ' or '*' or '+' or '-' || c == picture.Currency;
            bool isSuppressedZero = isFill && symbol != '9' && number.IsZero;
            bool isExpected = holdsDigit
                ? char.IsAsciiDigit(c) || isSuppressedZero
                : isFill || c == Shown(symbol, isNegative: true);
            if (!isExpected)
                return Content.Damaged;
            if (holdsDigit)
                number.Append(char.IsAsciiDigit(c) ? c - '0' : 0);
            number.IsNegative |= c is '-' or 'C' or 'D';
        }
        return Content.Valid;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        bool isZero = true;
        for (int place = 0; place < Digits; place++)
            isZero &= number.DigitAt(place - Scale) == 0;
        char fill = symbols.Contains('*') ? '*' : ' ';
        if (isZero && (isBlankWhenZero || !symbols.Contains('9')))
            Blank(fill, bytes);
        else
            Edit(number, number.IsNegative && !isZero, fill, bytes);
        return number.Fits(Digits, Scale) && (picture.IsSigned || !number.IsNegative || number.IsZero);
    }

    private void Blank(char fill, Span<byte> bytes)
    {
        bytes.Fill(Byte(fill));
        int point = symbols.IndexOf('.');
        if (fill == '*' && point >= 0)
            bytes[point] = Byte(picture.Point);
    }

    private void Edit(in Number number, bool isNegative, char fill, Span<byte> bytes)
    {
        bool isSuppressing = true;
        bool hasStarted = false;
        bool isFloating = false;
        int at = 0;
        int power = Digits - Scale - 1;
        foreach (char symbol in symbols)
        {
            int digit = HoldsDigit(symbol, ref isFloating) ? number.DigitAt(power--) : -1;
            hasStarted |= digit >= 0 || isFloating;
            if (isSuppressing && (digit > 0 || symbol is '9' or '.' or 'V'))
            {
                isSuppressing = false;
                if (isFloating && at > 0)
                    bytes[at - 1] = Byte(Shown(picture.Floating, isNegative));
            }
            if (symbol == 'V')
                continue;
            bool isFilled =
                isSuppressing
                && hasStarted
                && (digit == 0 || symbol == picture.Floating || symbol is ',' or 'B' or '0' or '/');
            char shown = digit >= 0 ? (char)('0' + digit) : Shown(symbol, isNegative);
            bytes[at++] = Byte(isFilled ? fill : shown);
        }
    }

    // The first of a floating run only makes room for the symbol.
    private bool HoldsDigit(char symbol, ref bool isFloating)
    {
        if (symbol != picture.Floating)
            return symbol is '9' or 'Z' or '*';
        bool wasFloating = isFloating;
        isFloating = true;
        return wasFloating;
    }

    private char Shown(char symbol, bool isNegative) =>
        symbol switch
        {
            '+' => isNegative ? '-' : '+',
            '-' or 'c' or 'r' or 'd' or 'b' => isNegative ? char.ToUpperInvariant(symbol) : ' ',
            '$' => picture.Currency,
            '.' => picture.Point,
            ',' => picture.Point == '.' ? ',' : '.',
            'B' => ' ',
            _ => symbol,
        };

    private byte Byte(char c)
    {
        int value = Page.ToByte(c);
        return value >= 0 ? (byte)value : throw Page.Lacks(c.ToString(), 0);
    }
}
