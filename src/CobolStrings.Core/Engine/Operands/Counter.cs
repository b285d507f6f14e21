using System.Runtime.CompilerServices;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>A numeric item that a statement counts in or points with.</summary>
/// <param name="operand">The item.</param>
/// <param name="total">Its place in the machine's totals, or -1.</param>
internal sealed class Counter(Operand operand, int total)
{
    private readonly int scale = operand.Type.Codec!.Scale;

    public Operand Operand { get; } = operand;
    public int Total => total;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Locate(Machine machine) => Operand.Locate(machine);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(Machine machine, Slice place)
    {
        long whole = Whole(machine, place);
        return whole != Units.None ? whole : ReadNumber(machine, place).ToInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Machine machine, Slice place, long value)
    {
        if (!Operand.TryStore(machine, place, Units.Shift(value, scale)))
            WriteInFull(machine, place, value);
    }

    public void Add(Machine machine, Slice place, long amount)
    {
        // Adding nothing leaves the bytes as they are, even blank ones.
        if (amount == 0)
            return;
        if (total >= 0)
            machine.Totals[total] += amount;
        long sum = Units.Add(Whole(machine, place), amount);
        if (!Operand.TryStore(machine, place, Units.Shift(sum, scale)))
            AddInFull(machine, place, amount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Whole(Machine machine, Slice place) =>
        Units.Shift(Operand.ReadUnits(machine, Current(machine, place)), -scale);

    // An elastic item may have changed length since it was located.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slice Current(Machine machine, Slice place) => Operand.Type.IsElastic ? Operand.Locate(machine) : place;

    // A Number is large, and a method that holds one must clear it on every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInFull(Machine machine, Slice place, long value) =>
        Operand.Store(machine, place, Number.From(value));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddInFull(Machine machine, Slice place, long amount) =>
        Operand.Store(machine, place, ReadNumber(machine, place).Plus(amount));

    private Number ReadNumber(Machine machine, Slice place) =>
        Mover.ReadNumber(Operand.Type, Current(machine, place).Bytes, Operand.Label);
}
