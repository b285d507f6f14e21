using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>The options that decide which fields a record shows, and what their bytes mean.</summary>
public class ValueTests : FileTest
{
    [Theory]
    [InlineData("9(4)", "  42", "42")]
    [InlineData("9(4)", "42\0\0", "42")]
    [InlineData("9(4)", "- 42", "-42")]
    [InlineData("9(4)", "1.25", "1.25")]
    [InlineData("99V99", " 425", "4.25")]
    [InlineData("99V99", "425.", "425.00")]
    [InlineData("S9(4)", "  4J", "-41")]
    [InlineData("9(4)", "4 2 ", "!NotNumeric;")]
    [InlineData("9(4)", "1E2 ", "!NotNumeric;")]
    [InlineData("ZZ9.99-", "  9.50-", "-9.50")]
    [InlineData("ZZ9.99-", "9.5    ", "9.50")]
    public void Loose_numbers_are_numbers_and_keep_their_bytes(string picture, string text, string expected)
    {
        var options = new CobolFileOptions { LooseNumbers = true };
        Assert.Equal(expected, Read(Latin1(text), $"01 V PIC {picture}.", options));
        Assert.Equal(Ebcdic(text), Rewrite(Latin1(text), $"01 V PIC {picture}.", options, new() { Encoding = "37" }));
    }

    [Theory]
    [InlineData("PIC 9(3)", "203432", "-LooseNumbers")]
    [InlineData("PIC S9(3)", "313240", "-SignFormat Fujitsu")]
    [InlineData("COMP-1", "4110C0FF", "-FloatFormat Ibm")]
    public void An_error_names_the_switch_that_fixes_it(string clause, string hex, string option) =>
        Fails(
            CobolError.NotNumeric,
            () => _ = CobolFile.Read(Save(Hex(hex)), CobolLayout.Parse($"01 V {clause}.")).ToList(),
            option
        );

    [Fact]
    public void Signs_and_floats_are_read_as_stated_and_can_be_changed()
    {
        const string Signed = "01 V PIC S99.";
        var fujitsu = new CobolFileOptions { SignFormat = SignFormat.Fujitsu };
        Assert.Equal("10;-11;-19", Read(Latin1("1@1Q1Y"), Signed, fujitsu));
        Assert.Equal(
            Latin1("101q"),
            Rewrite(Latin1("1@1Q"), Signed, fujitsu, new() { Dialect = CobolDialect.Default })
        );
        Assert.Equal(Latin1("1B1R"), Export(CobolLayout.Parse(Signed), fujitsu, ["V"], [12], [-12]));

        const string Float = "01 R. 05 T PIC X(4). 05 V COMP-1.";
        var ieee = new CobolFileOptions { Encoding = "37", FloatFormat = FloatFormat.Ieee };
        Assert.Equal("ABCD|2.5", Read(Hex("C1C2C3C4 40200000"), Float, ieee));
        Assert.Equal("ABCD|2.5", Read(Hex("41424344 41280000"), Float, new() { FloatFormat = FloatFormat.Ibm }));
        Assert.Equal(
            Hex("C1C2C3C4 41280000"),
            Rewrite(Hex("C1C2C3C4 40200000"), Float, ieee, new() { FloatFormat = FloatFormat.Ibm })
        );
    }

    [Fact]
    public void Low_values_are_trimmed_only_at_the_end() =>
        Assert.Equal("a\0b;", Read(Latin1("a\0b \0 \0\0\0\0\0\0"), "01 W PIC X(6).", new() { TrimLowValues = true }));

    [Fact]
    public void Every_definition_can_be_shown() =>
        Assert.Equal(
            "24|24|2|4;|ab||",
            Read(
                Latin1("24ab"),
                "01 R. 05 N PIC 99. 05 X REDEFINES N PIC XX. 05 FILLER REDEFINES N. 10 D PIC 9 OCCURS 2.",
                new() { IncludeRedefines = true }
            )
        );

    [Fact]
    public void A_type_code_matches_whatever_pads_it_and_the_rest_have_the_default()
    {
        var options = new CobolFileOptions
        {
            SelectBy = ["K"],
            Variants = [(["A"], ["N"]), (["7"], ["N"])],
            DefaultVariant = ["X"],
        };
        Assert.Equal(
            "A\0|1; A|2;07|3;B|x",
            Read(Latin1("A\01 A2073B x"), "01 R. 05 K PIC XX. 05 N PIC 9. 05 X REDEFINES N PIC X.", options)
        );
    }

    [Fact]
    public void Where_passes_records_over_before_they_are_checked()
    {
        const string Layout = "01 R. 05 K PIC X. 88 IS-A VALUE 'A'. 05 V PIC 9.";
        Assert.Equal("A|3", Read(Latin1("A1\nBx too long\nA3\n"), Layout, new() { Where = "IS-A AND V > 1" }));
        CobolRecord last = CobolFile.Read(Save(Latin1("B1\nA3\n")), CobolLayout.Parse(Layout)).Last();
        Assert.Equal(
            (true, true, false, 2, 3),
            (
                last.GetValue("IS-A"),
                last.Test("IS-A"),
                last.Test("V > 3"),
                last.GetSource().Number,
                last.GetSource().Offset
            )
        );
    }

