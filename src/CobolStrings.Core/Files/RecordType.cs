using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>One kind of record in a file, with the fields that reading must check.</summary>
internal sealed class RecordType(Shape shape)
{
    private Field[]? fields, numbers;

    public Shape Shape { get; } = shape;

    public Item Root { get; } = shape.Record!;

    public Field[] Fields => fields ??= [.. Field.Occurrences(Root, []).SelectMany(Shape.Named)];

    public Field[] Numbers => numbers ??= Array.FindAll(Fields, number => number.Item.Type.IsNumber);

    /// <summary>The bytes that a record's counts call for. It throws if a count is bad.</summary>
    public int SizeOf(ReadOnlySpan<byte> record)
    {
        int size = Root.Extent;
        if (Root is { IsVariable: true, Occurs: 0 })
            TableWalk.Locate(Root, [], record, Root.Offset, out _, out size);
        return size;
    }
}
