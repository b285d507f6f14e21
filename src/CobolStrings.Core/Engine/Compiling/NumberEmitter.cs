#if NET
using System.Linq.Expressions;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>
/// An exact number in the code being made. The denominator is above 0, and nearly always a known power of ten.
/// </summary>
internal readonly record struct Fraction(Value Numerator, Value Denominator);

/// <summary>
/// Makes arithmetic in machine words. The code gives up where a number is damaged or passes 18 digits.
/// </summary>
internal sealed class NumberEmitter(Emitter code)
{
    private readonly PlaceEmitter places = new(code);

    /// <summary>A subscript or position.</summary>
    public Value Whole(Expression expression)
    {
        if (expression is ConstantExpression { Constant.HasValue: true } constant)
            return constant.Constant.Whole();
        Value whole = code.Variable(0L);
        code.Attempt(
            giveUp =>
            {
                Fraction value = Evaluate(expression, giveUp);
                code.Set(whole, value.Numerator / value.Denominator);
            },
            () =>
                code.Set(
                    whole,
                    Value.Call(typeof(Interpreted), nameof(Interpreted.Whole), Value.Of(expression), code.Machine)
                )
        );
        return whole;
    }

    public Fraction Evaluate(Expression expression, LabelTarget giveUp) =>
        expression switch
        {
            ConstantExpression { Constant: { SmallNumerator: not Units.None } value } => new Fraction(
                value.SmallNumerator,
                value.SmallDenominator
            ),
            ItemExpression { Item: var item } when HasUnits(item) => Read(item, places.Locate(item), giveUp),
            ArithmeticExpression { Parts: (var left, not "**" and var symbol, var right) } => Apply(
                Evaluate(left, giveUp),
                symbol,
                Evaluate(right, giveUp),
                giveUp
            ),
            LengthExpression { Parts: var (text, each, extra) } => new Fraction(
                code.Let((places.Locate(text).Length / text.Type.Charset.Width * each + extra).AsLong),
                1L
            ),
            ModExpression { Parts: var (left, right) } => Mod(Evaluate(left, giveUp), Evaluate(right, giveUp), giveUp),
            CutExpression { Parts: (var exact, var decimals, []) } => Cut(Evaluate(exact, giveUp), decimals, giveUp),
            SignificantExpression step => Uncut(Evaluate(step.Exact, giveUp), giveUp),
            NumValExpression numVal => NumVal(numVal, giveUp),
            _ => Interpret(expression, giveUp),
        };

    public static bool HasUnits(Operand item) => item.Type.Codec is { Scale: >= 0 and < Units.MostDigits };

    public Fraction Read(Operand item, Stretch place, LabelTarget giveUp) =>
        new(ReadUnits(item.Type, place, giveUp), Units.Power(item.Type.Codec!.Scale));

    public Value ReadUnits(FieldType type, Stretch place, LabelTarget giveUp) =>
        Sound(Value.Of(type.Codec!).Call(nameof(NumberCodec.ReadUnits), place.View), giveUp);

    /// <summary>The value of text that is digits, with spaces around them if it may have those.</summary>
    public Value ReadDigits(Stretch text, Text.Charset charset, bool mayHaveSpaces, LabelTarget giveUp)
    {
        Stretch digits = mayHaveSpaces ? places.Trim(text, charset, leading: true, trailing: true) : text;
        return Sound(Value.Of(new Digits(charset)).Call(nameof(Digits.Read), digits.View), giveUp);
    }

    /// <summary>Stores units that fit whole, and otherwise gives up with nothing changed.</summary>
    public void TryStore(Operand item, Stretch place, Value units, LabelTarget giveUp)
    {
        if (item.Type.IsElastic)
        {
            code.Leave(giveUp);
        }
        else
        {
            code.LeaveIf(
                !Value.Of(item.Type.Codec!).Call(nameof(NumberCodec.TryWriteUnits), units, place.Bytes),
                giveUp
            );
        }
    }

    /// <summary>Stores any units, as MOVE does.</summary>
    public void Store(Operand item, Stretch place, Value units) =>
        code.Attempt(
            giveUp => TryStore(item, place, units, giveUp),
            () =>
                code.Do(
                    Value.Call(
                        typeof(Interpreted),
                        nameof(Interpreted.Store),
                        Value.Of(item),
                        code.Machine,
                        place.Offset,
                        place.Length,
                        units
                    )
                )
        );

