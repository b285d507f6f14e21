using System.Globalization;
using System.Numerics;

namespace CobolStrings.Data;

/// <summary>
/// An exact decimal number as a row of digits. COBOL's moves only align digits, so they need no arithmetic and no
/// allocation.
/// </summary>
internal unsafe struct Number
{
    // Two more than any picture holds, so that a value which is too long is seen to be.
    public const int Capacity = Limits.Digits + 2;

    private fixed byte digits[Capacity];

    /// <summary>Digits held; the first is never zero.</summary>
    public int Count { get; private set; }

    /// <summary>How many places the last digit lies right of the point. It may be negative.</summary>
    public int Scale { get; set; }

    public bool IsNegative { get; set; }

    public readonly bool IsZero => Count == 0;

    public readonly int IntegerDigits => Count - Scale;

    public static Number From(long value)
    {
        Number number = From(value < 0 ? (ulong)-(value + 1) + 1 : (ulong)value);
        number.IsNegative = value < 0;
        return number;
    }

    public static Number From(ulong value)
    {
        Number number = default;
        for (ulong rest = value; rest > 0; rest /= 10)
            number.Count++;
        for (int i = number.Count - 1; i >= 0; i--, value /= 10)
            number.digits[i] = (byte)(value % 10);
        return number;
    }

    public static Number From(BigInteger value, int scale)
    {
        var number = new Number { Scale = scale, IsNegative = value.Sign < 0 };
        foreach (char digit in BigInteger.Abs(value).ToString(CultureInfo.InvariantCulture))
            number.Append(digit - '0');
        return number;
    }

    /// <summary>
    /// Adds a digit on the right. Past the capacity the leftmost goes, as in a MOVE, but the number stays too long for
    /// any picture.
    /// </summary>
    public void Append(int digit)
    {
        if (Count == Capacity)
        {
            for (int i = 1; i < Capacity - 1; i++)
                digits[i] = digits[i + 1];
            Count--;
        }
        if (Count > 0 || digit != 0)
            digits[Count++] = (byte)digit;
    }

    /// <summary>The digit worth 10 to the power given.</summary>
    public readonly int DigitAt(int power)
    {
        int index = Count - 1 - Scale - power;
        return (uint)index < (uint)Count ? digits[index] : 0;
    }

    /// <summary>Whether a picture of these digits and this scale loses nothing.</summary>
    public readonly bool Fits(int pictureDigits, int scale) =>
        IsZero || IntegerDigits <= pictureDigits - scale && FitsScale(scale);

    public readonly bool FitsScale(int scale)
    {
        for (int i = Math.Max(0, Count - (Scale - scale)); i < Count; i++)
        {
            if (digits[i] != 0)
                return false;
        }
        return true;
    }

    /// <summary>The low digits at a scale, without the sign. At most 19 fit.</summary>
    public readonly ulong Magnitude(int count, int scale)
    {
        ulong value = 0;
        for (int power = Math.Min(count - scale, IntegerDigits) - 1; power >= -scale; power--)
            value = value * 10 + (ulong)DigitAt(power);
        return value;
    }

    /// <summary>The integer part, held at the ends of the range of 18 digits.</summary>
    public readonly long ToInt64()
    {
        long magnitude = !IsZero && IntegerDigits > 18 ? 999_999_999_999_999_999 : (long)Magnitude(18, 0);
        return IsNegative ? -magnitude : magnitude;
    }

    /// <summary>The value times 10 to the scale, cut to a whole number.</summary>
    public readonly BigInteger ToBigInteger(int scale)
    {
        BigInteger value = 0;
        for (int power = IntegerDigits - 1; power >= -scale; power--)
            value = value * 10 + DigitAt(power);
        return IsNegative ? -value : value;
    }

    public readonly Number Plus(long amount)
    {
        if (Scale == 0 && Count < 18)
            return From(ToInt64() + amount);
        int scale = Math.Max(0, Scale);
        return From(ToBigInteger(scale) + amount * BigInteger.Pow(10, scale), scale);
    }

    public override readonly string ToString()
    {
        int whole = IsZero ? 1 : Math.Max(1, IntegerDigits);
        int length = 0;
        Span<char> text = stackalloc char[whole + Math.Max(0, Scale) + 2];
        if (IsNegative && !IsZero)
            text[length++] = '-';
        for (int power = whole - 1; power >= Math.Min(0, -Scale); power--)
        {
            if (power == -1)
                text[length++] = '.';
            text[length++] = (char)('0' + DigitAt(power));
        }
        return text[..length].ToString();
    }
}
