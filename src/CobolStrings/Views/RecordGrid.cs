using CobolStrings.Arguments;

namespace CobolStrings.Views;

/// <summary>
/// Draws records as a table's rows where their fields fit the window, and else as lists. PowerShell's own choice of
/// view would pass control characters in the data straight to the terminal.
/// </summary>
internal sealed class RecordGrid(int window)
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

    // The row above; empty at the start, and after a list.
    private Cell[] above = [];

    /// <summary>A record, under a heading unless it lines up with the one before.</summary>
    public string Next(PSObject record)
    {
        Cell[] cells = CellsOf(record);
        bool hasSameNames = cells.Select(cell => cell.Name).SequenceEqual(above.Select(cell => cell.Name));
        // Nothing stands after text in the last column, so that may be longer.
        bool Fits(Cell cell, int index) =>
            cell.Text.Length <= above[index].Width || index == cells.Length - 1 && !cell.IsNumber;
        if (hasSameNames && cells.Select(Fits).All(fits => fits))
            return Row([.. above.Zip(cells, (upper, cell) => upper with { Text = cell.Text })], cell => cell.Text);
        if (hasSameNames)
            cells = [.. cells.Zip(above, Widened)];
        string gap = above.Length > 0 ? "\n" : "";
        above = FitWindow(cells) ? cells : [];
        return gap + Heading(cells) + Body(cells);
    }

    public string Heading(PSObject record) => Heading(CellsOf(record));

    public string Body(PSObject record) => Body(CellsOf(record));

    // The record may have added properties, or be a copy that has nothing but properties.
    private static Cell[] CellsOf(PSObject record)
    {
        (int[] widths, bool hasQuotes) = RecordColumns.Of(record);
        return
        [
            .. record
                .Properties.Where(property => !JobProperties.Contains(property.Name))
                .Select((property, index) => CellOf(property, widths.ElementAtOrDefault(index), hasQuotes)),
        ];
    }

    private static Cell CellOf(PSPropertyInfo property, int width, bool hasQuotes)
    {
        string name = Visible.Escape(property.Name);
        object? value = PowerShellValues.Unwrap(property.Value);
        string text = value switch
        {
            null => "",
            string plain when !hasQuotes => Visible.Shorten(plain, 2000),
            CobolRecord or PSObject => $"{{{Display.Show(value)}}}",
            _ => Display.Show(value),
        };
        int least = Math.Max(name.Length, width == 0 ? UnknownWidth : Math.Abs(width));
        return new Cell(name, text, Math.Max(least, text.Length))
        {
            IsNumber = width < 0,
            FitsRow = value is not (CobolRecord or PSObject or System.Collections.IList),
        };
    }

    // With room to spare, so that a heading is seldom needed again.
    private static Cell Widened(Cell cell, Cell upper) =>
        cell with
        {
            Width = cell.Text.Length > upper.Width ? cell.Text.Length + cell.Text.Length / 3 : upper.Width,
        };

    private static string Row(Cell[] cells, Func<Cell, string> show) =>
        string.Join(
                " ",
                cells.Select(cell => cell.IsNumber ? show(cell).PadLeft(cell.Width) : show(cell).PadRight(cell.Width))
            )
            .TrimEnd();

    private bool FitWindow(Cell[] cells) =>
        cells.Sum(cell => cell.Width + 1L) <= (window > 0 ? window : UsualWindow)
        && Array.TrueForAll(cells, cell => cell.FitsRow);

    private string Heading(Cell[] cells) =>
        FitWindow(cells)
            ? Row(cells, cell => cell.Name) + "\n" + Row(cells, cell => new string('-', cell.Name.Length)) + "\n"
            : "";

    private string Body(Cell[] cells)
    {
        if (FitWindow(cells))
            return Row(cells, cell => cell.Text);
        int width = cells.Max(cell => cell.Name.Length);
        return string.Concat(cells.Select(cell => $"{cell.Name.PadRight(width)} : {cell.Text}".TrimEnd() + "\n"));
    }

    private sealed record Cell(string Name, string Text, int Width)
    {
        public bool IsNumber { get; init; }

        public bool FitsRow { get; init; }
    }
}
