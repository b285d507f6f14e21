using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>One of a row's values, by its index, and the field that it is for.</summary>
internal sealed record Cell(int Index, Field Field, bool IsEmpty)
{
    /// <summary>Where the field starts in its record, with every table at its greatest size.</summary>
    public int Start => StartOf(Field);

    /// <summary>What decides the bytes that the value becomes.</summary>
    public (int Start, int Size, string Type) Form => (Start, Field.Item.Size, Mover.Describe(Field.Item.Type));

    public static int StartOf(Field field) => field.Offset - field.Item.Root.Offset;

    public bool Overlaps(Field other) =>
        Start < StartOf(other) + other.Item.Size && StartOf(other) < Start + Field.Item.Size;
}
