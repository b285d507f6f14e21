namespace CobolStrings.Data;

/// <summary>
/// Remembers how far walks through one record have got, so that finding all its fields in order takes one pass and not
/// one each. It is good until a count that it has passed changes.
/// </summary>
internal sealed class TableCursor(Item root)
{
    // A walk through a small record is quicker than making a cursor.
    private const int LeastSize = 64;

    /// <summary>Where the count last passed lies, for each count slot.</summary>
    public int[] Counts { get; } = new int[root.CountSlots];

    /// <summary>For each item that is walked, the progress through its children and through its elements.</summary>
    public Walked[] Steps { get; } = new Walked[2 * root.WalkSlots];

    public static TableCursor? For(Item root) =>
        root.HoldsMovedItems && root.Extent >= LeastSize ? new TableCursor(root) : null;

    /// <summary>
    /// In the occurrence at <paramref name="Start"/>, the first <paramref name="Done"/> parts fall short by <paramref
    /// name="Shrink"/> bytes.
    /// </summary>
    internal readonly record struct Walked(int Start, int Done, int Shrink);
}
