#if NET
using System.Linq.Expressions;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Makes the code of an arithmetic statement. Each part gives up only before it has stored anything.</summary>
internal sealed class ComputeEmitter(Emitter code, ComputeStep step)
{
    private const int MostResults = 32;
    private readonly NumberEmitter numbers = new(code);
    private readonly CodecEmitter codecs = new(code);
    private readonly PlaceEmitter places = new(code);
    private Value isSound;

    public bool TryEmit()
    {
        Operand[] items = [.. step.Receivers];
        if (items.Length > MostResults || !Array.TrueForAll(items, NumberEmitter.HasUnits))
            return false;
        isSound = code.Variable(true);
        for (int i = 0; i < step.Calculations.Length; i++)
        {
            Calculation calculation = step.Calculations[i];
            code.Attempt(
                giveUp => Calculate(calculation, giveUp),
                () => FallBack(code.Interpret(nameof(Interpreted.Calculate), step, i))
            );
        }
        if (step.Branches is { } branches)
        {
            var steps = new StepEmitter(code);
            code.If(isSound, () => steps.Emit(branches.Otherwise), () => steps.Emit(branches.OnError));
        }
        return true;
    }

    private void FallBack(Value wasSound)
    {
        code.If(!wasSound, () => code.Set(isSound, false));
        foreach (Operand item in step.Receivers)
            codecs.ReloadRegisters(item);
    }

    private void Calculate(Calculation calculation, LabelTarget giveUp)
    {
        if (step.Remainder is { } remainder)
        {
            Divide(calculation.Results[0], remainder, giveUp);
            return;
        }
        Fraction value = numbers.Evaluate(calculation.Value, giveUp);
        Receive(calculation.Results[0], value, giveUp);
        foreach (Result later in calculation.Results.Skip(1))
            ReceiveLater(later, value);
    }

    private void ReceiveLater(Result result, Fraction value) =>
        code.Attempt(
            giveUp => Receive(result, value, giveUp),
            () =>
                FallBack(
                    code.Interpret(
                        nameof(Interpreted.Receive),
                        step,
                        Value.Of(result),
                        value.Numerator,
                        value.Denominator
                    )
                )
        );

    private void Receive(Result result, Fraction value, LabelTarget giveUp)
    {
        var exact = new FractionEmitter(code, giveUp);
        Operand item = result.Item;
        Stretch place = places.Target(item);
        if (result.Operator is { } symbol)
        {
            value = exact.Apply(
                numbers.Read(item, item.Type.IsElastic ? places.Locate(item) : place, giveUp),
                symbol,
                value
            );
        }
        (Value units, Value rest) = exact.Scale(value, item.Type.Codec!.Scale, result.Rounding);
        bool mayCut = rest.Known != 0;
        if (mayCut && (item.Type.Codec.HasAnyScale || result.Rounding == Rounding.Prohibited))
            code.LeaveIf(rest.IsNot(0), giveUp);
        if (step.Branches is null)
            codecs.StoreOrCut(item, place, units, giveUp);
        else
            codecs.Store(item, place, units, giveUp);
        if (mayCut && result.Rounding == Rounding.Cut)
            code.If(rest.IsNot(0), () => code.Lose(item));
    }

    // What is cut from the quotient is in the remainder, and so no loss.
    private void Divide(Result quotient, Remainder remainder, LabelTarget giveUp)
    {
        var exact = new FractionEmitter(code, giveUp);
        Fraction dividend = numbers.Evaluate(remainder.Dividend, giveUp);
        Fraction divisor = numbers.Evaluate(remainder.Divisor, giveUp);
        Fraction ratio = exact.Apply(dividend, "/", divisor);
        int scale = quotient.Item.Type.Codec!.Scale;
        Fraction cut = exact.Cut(ratio, scale);
        Fraction left = exact.Apply(dividend, "-", exact.Apply(divisor, "*", cut));
        Value units =
            quotient.Rounding == Rounding.Cut ? cut.Numerator : exact.Scale(ratio, scale, quotient.Rounding).Units;
        codecs.Store(quotient.Item, places.Target(quotient.Item), units, giveUp);
        ReceiveLater(new Result(remainder.Item, Rounding.Cut), left);
    }
}
#endif
