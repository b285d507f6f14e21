using System.Data.Common;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;
using DuckDB.NET.Data;
using ExcelDataReader;

namespace CobolStrings.Tests;

/// <summary>Tables are read back by DuckDB and ExcelDataReader, and held to the values of records.</summary>
public class TableTests : FileTest
{
    private static readonly CobolLayout Mixed = CobolLayout.Parse(
        """
        01 R.
           05 T PIC X(12).
           05 Z PIC S9(5).
           05 P PIC S9(7)V99 COMP-3.
           05 B PIC S9(18) COMP.
           05 F PIC SV9(5) COMP-3.
           05 K PIC 99PPP.
           05 W PIC S9(21)V9(9) COMP-3.
           05 D COMP-2.
           05 N PIC 9.
           05 E PIC 99 OCCURS 0 TO 2 DEPENDING ON N.
        """
    );

    private static readonly string[] Texts =
    [
        "=1+1",
        "007",
        "a\"b,c",
        " é\\",
        "two\r\nlines",
        "_x0041_\u0001",
        "low\0\0",
    ];

    [Theory]
    [InlineData(TableFormat.Csv, "37")]
    [InlineData(TableFormat.Csv, "latin1")]
    [InlineData(TableFormat.JsonLines, "37")]
    [InlineData(TableFormat.Parquet, "37")]
    [InlineData(TableFormat.Xlsx, "latin1")]
    public void Another_reader_finds_the_values_of_the_records(TableFormat format, string encoding)
    {
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed, Encoding = encoding };
        var random = new Random(1);
        object[] Values(int i) =>
            [
                Texts[i % Texts.Length],
                i % 9 == 0 ? null : random.Next(-99_999, 100_000),
                random.Next(-999_999_999, 1_000_000_000) / (i % 2 == 0 ? 1 : 10_000_000) / 100m,
                random.NextInt64(-999_999_999_999_999_999, 999_999_999_999_999_999) >> i % 60,
                random.Next(-99_999, 100_000) / 100_000m,
                random.Next(100) * 1000,
                i % 2 == 0 ? "-123456789012345678901.123456789" : "0.5",
                i / 8.0,
                i % 3,
            ];
        Export(
            Mixed,
            options,
            ["T", "Z", "P", "B", "F", "K", "W", "D", "N"],
            [.. Enumerable.Range(0, 200).Select(Values)]
        );
        options.TrimLowValues = true;
        List<string> expected =
        [
            .. CobolFile
                .Read(PathOf("exported"), Mixed, options)
                .Select(record => Row(record.Shape.Columns.Select(record.Get))),
        ];
        Assert.Equal(expected, ReadBack(format, Table(format, Mixed, options).Files[0]));
    }

    [Theory]
    [InlineData(TableFormat.Csv, "2024-01-31|2024-01-31T13:14:15.12|13:14:00")]
    [InlineData(TableFormat.JsonLines, "2024-01-31|2024-01-31T13:14:15.12|13:14:00")]
    [InlineData(TableFormat.Parquet, "2024-01-31|2024-01-31 13:14:15.12|13:14:00")]
    [InlineData(TableFormat.Xlsx, "2024-01-31|2024-01-31 13:14:15.12|1899-12-31 13:14:00")]
    public void Dates_have_the_form_of_their_table(TableFormat format, string expected)
    {
        var layout = CobolLayout.Parse("01 R. 05 D PIC 9(7). 05 S PIC X(16). 05 T PIC 9(4).");
        var options = new CobolFileOptions
        {
            Dates = new([("D", "yyyyDDD"), ("S", "yyyyMMddHHmmssff"), ("T", "HHmm")]),
        };
        File.WriteAllText(PathOf("exported"), $"202403120240131131415121314\n{"0000000", -27}\n");
        Assert.Equal([expected, "||"], ReadBack(format, Table(format, layout, options).Files[0]));
    }

    [Fact]
    public void Parquet_holds_the_first_and_the_last_day()
    {
        var options = new CobolFileOptions { Dates = new([("D", "yyyyMMdd"), ("S", "yyyyMMddHH")]) };
        File.WriteAllText(PathOf("exported"), "000101010001010101\n999912319999123123\n");
        string file = Table(
            TableFormat.Parquet,
            CobolLayout.Parse("01 R. 05 D PIC 9(8). 05 S PIC 9(10)."),
            options
        ).Files[0];
        Assert.Equal(["DATE", "TIMESTAMP"], Query($"SELECT column_type FROM (DESCRIBE FROM read_parquet('{file}'))"));
        Assert.Equal(
            ["0001-01-01|0001-01-01 01:00:00", "9999-12-31|9999-12-31 23:00:00"],
            ReadBack(TableFormat.Parquet, file)
        );
    }

    [Fact]
    public void A_sheet_has_widths_formats_and_a_header_that_stays()
    {
        File.WriteAllText(PathOf("exported"), "0150a rather long text\n");
        string file = Table(TableFormat.Xlsx, CobolLayout.Parse("01 HISTORY. 05 N PIC 99V99. 05 T PIC X(40).")).Files[
            0
        ];
        using (IExcelDataReader reader = OpenWorkbook(file))
        {
            Assert.True(reader.Read() && reader.Read());
            Assert.Equal(("HISTORY#2", "0.00"), (reader.Name, reader.GetNumberFormatString(0)));
            Assert.InRange(reader.GetColumnWidth(1), 18, 30);
        }
        using System.IO.Compression.ZipArchive zip = System.IO.Compression.ZipFile.OpenRead(file);
        string sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml").Open()).ReadToEnd();
        Assert.Contains("state=\"frozen\"", sheet);
        Assert.Contains("<autoFilter ref=\"A1:B2\"", sheet);
    }

    [Fact]
    public void Parquet_columns_have_the_types_of_the_pictures()
    {
        Export(
            Mixed,
            new(),
            ["N"],
            [
                [0],
            ]
        );
        string file = Table(TableFormat.Parquet, Mixed).Files[0];
        Assert.Equal(
            "VARCHAR INTEGER DECIMAL(9,2) BIGINT DECIMAL(5,5) INTEGER DECIMAL(30,9) DOUBLE INTEGER INTEGER INTEGER",
            string.Join(" ", Query($"SELECT column_type FROM (DESCRIBE FROM read_parquet('{file}'))"))
        );
    }

    [Fact]
    public void A_query_on_Parquet_finds_text_outside_the_basic_plane()
    {
        var layout = CobolLayout.Parse("01 R. 05 S PIC X(8).");
        var options = new CobolFileOptions { Encoding = "utf-8", WidthUnit = WidthUnit.Bytes };
        Export(
            layout,
            options,
            ["S"],
            [
                ["ｱｲ"],
                ["𠮷田"],
            ]
        );
        string file = Table(TableFormat.Parquet, layout, options).Files[0];
        Assert.All(["ｱｲ", "𠮷田"], text =>
            Assert.Equal([text], Query($"FROM read_parquet('{file}') WHERE S = '{text}'"))
        );
    }

    [Fact]
    public void Parquets_statistics_have_the_range_of_each_kind_of_number()
    {
        File.WriteAllLines(PathOf("exported"), ["-125-000000000125-07", "+300+000000000300+09"]);
        var layout = CobolLayout.Parse("01 R SIGN LEADING SEPARATE. 05 A PIC S9V99. 05 B PIC S9(10)V99. 05 C PIC S99.");
        string file = Table(TableFormat.Parquet, layout).Files[0];
        Assert.Equal(
            ["-1.25|3", "-1.25|3", "-7|9"],
            Query($"SELECT stats_min_value, stats_max_value FROM parquet_metadata('{file}') ORDER BY column_id")
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150_001)]
    public void Parquet_holds_no_rows_or_several_groups_of_many_columns(int rows)
    {
        File.WriteAllLines(
            PathOf("exported"),
            Enumerable.Range(0, rows).Select(row => row % 3 == 0 ? "      x" : $"{row:000000}x")
        );
        var layout = CobolLayout.Parse("01 R. 05 N PIC 9(6). 05 T PIC X OCCURS 30.");
        string file = Table(TableFormat.Parquet, layout).Files[0];
        long sum = Enumerable.Range(0, rows).Where(row => row % 3 != 0).Sum(row => (long)row);
        Assert.Equal(
            [$"{rows}|{sum}"],
            Query($"SELECT count(\"T(30)\"), coalesce(sum(N), 0) FROM read_parquet('{file}')")
        );
        Assert.Equal([$"{rows > 0}"], Query($"SELECT num_row_groups > 2 FROM parquet_file_metadata('{file}')"));
    }

    [Fact]
    public void Parquet_holds_any_unsigned_eight_bytes()
    {
        var layout = CobolLayout.Parse("01 R. 05 A PIC 9(18) COMP-5.");
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Fixed };
        Export(
            layout,
            options,
            ["A"],
            [
                ["18446744073709551615"],
                [1],
            ]
        );
        string file = Table(TableFormat.Parquet, layout, options).Files[0];
        Assert.Equal(["1"], Query($"SELECT count(*) FROM read_parquet('{file}') WHERE A = 18446744073709551615"));
        Assert.Equal(["1"], Query($"FROM read_parquet('{file}') WHERE A = 1"));
    }

    [Fact]
    public void A_workbook_has_text_as_text_and_rounds_nothing()
    {
        Export(
            Mixed,
            new(),
            ["T", "P", "B", "N"],
            [
                ["=1+1", 1.5, 1234567890123456, 0],
                ["007", 0, 5, 0],
            ]
        );
        using IExcelDataReader reader = OpenWorkbook(Table(TableFormat.Xlsx, Mixed, only: ["T", "P", "B"]).Files[0]);
        Assert.Equal(
            [
                ["T", "P", "B"],
                ["=1+1", 1.5, "1234567890123456"],
                ["007", 0.0, "5"],
            ],
            Cells(reader)
        );
    }

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Parquet)]
    [InlineData(TableFormat.Xlsx)]
    public void Each_record_type_has_its_own_file_or_sheet(TableFormat format)
    {
        var layout = CobolLayout.Parse("01 HEAD. 05 K PIC X. 05 A PIC XX. 01 ITEM. 05 FILLER PIC X. 05 Q PIC 99.");
        var options = new CobolFileOptions
        {
            SelectBy = ["K"],
            Variants = [(["H"], ["HEAD"]), (["I"], ["ITEM"]), (["J"], ["ITEM"])],
        };
        File.WriteAllText(PathOf("exported"), "I01\nHab\nJ02\n");
        string[] files = Table(format, layout, options).Files;
        Assert.Equal(["H|ab", "1", "2"], files.SelectMany(file => ReadBack(format, file)));
        Assert.Equal(
            format == TableFormat.Xlsx ? ["out"] : ["out.HEAD", "out.ITEM"],
            files.Select(Path.GetFileNameWithoutExtension)
        );
    }

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.JsonLines)]
    [InlineData(TableFormat.Parquet)]
    [InlineData(TableFormat.Xlsx)]
    public void A_record_that_is_rejected_halfway_leaves_no_cell_behind(TableFormat format)
    {
        var layout = CobolLayout.Parse("01 R. 05 A PIC X(200). 05 B PIC 9(5). 05 C PIC X(5). 05 D PIC 9(5).");
        string Text(int row) => $"{row}".PadRight(100 + row % 100, 'x');
        string Number(int row, int every) => row % every == 3 ? "1x2x3" : $"{row:00000}";

        // Enough rows for several blocks, and for two row groups of Parquet.
        int[] rows = [.. Enumerable.Range(1, 40_000)];
        File.WriteAllLines(
            PathOf("exported"),
            rows.Select(row => $"{Text(row), -200}{Number(row, 7)}{row, -5}{Number(row, 11)}")
        );
        ConvertTotals totals = Table(format, layout, rejects: PathOf("rejects"));
        Assert.Equal(
            rows.Where(row => row % 7 != 3 && row % 11 != 3).Select(row => $"{Text(row)}|{row}|{row}|{row}"),
            ReadBack(format, totals.Files[0])
        );
    }

    [Fact]
    public void Too_many_rows_for_a_sheet_is_an_error_that_leaves_no_file()
    {
        File.WriteAllText(PathOf("exported"), new string('1', 1_048_576));
        CobolException fault = Assert.Throws<CobolException>(() =>
            Table(TableFormat.Xlsx, CobolLayout.Parse("01 N PIC 9."))
        );
        Assert.Equal(CobolError.LimitExceeded, fault.Error);
        Assert.Equal([PathOf("exported")], Directory.GetFiles(Path.GetDirectoryName(PathOf("exported"))));
    }

    private static string Row(IEnumerable<object> values) => string.Join("|", values.Select(Shown));

    // Readers differ in the zeros that they show around a number's digits.
    private static string Shown(object value)
    {
        string text = value is null or DBNull ? "" : Values.ToText(value);
        bool isFraction = text.Contains('.') && text.All(c => char.IsAsciiDigit(c) || c is '.' or '-');
        return isFraction ? text.TrimEnd('0').TrimEnd('.').Replace("-0.", "-.").TrimStart('0').PadLeft(1, '0') : text;
    }

    private static List<object[]> Cells(System.Data.IDataReader reader)
    {
        var rows = new List<object[]>();
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }

    private static List<string> Query(string query)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = query;
        using DbDataReader reader = command.ExecuteReader();
        return Cells(reader).ConvertAll(Row);
    }

    private static IExcelDataReader OpenWorkbook(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(File.OpenRead(path));
    }

    private static List<string> ReadBack(TableFormat format, string path)
    {
        if (format == TableFormat.Csv)
            return Query($"FROM read_csv('{path}', all_varchar = true, header = true, delim = ',', escape = '\"')");
        if (format == TableFormat.Parquet)
            return Query($"SELECT COLUMNS(*)::VARCHAR FROM read_parquet('{path}')");
        if (format == TableFormat.JsonLines)
            return [.. File.ReadLines(path).Select(JsonRow)];
        using IExcelDataReader reader = OpenWorkbook(path);
        var rows = new List<string>();
        do rows.AddRange(Cells(reader).Skip(1).Select(Row));
        while (reader.NextResult());
        return rows;
    }

    private static string JsonRow(string line)
    {
        using var document = System.Text.Json.JsonDocument.Parse(line);
        return Row(document.RootElement.EnumerateObject().Select(member => member.Value.ToString()));
    }

    private ConvertTotals Table(
        TableFormat format,
        CobolLayout layout,
        CobolFileOptions options = null,
        string[] only = null,
        string rejects = null
    )
    {
        var table = new TableRequest(format) { Properties = only ?? [] };
        ConvertRequest request = Converting(layout, "CONTINUE", options) with
        {
            Table = table,
            RejectPath = rejects,
            Destination = PathOf($"out{table.Extension}"),
        };
        return FileConverter.Convert(PathOf("exported"), request, _ => { });
    }
}
