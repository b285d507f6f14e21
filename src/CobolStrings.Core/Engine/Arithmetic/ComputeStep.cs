using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>A receiver of a value. With an operator, it gets its own value and that one, joined by it.</summary>
internal sealed record Result(Operand Item, Rounding Rounding, string? Operator = null);

/// <summary>A value, worked out once, and all that receive it.</summary>
internal sealed record Calculation(Expression Value, Result[] Results);

/// <summary>The parts of a DIVIDE that its REMAINDER is made from.</summary>
internal sealed record Remainder(Expression Dividend, Expression Divisor, Operand Item);

/// <summary>ON SIZE ERROR and its opposite.</summary>
internal sealed record SizeErrorBranches(Step[] OnError, Step[] Otherwise);

/// <summary>
/// The arithmetic statements. With a SIZE ERROR phrase, a receiver that is too small keeps its value; without one, it
/// loses digits as in a MOVE.
/// </summary>
internal sealed class ComputeStep(Calculation[] calculations, Remainder? remainder, SizeErrorBranches? branches) : Step
{
    public Calculation[] Calculations => calculations;

    public Remainder? Remainder => remainder;

    public SizeErrorBranches? Branches => branches;

    public IEnumerable<Operand> Receivers =>
        calculations
            .SelectMany(one => one.Results)
            .Select(result => result.Item)
            .Concat(remainder is null ? [] : [remainder.Item]);

    public override void Run(Machine machine)
    {
        bool isSound = true;
        for (int i = 0; i < calculations.Length; i++)
            isSound &= Calculate(machine, i);
        if (branches is not null)
            RunAll(isSound ? branches.Otherwise : branches.OnError, machine);
    }

    /// <summary>Runs one of the calculations. False on a size error.</summary>
    public bool Calculate(Machine machine, int index)
    {
        if (remainder is not null)
            return Divide(machine, remainder);
        Rational value = calculations[index].Value.Evaluate(machine);
        bool isSound = true;
        foreach (Result result in calculations[index].Results)
            isSound &= Receive(machine, result, value);
        return isSound;
    }

    /// <summary>Gives a calculation's value to one receiver. False on a size error.</summary>
    public bool Receive(Machine machine, Result result, Rational value)
    {
        Slice place = result.Item.Locate(machine);
        if (result.Operator is not null)
            value = Rational.Apply(ItemExpression.Read(result.Item, place), result.Operator, value);
        return Store(machine, result, place, value);
    }

    private static int ScaleFor(Operand item, Rational value)
    {
        NumberCodec codec = item.Type.Codec!;
        return codec.HasAnyScale ? value.NeededScale() : codec.Scale;
    }

    // A minus that an unsigned item drops is a loss, but no size error.
    private static bool HasRoom(Operand item, Number number, Machine machine)
    {
        if (item.Type.IsElastic)
            return number.Count <= Limits.Digits;
        Span<byte> scratch = machine.Temporary.Extend(item.Type.Codec!.Positions * item.Type.Charset.Width).Bytes;
        item.Type.Charset.Pad(scratch);
        if (item.Type.Codec.Write(number, scratch))
            return true;
        number.IsNegative = false;
        return item.Type.Codec.Write(number, scratch);
    }

    private bool Divide(Machine machine, Remainder rest)
    {
        Rational dividend = rest.Dividend.Evaluate(machine);
        Rational divisor = rest.Divisor.Evaluate(machine);
        Result result = calculations[0].Results[0];
        Rational exact = dividend / divisor;
        int scale = result.Item.Type.Codec!.Scale;

        // What is cut from the quotient is in the remainder, and so no loss.
        bool isSound = Store(machine, result, result.Item.Locate(machine), exact.Rounded(scale, result.Rounding));
        if (!isSound && branches is not null)
            return false;
        Rational left = dividend - divisor * exact.Rounded(scale, Rounding.Cut);
        return Store(machine, new Result(rest.Item, Rounding.Cut), rest.Item.Locate(machine), left) && isSound;
    }

    /// <summary>False on a size error.</summary>
    private bool Store(Machine machine, Result result, Slice place, Rational value)
    {
        Operand item = result.Item;
        int scale = value.HasValue ? ScaleFor(item, value) : 0;
        Rational stored = value.Rounded(scale, result.Rounding);
        bool isExact = (value - stored).Sign == 0;
        if (!stored.HasValue || !isExact && result.Rounding == Rounding.Prohibited)
        {
            if (branches is null)
                machine.Lose(item.Label);
            return false;
        }
        Number number = stored.ToNumber(scale);
        if ((branches is not null || item.Type.IsElastic) && !HasRoom(item, number, machine))
        {
            if (branches is null)
                machine.Lose(item.Label);
            return false;
        }
        item.Store(machine, place, number);
        if (!isExact && result.Rounding == Rounding.Cut)
            machine.Lose(item.Label);
        return true;
    }
}
