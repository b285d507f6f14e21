using System.Runtime.InteropServices;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Running;

/// <summary>
/// Runs a statement on one input after another. Each Prepare binds, and may refuse the statement; each Run may refuse
/// one input.
/// </summary>
internal sealed class StatementRunner(CompiledStatement statement, IReadOnlyList<object?> variables, bool accumulates)
{
    private readonly BoundedCache<BoundStatement, Workspace> workspaces = new(64, space => space.Bytes);
    private BoundStatement bound = null!;
    private Workspace workspace = null!;
    private Origin? textOrigin;

    /// <summary>Storage after the last input that went well, when it is kept from one to the next.</summary>
    private byte[]? kept;

    public CompiledStatement Statement => statement;

    public BoundStatement? Current => bound;

    /// <summary>What the last run displayed, even if it then failed.</summary>
    public List<string> Displayed => workspace.Machine.Displayed;

    public void Prepare(BoundStatement next)
    {
        if (next == bound)
            return;
        if (workspaces.Find(next) is not { } space)
        {
            bool bringsAllStorage = next.Incoming is { IsRecordOnly: false } || next.Input.Kind == InputKind.Object;
            Item? refilled = bringsAllStorage ? null : next.Incoming?.Record ?? next.Plan.Filled;
            space = workspaces.Keep(next, new Workspace(next.Plan, variables, refilled));
        }
        if (kept is not null)
        {
            Snapshot.Load(bound.Plan.Map, kept, workspace.Machine);
            space.Reset();
            space.Inherit(workspace);
            kept = Snapshot.Take(space.Machine);
        }
        bound = next;
        workspace = space;
    }

    public Outcome Run() => Execute(Begin(), null);

    public Outcome Run(ReadOnlySpan<char> text) =>
        bound.Plan.Map.Format.IsText
            ? RunStored(MemoryMarshal.AsBytes(text), text.Length)
            : Run(bound.Plan.Map.Format.Page.Encode(text.ToString()).AsSpan());

    public Outcome Run(ReadOnlySpan<byte> bytes) => RunStored(bytes, bytes.Length);

    public Outcome Run(CobolRecord record)
    {
        Machine machine = Begin();
        Shape shape = record.Shape;
        if (kept is null || shape.IsRecordOnly)
        {
            shape.Load(record.Data, machine);
            if (!shape.IsRecordOnly)
                workspace.SetVariables(except: shape.Record);
            return Execute(machine, record.Origin);
        }
        foreach (Item item in shape.Live)
        {
            if (item.Slot >= 0)
                machine.Elastics[item.Slot].Set(shape.BytesOf(record.Data, item).Bytes);
            else
                shape.BytesOf(record.Data, item).Bytes.CopyTo(machine.Whole(item).Bytes);
        }
        return Execute(machine, record.Origin);
    }

    public Outcome Run(object?[] properties)
    {
        Machine machine = Begin();
        for (int i = 0; i < properties.Length; i++)
            Assignment.Put(machine, bound.Plan.Properties[i], properties[i]);
        return Execute(machine, new Origin(null, 0) { Properties = properties });
    }

    /// <summary>Runs with no input, on values that are given for this run alone.</summary>
    public Outcome RunWith(object[] values)
    {
        Machine machine = Begin();
        for (int i = 0; i < values.Length; i++)
            Assignment.Put(machine, bound.Plan.Variables[i], values[i]);
        return Execute(machine, null);
    }

    private Outcome RunStored(ReadOnlySpan<byte> stored, int positions)
    {
        Machine machine = Begin();
        if (bound.Plan.Filled is { } record)
            Fill(machine, record, stored);
        if (bound.Plan.Filled is { Entry.IsOpenEnded: true } columns && stored.Length > columns.Extent)
            return Execute(machine, new Origin(null, positions) { Tail = stored[columns.Extent..].ToArray() });
        if (textOrigin?.Length != positions && bound.Plan.Filled?.Entry is not null)
            textOrigin = new Origin(null, positions);
        return Execute(machine, textOrigin);
    }

    private void Fill(Machine machine, Item record, ReadOnlySpan<byte> stored)
    {
        if (record.Slot >= 0)
        {
            machine.Elastics[record.Slot].Set(stored);
            return;
        }
        Span<byte> target = machine.Whole(record).Bytes;
        Text.Charset charset = record.Type.Charset;
        if (
            stored.Length > target.Length && !record.Entry!.IsOpenEnded && !charset.IsBlank(stored[target.Length..])
            || stored.Length % charset.Width != 0
        )
        {
            int unit = machine.Map.Format.Unit;
            throw new CobolException(
                stored.Length > target.Length ? CobolError.RecordTooLong : CobolError.SplitCharacter,
                $"The input has {Visible.Count(stored.Length / unit, unit == 1 ? "byte" : "character")}, "
                    + $"but {record.Label} holds {target.Length / unit}. "
                    + "Fix the layout, or name another record with -RecordName."
            );
        }
        stored[..Math.Min(stored.Length, target.Length)].CopyTo(target);
        if (stored.Length >= target.Length)
            return;
        charset.Pad(target[stored.Length..]);
        foreach (Field field in bound.FilledBinaries)
        {
            if (!field.Locate(target, record.Offset, out int offset, out int size) || offset + size <= stored.Length)
                continue;
            if (offset < stored.Length)
            {
                throw new CobolException(
                    CobolError.RecordTooShort,
                    "The input ends inside this binary number."
                ).InField($"{field}");
            }
            InitialValues.WriteDefault(field.Item.Type, target.Slice(offset, size));
        }
    }

    private Machine Begin()
    {
        Machine machine = workspace.Machine;
        if (kept is null)
        {
            workspace.Reset();
        }
        else
        {
            machine.Begin();
            Snapshot.Load(bound.Plan.Map, kept, machine);
        }
        machine.Trace = statement.Request.Explains ? new Trace() : null;
        return machine;
    }

    private Outcome Execute(Machine machine, Origin? origin)
    {
        Plan plan = bound.Plan;
        Step.RunAll(plan.Steps, machine);
        if (plan.Verb != Verb.Unstring && plan.Subject is { IsDirect: false })
            machine.Log.Append(machine.Subject.Bytes);
        var outcome = new Outcome(bound, machine, origin);
        outcome.CheckCharacters();
        // A record made from the outcome can be changed by its user, so what is kept is a copy.
        if (accumulates)
            kept = [.. outcome.Data];
        return outcome;
    }
}
