using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Arithmetic. It is exact, but for the steps that the binder has a dialect cut.</summary>
internal abstract class Expression
{
    public abstract Rational Evaluate(Machine machine);

    /// <summary>The value where there is no SIZE ERROR to catch its lack.</summary>
    public Rational Value(Machine machine) => Checked(Evaluate(machine));

    public long Whole(Machine machine) => Value(machine).Whole();

    public static Rational Checked(Rational value) =>
        value.HasValue
            ? value
            : throw new CobolException(
                CobolError.OutOfRange,
                $"{value} has no value: the arithmetic divides by zero, or has a power that cannot be worked out."
            );
}

internal sealed class ConstantExpression(Rational constant) : Expression
{
    public Rational Constant => constant;

    public override Rational Evaluate(Machine machine) => constant;
}

internal sealed class ItemExpression(Operand item) : Expression
{
    public Operand Item => item;

    // A Number is large, and a method that holds one must clear it on every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Rational Read(Operand item, Slice place) =>
        Rational.From(Mover.ReadNumber(item.Type, place.Bytes, item.Label));

    public override Rational Evaluate(Machine machine)
    {
        Slice place = item.Locate(machine);
        long whole = item.Type.Codec!.Scale == 0 ? item.ReadUnits(machine, place) : Units.None;
        return whole == Units.None ? Read(item, place) : Rational.From(whole);
    }
}

internal sealed class LengthExpression(Operand operand, int perPosition, int extra) : Expression
{
    public (Operand Text, int PerPosition, int Extra) Parts => (operand, perPosition, extra);

    public override Rational Evaluate(Machine machine) =>
        Rational.From(operand.Locate(machine).Length / operand.Type.Charset.Width * perPosition + extra);
}

internal sealed class ArithmeticExpression(Expression left, string symbol, Expression right) : Expression
{
    public (Expression Left, string Symbol, Expression Right) Parts => (left, symbol, right);

    public override Rational Evaluate(Machine machine) =>
        Rational.Apply(left.Evaluate(machine), symbol, right.Evaluate(machine));
}

/// <summary>MOD, whose result has the sign of its divisor, or REM, whose result has that of its dividend.</summary>
internal sealed class ModExpression(Expression dividend, Expression divisor, Rounding ofQuotient) : Expression
{
    public (Expression Dividend, Expression Divisor, Rounding OfQuotient) Parts => (dividend, divisor, ofQuotient);

    public override Rational Evaluate(Machine machine)
    {
        Rational left = dividend.Evaluate(machine);
        Rational right = divisor.Evaluate(machine);
        return left - right * (left / right).Rounded(0, ofQuotient);
    }
}

/// <summary>INTEGER or INTEGER-PART.</summary>
internal sealed class IntegerExpression(Expression argument, Rounding rounding) : Expression
{
    public (Expression Argument, Rounding Rounding) Parts => (argument, rounding);

    public override Rational Evaluate(Machine machine) => argument.Evaluate(machine).Rounded(0, rounding);
}

internal sealed class AbsoluteExpression(Expression argument) : Expression
{
    public Expression Argument => argument;

    public override Rational Evaluate(Machine machine)
    {
        Rational value = argument.Evaluate(machine);
        return value.Sign < 0 ? -value : value;
    }
}

/// <summary>MIN or MAX of numbers.</summary>
internal sealed class ExtremeExpression(Expression[] arguments, Relation better) : Expression
{
    public (Expression[] Arguments, Relation Better) Parts => (arguments, better);

    public override Rational Evaluate(Machine machine)
    {
        Rational best = arguments[0].Evaluate(machine);
        for (int i = 1; i < arguments.Length && best.HasValue; i++)
        {
            Rational next = arguments[i].Evaluate(machine);
            if (!next.HasValue || better.Accepts((next - best).Sign))
                best = next;
        }
        return best;
    }
}

internal sealed class StoredLengthExpression(Operand text) : Expression
{
    public Operand Text => text;

    public override Rational Evaluate(Machine machine) =>
        Rational.From(text.Type.Charset.TrimEnd(text.Locate(machine).Bytes).Length / text.Type.Charset.Width);
}

/// <summary>ORD: the first character's place in the order of characters, from 1.</summary>
internal sealed class OrdinalExpression(Operand text, Collation order) : Expression
{
    public (Operand Text, Collation Order) Parts => (text, order);

    public override Rational Evaluate(Machine machine)
    {
        ReadOnlySpan<byte> stored = text.Locate(machine).Bytes;
        return Rational.From(stored.IsEmpty ? 1 : order.RankAt(stored, 0) + 1);
    }
}
