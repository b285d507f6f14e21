using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CobolStrings.Files;
using SpreadCheetah;

namespace CobolStrings.Tables;

/// <summary>
/// Writes a workbook with a sheet for each table. Sheets are written one after another, so the rows of all but the
/// first wait in temporary files.
/// </summary>
internal sealed partial class XlsxWriter : ITableWriter
{
    private const int MostRows = 1_048_575;
    private const int MostColumns = 16_384;
    private const int LongestSheetName = 31;
    private const int MostDigits = 15;

    private readonly Table[] tables;
    private readonly Spreadsheet workbook;
    private readonly BinaryWriter?[] waiting;
    private readonly HashSet<string> sheets = new(StringComparer.OrdinalIgnoreCase);
    private int rowsInSheet;

    public XlsxWriter(Stream stream, Table[] tables)
    {
        this.tables = tables;
        if (Array.Find(tables, table => table.Columns.Length > MostColumns) is { } wide)
            throw TooMany(wide, $"{MostColumns} columns", "Choose some with -Property");
        waiting = new BinaryWriter?[tables.Length];
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true };
        workbook = Spreadsheet.CreateNewAsync(stream, options).AsTask().GetAwaiter().GetResult();
        StartSheet(tables[0]);
    }

    // What XML cannot hold, and text that would be read as the escape for it.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Special();

    public void Write(int table, ReadOnlySpan<byte> rows)
    {
        if (table == 0)
        {
            AddRows(tables[0], rows);
            return;
        }
        BinaryWriter later = waiting[table] ??= NewTemporary();
        later.Write(rows.Length);
        later.Write(rows);
    }

    public void Finish()
    {
        for (int table = 1; table < tables.Length; table++)
        {
            StartSheet(tables[table]);
            if (waiting[table]?.BaseStream is not { } stream)
                continue;
            stream.Position = 0;
            using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
            while (stream.Position < stream.Length)
                AddRows(tables[table], reader.ReadBytes(reader.ReadInt32()));
        }
        Wait(workbook.FinishAsync());
    }

    public void Dispose()
    {
        Array.ForEach(waiting, later => later?.BaseStream.Dispose());
        workbook.Dispose();
    }

    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    private static BinaryWriter NewTemporary() =>
        new(
            File.Open(
                Path.GetTempFileName(),
                new FileStreamOptions { Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose }
            )
        );

    private static CobolException TooMany(Table table, string limit, string mend) =>
        new(
            CobolError.LimitExceeded,
            $"A sheet holds {limit}, and {table.Name} has more. {mend}, or use -As Csv or Parquet."
        );

    private static DataCell TextCell(string text) =>
        new(Special().Replace(text, found => $"_x{(int)found.Value[0]:X4}_"));

    private static DataCell CellOf(TableColumn column, CellKind kind, ReadOnlySpan<byte> content) =>
        kind switch
        {
            CellKind.Null => default,
            CellKind.Text => TextCell(Encoding.UTF8.GetString(content)),
            CellKind.Units => NumberCell(
                column,
                Decimals.Of(CellRows.UnitsIn(content), column.Scale).ToString(CultureInfo.InvariantCulture)
            ),
            _ => NumberCell(column, Encoding.UTF8.GetString(content)),
        };

    // A spreadsheet would round a longer number, so it goes in as text.
    private static DataCell NumberCell(TableColumn column, string number)
    {
        string exact = number.Contains('.') ? number.TrimEnd('0') : number;
        int digits = exact.TrimStart('-', '0', '.').Count(char.IsAsciiDigit);
        return digits <= MostDigits || column.Type == CellType.Double
            ? new DataCell(double.Parse(number, CultureInfo.InvariantCulture))
            : new DataCell(number);
    }

    private void StartSheet(Table table)
    {
        string whole = string.Concat(table.Name.Select(c => char.IsLetterOrDigit(c) || c is '-' or '+' ? c : '_'));
        string name = whole[..Math.Min(whole.Length, LongestSheetName)];
        for (int count = 2; !sheets.Add(name); count++)
            name = $"{whole[..Math.Min(whole.Length, LongestSheetName - 5)]}#{count}";
        Wait(workbook.StartWorksheetAsync(name));
        Wait(workbook.AddRowAsync(Array.ConvertAll(table.Columns, column => TextCell(column.Name))));
        rowsInSheet = 0;
    }

    private void AddRows(Table table, ReadOnlySpan<byte> rows)
    {
        var cells = new DataCell[table.Columns.Length];
        Interruption.Check();
        while (!rows.IsEmpty)
        {
            if (++rowsInSheet > MostRows)
                throw TooMany(table, $"{MostRows} rows under its header", "Take a part with -Skip, -First or -Where");
            for (int i = 0; i < cells.Length; i++)
                cells[i] = CellOf(table.Columns[i], CellRows.Take(ref rows, out ReadOnlySpan<byte> content), content);
            Wait(workbook.AddRowAsync(cells));
        }
    }
}
