using CobolStrings.Data;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>
/// Bytes that release 1.1.0 wrote, opened as docs/upgrading.md says. Where a test says "either", 1.0.0 wrote the same.
/// </summary>
public class ReleasedLayoutTests : FileTest
{
    private const string Dates = "a   20240131\nb   99999999\nc   20240230\n";
    private const string DatesAsText = "a|20240131;b|99999999;c|20240230";

    private const string Heading =
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n01 R.\n";

    private static CobolFileOptions Lines => new() { RecordFormat = RecordFormat.Line };

    // Written as FLOAT, as FLOAT-SHORT and as PIC S9(4) FLOAT.
    [Theory]
    [InlineData("COMP-1")]
    [InlineData("PIC S9(4) COMP-1")]
    public void Its_AcuCobol_floats_open_as_COMP_1(string kind) =>
        Assert.Equal(
            "a|7;b|8;c|-9;d|1;e|2",
            Read(
                Hex("610007 620008 63FFF7 640001 650002"),
                $"01 R. 05 A PIC X. 05 B {kind}.",
                dialect: CobolDialect.AcuCobol
            )
        );

    [Theory]
    [InlineData("Name,Length,Type,Scale|A,4,Text,|B,6,Number,2", "a    12345\n", "a|12345", "a|123.45")]
    [InlineData("Name,Length,Position|A,4,1|B,6,7", "a   012345\n", "a|012345", "a|2345")]
    [InlineData("Name,Length,Offset|A,4,0|B,6,6", "a   012345\n", "a|012345", "a|2345")]
    [InlineData("Name,Length,To|A,4,4|B,6,12", "a   012345\n", "a|012345", "a|2345")]
    [InlineData("Name,End,Size|A,4,4|B,12,6", "a   012345\n", "a|012345", "a|2345")]
    [InlineData("Name,Length,Data type|A,4,Text|B,6,Number", "a   012345\n", "a|012345", "a|12345")]
    public void Its_columns_open_without_a_heading_that_it_ignored(
        string table,
        string file,
        string without,
        string with
    )
    {
        Assert.Equal(without, Read(Latin1(file), Columns(table, dropsLast: true)));
        Assert.Equal(with, Read(Latin1(file), Columns(table)));
    }

    [Fact]
    public void Its_date_columns_open_as_dates_or_as_they_did()
    {
        const string Table = "Name,Length,Type,Format|A,4,Text,|B,8,Date,yyyyMMdd";
        var faults = new List<CobolError>();
        CobolRecord[] records =
        [
            .. CobolFile.Read(Save(Latin1(Dates)), Columns(Table), null, fault => faults.Add(fault.Error)),
        ];
        Assert.Equal([new DateTime(2024, 1, 31), null, null], records.Select(record => record["B"]));
        Assert.Equal([CobolError.InvalidDate], faults);

        Assert.Equal(DatesAsText, Read(Latin1(Dates), Columns(Table), new() { Dates = new([("*", "")]) }));
        Assert.Equal(DatesAsText, Read(Latin1(Dates), Columns(Table, dropsLast: true)));
    }

    [Fact]
    public void Its_columns_open_without_a_date_format_that_is_too_wide()
    {
        const string Table = "Name,Length,Type,Format|A,4,Text,|B,8,Date,yyyy-MM-dd";
        Fails(CobolError.InvalidLayout, () => Columns(Table), "takes more");
        Assert.Equal(DatesAsText, Read(Latin1(Dates), Columns(Table, dropsLast: true)));
    }

    [Fact]
    public void Its_numbers_with_a_point_open_as_they_are()
    {
        CobolLayout layout = Columns("Name,Length,Type,Decimals|A,4,Text,|B,6,Number,2");
        Assert.Equal("a|1.50;b|1234.56", Read(Latin1("a     1.50\nb   123456\n"), layout));
        Assert.Equal(
            Latin1("a   000150\n"),
            Export(layout, new() { LineEnding = LineEnding.LF }, ["A", "B"], ["a", 1.5m])
        );
    }

