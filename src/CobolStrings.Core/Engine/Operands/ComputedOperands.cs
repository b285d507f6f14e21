using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>An item whose place or size depends on subscripts or on a table's count.</summary>
internal sealed class TableOperand(Item item, string label, Expression[] subscripts, bool isFullSize)
    : Operand(item.Type, label, length: item.IsVariable && !isFullSize ? -1 : item.Size)
{
    /// <summary>Its place or size depends on a table's count, and not only on subscripts.</summary>
    public bool IsWalked { get; } = item.IsMoved || item.IsVariable && !isFullSize;
    public Expression[] Subscripts => subscripts;

    public static CobolException OutOfRange(long subscript, Item table) =>
        new(
            CobolError.OutOfRange,
            $"The subscript is {subscript}, but {table.Label} has elements 1 to {table.Occurs}."
        );

    protected override Slice Find(Machine machine)
    {
        Span<int> values = stackalloc int[subscripts.Length];
        for (int i = 0; i < values.Length; i++)
        {
            long value = subscripts[i].Whole(machine);
            values[i] =
                value >= 1 && value <= item.Tables[i].Occurs
                    ? (int)value
                    : throw OutOfRange(value, item.Tables[i]).InField(Label);
        }
        if (!IsWalked)
            return new Slice(machine.Storage, item.OffsetAt(values), item.Size);
        TableWalk.Locate(item, values, machine.Storage, 0, out int offset, out int size, isFullSize);
        return new Slice(machine.Storage, offset, size);
    }
}

/// <summary>Reference modification.</summary>
internal sealed class PartOperand(Operand whole, Expression start, Expression? length, int knownLength)
    : Operand(whole.Type.AsText(), whole.Label, length: knownLength)
{
    public Operand Whole => whole;
    public Expression Start => start;
    public Expression? Count => length;

    public static bool Fits(long start, long length, int positions) =>
        start >= 1 && length >= 1 && start + length - 1 <= positions;

    public static CobolException OutOfRange(long start, long? length, int positions) =>
        new(
            CobolError.OutOfRange,
            $"({start}:{length}) is not within positions 1 to {positions}. "
                + "The start and the length must each be 1 or more."
        );

    protected override Slice Find(Machine machine)
    {
        Slice slice = whole.Locate(machine);
        int width = Type.Charset.Width;
        int positions = slice.Length / width;
        long first = start.Whole(machine);
        long count = length?.Whole(machine) ?? positions - first + 1;
        if (!Fits(first, count, positions))
            throw OutOfRange(first, length is null ? null : count, positions).InField(Label);
        return slice.Part((int)(first - 1) * width, (int)count * width);
    }
}

/// <summary>The value of a function or of arithmetic, as a number that can be moved or sent.</summary>
internal sealed class NumberOperand(FieldType type, string label, Expression value) : Operand(type, label)
{
    public Expression Value => value;

    protected override Slice Find(Machine machine)
    {
        Rational exact = value.Value(machine);
        Number number = exact.ToNumber(exact.NeededScale());
        Slice digits = machine.Temporary.Extend(PlainNumberCodec.LengthOf(number) * Type.Charset.Width);
        Type.Codec!.Write(number, digits.Bytes);
        return digits;
    }
}

/// <summary>An element of an implied table, where the subscripts depend on data.</summary>
internal sealed class ElementOperand(ImpliedTable table, string label, Expression[] subscripts)
    : Operand(table.Elements.First().Type, label)
{
    public ImpliedTable Table => table;

    public override ByteBuffer Buffer(Machine machine) => machine.Elastics[Element(machine).Slot];

    protected override Slice Find(Machine machine) => machine.Whole(Element(machine));

    private Item Element(Machine machine)
    {
        string text = ImpliedTable.SubscriptText(subscripts.Select(subscript => subscript.Whole(machine)));
        return table.Find(text) ?? throw table.Lacks(text).InField(Label);
    }
}

/// <summary>An item of any kind, seen as the characters that its bytes are.</summary>
internal sealed class RawOperand(Operand whole, FieldType text) : Operand(text, whole.Label, whole.Offset, whole.Length)
{
    protected override Slice Find(Machine machine) => whole.Locate(machine);
}
