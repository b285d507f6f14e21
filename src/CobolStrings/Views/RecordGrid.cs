using CobolStrings.Arguments;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Views;

/// <summary>
/// Draws a record as a table's row where its fields fit the window, and else as a list. PowerShell's own choice of view
/// would pass control characters in the data straight to the terminal.
/// </summary>
internal sealed class RecordGrid
{
    private const int UsualWindow = 120;
    private const int UnknownWidth = 12;

    // What a job adds to all that it returns.
    private static readonly string[] JobProperties =
    [
        "PSComputerName",
        "PSShowComputerName",
        "PSSourceJobInstanceId",
        "RunspaceId",
    ];

    private readonly Shape? shape;
    private readonly Cell[] cells;
    private readonly bool isTable;

    /// <summary>The record may have added properties, or be a copy that has nothing but properties.</summary>
    public RecordGrid(PSObject record, int window)
    {
        shape = (record.BaseObject as CobolRecord)?.Shape;
        cells = [.. record.Properties.Where(property => !JobProperties.Contains(property.Name)).Select(CellOf)];
        isTable =
            cells.Sum(cell => cell.Width + 1L) <= (window > 0 ? window : UsualWindow)
            && Array.TrueForAll(cells, cell => cell.FitsRow);
    }

    public string Heading() =>
        isTable ? Row(cell => cell.Name) + "\n" + Row(cell => new string('-', cell.Name.Length)) + "\n" : "";

    public string Body()
    {
        if (isTable)
            return Row(cell => cell.Text);
        int width = cells.Max(cell => cell.Name.Length);
        return string.Concat(cells.Select(cell => $"{cell.Name.PadRight(width)} : {cell.Text}".TrimEnd() + "\n"));
    }

    private Cell CellOf(PSPropertyInfo property)
    {
        string name = Visible.Escape(property.Name);
        object? value = PowerShellValues.Unwrap(property.Value);
        string text = value switch
        {
            null => "",
            string plain when shape?.View.Trims != false => Visible.Shorten(plain, 2000),
            CobolRecord group => group.ToString(),
            _ => Display.Show(value),
        };
        if (shape?.Find(property.Name) is not { } column)
        {
            return new Cell(name, text, Math.Max(name.Length, UnknownWidth))
            {
                FitsRow = value is not (PSObject or System.Collections.IList),
            };
        }
        Item item = column.Field.Item;
        return new Cell(name, text, Math.Max(name.Length, WidthOf(item)))
        {
            IsNumber = item.Type.IsNumber,
            FitsRow = column.Group is null && column.Elements is null,
        };
    }

    private int WidthOf(Item item)
    {
        if (item.Type.IsElastic)
            return item.Type.IsNumber ? 0 : UnknownWidth;
        if (item.Type.IsNumber)
            return item.Type.Codec!.Digits + 2;
        int quotes = shape!.View.Trims ? 0 : 2;
        return item.Positions + quotes;
    }

    private string Row(Func<Cell, string> show) =>
        string.Join(
                " ",
                cells.Select(cell => cell.IsNumber ? show(cell).PadLeft(cell.Width) : show(cell).PadRight(cell.Width))
            )
            .TrimEnd();

    private sealed record Cell(string Name, string Text, int Width)
    {
        public bool IsNumber { get; init; }

        public bool FitsRow { get; init; }
    }
}
