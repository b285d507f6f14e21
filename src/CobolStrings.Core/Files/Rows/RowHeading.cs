using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>Rows that have the same names, and the plans made for them so far.</summary>
internal sealed class RowHeading
{
    private readonly RowMatcher matcher;
    private readonly bool[] isContested;
    private readonly int[][] selectorColumns;
    private readonly Item[] selectors;
    private readonly BoundedCache<Tuple<RowType?, string>, RowPlan> plans = new(256);

    public RowHeading(string[] names, RowType[] types, Item[] selectors)
    {
        this.selectors = selectors;
        matcher = new RowMatcher(names, types);
        int[] indexes = [.. Enumerable.Range(0, names.Length)];
        isContested = Array.ConvertAll(indexes, matcher.IsContested);
        selectorColumns = Array.ConvertAll(selectors, selector =>
            Array.FindAll(indexes, index => matcher.FieldsOf(index).Any(field => IsAt(selector, field)))
        );
    }

    public string[] Names => matcher.Names;

    /// <summary>Each field of -SelectBy has a column, under its own name or that of another type's field.</summary>
    public bool HasSelectors =>
        selectors.Length > 0 && Array.TrueForAll(selectorColumns, columns => columns.Length > 0);

    /// <summary>The cells that say a row's type.</summary>
    public IEnumerable<Cell> SelectorCells(object?[] values)
    {
        for (int i = 0; i < selectors.Length; i++)
        {
            int index = selectorColumns[i].OrderBy(column => ObjectRecords.IsEmpty(values[column])).First();
            yield return new Cell(index, new Field(selectors[i]), ObjectRecords.IsEmpty(values[index]));
        }
    }

    /// <param name="values">A row's values.</param>
    /// <param name="stated">Its type, if its type field has settled that.</param>
    /// <param name="unmatched">Gains the names whose values have no field.</param>
    public RowPlan PlanFor(object?[] values, RowType? stated, ISet<string> unmatched)
    {
        char[] pattern = new char[values.Length];
        for (int i = 0; i < pattern.Length; i++)
            pattern[i] = isContested[i] && ObjectRecords.IsEmpty(values[i]) ? '-' : '+';
        var key = Tuple.Create(stated, new string(pattern));
        return plans.Find(key)
            ?? plans.Keep(key, NewPlan(values, Array.ConvertAll(pattern, c => c == '-'), stated, unmatched));
    }

    private static bool IsAt(Item selector, Field field) =>
        Cell.StartOf(field) == selector.Offset - selector.Root.Offset && field.Item.Size == selector.Size;

    private RowPlan NewPlan(object?[] values, bool[] isEmpty, RowType? stated, ISet<string> unmatched)
    {
        (RowType type, Cell[] cells) = matcher.Match(isEmpty, stated);
        if (stated is not null)
        {
            // The type's own record may call its type field something else, or FILLER.
            Cell[] own = Array.FindAll(cells, cell => !type.Bars(cell.Field));
            bool IsMissing(Cell selector) => !Array.Exists(own, cell => cell.Index == selector.Index);
            bool Fits(Cell selector) => selector.Start + selector.Field.Item.Size <= type.Root.Extent;
            cells = [.. cells, .. SelectorCells(values).Where(selector => IsMissing(selector) && Fits(selector))];
        }
        foreach (int index in Enumerable.Range(0, values.Length).Except(cells.Select(cell => cell.Index)))
        {
            if (isEmpty[index] && matcher.FieldsOf(index).Any())
                continue;
            matcher.RefuseStray(index, type);
            unmatched.Add(Names[index]);
        }
        return new RowPlanner(type, cells).Plan();
    }
}
