#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Makes the code of the short cuts that a <see cref="Move"/> has chosen.</summary>
internal sealed class MoveEmitter(Emitter code)
{
    private readonly PlaceEmitter places = new(code);
    private readonly NumberEmitter numbers = new(code);

    public bool Emit(TemplateStep template)
    {
        if (template.Bytes.Length > Cost.WideOperand)
            places.Spend(template.Bytes.Length);
        code.Do(code.Constant(template.Bytes).CopyTo(code.Storage, template.Offset));
        return true;
    }

    public bool TryEmit(MoveStep step)
    {
        if (Array.Exists(step.Moves, move => !CanEmit(move) || PlaceEmitter.MayChange(move.Target, step.Source)))
            return false;
        if (step is { Source: NumberOperand function, Moves: [{ ShortCut: Move.Way.Number } only] })
        {
            code.Attempt(
                giveUp =>
                {
                    Fraction value = numbers.Evaluate(function.Value, giveUp);
                    code.LeaveIf(value.Denominator.IsNot(1), giveUp);
                    Store(only, value.Numerator, places.Target(only.Target), giveUp);
                },
                () => code.Interpret(step)
            );
            return true;
        }
        Stretch source = places.Locate(step.Source);
        foreach (Move move in step.Moves)
            Emit(move, source, places.Target(move.Target));
        return true;
    }

    /// <summary>A part of an elastic item is a receiver that lies outside storage.</summary>
    public static bool CanEmit(Move? move) => move is null || move.Target.Type.IsElastic || move.Target.Item!.Slot < 0;

    /// <summary>The source and the target do not overlap.</summary>
    public void Emit(Move move, Stretch source, Stretch target)
    {
        void Interpret() =>
            code.Do(
                Value.Call(
                    typeof(Interpreted),
                    nameof(Interpreted.Move),
                    Value.Of(move),
                    code.Machine,
                    source.Array,
                    source.Offset,
                    source.Length,
                    target.Offset,
                    target.Length
                )
            );
        if (move.ShortCut == Move.Way.Text)
            Text(move, source, target);
        else if (move.ShortCut is Move.Way.General or Move.Way.ElasticText || move.Target.Type.IsElastic)
            Interpret();
        else
            code.Attempt(giveUp => Number(move, source, target, giveUp), Interpret);
    }

    private void Text(Move move, Stretch source, Stretch target)
    {
        Charset charset = move.From.Charset;
        Stretch space = code.Constant(charset.Encode(" "));
        bool alwaysFits = source.Length.Known <= target.Length.Known;
        if (!alwaysFits)
        {
            Value cut = source.Offset + target.Length;
            code.If(source.Length > target.Length, () =>
                code.If(space.SkipRunIn(source.Array, cut, source.End, charset.Width) < source.End, () =>
                    code.Lose(move.Target)
                )
            );
        }
        Value count = code.Let(Value.Min(source.Length, target.Length));
        if (count.Known is not null && count.Known == target.Length.Known)
        {
            code.Do((source with { Length = count }).CopyTo(target.Array, target.Offset));
        }
        else if (target.Length.Known <= ShortText.LongestPadded)
        {
            int padding = charset.Width == 1 ? charset.Space * 0x101 : charset.Space;
            code.Do(
                Value.Call(
                    typeof(ShortText),
                    nameof(ShortText.CopyPadded),
                    source.Array,
                    source.Offset,
                    count,
                    target.Array,
                    target.Offset,
                    target.Length,
                    padding
                )
            );
        }
        else
        {
            code.Do((source with { Length = count }).CopyTo(target.Array, target.Offset));
            code.Do(
                Value.OnText(
                    charset.Width,
                    nameof(ShortText.Fill),
                    target.Array,
                    target.Offset + count,
                    target.End,
                    space.Array,
                    space.Offset,
                    space.Length
                )
            );
        }
    }

    private void Number(Move move, Stretch source, Stretch target, LabelTarget giveUp)
    {
        Charset charset = move.From.Charset;
        bool mayBeSameSize = source.Length.Known is null || source.Length.Known == target.Length.Known;
        void ByValue()
        {
            Value units = move.From.Codec is null
                ? numbers.ReadDigits(source, charset, move.IgnoresSpaces, giveUp)
                : numbers.ReadUnits(move.From, source, giveUp);
            Store(move, units, target, giveUp);
        }
        if (move.ShortCut != Move.Way.SameDigits || charset.Width != 1 || !mayBeSameSize || target.Length.Known > 32)
        {
            ByValue();
            return;
        }
        Value areDigits = Value.Call(
            typeof(ShortText),
            nameof(ShortText.AreDigits),
            source.Array,
            source.Offset,
            target.Length,
            (int)charset.Narrowed.Zero
        );
        code.If(
            source.Length.Is(target.Length) & areDigits,
            () => code.Do((source with { Length = target.Length }).CopyTo(target.Array, target.Offset)),
            ByValue
        );
    }

    private void Store(Move move, Value units, Stretch target, LabelTarget giveUp)
    {
        Value shifted = code.Let(Value.Call(typeof(Units), nameof(Units.Shift), units, move.Shift));
        code.LeaveIf(shifted.Is(Units.None), giveUp);
        numbers.TryStore(move.Target, target, shifted, giveUp);
    }
}
#endif
