using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>Something that a statement reads or writes. Locating it is what the manuals call identification.</summary>
internal abstract class Operand(FieldType type, string label, int offset = -1, int length = -1)
{
    public FieldType Type { get; } = type;

    public string Label { get; } = label;

    /// <summary>Its place in storage if that never changes; else -1.</summary>
    public int Offset { get; } = offset;

    /// <summary>Its size in bytes if that never changes; else -1.</summary>
    public int Length { get; } = length;

    /// <summary>The item that it is, or is a part of.</summary>
    public Item? Item { get; init; }

    /// <summary>That item's subscripts, as far as they are constant from the left.</summary>
    public int[] KnownSubscripts { get; init; } = [];

    public int Positions => Length < 0 ? -1 : Length / Type.Charset.Width;

    public bool IsStatic => Offset >= 0;

    /// <summary>Locating it depends on no other item's value.</summary>
    public bool IsDirect => IsStatic || this is ElasticOperand or ConstantOperand;

    /// <summary>Both must be static.</summary>
    public bool Overlaps(Operand other) => Offset < other.Offset + other.Length && other.Offset < Offset + Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Locate(Machine machine) => IsStatic ? new Slice(machine.Storage, Offset, Length) : Find(machine);

    /// <summary>MOVEs a value into it, at the place that locating it gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Receive(Machine machine, Slice place, FieldType from, ReadOnlySpan<byte> source, Choice nonDigits)
    {
        bool isLikeText = from.Charset == Type.Charset && from.IsPlainText && !from.IsRepeating;
        if (!isLikeText || !TryReceiveAsItIs(machine, place.Bytes, source))
            Move(machine, place, from, source, nonDigits);
    }

    private void Move(Machine machine, Slice place, FieldType from, ReadOnlySpan<byte> source, Choice nonDigits)
    {
        try
        {
            bool isWhole = Type.IsElastic
                ? Stretch(machine, from, source, nonDigits)
                : Mover.Move(from, source, Type, place.Bytes, nonDigits);
            if (!isWhole)
                machine.Lose(Label);
        }
        catch (CobolException fault) when (from.Codec is null)
        {
            throw fault.InField(Label);
        }
    }

    public void Store(Machine machine, Slice place, in Number number)
    {
        if (Type.IsElastic)
            place = Buffer(machine).Resize(PlainNumberCodec.LengthOf(number) * Type.Charset.Width);
        if (!Type.Codec!.Write(number, place.Bytes))
            machine.Lose(Label);
    }

    /// <summary>Where the machine keeps an elastic item.</summary>
    public virtual ByteBuffer Buffer(Machine machine) => machine.Elastics[Item!.Slot];

    protected abstract Slice Find(Machine machine);

    // The usual cases, in which characters need only be copied: text that fits, and digits that fill their number.
    private bool TryReceiveAsItIs(Machine machine, Span<byte> target, ReadOnlySpan<byte> source)
    {
        if (Type is { IsElastic: true, IsPlainText: true })
        {
            Buffer(machine).Set(source);
            return true;
        }
        Text.Charset charset = Type.Charset;
        if (source.Length > target.Length && Type.Codec is null && charset.IsBlank(source[target.Length..]))
            source = source[..target.Length];
        bool fits = Type.Codec is null
            ? Type is { IsPlainText: true, IsJustified: false } && source.Length <= target.Length
            : Type.IsBareDigits && source.Length == target.Length && AreDigits(source);
        if (fits)
        {
            source.CopyTo(target);
            if (source.Length < target.Length)
                charset.Pad(target[source.Length..]);
        }
        return fits;
    }

    private bool AreDigits(ReadOnlySpan<byte> source)
    {
        if (Type.Charset.Width == 1)
            return Digits.AreAll(source, Type.Charset.Narrowed.Zero);
        return Type.Charset.IsCharacters && Digits.AreAll(MemoryMarshal.Cast<byte, ushort>(source), '0');
    }

    private bool Stretch(Machine machine, FieldType from, ReadOnlySpan<byte> source, Choice nonDigits)
    {
        ByteBuffer buffer = Buffer(machine);
        if (Type.Codec is not null)
        {
            bool isRead = Mover.ToNumber(from, source, nonDigits, Type.Codec, out Number number);
            Store(machine, default, number);
            return isRead;
        }
        if (from.IsRepeating)
        {
            return Mover.Move(
                from,
                source,
                Type,
                buffer.Resize(Math.Max(buffer.Length, source.Length)).Bytes,
                nonDigits
            );
        }
        if (from.Category == Category.Numeric && !from.IsElastic)
        {
            int digits = from.Codec!.Digits - Math.Min(0, from.Codec.Scale);
            return Mover.Move(from, source, Type, buffer.Resize(digits * Type.Charset.Width).Bytes, nonDigits);
        }
        buffer.Set(Mover.Recode(from.Charset, source, Type.Charset));
        return true;
    }
}

internal sealed class ConstantOperand(FieldType type, string label, byte[] bytes)
    : Operand(type, label, length: bytes.Length)
{
    public byte[] Bytes { get; } = bytes;

    protected override Slice Find(Machine machine) => new(Bytes);
}

/// <summary>An item, or a part of one, whose place and size are known when the plan is made.</summary>
internal sealed class StaticOperand(FieldType type, string label, int offset, int length)
    : Operand(type, label, offset, length)
{
    protected override Slice Find(Machine machine) => Locate(machine);
}

internal sealed class ElasticOperand(FieldType type, string label, int slot) : Operand(type, label)
{
    protected override Slice Find(Machine machine) => machine.Elastics[slot].All;
}
