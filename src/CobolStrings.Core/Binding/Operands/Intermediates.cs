using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using ConstantExpression = CobolStrings.Engine.ConstantExpression;

namespace CobolStrings.Binding;

/// <summary>Cuts the steps within the arithmetic of one statement or comparison, as the dialect does.</summary>
/// <param name="operands">The binder.</param>
/// <param name="terms">The value of a statement, or both sides of a comparison.</param>
/// <param name="receivers">What the value is stored in.</param>
internal sealed class Intermediates(OperandBinder operands, Term[] terms, params Result[] receivers)
{
    private const int FixedDigits = 30;
    private const int SignificantDigits = 40;
    private const int ExtraDecimals = 38;
    private const int MostDecimals = 500;
    private static readonly Places Integer = new(9, 0);

    private readonly Rules rules = operands.Rules;
    private int? mostOwnDecimals;

    /// <summary>It is the start or the length of a reference modification.</summary>
    public bool IsPosition { get; init; }

    /// <summary>The operands, but for divisors and exponents.</summary>
    private Term[] Leaves => field ??= [.. terms.SelectMany(term => LeavesOf(term, withDivisors: false))];

    /// <summary>What IBM's manual calls dmax.</summary>
    private int MostOwnDecimals =>
        mostOwnDecimals ??= Leaves.Select(leaf => PlacesOf(leaf).Decimals).Concat(receivers.Select(DecimalsOf)).Max();

    /// <summary>An operand's value as the compiler takes it.</summary>
    public Expression CutOperand(Term term, Expression value) =>
        IsPosition && TypeOf(term)?.Codec!.Scale > 0 && rules.Has(Option.WholeStepsInPositions)
            ? CutTo(0, value)
            : value;

    /// <summary>The result of a step that a further step or a comparison uses.</summary>
    public Expression Cut(ArithmeticTerm step, Expression exact)
    {
        if (IsPosition && step.Operator == "/" && rules.Has(Option.WholeStepsInPositions))
            return CutTo(0, exact);

        // No compiler cuts a short sum or product.
        if (!HoldsQuotient(step) && PlacesOf(step).Digits <= FixedDigits)
            return exact;
        return rules.Choose(Option.Intermediates) switch
        {
            Choice.DecimalsOfOperands => CutAsFixedPoint(step, exact),
            Choice.FortyDigits when exact is ConstantExpression known => new ConstantExpression(
                known.Constant.CutToDigits(SignificantDigits)
            ),
            Choice.FortyDigits => new SignificantExpression(exact, SignificantDigits),
            Choice.ManyDecimals when step.Operator == "/" => CutTo(PlacesOf(step).Decimals, exact),
            _ => exact,
        };
    }

    private static Expression CutTo(int decimals, Expression exact, params Expression[] unsized) =>
        exact is ConstantExpression known && unsized.Length == 0
            ? new ConstantExpression(known.Constant.Rounded(decimals, Rounding.Cut))
            : new CutExpression(exact, decimals, unsized);

    private static int DecimalsOf(Result receiver) =>
        Math.Max(0, receiver.Item.Type.Codec!.Scale) + (receiver.Rounding == Rounding.Cut ? 0 : 1);

    private static bool HoldsQuotient(Term term) =>
        term is ArithmeticTerm step
        && (
            step.Operator == "/"
            || step.Operator == "**" && TimesOf(step) is null
            || HoldsQuotient(step.Left)
            || HoldsQuotient(step.Right)
        );

    /// <summary>An exponent that is a small whole number; else null.</summary>
    private static int? TimesOf(ArithmeticTerm power) =>
        power.Right is NumberTerm number && int.TryParse(number.Text, out int times) && times is >= 0 and <= FixedDigits
            ? times
            : null;

    private static Places PlacesOfLiteral(string text)
    {
        string digits = text.TrimStart('+', '-');
        int point = digits.IndexOf('.');
        return point < 0 ? new Places(digits.Length, 0) : new Places(point, digits.Length - point - 1);
    }

