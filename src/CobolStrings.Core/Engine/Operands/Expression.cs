using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>
/// Arithmetic in a subscript or a reference modification. Fractions are kept until the end, then cut.
/// </summary>
internal abstract class Expression
{
    protected const decimal Greatest = 1e18m;

    public abstract decimal Evaluate(Machine machine);

    public long Whole(Machine machine) => Whole(Evaluate(machine));

    public static long Whole(decimal value) => (long)Math.Max(-Greatest, Math.Min(Greatest, Math.Round(value, 12)));

    public static decimal From(in Number number)
    {
        decimal fraction = number.Scale <= 0 ? 0 : number.Magnitude(9, 9) / 1_000_000_000m;
        return number.ToInt64() + (number.IsNegative ? -fraction : fraction);
    }
}

internal sealed class ConstantExpression(decimal value) : Expression
{
    public decimal Value { get; } = value;

    public override decimal Evaluate(Machine machine) => Value;
}

internal sealed class ItemExpression(Operand item) : Expression
{
    public override decimal Evaluate(Machine machine) =>
        From(Mover.ReadNumber(item.Type, item.Locate(machine).Bytes, item.Label));
}

internal sealed class LengthExpression(Operand operand, int perPosition, int extra) : Expression
{
    public override decimal Evaluate(Machine machine) =>
        operand.Locate(machine).Length / operand.Type.Charset.Width * perPosition + extra;
}

internal sealed class ArithmeticExpression(Expression left, string symbol, Expression right) : Expression
{
    public static decimal Apply(decimal left, string symbol, decimal right)
    {
        try
        {
            return symbol switch
            {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                "/" => left / right,
                _ => (decimal)Math.Pow((double)left, (double)right),
            };
        }
        catch (ArithmeticException)
        {
            throw new CobolException(
                CobolError.OutOfRange,
                FormattableString.Invariant($"{left} {symbol} {right} has no value that can be a position.")
            );
        }
    }

    public override decimal Evaluate(Machine machine) => Apply(left.Evaluate(machine), symbol, right.Evaluate(machine));
}
