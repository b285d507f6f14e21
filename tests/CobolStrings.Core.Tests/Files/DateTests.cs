using System.Globalization;
using CobolStrings.Data;
using CobolStrings.Files;

namespace CobolStrings.Tests;

public class DateTests : FileTest
{
    [Theory]
    [InlineData("9(8)", "yyyyMMdd", "20240229", "2024-02-29")]
    [InlineData("9(5)", "yyDDD", "24060", "2024-02-29")]
    [InlineData("9(5)", "yyDDD", "50365", "1950-12-31")]
    [InlineData("X(6)", "MMddyy", "123149", "2049-12-31")]
    [InlineData("9(6)", "yyMMdd", "500102", "1950-01-02")]
    [InlineData("9(9)", "ddMMyyyy", "001022024", "2024-02-01")]
    [InlineData("9(20)", "yyyyMMddHHmmssffffff", "20240131131415000120", "2024-01-31 13:14:15.00012")]
    [InlineData("9(6)", "HHmmss", "000000", "0001-01-01")]
    [InlineData("9999/99/99", "yyyy/MM/dd", "2024/01/31", "2024-01-31")]
    [InlineData("X(12)", "d MMM yyyy", "3 Feb 2024  ", "2024-02-03")]
    [InlineData("X(10)", "yyyy-MM-dd", "9999-12-31", "9999-12-31")]
    [InlineData("X(19)", "s", "2024-01-31T01:02:03", "2024-01-31 01:02:03")]
    [InlineData("X(26)", "yyyy-MM-dd-HH.mm.ss.ffffff", "2024-01-31-13.14.15.123456", "2024-01-31 13:14:15.123456")]
    public void A_date_is_read_and_written_in_its_format(string picture, string format, string stored, string date)
    {
        string layout = $"01 R. 05 D PIC {picture}.";
        Assert.Equal(date, Read(Latin1(stored), layout, Dated(format)));
        DateTime value = DateTime.Parse(date, CultureInfo.InvariantCulture);
        Assert.Equal(Latin1(stored), Export(CobolLayout.Parse(layout), Dated(format), ["D"], [value]));
    }

    [Theory]
    [InlineData("S9(9) COMP-3", "020240131C", "2024-01-31")]
    [InlineData("9(8) COMP", "0134D703", "2024-01-31")]
    [InlineData("S9(9) COMP-3", "020240131D", "!InvalidDate;")]
    [InlineData("S9(9) COMP-3", "120240131C", "!InvalidDate;")]
    [InlineData("S9(9) COMP-3", "02024A131C", "!InvalidDate;")]
    [InlineData("9(8)", "F2F0F2F3F0F2F2F9", "!InvalidDate;")]
    [InlineData("X(8)", "F2F0F2F4F0F14040", "!InvalidDate;")]
    public void Any_kind_of_field_holds_a_date_or_a_bad_value(string picture, string hex, string expected) =>
        Assert.Equal(expected, Read(Convert.FromHexString(hex), $"01 R. 05 D PIC {picture}.", Dated("yyyyMMdd", "37")));

    [Theory]
    [InlineData("9(8)", "4040404040404040 0000000000000000 FFFFFFFFFFFFFFFF F0F0F0F0F0F0F0F0 F9F9F9F9F9F9F9F9")]
    [InlineData("X(8)", "4040404040404040 0000000000000000 FFFFFFFFFFFFFFFF F0F0F0F0F0F0F0F0 F9F9F9F9F9F9F9F9")]
    [InlineData("S9(9) COMP-3", "4040404040 0000000000 FFFFFFFFFF 000000000C 099999999C 999999999C")]
    [InlineData("9(8) COMP", "40404040 00000000 FFFFFFFF 05F5E0FF")]
    public void No_date_is_null_and_keeps_its_bytes(string picture, string blanks)
    {
        var layout = CobolLayout.Parse($"01 R. 05 D PIC {picture}.");
        foreach (byte[] blank in blanks.Split(' ').Select(Convert.FromHexString))
        {
            CobolRecord record = CobolFile.Read(Save(blank), layout, Dated("yyyyMMdd", "37")).Single();
            Assert.Null(record["D"]);
            record["D"] = null;
            Assert.Equal(blank, record.GetBytes("D"));
        }
    }

    [Theory]
    [InlineData("yyyyMMdd")]
    [InlineData("dd.MM.yy")]
    [InlineData("yyyy-MM-dd HH:mm:ss.ff")]
    public void The_quick_parser_agrees_with_that_of_dotnet(string format)
    {
        var pattern = new DatePattern(format);
        var random = new Random(1);
        int valid = 0;
        for (int i = 0; i < 5000; i++)
        {
            char[] text =
            [
                .. new DateTime(random.NextInt64(DateTime.MaxValue.Ticks)).ToString(
                    format,
                    CultureInfo.InvariantCulture
                ),
            ];
            text[random.Next(text.Length)] = "01239 -"[random.Next(7)];
            bool isDate = DateTime.TryParseExact(
                text,
                format,
                CultureInfo.InvariantCulture,
                default,
                out DateTime expected
            );
            Assert.Equal((isDate, expected), (pattern.TryParse(text, out DateTime date), date));
            valid += isDate ? 1 : 0;
        }
        Assert.InRange(valid, 1000, 4500);
    }

