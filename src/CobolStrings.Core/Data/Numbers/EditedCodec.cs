using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Numeric-edited pictures: zero suppression, floating and fixed signs, insertions, BLANK WHEN ZERO.</summary>
internal sealed class EditedCodec(Charset charset, Picture picture, bool isBlankWhenZero)
    : NumberCodec(charset, picture.Positions, picture.Digits, picture.Scale)
{
    private readonly string symbols = picture.Symbols.Replace("P", "");
    private readonly char fill = picture.Symbols.Contains('*') ? '*' : ' ';
    private readonly bool showsZeroAsBlank = isBlankWhenZero || !picture.Symbols.Contains('9');
    private readonly byte[]?[] forms = new byte[2 * (Units.MostDigits + 1)][];
    private Place[]? places;

    private int[] DigitPositions => field ??= FindDigitPositions();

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

    // Only what the picture itself makes of its digits is plainly sound.
    [MethodImpl(Hot.Path)]
    public override long ReadUnits(ReadOnlySpan<byte> stored)
    {
        const int MostPositions = 32;
        if (Digits > Units.MostDigits || stored.Length != Positions || Positions > MostPositions)
            return Units.None;
        long magnitude = 0;
        foreach (int position in DigitPositions)
        {
            uint digit = (uint)(stored[position] - Page.Zero);
            magnitude = 10 * magnitude + (digit <= 9 ? digit : 0);
        }

        // Zero may be shown as blank, which is no number.
        if (magnitude == 0)
            return Units.None;
        Span<byte> room = stackalloc byte[MostPositions];
        Span<byte> edited = room[..Positions];
        if (TryWriteUnits(magnitude, edited) && stored.SequenceEqual(edited))
            return magnitude;
        return TryWriteUnits(-magnitude, edited) && stored.SequenceEqual(edited) ? -magnitude : Units.None;
    }

    // Numbers with as many digits and the same sign differ in nothing but those digits.
    [MethodImpl(Hot.Path)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        long rest = Math.Abs(units);
        if (rest >= TooMany || stored.Length != Positions || units < 0 && !picture.IsSigned)
            return false;
        int count = rest == 0 ? 0 : Units.CountDigits(rest);
        (forms[2 * count + (units < 0 ? 1 : 0)] ??= FormOf(count, units < 0)).CopyTo(stored);
        int[] positions = DigitPositions;
        for (int at = positions.Length - 1; rest > 0; at--, rest /= 10)
            stored[positions[at]] = (byte)(Page.Zero + rest % 10);
        return true;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        Span<byte> digits = stackalloc byte[Limits.Digits];
        for (int i = 0; i < Digits; i++)
            digits[i] = (byte)number.DigitAt(Digits - Scale - 1 - i);
        Show(digits, number.IsNegative, bytes);
        return number.Fits(Digits, Scale) && (picture.IsSigned || !number.IsNegative || number.IsZero);
    }

    private void Show(ReadOnlySpan<byte> digits, bool isNegative, Span<byte> bytes)
    {
        bool isZero = digits.IndexOfAnyExcept((byte)0) < 0;
        if (isZero && showsZeroAsBlank)
            Blank(bytes);
        else
            Edit(digits, isNegative && !isZero, bytes);
    }

    private byte[] FormOf(int count, bool isNegative)
    {
        byte[] digits = new byte[Limits.Digits];
        digits.AsSpan(Digits - count, count).Fill(1);
        byte[] form = new byte[Positions];
        Show(digits, isNegative, form);
        return form;
    }

    private int[] FindDigitPositions()
    {
        Place[] shown = Array.FindAll(FindPlaces(), place => !place.IsImplied);
        return [.. Enumerable.Range(0, shown.Length).Where(at => shown[at].HoldsDigit)];
    }

    private void Blank(Span<byte> bytes)
    {
        bytes.Fill(Byte(fill));
        int point = symbols.IndexOf('.');
        if (fill == '*' && point >= 0)
            bytes[point] = Byte(picture.Point);
    }

    private void Edit(ReadOnlySpan<byte> digits, bool isNegative, Span<byte> bytes)
    {
        bool isSuppressing = true;
        byte zero = Page.Zero;
        int at = 0;
        int next = 0;
        foreach (ref readonly Place place in (places ??= FindPlaces()).AsSpan())
        {
            int digit = place.HoldsDigit ? digits[next++] : 0;
            if (isSuppressing && (digit > 0 || place.EndsSuppression))
            {
                isSuppressing = false;
                if (place.IsAfterFloating && at > 0)
                    bytes[at - 1] = Byte(Shown(picture.Floating, isNegative));
            }
            if (place.IsImplied)
                continue;
            if (isSuppressing && place.Filler is { } filler)
                bytes[at++] = filler;
            else if (place.HoldsDigit)
                bytes[at++] = (byte)(zero + digit);
            else
                bytes[at++] = isNegative ? place.Negative : place.Positive;
        }
    }

    private Place[] FindPlaces()
    {
        var found = new List<Place>();
        bool hasStarted = false;
        bool isFloating = false;
        foreach (char symbol in symbols)
        {
            bool holdsDigit = HoldsDigit(symbol, ref isFloating);
            hasStarted |= holdsDigit || isFloating;
            bool isFilled = holdsDigit || symbol == picture.Floating || symbol is ',' or 'B' or '0' or '/';
            found.Add(
                new Place
                {
                    HoldsDigit = holdsDigit,
                    EndsSuppression = symbol is '9' or '.' or 'V',
                    IsAfterFloating = isFloating,
                    IsImplied = symbol == 'V',
                    Filler = hasStarted && isFilled ? Byte(fill) : null,
                    Positive = Byte(Shown(symbol, isNegative: false)),
                    Negative = Byte(Shown(symbol, isNegative: true)),
                }
            );
        }
        return [.. found];
    }

    // The first of a floating run only makes room for the symbol.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>What one symbol of the picture does, which is the same for every number.</summary>
    private readonly record struct Place(
        bool HoldsDigit,
        bool EndsSuppression,
        bool IsAfterFloating,
        bool IsImplied,
        byte? Filler,
        byte Positive,
        byte Negative
    );
}
