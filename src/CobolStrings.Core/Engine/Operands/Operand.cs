using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>Something that a statement reads or writes. Locating it is what the manuals call identification.</summary>
internal abstract class Operand(FieldType type, string label, int offset = -1, int length = -1)
{
    private readonly NumberCodec? codec = type.Codec;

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

    /// <summary>Whether it may ever lie in the same bytes as another.</summary>
    public bool MayShare(Operand other)
    {
        if (IsStatic && other.IsStatic)
            return Overlaps(other);
        if (Item is not { } one || other.Item is not { } two)
            return false;
        if (one.Slot >= 0 || two.Slot >= 0)
            return one == two || one.Slot >= 0 && two.Slot >= 0 && !(IsDirect && other.IsDirect);
        one = Holder(one);
        two = Holder(two);
        return one.Offset < two.Offset + two.Extent && two.Offset < one.Offset + one.Extent;
    }

    /// <summary>They are one item at one fixed place.</summary>
    public bool IsSameAs(Operand other) => IsStatic && Offset == other.Offset && Type == other.Type;

    /// <summary>Both must be static.</summary>
    public bool Overlaps(Operand other) => Offset < other.Offset + other.Length && other.Offset < Offset + Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Locate(Machine machine) => IsStatic ? new Slice(machine.Storage, Offset, Length) : Find(machine);

    /// <summary>MOVEs a value into it, at the place that locating it gave.</summary>
    public void Receive(Machine machine, Slice place, FieldType from, ReadOnlySpan<byte> source, Choice nonDigits)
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

    /// <summary>Its number in units of its last digit; none if it takes the general path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadUnits(Machine machine, Slice place) => machine.IsPlain ? Units.None : codec!.ReadUnits(place.Bytes);

    /// <summary>Stores a number of units that fits whole. Otherwise it changes nothing, and gives false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryStore(Machine machine, Slice place, long units)
    {
        if (units == Units.None || machine.IsPlain)
            return false;
        return Type.IsElastic ? TryStretch(machine, units) : codec!.TryWriteUnits(units, place.Bytes);
    }

    /// <summary>Stores a number of units as MOVE does.</summary>
    public void StoreUnits(Machine machine, Slice place, long units)
    {
        bool isCutToPicture = codec is ZonedCodec or PackedCodec or EditedCodec or BinaryCodec { IsCutToPicture: true };
        if (
            isCutToPicture
            && units >= Units.Power(codec!.Digits)
            && TryStore(machine, place, units % Units.Power(codec.Digits))
        )
        {
            machine.Lose(Label);
        }
        else
        {
            StoreInFull(machine, place, units);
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

    protected static Slice[] LocateAll(Operand[] operands, Machine machine)
    {
        var places = new Slice[operands.Length];
        for (int i = 0; i < places.Length; i++)
            places[i] = operands[i].Locate(machine);
        return places;
    }

    protected abstract Slice Find(Machine machine);

    /// <summary>The smallest item with a fixed place that an item always lies in.</summary>
    private static Item Holder(Item item) => item.IsMoved ? item.Root : item.Tables.FirstOrDefault() ?? item;

    /// <summary>Stores a whole number with no sign in an elastic item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryStretch(Machine machine, long units) =>
        units >= 0
        && new Digits(Type.Charset).Width > 0
        && codec!.TryWriteUnits(units, Buffer(machine).Resize(Units.CountDigits(units) * Type.Charset.Width).Bytes);

    // A Number is large, and a method that holds one must clear it on every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StoreInFull(Machine machine, Slice place, long units)
    {
        var number = Number.From(units);
        number.Scale = codec!.Scale;
        Store(machine, place, number);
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