    [Theory]
    [InlineData("YYYYMMDD", "small letters")]
    [InlineData("yyyymmdd", "minute")]
    [InlineData("yyyyMMddhhmm", "HH")]
    [InlineData("yyyyMMddHHMM", "twice")]
    [InlineData("MMdd", "lacks a year")]
    [InlineData("CyyMMdd", "\"C\" means nothing")]
    [InlineData("yyyyMMddHHzzz", "time zone")]
    public void A_format_that_would_misread_is_refused(string format, string message) =>
        Fails(CobolError.InvalidArgument, () => Dated(format), message);

    [Theory]
    [InlineData("9(8)", "2024-01-31", "20240131")]
    [InlineData("X(8)", "2024-01-31", "20240131")]
    [InlineData("X(10)", "2024-01-31", "2024-01-31")]
    [InlineData("9(14)", "2024-01-31 13:14:15", "20240131131415")]
    [InlineData("X(26)", "2024-01-31 13:14:15.123456", "2024-01-31 13:14:15.123456")]
    public void With_no_format_the_year_comes_first(string picture, string date, string stored) =>
        Assert.Equal(
            Latin1(stored),
            Export(
                CobolLayout.Parse($"01 R. 05 D PIC {picture}."),
                new(),
                ["D"],
                [DateTime.Parse(date, CultureInfo.InvariantCulture)]
            )
        );

    [Theory]
    [InlineData("9(8)", "", "2024-01-31 13:00", ".Date")]
    [InlineData("X(10)", "", "2024-01-31 13:00", ".Date")]
    [InlineData("9(6)", "", "2024-01-31", "-DateFormat")]
    [InlineData("9(6)", "yyMMdd", "1949-12-31", "another date")]
    [InlineData("9(6)", "yyyyMM", "2024-01-31", "another date")]
    [InlineData("9(6)", "HHmmss", "2024-01-31 13:00", ".TimeOfDay")]
    public void No_part_of_a_date_is_lost(string picture, string format, string date, string message) =>
        Fails(
            CobolError.ValueDoesNotFit,
            () =>
                Export(
                    CobolLayout.Parse($"01 R. 05 D PIC {picture}."),
                    Dated(format),
                    ["D"],
                    [DateTime.Parse(date, CultureInfo.InvariantCulture)]
                ),
            message
        );

    [Fact]
    public void A_row_may_have_iso_text_or_the_digits_of_the_field()
    {
        var layout = CobolLayout.Parse("01 R. 05 D PIC 9(8).");
        byte[] written = Export(
            layout,
            Dated("ddMMyyyy"),
            ["D"],
            ["2024-01-31"],
            ["2024-01-30T00:00:00"],
            [1022024],
            [""]
        );
        Assert.Equal(Latin1("31012024300120240102202400000000"), written);
        Assert.All(["20240131", "01/02/2024", "2024-02-30", "13:00"], text =>
            Fails(CobolError.InvalidDate, () => Export(layout, Dated("ddMMyyyy"), ["D"], [text]), "ISO 8601")
        );
    }

    [Fact]
    public void A_group_of_year_month_and_day_is_one_date()
    {
        const string Layout = "01 R. 05 D. 10 Y PIC 9(4). 10 M PIC 99. 10 DD PIC 99. 05 K PIC X.";
        Assert.Equal("2024-01-31|k", Read(Latin1("20240131k"), Layout, Dated("yyyyMMdd")));
        Assert.Equal(
            Latin1("20240131k"),
            Export(CobolLayout.Parse(Layout), Dated("yyyyMMdd"), ["D", "K"], ["2024-01-31", "k"])
        );
    }

    [Fact]
    public void A_name_wins_over_a_wildcard_and_a_misfit_is_named()
    {
        const string Layout = "01 ALL-DT. 05 A-DT PIC 9(8). 05 B-DT PIC 9(4).";
        string ReadWith(params (string, string)[] formats) =>
            Read(Latin1("202401312401"), Layout, new() { RecordFormat = RecordFormat.Fixed, Dates = new(formats) });
        Assert.Equal("2024-01-31|2024-01-01", ReadWith(("*-DT", "yyyyMMdd"), ("BDt", "yyMM")));
        Assert.Equal("2024-01-31|2401", ReadWith(("*-DT", "yyyyMMdd"), ("B-DT", "")));
        Fails(CobolError.InvalidArgument, () => ReadWith(("*-DT", "yyyyMMdd")), "B-DT cannot hold");
        Fails(CobolError.AmbiguousName, () => ReadWith(("A*", "yyyyMMdd"), ("A-*", "ddMMyyyy")), "A-DT");
        Fails(CobolError.UnknownName, () => ReadWith(("A-DX", "yyyyMMdd")), "Did you mean A-DT");
    }

    [Fact]
    public void The_checker_finds_a_day_that_does_not_exist()
    {
        var layout = CobolLayout.Parse("01 R. 05 D PIC 9(8).");
        FileFindings findings = new FileChecker(5, _ => { }).Check(
            Save(Latin1("2024013120240132")),
            layout,
            Dated("yyyyMMdd")
        );
        Assert.Equal([2], findings.Problems.Select(problem => problem.Record));
    }

    private static CobolFileOptions Dated(string format, string encoding = null) =>
        new()
        {
            RecordFormat = RecordFormat.Fixed,
            Encoding = encoding,
            Dates = new DateFormats([("D", format)]),
        };
}
