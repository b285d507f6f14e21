using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>One kind of record in a file, with the fields that reading must check.</summary>
internal sealed class RecordType(Shape shape)
{
    private Field[]? fields;
    private Field[]? numbers;
    private Field[]? counted;
    private readonly bool hasCounts = shape.Record!.Tree().Exists(item => item.DependingOn is not null);

    public Shape Shape { get; } = shape;

    public Item Root { get; } = shape.Record!;

    public Field[] Fields => fields ??= [.. Field.Occurrences(Root, []).SelectMany(Shape.Named)];

    public Field[] Numbers => numbers ??= Array.FindAll(Fields, number => number.Item.Type.IsNumber);

    /// <summary>Throws if a count of a table that is shown is bad, so that reading a field never does.</summary>
    public void CheckCounts(ReadOnlySpan<byte> record)
    {
        if (!hasCounts)
            return;
        counted ??= Array.FindAll(Fields, first => first is { IsVariable: true, Subscripts: [.., 1] });
        foreach (Field field in counted)
            field.Locate(record, Root.Offset, out _, out _);
    }

    /// <summary>The bytes that a record's counts call for. It throws if a count is bad.</summary>
    public int SizeOf(ReadOnlySpan<byte> record)
    {
        int size = Root.Extent;
        if (Root is { IsVariable: true, Occurs: 0 })
            TableWalk.Locate(Root, [], record, Root.Offset, out _, out size);
        return size;
    }
}
