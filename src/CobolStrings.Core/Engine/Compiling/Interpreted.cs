#if NET
using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Calls from compiled code into the interpreter. They take plain words, and are never inlined, so that code stays
/// small.
/// </summary>
internal static class Interpreted
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(Step step, Machine machine) => step.Run(machine);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RunAll(Step[] steps, Machine machine) => Step.RunAll(steps, machine);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Holds(Test test, Machine machine) => test.Holds(machine);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Whole(Expression expression, Machine machine) => expression.Whole(machine);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Lose(Operand item, Machine machine) => machine.Lose(item.Label);

    /// <summary>Throws the fault of an operand that lies outside its item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Refuse(Operand operand, Machine machine)
    {
        operand.Locate(machine);
        throw new InvalidOperationException($"The engines disagree on the place of {operand.Label}.");
    }

    /// <summary>An operand's bytes, with slack after them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Slice Locate(Operand operand, Machine machine)
    {
        Slice place = operand.Locate(machine);
        return place.Offset + place.Length + Slice.Slack <= place.Array.Length
            ? place
            : machine.Temporary.Append(place.Bytes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Slice Apply(FunctionOperand function, Machine machine, byte[] array, int offset, int length) =>
        function.Apply(machine, new Slice(array, offset, length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Move(
        Move move,
        Machine machine,
        byte[] array,
        int offset,
        int length,
        int targetOffset,
        int targetLength
    ) => move.Run(machine, new Slice(array, offset, length), new Slice(machine.Storage, targetOffset, targetLength));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Store(Operand item, Machine machine, int offset, int length, long units) =>
        item.StoreUnits(machine, new Slice(machine.Storage, offset, length), units);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Read(Counter counter, Machine machine, int offset, int length) =>
        counter.Read(machine, new Slice(machine.Storage, offset, length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(Counter counter, Machine machine, int offset, int length, long value) =>
        counter.Write(machine, new Slice(machine.Storage, offset, length), value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(Counter counter, Machine machine, int offset, int length, long amount) =>
        counter.Add(machine, new Slice(machine.Storage, offset, length), amount);
}
#endif
