using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Ties tables to their DEPENDING ON counts, and marks the items whose size or place then varies.</summary>
internal static class VariableTables
{
    /// <summary>The tables have their counts already.</summary>
    public static void Link(List<Item> tables, IEnumerable<Item> roots)
    {
        if (tables.Count == 0)
            return;
        foreach (Item table in tables)
            table.DependingOn!.IsCount = true;
        foreach (Item root in roots)
            MarkVariable(root);
        foreach (Item root in roots)
            MarkMoved(root, isMoved: false);
        foreach (
            Item count in tables
                .Select(table => table.DependingOn!)
                .Distinct()
                .Where(count => count.IsMoved || count.Tables.Length > 0)
        )
        {
            count.CountSlot = count.Root.CountSlots++;
        }
        foreach (Item root in roots)
            ListWalked(root);
        if (
            tables.Find(table => table.DependingOn!.CountSlot >= 0 && table.DependingOn.Root != table.Root) is { } stray
        )
        {
            throw Stray(stray);
        }
    }

    private static CobolException Stray(Item table) =>
        table.Entry!.DependingOn!.Place.Error(
            CobolError.InvalidLayout,
            "A count in another record must have a fixed place there."
        );

    public static Item CountOf(Item table, DataMap map)
    {
        NameTerm name = table.Entry!.DependingOn!;
        Item count = map.Resolve(name, table.Root);
        if (count.Gap is not null)
            throw count.Gap;
        if (count.Type.Category != Category.Numeric || count.Type.IsElastic)
        {
            throw name.Place.Error(
                CobolError.InvalidLayout,
                $"DEPENDING ON needs a numeric item of the layout, and {count.Label} is not one."
            );
        }
        if (
            count.Root == table.Root && count.Offset >= table.Offset
            || !table.Tables.Take(count.Tables.Length).SequenceEqual(count.Tables)
        )
        {
            throw name.Place.Error(
                CobolError.InvalidLayout,
                $"The count {count.Label} must come before the table {table.Label}, and must not be inside another table."
            );
        }
        return count;
    }

    // An area that is redefined keeps its full size, since the other description may use all of it.
    internal static bool Shrinks(Item item) =>
        (item.IsVariable || item.DependingOn is not null) && item.Redefines is null && !item.IsRedefined;

    private static void MarkVariable(Item item)
    {
        foreach (Item child in item.Children)
        {
            MarkVariable(child);
            item.IsVariable |= Shrinks(child);
        }
    }

    private static void MarkMoved(Item item, bool isMoved)
    {
        item.IsMoved = isMoved || item.Occurs > 1 && item.IsVariable;
        bool followsTable = false;
        foreach (Item child in item.Children)
        {
            MarkMoved(child, item.IsMoved || followsTable);
            item.HoldsMovedItems |= followsTable || child.HoldsMovedItems || child.Occurs > 1 && child.IsVariable;
            followsTable |= Shrinks(child);
        }
    }

    private static void ListWalked(Item item)
    {
        foreach (Item child in item.Children)
        {
            ListWalked(child);
            if (Shrinks(child) || child.CountSlot >= 0 || child.Walked is not null)
            {
                item.Walked ??= [];
                item.Walked.Add(child);
            }
        }
        if (item.Walked is not null || item.CountSlot >= 0)
            item.WalkSlot = item.Root.WalkSlots++;
    }
}