    [Theory]
    [InlineData("Name,Length|Id,2|Net amount,3", "Id 1+2 Net amount 3+3")]
    [InlineData(" name , START,End|b,5,6||a,1,2", "a 1+2 FILLER 3+2 b 5+2")]
    [InlineData("Name,End|a,2|filler,3|FILLER,4|b,9.0", "a 1+2 FILLER 3+1 FILLER 4+1 b 5+5")]
    [InlineData("Field name,From,To|a,1,2|b,4,4", "a 1+2 FILLER 3+1 b 4+1")]
    [InlineData("Variable,Position,Size|a,1,2|b,4,1", "a 1+2 FILLER 3+1 b 4+1")]
    [InlineData("Column,Name,Position,Len|1,a,1,2|2,b,2,1", "a 1+2 b 3+1")]
    [InlineData("Name,Offset,Width|a,0,2|b,3,1", "a 1+2 FILLER 3+1 b 4+1")]
    [InlineData("Name,Type|a,S9(3)V9|b,X", "a 1+4 b 5+1")]
    [InlineData("Name,Start,End|a,1,4|b,2,3|c,6,6", "a 1+4 b 2+2 FILLER 5+1 c 6+1")]
    public void Columns_get_their_places(string table, string expected) =>
        Assert.Equal(expected.ToUpperInvariant(), MapOf(Columns(table)));

    [Theory]
    [InlineData("Name,Length,Precision|a,3,2", "Precision")]
    [InlineData("Name,Length,Offset|a,3,1|b,1,4", "Offset")]
    [InlineData("Name,Length,Size|a,3,3", "Size")]
    [InlineData("Name,Length,Columns|a,3,1-3", "Columns")]
    [InlineData("Name,Length,Scale,Remark|a,3,2,Since 2020", null)]
    public void A_heading_whose_numbers_are_not_used_is_named(string table, string heading) =>
        Assert.Equal(heading, Columns(table).Warnings.SingleOrDefault()?.Split('"')[1]);

    [Theory]
    [InlineData("Name,Start,End|a,1,3|b,3,4", true)]
    [InlineData("Name,Start,End|a,1,2|b,1,4|c,3,4", false)]
    public void Only_columns_that_cross_are_remarked_on(string table, bool warns) =>
        Assert.Equal(warns, Columns(table).Warnings.Any());

    [Fact]
    public void Columns_that_overlap_are_all_read_and_must_agree()
    {
        CobolLayout layout = Columns("Name,Start,Type|Year,1,9(4)|YY,3,XX|K,5,X");
        Assert.Equal("2015|15|a", Row(CobolFile.Read(Save(Latin1("2015a\n")), layout).Single()));
        Assert.Equal(1, new FileChecker(5, _ => { }).Check(Save(Latin1("20x5a\n")), layout, new()).ProblemCount);
        string[] names = ["Year", "YY"];
        Assert.Equal(
            "2015\n2016",
            Encoding
                .ASCII.GetString(Export(layout, new(), names, [2015, "15"], [2016, ""]))
                .ReplaceLineEndings("\n")
                .Trim()
        );
        Fails(CobolError.InvalidInput, () => Export(layout, new(), names, [2015, "16"]), "another column");
    }

    [Fact]
    public void A_synonym_scales_a_column() =>
        Assert.Equal(
            "12.34",
            Row(CobolFile.Read(Save(Latin1("1234\n")), Columns("Name,Length,Data type,Scale|a,4,int,2")).Single())
        );

    [Theory]
    [InlineData("Name,Length,Type|a,3,9(4)", "Row 1 of the columns, \"a\": Its Length is 3, but its picture")]
    [InlineData("Name,Start,Length|a,0,3", "The first position is 1")]
    [InlineData("Name,Start,Length,End|a,1,3,4", "Its End 4")]
    [InlineData("Name,Length|a,1|A,1", "Row 1 has that name")]
    [InlineData("Name,Length,Type|a,1,Money", "neither Text nor Number")]
    [InlineData("Name;Length|a;1", "-Delimiter")]
    [InlineData("Name,Length|Stra\uFFFDe,1", "-Encoding")]
    public void A_wrong_row_is_named(string table, string message) =>
        Fails(CobolError.InvalidLayout, () => Columns(table), message);

    [Theory]
    [InlineData("", " -12.5", "-12.5", "  3.25")]
    [InlineData("2", "001250", "12.50", "000325")]
    [InlineData("2", "12.5  ", "12.50", "  3.25")]
    [InlineData("2", "123450", "1234.50", "000325")]
    [InlineData("2", "  1250", "12.50", "   325")]
    [InlineData("2", "      ", "", "000325")]
    public void A_column_of_numbers_is_read_as_typed_and_keeps_its_style(
        string decimals,
        string text,
        string value,
        string changed
    )
    {
        CobolRecord record = CobolFile
            .Read(Save(Latin1($"{text} and more\n")), Columns($"Name,Length,Type,Decimals|V,6,Number,{decimals}"))
            .Single();
        Assert.Equal(value, Row(record));
        record["V"] = 3.25m;
        CobolFile.Write(PathOf("copy"), [record]);
        Assert.Equal($"{changed} and more\n", File.ReadAllText(PathOf("copy")));
    }

    private static CobolLayout Columns(string table)
    {
        string[][] rows = [.. table.Split('|').Select(row => row.Split(','))];
        return ColumnTable.ToLayout(
            rows.Skip(1).Select(row => rows[0].Zip(row, (name, cell) => new KeyValuePair<string, object>(name, cell))),
            new()
        );
    }
}
