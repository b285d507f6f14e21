using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>MOVE. The sender is identified once, and each receiver just before it is filled.</summary>
internal sealed class MoveStep(Operand source, Operand[] targets, Choice nonDigits) : Step
{
    public Operand Source => source;
    public Move[] Moves { get; } =
        Array.ConvertAll(targets, target => new Move(source.Type, target, nonDigits) { Sender = source.Label });

    public override void Run(Machine machine)
    {
        Slice value = source.Locate(machine);
        if (Moves.Length > 1)
            value = machine.Temporary.Append(value.Bytes);
        foreach (Move move in Moves)
            move.Run(machine, value, move.Target.Locate(machine));
    }
}

/// <summary>
/// Puts bytes that were worked out when the plan was made at a fixed place: a constant's MOVE, or INITIALIZE.
/// </summary>
internal sealed class TemplateStep(int offset, byte[] bytes) : Step
{
    public int Offset => offset;
    public byte[] Bytes => bytes;

    public override void Run(Machine machine)
    {
        machine.Spend(bytes.Length);
        bytes.AsSpan().CopyTo(machine.Storage.AsSpan(offset));
    }
}

/// <summary>One field that INITIALIZE sets, and what it gets: a sender's value, or else bytes made for it.</summary>
internal sealed record Initial(Field Field, Operand? Sender, byte[] Bytes);

/// <summary>INITIALIZE of an item whose place varies, or with values from other items.</summary>
/// <param name="target">The item as the statement names it.</param>
/// <param name="first">Its first occurrence, for which the fields were listed.</param>
/// <param name="initials">The fields to set.</param>
/// <param name="nonDigits">The dialect's rule for text moved into a number.</param>
internal sealed class InitializeStep(Operand target, Field first, Initial[] initials, Choice nonDigits) : Step
{
    public (Operand Target, Field First, Initial[] Initials) Parts => (target, first, initials);

    public override void Run(Machine machine)
    {
        int firstOffset = first.Offset;
        if (first.Item.IsMoved)
            first.Locate(machine.Storage, 0, out firstOffset, out _);
        int shift = target.Locate(machine).Offset - firstOffset;
        foreach (Initial initial in initials)
        {
            Field field = initial.Field;
            int offset = field.Offset;
            if (field.Item.IsMoved && !field.Locate(machine.Storage, 0, out offset, out _))
                continue;
            Span<byte> stored = machine.Storage.AsSpan(offset + shift, field.Item.Size);
            machine.Spend(Cost.OfStatement + stored.Length);
            if (initial.Sender is not { } sender)
                initial.Bytes.CopyTo(stored);
            else if (!Mover.Move(sender.Type, sender.Locate(machine).Bytes, field.Item.Type, stored, nonDigits))
                machine.Lose(field.Item.Label);
        }
    }
}
