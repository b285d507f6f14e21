using CobolStrings.Syntax;

namespace CobolStrings.Views;

/// <summary>Draws a layout as a record map.</summary>
internal static class LayoutMap
{
    public static string Draw(CobolLayout layout)
    {
        Row[] rows = [.. layout.Fields.SelectMany(RowsOf)];
        int width = rows.Select(row => row.Item.Length).Append(4).Max();
        Row[] heading = [new("Start", "Length", "Item", "Description"), new("-----", "------", "----", "-----------")];
        return string.Join(
            "\n",
            heading
                .Concat(rows)
                .Select(row =>
                    $"{row.Start, 6} {row.Length, 6}  {row.Item.PadRight(width)}  {Visible.Escape(row.Description)}".TrimEnd()
                )
        );
    }

    private static IEnumerable<Row> RowsOf(CobolField field)
    {
        string indent = new(' ', 2 * Math.Min(field.Depth, 8));
        yield return new Row(
            $"{field.Start}",
            $"{field.Length}",
            $"{indent}{field.Level:00} {Visible.Escape(field.Name)}",
            Describe(field)
        );
        foreach (ConditionName condition in field.Entry.Conditions)
        {
            IEnumerable<string> values = condition.Values.Select(range =>
                range.Last is null ? $"{range.First}" : $"{range.First} THRU {range.Last}"
            );
            yield return new Row("", "", $"{indent}  88 {Visible.Escape(condition.Name)}", Visible.List(values, 4));
        }
    }

    private static string Describe(CobolField field) =>
        string.Join(
            " ",
            new[]
            {
                field.Picture,
                field.Entry.Typed is null ? null : "Number",
                field.Entry.Typed?.Decimals is > 0 and int decimals
                    ? $"with {Visible.Count(decimals, "decimal")}"
                    : null,
                field.Usage is "DISPLAY" or "GROUP" ? null : field.Usage,
                field.Occurs is null ? null : $"OCCURS {field.Occurs}",
                field.DependingOn is null ? null : $"DEPENDING ON {field.DependingOn}",
                field.Redefines is null ? null : $"REDEFINES {field.Redefines}",
            }.OfType<string>()
        );

    private sealed record Row(string Start, string Length, string Item, string Description);
}
