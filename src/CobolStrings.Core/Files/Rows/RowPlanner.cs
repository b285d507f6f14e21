using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>Lists the steps that make a record of a row's cells.</summary>
internal sealed class RowPlanner
{
    private readonly RowType type;
    private readonly Cell[] cells;
    private readonly Cell[] written;
    private readonly HashSet<Definition> used;

    public RowPlanner(RowType type, Cell[] cells)
    {
        this.type = type;
        this.cells = cells;
        written = Array.FindAll(cells, cell => !cell.IsEmpty && !type.Bars(cell.Field));
        used = [.. written.SelectMany(cell => Definition.Around(cell.Field))];
    }

    // A table's count comes before the table, so the order of the bytes is enough to find moved items.
    public RowPlan Plan() => new(type, [.. Preparations().Concat(Values()).OrderBy(step => Cell.StartOf(step.Field))]);

    private IEnumerable<RowStep> Values()
    {
        HashSet<Cell> shared = Overlapping();
        foreach (Cell cell in cells.OrderBy(cell => Definition.Around(cell.Field).Count(around => !around.IsFirst)))
        {
            if (!cell.IsEmpty && type.Bars(cell.Field))
            {
                yield return new RowStep(RowAction.Check, cell.Field, cell.Index);
            }
            else if (!cell.IsEmpty)
            {
                yield return new RowStep(
                    shared.Contains(cell) ? RowAction.Share : RowAction.Write,
                    cell.Field,
                    cell.Index
                );
            }
            else if (IsActive(cell.Field) && !IsWritten(cell.Field))
            {
                yield return new RowStep(RowAction.Write, cell.Field, cell.Index);
            }
        }
    }

    private HashSet<Cell> Overlapping()
    {
        var overlapping = new HashSet<Cell>();
        Cell? farthest = null;
        foreach (Cell cell in written.OrderBy(cell => cell.Start))
        {
            if (farthest is not null && farthest.Overlaps(cell.Field))
                overlapping.UnionWith([farthest, cell]);
            if (farthest is null || cell.Start + cell.Field.Item.Size > farthest.Start + farthest.Field.Item.Size)
                farthest = cell;
        }
        return overlapping;
    }

    /// <summary>The image has first definitions and full tables. These steps adapt it to the row.</summary>
    private IEnumerable<RowStep> Preparations()
    {
        bool takesLaterDefinition = used.Any(definition => !definition.IsFirst) || type.Shape.Chosen.Any(IsLater);
        if (!takesLaterDefinition && !type.Root.IsVariable)
            yield break;
        List<Field> leaves = [.. Field.LeavesOf(type.Root, item => takesLaterDefinition || !IsLater(item))];
        var named = new HashSet<(Item, int)>(written.Select(cell => (cell.Field.Item, cell.Field.Offset)));
        bool hasGroupValue = Array.Exists(written, cell => cell.Field.Item.IsGroup);
        foreach (Field leaf in leaves.Where(leaf => !named.Contains((leaf.Item, leaf.Offset))))
        {
            bool mayBeWritten = hasGroupValue || Definition.Around(leaf).Any();
            if (PreparationOf(leaf) is { } action && !(mayBeWritten && IsWritten(leaf)))
                yield return new RowStep(action, leaf);
        }
    }

    private RowAction? PreparationOf(Field leaf)
    {
        Definition[] around = [.. Definition.Around(leaf)];
        bool isInImage = Array.TrueForAll(around, definition => definition.IsFirst);
        bool isReplaced = Array.Exists(around, definition =>
            IsReplaced(definition with { Item = FirstOf(definition) })
        );
        if (isReplaced && IsActive(leaf))
            return RowAction.Default;
        if (isReplaced && isInImage)
            return RowAction.Pad;
        return isInImage && leaf.IsVariable ? RowAction.Initial : null;
    }

    private static bool IsLater(Item item) => item is { Parent: not null, Redefines: not null };

    private static Item FirstOf(Definition definition) => definition.Item.Redefines ?? definition.Item;

    // A VALUE in the first definition is meant for the bytes, whichever definition describes them.
    private bool IsReplaced(Definition first) => !IsActive(first) && !InitialValues.HasValue(first.Item);

    private bool IsWritten(Field field) => Array.Exists(written, cell => cell.Overlaps(field));

    private bool IsActive(Field field) => Definition.Around(field).All(IsActive);

    private bool IsActive(Definition definition)
    {
        if (used.Contains(definition) || type.Shape.Chosen.Contains(definition.Item))
            return true;
        return definition.IsFirst && !used.Any(definition.IsRival) && !type.Shape.Chosen.Any(definition.IsRival);
    }
}
