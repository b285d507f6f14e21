#if NET
using System.Linq.Expressions;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>Makes the code that reads and changes one counter or pointer, which it identifies first.</summary>
internal sealed class CounterEmitter(Emitter code, Counter counter)
{
    private readonly Stretch place = new PlaceEmitter(code).Target(counter.Operand);
    private readonly CodecEmitter codecs = new(code);

    // An elastic item may have changed length since it was identified.
    private Stretch Current => counter.Operand.Type.IsElastic ? new PlaceEmitter(code).Locate(counter.Operand) : place;

    public static CounterEmitter? For(Emitter code, Counter? counter) => counter is null ? null : new(code, counter);

    public Value Read()
    {
        Value value = code.Variable(0L);
        Attempt(
            giveUp => code.Set(value, codecs.Read(counter.Operand, Current, giveUp)),
            () => code.Set(value, Interpret(nameof(Interpreted.Read)))
        );
        return value;
    }

    public void Write(Value value) =>
        Attempt(
            giveUp => codecs.Store(counter.Operand, place, value.AsLong, giveUp),
            () =>
            {
                code.Do(Interpret(nameof(Interpreted.Write), value.AsLong));
                codecs.ReloadRegisters(counter.Operand);
            }
        );

    // Adding nothing to a sound number may be done, and saves a branch, unless it would change the form of its sign.
    public void Add(Value amount) =>
        Attempt(
            giveUp =>
            {
                if (counter.Operand.Type.Codec is not (BinaryCodec or ZonedCodec { IsSigned: false }))
                    code.LeaveIf(amount.Is(0), giveUp);
                codecs.Store(
                    counter.Operand,
                    place,
                    code.Let(codecs.Read(counter.Operand, Current, giveUp) + amount),
                    giveUp
                );
                if (counter.Total < 0)
                    return;
                Value total = code.Machine.Get(nameof(Machine.Totals)).At(counter.Total);
                code.Set(total, total + amount);
            },
            () => code.Do(Interpret(nameof(Interpreted.Add), amount.AsLong))
        );

    private void Attempt(Action<LabelTarget> quick, Action instead)
    {
        if (counter.Operand.Type is { Codec.Scale: 0 })
            code.Attempt(quick, instead);
        else
            instead();
    }

    private Value Interpret(string method, params Value[] rest) =>
        code.Interpret(method, counter, [place.Offset, place.Length, .. rest]);
}
#endif
