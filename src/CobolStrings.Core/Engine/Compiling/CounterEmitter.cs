#if NET
using System.Linq.Expressions;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>Makes the code that reads and changes one counter or pointer, which it identifies first.</summary>
internal sealed class CounterEmitter(Emitter code, Counter counter)
{
    private readonly Stretch place = new PlaceEmitter(code).Target(counter.Operand);
    private readonly NumberEmitter numbers = new(code);

    public static CounterEmitter? For(Emitter code, Counter? counter) => counter is null ? null : new(code, counter);

    public Value Read()
    {
        Value value = code.Variable(0L);
        Attempt(
            giveUp => code.Set(value, numbers.ReadUnits(counter.Operand.Type, place, giveUp)),
            () => code.Set(value, Interpret(nameof(Interpreted.Read)))
        );
        return value;
    }

    public void Write(Value value) =>
        Attempt(
            giveUp => numbers.TryStore(counter.Operand, place, value.AsLong, giveUp),
            () => code.Do(Interpret(nameof(Interpreted.Write), value.AsLong))
        );

    // Adding nothing to a sound number may be done, and saves a branch, unless it would change the form of its sign.
    public void Add(Value amount) =>
        Attempt(
            giveUp =>
            {
                if (counter.Operand.Type.Codec is not (BinaryCodec or ZonedCodec { IsSigned: false }))
                    code.LeaveIf(amount.Is(0), giveUp);
                numbers.TryStore(
                    counter.Operand,
                    place,
                    code.Let(numbers.ReadUnits(counter.Operand.Type, place, giveUp) + amount),
                    giveUp
                );
                if (counter.Total < 0)
                    return;
                var total = new Value(
                    System.Linq.Expressions.Expression.ArrayAccess(
                        code.Machine.Get(nameof(Machine.Totals)).Tree,
                        Value.Of(counter.Total).Tree
                    )
                );
                code.Set(total, total + amount);
            },
            () => code.Do(Interpret(nameof(Interpreted.Add), amount.AsLong))
        );

    private void Attempt(Action<LabelTarget> quick, Action instead)
    {
        if (counter.Operand.Type is { IsElastic: false, Codec.Scale: 0 })
            code.Attempt(quick, instead);
        else
            instead();
    }

    private Value Interpret(string method, params Value[] rest) =>
        Value.Call(typeof(Interpreted), method, [Value.Of(counter), code.Machine, place.Offset, place.Length, .. rest]);
}
#endif
