using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>A kind of record that a row may become.</summary>
internal sealed class RowType(Shape shape)
{
    public Shape Shape { get; } = shape;

    public Item Root { get; } = shape.Record!;

    public FieldNames Names => field ??= new FieldNames(Shape);

    /// <summary>The record before any value is put in.</summary>
    public byte[] Image => field ??= InitialValues.OfRecord(Shape.Map, Root);

    /// <summary>The field lies in a definition that this type's variant does not have.</summary>
    public bool Bars(Field field) => Definition.Around(field).Any(definition => Shape.Chosen.Any(definition.IsRival));
}
