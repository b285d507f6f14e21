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
    private const int ElasticWidth = 12;
    private readonly CobolRecord record;
    private readonly Column[] columns;
    private readonly int[] widths;
    private readonly bool isTable;

    public RecordGrid(CobolRecord record, int window)
    {
        this.record = record;
        columns = record.Shape.Columns;
        widths = Array.ConvertAll(columns, column =>
            Math.Max(Visible.Escape(column.Name).Length, WidthOf(column.Field.Item))
        );
        isTable =
            widths.Sum(width => width + 1L) <= (window > 0 ? window : UsualWindow)
            && Array.TrueForAll(columns, column => column.Group is null && column.Elements is null);
    }

    public string Heading() =>
        isTable
            ? Row(column => Visible.Escape(column.Name))
                + "\n"
                + Row(column => new string('-', Visible.Escape(column.Name).Length))
                + "\n"
            : "";

    public string Body()
    {
        if (isTable)
            return Row(Cell);
        int width = columns.Max(column => Visible.Escape(column.Name).Length);
        return string.Concat(
            columns.Select(column => $"{Visible.Escape(column.Name).PadRight(width)} : {Cell(column)}".TrimEnd() + "\n")
        );
    }

    private int WidthOf(Item item)
    {
        if (item.Type.IsElastic)
            return item.Type.IsNumber ? 0 : ElasticWidth;
        if (item.Type.IsNumber)
            return item.Type.Codec!.Digits + 2;
        int quotes = record.Shape.View.Trims ? 0 : 2;
        return item.Positions + quotes;
    }

    private string Row(Func<Column, string> cell) =>
        string.Join(
                " ",
                columns.Select(
                    (column, i) =>
                        column.Field.Item.Type.IsNumber
                            ? cell(column).PadLeft(widths[i])
                            : cell(column).PadRight(widths[i])
                )
            )
            .TrimEnd();

    private string Cell(Column column) =>
        record.Get(column) switch
        {
            null => "",
            string text when record.Shape.View.Trims => Visible.Shorten(text, 2000),
            var value => CobolRecord.Show(value),
        };
}