    public Fraction Apply(Fraction left, string symbol, Fraction right, LabelTarget giveUp)
    {
        if (symbol == "*")
        {
            return new Fraction(
                Multiply(left.Numerator, right.Numerator, giveUp),
                Multiply(left.Denominator, right.Denominator, giveUp)
            );
        }
        if (symbol == "/")
            return Apply(left, "*", Inverse(right, giveUp), giveUp);
        (Value one, Value other, Value denominator) = Align(left, right, giveUp);
        return new Fraction(
            Sound(Value.Call(typeof(Units), nameof(Units.Checked), symbol == "+" ? one + other : one - other), giveUp),
            denominator
        );
    }

    /// <summary>The numerators of two fractions over one denominator.</summary>
    public (Value Left, Value Right, Value Denominator) Align(Fraction left, Fraction right, LabelTarget giveUp)
    {
        (Value leftFactor, Value rightFactor) = Reduce(right.Denominator, left.Denominator);
        return (
            Multiply(left.Numerator, leftFactor, giveUp),
            Multiply(right.Numerator, rightFactor, giveUp),
            Multiply(left.Denominator, leftFactor, giveUp)
        );
    }

    /// <summary>Two numbers without their common factor, if that is known.</summary>
    public static (Value, Value) Reduce(Value one, Value other)
    {
        if (one.Known is not { } a || other.Known is not { } b)
            return (one, other);
        long common = (long)System.Numerics.BigInteger.GreatestCommonDivisor(a, b);
        return (a / common, b / common);
    }

    public Value Multiply(Value left, Value right, LabelTarget giveUp)
    {
        if (left.Known == 1 || right.Known == 1)
            return left.Known == 1 ? right : left;
        if (left.Known is { } a && right.Known is { } b && Units.Multiply(a, b) is not Units.None and var product)
            return product;
        return Sound(Value.Call(typeof(Units), nameof(Units.Multiply), left, right), giveUp);
    }

    private Value Sound(Value units, LabelTarget giveUp)
    {
        Value value = code.Let(units);
        code.LeaveIf(value.Is(Units.None), giveUp);
        return value;
    }

    private Fraction Inverse(Fraction value, LabelTarget giveUp)
    {
        if (value.Numerator.Known > 0)
            return new Fraction(value.Denominator, value.Numerator);
        code.LeaveIf(value.Numerator.Is(0), giveUp);
        Value sign = code.Let((value.Numerator < 0).Then(-1L, 1L));
        return new Fraction(code.Let(value.Denominator * sign), code.Let(value.Numerator * sign));
    }

    private Fraction Cut(Fraction value, int decimals, LabelTarget giveUp)
    {
        if (decimals >= Units.MostDigits)
            return Uncut(value, giveUp);
        (Value factor, Value divisor) = Reduce(Units.Power(decimals), value.Denominator);
        return new Fraction(code.Let(Multiply(value.Numerator, factor, giveUp) / divisor), Units.Power(decimals));
    }

    /// <summary>A value with at most 18 decimals, which a cut to more digits leaves as it is.</summary>
    private Fraction Uncut(Fraction value, LabelTarget giveUp)
    {
        Value mostDecimals = Units.Power(Units.MostDigits);
        code.LeaveIf(
            (mostDecimals % value.Denominator).IsNot(0) & (value.Numerator % value.Denominator).IsNot(0),
            giveUp
        );
        return value;
    }

    private Fraction Mod(Fraction left, Fraction right, LabelTarget giveUp)
    {
        (Value dividend, Value divisor, Value denominator) = Align(left, right, giveUp);
        code.LeaveIf(dividend < 0 | divisor <= 0, giveUp);
        return new Fraction(code.Let(dividend % divisor), denominator);
    }

    private Fraction NumVal(NumValExpression numVal, LabelTarget giveUp)
    {
        var value = new Fraction(code.Variable(0L), code.Variable(1L));
        code.Attempt(
            notDigits =>
                code.Set(
                    value.Numerator,
                    ReadDigits(places.Locate(numVal.Text), numVal.Text.Type.Charset, mayHaveSpaces: true, notDigits)
                ),
            () =>
            {
                Fraction parsed = Interpret(numVal, giveUp);
                code.Set(value.Numerator, parsed.Numerator);
                code.Set(value.Denominator, parsed.Denominator);
            }
        );
        return value;
    }

    private Fraction Interpret(Expression expression, LabelTarget giveUp)
    {
        Value exact = code.Let(Value.Of(expression).Call(nameof(Expression.Evaluate), code.Machine));
        return new Fraction(
            Sound(exact.Get(nameof(Rational.SmallNumerator)), giveUp),
            code.Let(exact.Get(nameof(Rational.SmallDenominator)))
        );
    }
}
#endif
