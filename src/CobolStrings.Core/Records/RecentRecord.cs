using CobolStrings.Data;

namespace CobolStrings.Records;

/// <summary>
/// A cursor for the record that this thread last looked into, so that reading all its properties takes one walk.
/// </summary>
internal static class RecentRecord
{
    [ThreadStatic]
    private static Entry? recent;

    private static int edits;

    public static TableCursor? CursorFor(byte[] data, Item root)
    {
        if (!root.HoldsMovedItems)
            return null;
        bool isCurrent = recent is not null && recent.Data == data && recent.Root == root && recent.Edits == edits;
        if (!isCurrent)
            recent = new Entry(data, root, edits, TableCursor.For(root));
        return recent!.Cursor;
    }

    /// <summary>A count may have changed, in a record that any thread may hold a cursor for.</summary>
    public static void Forget() => Interlocked.Increment(ref edits);

    private sealed record Entry(byte[] Data, Item Root, int Edits, TableCursor? Cursor);
}
