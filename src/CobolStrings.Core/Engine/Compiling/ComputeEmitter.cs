#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// Makes the code of an arithmetic statement with one receiver. It gives up only before it has stored anything.
/// </summary>
internal sealed class ComputeEmitter(Emitter code)
{
    private readonly NumberEmitter numbers = new(code);
    private readonly PlaceEmitter places = new(code);

    public bool TryEmit(ComputeStep step)
    {
        (Calculation[] calculations, Remainder? remainder, SizeErrorBranches? branches) = step.Parts;
        if (calculations is not [{ Results: [var result] } only] || !NumberEmitter.HasUnits(result.Item))
            return false;
        if (remainder is null)
        {
            code.Attempt(giveUp => Compute(only.Value, result, branches, giveUp), () => code.Interpret(step));
            return true;
        }
        bool isWholeDivision =
            result is { Rounding: Rounding.Cut, Item.Type.Codec.Scale: 0 } && remainder.Item.Type.Codec!.Scale == 0;
        if (!isWholeDivision || branches is not null)
            return false;
        code.Attempt(giveUp => Divide(result.Item, remainder, giveUp), () => code.Interpret(step));
        return true;
    }

    private void Compute(Expression expression, Result result, SizeErrorBranches? branches, LabelTarget giveUp)
    {
        Operand item = result.Item;
        Fraction value = numbers.Evaluate(expression, giveUp);
        Stretch place = places.Target(item);
        if (result.Operator is { } symbol)
        {
            value = numbers.Apply(
                numbers.Read(item, item.Type.IsElastic ? places.Locate(item) : place, giveUp),
                symbol,
                value,
                giveUp
            );
        }

        (Value factor, Value divisor) = NumberEmitter.Reduce(Units.Power(item.Type.Codec!.Scale), value.Denominator);
        Value scaled = numbers.Multiply(value.Numerator, factor, giveUp);
        Value units = code.Variable(scaled / divisor);
        Value rest = divisor.Known == 1 ? 0L : code.Let(scaled - units * divisor);
        bool mayCut = rest.Known != 0;
        if (mayCut && (item.Type.Codec.HasAnyScale || result.Rounding == Rounding.Prohibited))
            code.LeaveIf(rest.IsNot(0), giveUp);
        if (mayCut && result.Rounding != Rounding.Cut)
            Round(units, rest, divisor, result.Rounding);

        if (branches is null)
            numbers.Store(item, place, units);
        else
            numbers.TryStore(item, place, units, giveUp);
        if (mayCut && result.Rounding == Rounding.Cut)
            code.If(rest.IsNot(0), () => code.Lose(item));
        if (branches is { Otherwise.Length: > 0 })
        {
            code.Do(
                Value.Call(typeof(Interpreted), nameof(Interpreted.RunAll), Value.Of(branches.Otherwise), code.Machine)
            );
        }
    }

    private void Round(Value units, Value rest, Value divisor, Rounding rounding)
    {
        static Value Sign(Value value) => Value.Call(typeof(Math), nameof(Math.Sign), value);
        Value sign = code.Let(Sign(rest));
        Value goesAway = Value.Call(
            typeof(Rational),
            nameof(Rational.RoundsAway),
            Value.Of(rounding),
            sign,
            Sign(rest * sign * 2 - divisor),
            (units % 2).Is(0)
        );
        code.If(goesAway, () => code.Set(units, units + sign));
    }

    private void Divide(Operand quotient, Remainder remainder, LabelTarget giveUp)
    {
        Fraction dividend = numbers.Evaluate(remainder.Dividend, giveUp);
        Fraction divisor = numbers.Evaluate(remainder.Divisor, giveUp);
        code.LeaveIf(dividend.Denominator.IsNot(1) | divisor.Denominator.IsNot(1) | divisor.Numerator.Is(0), giveUp);
        Value whole = code.Let(dividend.Numerator / divisor.Numerator);
        numbers.Store(quotient, places.Target(quotient), whole);
        numbers.Store(
            remainder.Item,
            places.Target(remainder.Item),
            code.Let(dividend.Numerator - whole * divisor.Numerator)
        );
    }
}
#endif