    private Expression CutAsFixedPoint(ArithmeticTerm step, Expression exact)
    {
        Term[] unsized = Array.FindAll(Leaves, leaf => TypeOf(leaf) is { IsElastic: true });
        bool isFloating =
            terms.SelectMany(term => LeavesOf(term, withDivisors: true)).Any(IsFloating)
            || receivers.Any(receiver => receiver.Item.Type.Codec!.HasAnyScale)
            || step.Operator == "**" && TimesOf(step) is null;
        Places needed = Needed(step);

        // Neither floating point nor the loss of leading digits is imitated.
        if (isFloating || unsized.Length > 0 || Carried(needed).Integers < needed.Integers)
            rules.Assume();
        bool losesDecimals = step.Operator == "/" || Carried(needed).Decimals < needed.Decimals;
        if (isFloating || !losesDecimals)
            return exact;
        return CutTo(Carried(needed).Decimals, exact, Array.ConvertAll(unsized, operands.Numbers.Bind));
    }

    private bool IsFloating(Term leaf) =>
        leaf is FunctionTerm { Function: Function.NumVal or Function.NumValC }
        || leaf is NumberTerm number && number.Text.IndexOfAny(['E', 'e']) >= 0
        || TypeOf(leaf) is { Codec: FloatCodec } or { Category: Category.ExternalFloat };

    private FieldType? TypeOf(Term term) => operands.Expand(term) is NameTerm name ? operands.ItemOf(name).Type : null;

    private IEnumerable<Term> LeavesOf(Term term, bool withDivisors) =>
        operands.Expand(term) switch
        {
            ArithmeticTerm { Operator: "/" or "**" } step when !withDivisors => LeavesOf(step.Left, withDivisors),
            ArithmeticTerm step => LeavesOf(step.Left, withDivisors).Concat(LeavesOf(step.Right, withDivisors)),
            FunctionTerm { KeepsDecimals: true } call => call.Arguments.SelectMany(argument =>
                LeavesOf(argument, withDivisors)
            ),
            var leaf => [leaf],
        };

    private Places PlacesOf(Term term) =>
        operands.Expand(term) switch
        {
            NumberTerm number => PlacesOfLiteral(number.Text),
            ArithmeticTerm step => HoldsQuotient(step) && rules.Peek(Option.Intermediates) == Choice.DecimalsOfOperands
                ? Carried(Needed(step))
                : Needed(step),
            FunctionTerm { KeepsDecimals: true } call => call.Arguments.Select(PlacesOf).Aggregate(Places.Max),
            _ when TypeOf(term) is { IsElastic: false, Codec: { } codec } => new Places(
                Math.Max(0, codec.Digits - codec.Scale),
                Math.Max(0, codec.Scale)
            ),
            _ => Integer,
        };

    private Places Needed(ArithmeticTerm step)
    {
        Places left = PlacesOf(step.Left);
        Places right = PlacesOf(step.Right);
        int times = TimesOf(step) ?? 1;
        return step.Operator switch
        {
            "*" => new Places(left.Integers + right.Integers, left.Decimals + right.Decimals),
            "/" => new Places(left.Integers + right.Decimals, DecimalsOfQuotient(left.Decimals - right.Decimals)),
            "**" => new Places(
                Math.Min(MostDecimals, left.Integers * times),
                Math.Min(MostDecimals, left.Decimals * times)
            ),
            _ => new Places(Math.Max(left.Integers, right.Integers) + 1, Math.Max(left.Decimals, right.Decimals)),
        };
    }

    private int DecimalsOfQuotient(int difference) =>
        rules.Peek(Option.Intermediates) == Choice.DecimalsOfOperands
            ? Math.Max(difference, MostOwnDecimals)
            : Math.Min(MostDecimals, Math.Max(difference, 0) + ExtraDecimals);

    // Decimals beyond the statement's own give way first, and then leading digits.
    private Places Carried(Places needed)
    {
        if (needed.Digits <= FixedDigits)
            return needed;
        int decimals = Math.Min(needed.Decimals, Math.Max(MostOwnDecimals, FixedDigits - needed.Integers));
        return new Places(FixedDigits - decimals, decimals);
    }

    /// <summary>The digits before and after the point.</summary>
    private readonly record struct Places(int Integers, int Decimals)
    {
        public int Digits => Integers + Decimals;

        public static Places Max(Places one, Places other) =>
            new(Math.Max(one.Integers, other.Integers), Math.Max(one.Decimals, other.Decimals));
    }
}