    [Theory]
    [InlineData("F67E4E4F0A 00004C4545440A FFDA4C4545440A", "S9(4)", 4, "-2434|NO;0|LEED;-38|LEED")]
    [InlineData(
        "0000000D4E414D45303030310A 0000000D4E414D45303030320A 0000000D4E414D45303030330A",
        "9(9)",
        8,
        "13|NAME0001;13|NAME0002;13|NAME0003"
    )]
    public void Lines_of_either_with_binary_numbers_open_when_called_lines(
        string hex,
        string picture,
        int width,
        string rows
    ) => Assert.Equal(rows, Read(Hex(hex), $"01 R. 05 B PIC {picture} COMP. 05 A PIC X({width}).", Lines));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_short_last_line_of_either_opens_with_no_doubt_under_PadLines(bool pads)
    {
        const string Layout = "01 R. 05 A PIC X(4). 05 B PIC X(8).";
        byte[] bytes = Latin1(Repeat("abcd12345678\n", 3) + "ab  x");
        var options = new CobolFileOptions { RecordFormat = RecordFormat.Line, PadLines = pads };
        Assert.Equal(Repeat("abcd|12345678;", 3) + "ab|x", Read(bytes, Layout, options));

        using var stream = new MemoryStream(bytes);
        Assert.Equal(
            pads,
            new FileDetector(stream, new ReadRequest(CobolLayout.Parse(Layout), options)).Warning is null
        );
    }

    [Theory]
    [InlineData("Z.ZZ9,99", "a    7,00")]
    [InlineData("Z.ZZZ.ZZ9,99", "a        7,00")]
    public void A_program_of_either_with_an_unstated_comma_opens_with_DecimalComma(string picture, string file)
    {
        CobolLayout layout = LayoutReader.FromText(
            $"{Heading} 05 A PIC X.\n 05 B PIC {picture}.",
            new() { DecimalComma = true }
        );
        Assert.Equal($"a|{file[1..]}", Read(Latin1(file), layout));
        Assert.Equal("a|7.00", Read(Latin1(file), layout, new() { LooseNumbers = true }));
    }

    // The first was written with ==X== BY ==N== and with ==9== BY ==X==,
    // the second with ==:N:== BY ==:M:== ==:M:== BY ==4==.
    [Theory]
    [InlineData("X(2)", "", "a 07\n")]
    [InlineData("X(:N:)", " REPLACING ==:N:== BY ==4==", "a   07\n")]
    public void A_member_of_either_opens_with_only_the_replacements_that_took_effect(
        string picture,
        string replacing,
        string file
    )
    {
        Save(Latin1($" 05 A PIC {picture}. 05 B PIC 9(2).\n"), "M.cpy");
        CobolLayout layout = LayoutReader.FromText($"01 R. COPY M{replacing}.", new() { CopyPaths = [Folder] });
        Assert.Equal("a|7", Read(Latin1(file), layout, Lines));
    }

    // Written with the layout COPY P.
    [Fact]
    public void A_program_that_either_copied_opens_as_the_layout()
    {
        string path = Save(Latin1($"{Heading} 05 A PIC X(2).\n 05 B PIC 99.\nPROCEDURE DIVISION.\nGOBACK.\n"), "P.cbl");
        Assert.Equal("a|7", Read(Latin1("a 07\n"), LayoutReader.FromFile(path, new()), Lines));
    }

    private static CobolLayout Columns(string table, bool dropsLast = false)
    {
        string[][] rows = [.. table.Split('|').Select(row => row.Split(','))];
        string[] headings = [.. rows[0].Take(rows[0].Length - (dropsLast ? 1 : 0))];
        return ColumnTable.ToLayout(
            rows.Skip(1).Select(row => headings.Zip(row, (name, cell) => new KeyValuePair<string, object>(name, cell))),
            new()
        );
    }
}
