using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>A step within an expression that a compiler cuts to some decimals.</summary>
/// <param name="exact">The step.</param>
/// <param name="decimals">The decimals that it keeps.</param>
/// <param name="unsized">
/// Operands with no picture. The step keeps at least as many decimals as their values have.
/// </param>
internal sealed class CutExpression(Expression exact, int decimals, Expression[] unsized) : Expression
{
    public (Expression Exact, int Decimals, Expression[] Unsized) Parts => (exact, decimals, unsized);

    public override Rational Evaluate(Machine machine)
    {
        int kept = decimals;
        foreach (Expression operand in unsized)
            kept = Math.Max(kept, operand.Evaluate(machine).NeededScale());
        return exact.Evaluate(machine).Rounded(kept, Rounding.Cut);
    }
}

/// <summary>
/// A step that a compiler cuts to some significant digits, which are more than two machine words hold.
/// </summary>
internal sealed class SignificantExpression(Expression exact, int digits) : Expression
{
    public Expression Exact => exact;

    public override Rational Evaluate(Machine machine) => exact.Evaluate(machine).CutToDigits(digits);
}
