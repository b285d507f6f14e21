#if NET
using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Calls from compiled code into the interpreter. They take plain words, and are never inlined, so that code stays
/// small. The machine counts them, so that a test can hold the compiler to what it covers.
/// </summary>
internal static class Interpreted
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(Step step, Machine machine) => step.Run(Counted(machine));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RunTurns(LoopStep loop, Machine machine) => loop.RunTurns(Counted(machine));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Holds(Test test, Machine machine) => test.Holds(Counted(machine));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Whole(Expression expression, Machine machine) => expression.Whole(Counted(machine));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Rational Evaluate(Expression expression, Machine machine) => expression.Evaluate(Counted(machine));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Calculate(ComputeStep step, Machine machine, int index) =>
        step.Calculate(Counted(machine), index);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Receive(ComputeStep step, Machine machine, Result result, long numerator, long denominator) =>
        step.Receive(Counted(machine), result, Rational.From(numerator) / Rational.From(denominator));

    /// <summary>Throws the fault of an operand that lies outside its item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Exception Refuse(Operand operand, Machine machine)
    {
        operand.Locate(machine);
        return new InvalidOperationException($"The engines disagree on the place of {operand.Label}.");
    }

    /// <summary>An operand's bytes, with slack after them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Slice Locate(Operand operand, Machine machine)
    {
        Slice place = operand.Locate(Counted(machine));
        return place.Offset + place.Length + Slice.Slack <= place.Array.Length
            ? place
            : machine.Temporary.Append(place.Bytes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Move(
        Move move,
        Machine machine,
        byte[] array,
        int offset,
        int length,
        int targetOffset,
        int targetLength
    ) =>
        move.Run(
            Counted(machine),
            new Slice(array, offset, length),
            new Slice(machine.Storage, targetOffset, targetLength)
        );

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Store(Operand item, Machine machine, int offset, long units) =>
        item.StoreUnits(Counted(machine), new Slice(machine.Storage, offset, item.Length), units);

    /// <summary>The units of a sound item. The codec gives none for a zero that has a minus.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Reload(Operand item, Machine machine) =>
        item.ReadUnits(machine, item.Locate(machine)) is not Data.Units.None and var units ? units : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Read(Counter counter, Machine machine, int offset, int length) =>
        counter.Read(Counted(machine), new Slice(machine.Storage, offset, length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(Counter counter, Machine machine, int offset, int length, long value) =>
        counter.Write(Counted(machine), new Slice(machine.Storage, offset, length), value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(Counter counter, Machine machine, int offset, int length, long amount) =>
        counter.Add(Counted(machine), new Slice(machine.Storage, offset, length), amount);

    private static Machine Counted(Machine machine)
    {
        machine.Interpretations++;
        return machine;
    }
}
#endif
