namespace CobolStrings.Data;

/// <summary>
/// Finds an item in a record whose tables vary. It goes through the record once from its start, noting each count as it
/// passes, so a count may itself follow a table or lie in one.
/// </summary>
internal ref struct TableWalk
{
    private readonly ReadOnlySpan<byte> storage;
    private readonly Span<int> counts;
    private readonly int origin;
    private readonly bool slides;
    private readonly TableCursor? cursor;
    private bool isPresent;

    private TableWalk(ReadOnlySpan<byte> storage, int origin, Span<int> counts, bool slides, TableCursor? cursor)
    {
        this.cursor = cursor;
        this.storage = storage;
        this.counts = counts;
        this.origin = origin;
        this.slides = slides;
        isPresent = true;
    }

    public static bool IsNeededFor(Item item) =>
        item.IsMoved || item.IsVariable || Array.Exists(item.Tables, table => table.DependingOn is not null);

    /// <summary>Gives an item's offset and present size; false if a subscript is past its table's count.</summary>
    /// <param name="item">The item.</param>
    /// <param name="subscripts">One for each of its tables.</param>
    /// <param name="storage">
    /// The part of storage that starts at the origin. A count outside it is taken to be the greatest.
    /// </param>
    /// <param name="origin">Where that part starts in the map.</param>
    /// <param name="offset">From the origin.</param>
    /// <param name="size">In bytes.</param>
    /// <param name="isFullSize">The greatest size is wanted, so the item's own tables are not looked at.</param>
    /// <param name="cursor">The progress of earlier walks. With one, an absent element is given no place.</param>
    public static bool Locate(
        Item item,
        ReadOnlySpan<int> subscripts,
        ReadOnlySpan<byte> storage,
        int origin,
        out int offset,
        out int size,
        bool isFullSize = false,
        TableCursor? cursor = null
    )
    {
        int slots = cursor is null ? item.Root.CountSlots : 0;
        Span<int> counts = slots <= 128 ? stackalloc int[slots] : new int[slots];
        var walk = new TableWalk(storage, origin, cursor is null ? counts : cursor.Counts, item.Root.Slides, cursor);
        offset = walk.Find(item, subscripts);
        size = item.Size;
        bool shrinks = item.IsVariable && !isFullSize && (walk.slides || !item.HoldsMovedItems);
        if (shrinks && !walk.HasGivenUp)
            size -= walk.Shrink(item, offset);
        return walk.isPresent;
    }

    // The bytes at the place of an absent element are another item's, and must not be remembered as its own.
    private readonly bool HasGivenUp => cursor is not null && !isPresent;

    private int Find(Item item, scoped ReadOnlySpan<int> subscripts)
    {
        int start = item.Offset - origin;
        if (item.Parent is { } parent)
        {
            int parentStart = Find(parent, subscripts);
            if (HasGivenUp)
                return 0;
            start = parentStart + item.Offset - parent.Offset - Slid(ShrinkBefore(parent, parentStart, item.Offset));
        }
        if (item.Occurs == 0)
            return start;
        int before = subscripts[item.Tables.Length - 1] - 1;
        int count = Count(item);
        isPresent &= before < count;
        if (HasGivenUp)
            return 0;
        return start + before * item.Size - Slid(ShrinkElements(item, start, Math.Min(before, count)));
    }

    private readonly int Slid(int shrink) => slides ? shrink : 0;

    /// <summary>By how many bytes one occurrence falls short of its greatest size.</summary>
    private readonly int Shrink(Item item, int start)
    {
        if (item.CountSlot >= 0)
            counts[item.CountSlot] = start;
        return ShrinkBefore(item, start, int.MaxValue);
    }

    private readonly int ShrinkBefore(Item group, int start, int limit)
    {
        if (group.Walked is not { } children)
            return 0;
        TableCursor.Walked earlier = Recall(2 * group.WalkSlot, start);
        bool isPastLimit = earlier.Done > 0 && children[earlier.Done - 1].Offset >= limit;
        (_, int done, int shrink) = isPastLimit ? default : earlier;
        for (; done < children.Count && children[done].Offset < limit; done++)
        {
            Item child = children[done];

            // Of a redefinition only the places of its counts matter, and its bytes may mean something else here.
            if (!VariableTables.Shrinks(child) && (child.IsVariable || child.DependingOn is not null))
                continue;
            int count = Count(child);
            int childStart = start + child.Offset - group.Offset - Slid(shrink);
            shrink += (Math.Max(1, child.Occurs) - count) * child.Size + ShrinkElements(child, childStart, count);
        }
        cursor?.Steps[2 * group.WalkSlot] = new(start, done, shrink);
        return shrink;
    }

    private readonly int ShrinkElements(Item item, int start, int count)
    {
        if (item.WalkSlot < 0)
            return 0;
        TableCursor.Walked earlier = Recall(2 * item.WalkSlot + 1, start);
        (_, int done, int shrink) = earlier.Done <= count ? earlier : default;
        for (; done < count; done++)
            shrink += Shrink(item, start + done * item.Size - Slid(shrink));
        cursor?.Steps[2 * item.WalkSlot + 1] = new(start, done, shrink);
        return shrink;
    }

    private readonly TableCursor.Walked Recall(int step, int start) =>
        cursor?.Steps[step].Start == start ? cursor.Steps[step] : default;

    private readonly int Count(Item table)
    {
        if (table.DependingOn is not { } count)
            return Math.Max(1, table.Occurs);
        // Inside an absent element the bytes are not a count.
        if (!isPresent && count.Tables.Length > 0)
            return 0;
        int at = count.CountSlot >= 0 ? counts[count.CountSlot] : count.Offset - origin;
        if (at < 0 || at + count.Size > storage.Length)
            return table.Occurs;
        long value = Mover.ReadNumber(count.Type, storage.Slice(at, count.Size), count.Label).ToInt64();
        return value >= 0 && value <= table.Occurs
            ? (int)value
            : throw new CobolException(
                CobolError.OutOfRange,
                $"It is {value}, but the table {table.Label} has at most {table.Occurs} elements."
            ).InField(count.Label);
    }
}
