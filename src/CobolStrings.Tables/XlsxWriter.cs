using CobolStrings.Engine;
using CobolStrings.Files;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace CobolStrings.Tables;

/// <summary>Writes a workbook with a sheet for each table.</summary>
internal sealed class XlsxWriter(Stream stream, Table[] tables) : ITableWriter
{
    private const int LongestName = 31;
    private readonly Sheet[] sheets = Array.ConvertAll(tables, table => new Sheet(table));

    // Excel keeps this name for itself.
    private readonly HashSet<string> takenNames = new(["History"], StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Warnings =>
        from column in sheets.SelectMany(sheet => sheet.Columns)
        where column.WhyText is not null
        select $"The whole column {Visible.Quote(column.Name)} is text in the workbook, because {column.WhyText}.";

    public void Write(int table, ByteBuffer[] parts) => sheets[table].Add(parts[0].All.Bytes);

    public void Finish()
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, DocumentProperties = null };
        using Spreadsheet workbook = Spreadsheet.CreateNewAsync(stream, options).AsTask().GetAwaiter().GetResult();
        foreach (Sheet sheet in sheets)
        {
            Start(workbook, sheet);
            StyleId[] styles = Array.ConvertAll(sheet.Columns, column =>
                workbook.AddStyle(new Style { Format = column.Format })
            );
            foreach (byte[] rows in sheet.Portions())
                AddRows(workbook, sheet.Columns, styles, rows);
        }
        Wait(workbook.FinishAsync());
    }

    public void Dispose() => Array.ForEach(sheets, sheet => sheet.Dispose());

    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    private static void AddRows(Spreadsheet workbook, SheetColumn[] columns, StyleId[] styles, ReadOnlySpan<byte> rows)
    {
        var cells = new StyledCell[columns.Length];
        Interruption.Check();
        while (!rows.IsEmpty)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                CellKind kind = CellRows.Take(ref rows, out ReadOnlySpan<byte> content);
                cells[i] = new StyledCell(columns[i].CellOf(kind, content), styles[i]);
            }
            Wait(workbook.AddRowAsync(cells));
        }
    }

    private void Start(Spreadsheet workbook, Sheet sheet)
    {
        string lastColumn = SpreadsheetUtility.GetColumnName(sheet.Columns.Length);
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{lastColumn}{sheet.Rows + 1}") };
        for (int i = 0; i < sheet.Columns.Length; i++)
            options.Column(i + 1).Width = sheet.Columns[i].Width;
        Wait(workbook.StartWorksheetAsync(NameOf(sheet), options));
        StyleId bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        Wait(
            workbook.AddRowAsync(
                Array.ConvertAll(sheet.Columns, column => new StyledCell(SheetColumn.TextCell(column.Name), bold))
            )
        );
    }

    private string NameOf(Sheet sheet)
    {
        string whole = string.Concat(sheet.Name.Select(c => char.IsLetterOrDigit(c) || c is '-' or '+' ? c : '_'));
        string name = whole[..Math.Min(whole.Length, LongestName)];
        for (int count = 2; !takenNames.Add(name); count++)
            name = $"{whole[..Math.Min(whole.Length, LongestName - 5)]}#{count}";
        return name;
    }
}
