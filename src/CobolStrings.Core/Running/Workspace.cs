using System.Runtime.CompilerServices;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;

namespace CobolStrings.Running;

/// <summary>A machine for one plan, and the starting values that each input finds in it.</summary>
internal sealed class Workspace
{
    private readonly Plan plan;
    private readonly IReadOnlyList<object?> variables;

    // The storage that must be put back for each input.
    private readonly byte[] start;
    private readonly int startOffset;
    private readonly byte[][] elasticStarts;
    private readonly string[] cutAtStart;

    /// <param name="plan">The plan.</param>
    /// <param name="variables">The values of the request's variables.</param>
    /// <param name="refilled">A record that every input overwrites, and that so needs no resetting.</param>
    public Workspace(Plan plan, IReadOnlyList<object?> variables, Item? refilled)
    {
        this.plan = plan;
        this.variables = variables;
        Machine = new Machine(plan.Map, plan.Totals.Count) { IsPlain = plan.IsPlain, MostTurns = MostTurnsOf(plan) };
        plan.Map.Image.CopyTo(Machine.Storage, 0);
        foreach ((Operand target, object? value) in plan.Starts)
            Assignment.Put(Machine, target, value);
        SetVariables(except: null);
        (startOffset, int length) = refilled is null ? (0, plan.Map.Size) : ChangedBesides(refilled);
        start = Machine.Storage.AsSpan(startOffset, length).ToArray();
        elasticStarts = Array.ConvertAll(Machine.Elastics, elastic => elastic.All.Bytes.ToArray());
        cutAtStart = [.. Machine.Truncated];
    }

    public Machine Machine { get; }

    public long Bytes => (long)Machine.Storage.Length + start.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset()
    {
        Machine.Begin();
        start.AsSpan().CopyTo(Machine.Storage.AsSpan(startOffset));
        for (int slot = 0; slot < elasticStarts.Length; slot++)
        {
            if (elasticStarts[slot].Length == 0)
                Machine.Elastics[slot].Clear();
            else
                Machine.Elastics[slot].Set(elasticStarts[slot]);
        }
        foreach (string name in cutAtStart)
            Machine.Lose(name);
    }

    public void SetVariables(Item? except)
    {
        for (int i = 0; i < variables.Count; i++)
        {
            if (plan.Variables[i].Item!.Root != except)
                Assignment.Put(Machine, plan.Variables[i], variables[i]);
        }
    }

    /// <summary>Takes over the working storage of a plan for another kind of input.</summary>
    public void Inherit(Workspace other)
    {
        foreach (
            Item root in plan
                .Changed.Select(operand => operand.Item!.Root)
                .Where(root => root.Name is not null)
                .Distinct()
        )
        {
            if (other.plan.Map.Named(root.Name!) is not [var twin] || twin.Type.IsElastic != root.Type.IsElastic)
                continue;
            ReadOnlySpan<byte> value = Mover.Recode(
                twin.Type.Charset,
                other.Machine.Whole(twin).Bytes,
                root.Type.Charset
            );
            if (root.Type.IsElastic)
                Machine.Elastics[root.Slot].Set(value);
            else if (value.Length == root.Extent)
                value.CopyTo(Machine.Whole(root).Bytes);
        }
    }

    // A loop on made-up values that has passed every position several times will not end.
    private static int MostTurnsOf(Plan plan) =>
        plan.HasMadeUpValues ? Math.Min(100_000, 1000 + 2 * plan.Map.Size) : Limits.Turns;

    // From the first changed byte to the last: one copy beats several short ones.
    private (int, int) ChangedBesides(Item refilled)
    {
        int low = int.MaxValue;
        int high = 0;
        foreach (Operand operand in plan.Changed)
        {
            if (operand.Item!.Root is { Slot: < 0 } root && root != refilled)
            {
                low = Math.Min(low, root.Offset);
                high = Math.Max(high, root.Offset + root.Extent);
            }
        }
        return low < high ? (low, high - low) : (0, 0);
    }
}
