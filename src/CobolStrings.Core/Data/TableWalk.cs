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
    private bool isPresent;

    private TableWalk(ReadOnlySpan<byte> storage, int origin, Span<int> counts, bool slides)
    {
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
    public static bool Locate(
        Item item,
        ReadOnlySpan<int> subscripts,
        ReadOnlySpan<byte> storage,
        int origin,
        out int offset,
        out int size,
        bool isFullSize = false
    )
    {
        int slots = item.Root.CountSlots;
        var walk = new TableWalk(
            storage,
            origin,
            slots <= 128 ? stackalloc int[slots] : new int[slots],
            item.Root.Slides
        );
        offset = walk.Find(item, subscripts);
        size =
            item.Size
            - (
                item.IsVariable && !isFullSize && (walk.slides || !item.HoldsMovedItems) ? walk.Shrink(item, offset) : 0
            );
        return walk.isPresent;
    }

    private int Find(Item item, scoped ReadOnlySpan<int> subscripts)
    {
        int start = item.Offset - origin;
        if (item.Parent is { } parent)
        {
            int parentStart = Find(parent, subscripts);
            start = parentStart + item.Offset - parent.Offset - Slid(ShrinkBefore(parent, parentStart, item.Offset));
        }
        if (item.Occurs == 0)
            return start;
        int before = subscripts[item.Tables.Length - 1] - 1;
        int count = Count(item);
        isPresent &= before < count;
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
        int shrink = 0;
        for (int i = 0; i < group.Walked?.Count && group.Walked[i].Offset < limit; i++)
        {
            Item child = group.Walked[i];
            // Of a redefinition only the places of its counts matter, and its bytes may mean something else here.
            if (!VariableTables.Shrinks(child) && (child.IsVariable || child.DependingOn is not null))
                continue;
            int count = Count(child);
            shrink +=
                (Math.Max(1, child.Occurs) - count) * child.Size
                + ShrinkElements(child, start + child.Offset - group.Offset - Slid(shrink), count);
        }
        return shrink;
    }

    private readonly int ShrinkElements(Item item, int start, int count)
    {
        int shrink = 0;
        for (int i = 0; i < count && (item.Walked is not null || item.CountSlot >= 0); i++)
            shrink += Shrink(item, start + i * item.Size - Slid(shrink));
        return shrink;
    }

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
