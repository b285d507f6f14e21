using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>MOVE. The sender is identified once, and each receiver just before it is filled.</summary>
internal sealed class MoveStep(Operand source, Operand[] targets, Choice nonDigits) : Step
{
    public Operand Source => source;

    public Operand[] Targets => targets;

    public override void Run(Machine machine)
    {
        Slice value = source.Locate(machine);
        if (targets.Length > 1)
            value = machine.Temporary.Append(value.Bytes);
        try
        {
            foreach (Operand target in targets)
                target.Receive(machine, target.Locate(machine), source.Type, value.Bytes, nonDigits);
        }
        catch (CobolException fault) when (fault.Field is null)
        {
            throw fault.InField(source.Label);
        }
    }
}

/// <summary>
/// A MOVE between fixed places of one size and type, where the bytes arrive as they are. Numbers other than bare digits
/// take the long way.
/// </summary>
internal sealed class CopyStep(Operand source, Operand target, MoveStep general) : Step
{
    public Operand Source => source;

    public Operand Target => target;

    public override void Run(Machine machine)
    {
        ReadOnlySpan<byte> value = source.Locate(machine).Bytes;
        if (source.Type.Codec is not null && !Digits.AreAll(value, source.Type.Charset.Narrowed.Zero))
            general.Run(machine);
        else
            value.CopyTo(target.Locate(machine).Bytes);
    }
}

/// <summary>
/// Puts bytes that were worked out when the plan was made at a fixed place: a constant's MOVE, or INITIALIZE.
/// </summary>
internal sealed class TemplateStep(int offset, byte[] bytes) : Step
{
    public int Offset => offset;

    public byte[] Bytes => bytes;

    public override void Run(Machine machine) => bytes.AsSpan().CopyTo(machine.Storage.AsSpan(offset));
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
            if (initial.Sender is not { } sender)
                initial.Bytes.CopyTo(stored);
            else if (!Mover.Move(sender.Type, sender.Locate(machine).Bytes, field.Item.Type, stored, nonDigits))
                machine.Lose(field.Item.Label);
        }
    }
}
