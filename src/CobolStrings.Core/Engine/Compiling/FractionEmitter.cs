#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// An exact number in the code being made. Both parts have at most 18 digits. The denominator is above 0, and nearly
/// always a known power of ten.
/// </summary>
internal readonly record struct Fraction(Value Numerator, Value Denominator);

/// <summary>Makes exact arithmetic in machine words, which gives up where they are too small.</summary>
internal sealed class FractionEmitter(Emitter code, LabelTarget giveUp)
{
    public Fraction Apply(Fraction left, string symbol, Fraction right)
    {
        if (symbol == "*")
            return new(Multiply(left.Numerator, right.Numerator), Multiply(left.Denominator, right.Denominator));
        if (symbol == "/")
            return Apply(left, "*", Inverse(right));
        (Value one, Value other, Value denominator) = Align(left, right);
        Value sum = code.Let(symbol == "+" ? one + other : one - other);
        if (!(sum.Most < Units.Bound))
            code.LeaveIf(sum.IsOutside(1 - Units.Bound, Units.Bound - 1), giveUp);
        return new Fraction(sum, denominator);
    }

    /// <summary>The numerators of two fractions over one denominator.</summary>
    public (Value Left, Value Right, Value Denominator) Align(Fraction left, Fraction right)
    {
        (Value leftFactor, Value rightFactor) = Reduce(right.Denominator, left.Denominator);
        return (
            Multiply(left.Numerator, leftFactor),
            Multiply(right.Numerator, rightFactor),
            Multiply(left.Denominator, leftFactor)
        );
    }

    /// <summary>A value in units of a decimal place, and what was cut off before any rounding.</summary>
    public (Value Units, Value Remainder) Scale(Fraction value, int decimals, Rounding rounding)
    {
        (Value factor, Value divisor) = Reduce(Units.Power(decimals), value.Denominator);
        Value scaled = Multiply(value.Numerator, factor);
        if (divisor.Known == 1)
            return (scaled, 0L);
        Value units = code.Let(scaled / divisor);
        Value rest = code.Let(scaled - units * divisor);
        return (
            rounding is Rounding.Cut or Rounding.Prohibited ? units : Rounded(units, rest, divisor, rounding),
            rest
        );
    }

    public Fraction Power(Fraction value, int times) => times == 1 ? value : Apply(Power(value, times - 1), "*", value);

    public Fraction Remainder(Fraction left, Fraction right, Rounding ofQuotient)
    {
        (Value dividend, Value divisor, Value denominator) = Align(left, right);
        code.LeaveIf(divisor.Is(0), giveUp);
        Value rest = code.Let(dividend % (divisor.Known == 0 ? 1L : divisor));
        if (ofQuotient == Rounding.Cut)
            return new Fraction(rest, denominator);
        Value hasOtherSign = rest.IsNot(0) & (rest < 0).IsNot(divisor < 0);
        return new Fraction(code.Let(hasOtherSign.Then(rest + divisor, rest)), denominator);
    }

    public Fraction Absolute(Fraction value) =>
        value with
        {
            Numerator = code.Let((value.Numerator < 0).Then(0L - value.Numerator, value.Numerator)),
        };

    public Fraction Extreme(Fraction[] values, Relation better)
    {
        Fraction best = values[0];
        foreach (Fraction next in values.Skip(1))
        {
            (Value one, Value other, Value denominator) = Align(best, next);
            best = new Fraction(code.Let(TestEmitter.Accepts(better, other, one).Then(other, one)), denominator);
        }
        return best;
    }

    public Fraction Cut(Fraction value, int decimals) =>
        decimals >= Units.MostDigits
            ? Uncut(value)
            : new(Scale(value, decimals, Rounding.Cut).Units, Units.Power(decimals));

    /// <summary>A value with at most 18 decimals, which a cut to more digits leaves as it is.</summary>
    public Fraction Uncut(Fraction value)
    {
        Value mostDecimals = Units.Power(Units.MostDigits);
        code.LeaveIf(
            (mostDecimals % value.Denominator).IsNot(0) & (value.Numerator % value.Denominator).IsNot(0),
            giveUp
        );
        return value;
    }

    /// <summary>Two numbers without their common factor, if that is known.</summary>
    private static (Value, Value) Reduce(Value one, Value other)
    {
        if (one.Known is not { } a || other.Known is not { } b)
            return (one, other);
        long common = a;
        for (long rest = b; rest != 0; )
            (common, rest) = (rest, common % rest);
        return (a / common, b / common);
    }

    private Value Multiply(Value left, Value right)
    {
        if (left.Known == 1 || right.Known == 1)
            return left.Known == 1 ? right : left;
        if (left.Most * right.Most < Units.Bound)
            return code.Let(left * right);
        return new CodecEmitter(code).Sound(Value.Call(typeof(Units), nameof(Units.Multiply), left, right), giveUp);
    }

    private Fraction Inverse(Fraction value)
    {
        if (value.Numerator.Known > 0)
            return new Fraction(value.Denominator, value.Numerator);
        code.LeaveIf(value.Numerator.Is(0), giveUp);
        Value sign = code.Let((value.Numerator < 0).Then(-1L, 1L));
        return new Fraction(code.Let(value.Denominator * sign), code.Let(value.Numerator * sign));
    }

    private Value Rounded(Value units, Value rest, Value divisor, Rounding rounding)
    {
        static Value Sign(Value value) => Value.Call(typeof(Math), nameof(Math.Sign), value) with { Most = 1 };
        Value sign = code.Let(Sign(rest));
        Value goesAway = Value.Call(
            typeof(Rational),
            nameof(Rational.RoundsAway),
            Value.Of(rounding),
            sign,
            Sign(rest * sign * 2 - divisor),
            (units % 2).Is(0)
        );
        return code.Let(goesAway.Then(units + sign, units));
    }
}
#endif
