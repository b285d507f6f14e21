using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// An exact fraction, in machine words for as long as it fits them. A denominator of 0 marks a result that has no
/// value, and spreads to all that is made from it.
/// </summary>
internal readonly struct Rational
{
    // Two numbers below this can be added without overflow.
    private const long Bound = 1L << 62;
    private const int MostDigits = Units.MostDigits;
    private const double MostBits = 20_000;

    private readonly long numerator;
    private readonly long denominator;
    private readonly Large? large;

    private Rational(long numerator, long denominator, Large? large = null)
    {
        this.numerator = numerator;
        this.denominator = denominator;
        this.large = large;
    }

    public bool HasValue => denominator != 0;

    public int Sign => large?.Numerator.Sign ?? Math.Sign(numerator);

    /// <summary>
    /// The fraction in machine words. The numerator is <see cref="Units.None"/> if it has no such form.
    /// </summary>
    public long SmallNumerator =>
        HasValue && large is null && denominator < Units.Bound ? Units.Checked(numerator) : Units.None;
    public long SmallDenominator => denominator;

    private BigInteger Numerator => large?.Numerator ?? numerator;

    private BigInteger Denominator => large?.Denominator ?? denominator;

    public static Rational From(long value) => value is > -Bound and < Bound ? new Rational(value, 1) : Of(value, 1);

    public static Rational From(in Number number)
    {
        int scale = Math.Max(0, number.Scale);
        if (scale > MostDigits || number.IntegerDigits + scale > MostDigits)
            return Of(number.ToBigInteger(scale), BigInteger.Pow(10, scale));
        long units = (long)number.Magnitude(MostDigits, scale);
        return new Rational(number.IsNegative ? -units : units, Units.Power(scale));
    }

    public static Rational operator -(Rational value) =>
        value.large is null
            ? new Rational(-value.numerator, value.denominator)
            : Of(-value.Numerator, value.Denominator);

    public static Rational operator +(Rational a, Rational b)
    {
        if (!a.HasValue || !b.HasValue)
            return a.HasValue ? b : a;
        bool areSmall = a.large is null && b.large is null;
        if (areSmall && a.denominator == b.denominator)
            return Of(a.numerator + b.numerator, a.denominator);
        if (
            areSmall
            && Fits(a.numerator, b.denominator)
            && Fits(b.numerator, a.denominator)
            && Fits(a.denominator, b.denominator)
        )
        {
            return Of(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
        }
        return Of(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);
    }

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b)
    {
        if (!a.HasValue || !b.HasValue)
            return a.HasValue ? b : a;
        bool fits =
            a.large is null && b.large is null && Fits(a.numerator, b.numerator) && Fits(a.denominator, b.denominator);
        return fits
            ? new Rational(a.numerator * b.numerator, a.denominator * b.denominator)
            : Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator);
    }

    public static Rational operator /(Rational a, Rational b)
    {
        if (!a.HasValue || !b.HasValue)
            return a.HasValue ? b : a;
        if (b.Sign == 0)
            return new Rational(a.Whole(), 0);
        return a
            * (
                b.large is null
                    ? new Rational(b.Sign * b.denominator, Math.Abs(b.numerator))
                    : Of(b.Sign * b.Denominator, BigInteger.Abs(b.Numerator))
            );
    }

    public static Rational Apply(Rational left, string symbol, Rational right) =>
        symbol switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => left / right,
            _ => left.Power(right),
        };

    /// <summary>The value with no more decimals than a scale allows.</summary>
    public Rational Rounded(int scale, Rounding rounding)
    {
        if (!HasValue || denominator == 1 && large is null && scale >= 0)
            return this;
        Rational unit = From(10).Power(From(scale));
        Rational scaled = this * unit;
        if (!scaled.HasValue)
            return scaled;
        Rational cut = scaled.large is null
            ? new Rational(scaled.numerator / scaled.denominator, 1)
            : Of(scaled.Numerator / scaled.Denominator, 1);
        Rational rest = scaled - cut;
        int pastHalf = (rest * From(2 * rest.Sign) - From(1)).Sign;
        return (RoundsAway(rounding, rest.Sign, pastHalf, cut.Numerator.IsEven) ? cut + From(rest.Sign) : cut) / unit;
    }

    public Rational CutToDigits(int digits)
    {
        if (!HasValue || Sign == 0)
            return this;
        BigInteger size = BigInteger.Abs(Numerator);
        int integers = CountDigits(size) - CountDigits(Denominator);
        BigInteger shift = BigInteger.Pow(10, Math.Abs(integers));
        bool hasOneMore = integers >= 0 ? size >= Denominator * shift : size * shift >= Denominator;
        return Rounded(digits - integers - (hasOneMore ? 1 : 0), Rounding.Cut);
    }

    /// <summary>The digits down to a scale; what lies below is cut.</summary>
    public Number ToNumber(int scale)
    {
        Rational scaled = scale == 0 ? this : this * From(10).Power(From(scale));
        if (scaled.large is not null)
            return Number.From(scaled.Numerator / scaled.Denominator, scale);
        var number = Number.From(scaled.numerator / scaled.denominator);
        number.Scale = scale;
        return number;
    }

    /// <summary>The fewest decimals that hold the value, or 18 if it needs more.</summary>
    public int NeededScale()
    {
        int scale = 0;
        while (scale < MostDigits && (this - Rounded(scale, Rounding.Cut)).Sign != 0)
            scale++;
        return scale;
    }

    /// <summary>The integer part, held at the ends of the range of 18 digits.</summary>
    public long Whole()
    {
        if (large is null)
            return denominator <= 1 ? numerator : numerator / denominator;
        return (long)BigInteger.Max(-Units.Bound, BigInteger.Min(Units.Bound, Numerator / Denominator));
    }

    public override string ToString() =>
        HasValue ? ToNumber(NeededScale()).ToString() : numerator.ToString(CultureInfo.InvariantCulture) + " / 0";

    private static int CountDigits(BigInteger value) => value.ToString(CultureInfo.InvariantCulture).Length;

    private static bool Fits(long a, long b) => Math.Abs((double)a * b) < Bound / 2;

    private static Rational Of(long numerator, long denominator) =>
        numerator is > -Bound and < Bound
            ? new Rational(numerator, denominator)
            : Of((BigInteger)numerator, denominator);

    private static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        Interruption.Check();
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        numerator /= common;
        denominator /= common;
        if (BigInteger.Abs(numerator) < Bound && denominator < Bound)
            return new Rational((long)numerator, (long)denominator);
        bool isTooLarge = BigInteger.Log(BigInteger.Abs(numerator) * denominator, 2) > MostBits;
        return isTooLarge ? default : new Rational(0, 1, new Large(numerator, denominator));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RoundsAway(Rounding rounding, int signOfRest, int pastHalf, bool isEven) =>
        signOfRest != 0
        && rounding switch
        {
            Rounding.NearestAwayFromZero => pastHalf >= 0,
            Rounding.NearestEven => pastHalf > 0 || pastHalf == 0 && !isEven,
            Rounding.NearestTowardZero => pastHalf > 0,
            Rounding.AwayFromZero => true,
            Rounding.TowardGreater => signOfRest > 0,
            Rounding.TowardLesser => signOfRest < 0,
            _ => false,
        };

    private Rational Power(Rational exponent)
    {
        if (!HasValue || !exponent.HasValue)
            return HasValue ? exponent : this;
        long times = exponent.Whole();
        if ((exponent - From(times)).Sign != 0)
            return Root(exponent);
        if (numerator == 10 && denominator == 1 && times is >= 0 and <= MostDigits)
            return new Rational(Units.Power((int)times), 1);
        if (Sign == 0)
            return times > 0 ? this : default;
        if (BigInteger.Log(BigInteger.Abs(Numerator) * Denominator + 1, 2) * Math.Abs(times) > MostBits)
            return default;
        Rational power = Of(
            BigInteger.Pow(Numerator, (int)Math.Abs(times)),
            BigInteger.Pow(Denominator, (int)Math.Abs(times))
        );
        return times < 0 ? From(1) / power : power;
    }

    // Such a power is seldom a fraction, so this alone is not exact: it has 15 digits.
    private Rational Root(Rational exponent)
    {
        double power = Math.Pow(
            (double)Numerator / (double)Denominator,
            (double)exponent.Numerator / (double)exponent.Denominator
        );
        return TypedNumber.TryParse(power.ToString("G15", CultureInfo.InvariantCulture).AsSpan(), out Number number)
            ? From(number)
            : default;
    }

    private sealed record Large(BigInteger Numerator, BigInteger Denominator);
}
