using System.Globalization;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Tests;

public class NumberTests : FileTest
{
    private const string Digits38 = "-12345678901234567890.123456789012345678";

    [Theory]
    [InlineData("PIC S9(3)", "37", "F1F2D3", "-123")]
    [InlineData("PIC S9(3) SIGN LEADING", "37", "C1F2F3", "123")]
    [InlineData("PIC S9V9 SIGN TRAILING SEPARATE", "37", "F1F260", "-1.2")]
    [InlineData("PIC S9(3)", "273", "F1F2D0", "-120")]
    [InlineData("PIC S9(3)", null, "313273", "-123")]
    [InlineData("PIC S9(4)V9 COMP-3", null, "01234D", "-123.4")]
    [InlineData("PIC 9(2) COMP-3", null, "012F", "12")]
    [InlineData("PIC 9(3) COMP-6", null, "0123", "123")]
    [InlineData("PIC S9(4) COMP", null, "FFFE", "-2")]
    [InlineData("PIC S9(4) COMP-5", null, "3075", "30000")]
    [InlineData("PIC S9(4) COMP-5", "37", "7530", "30000")]
    [InlineData("PIC X(3) COMP-X", null, "FFFFFF", "16777215")]
    [InlineData("BINARY-DOUBLE", null, "0000000000000080", "-9223372036854775808")]
    [InlineData("BINARY-DOUBLE UNSIGNED", null, "FFFFFFFFFFFFFFFF", "18446744073709551615")]
    [InlineData("COMP-1", null, "0000C0BF", "-1.5")]
    [InlineData("COMP-1", "37", "C276A000", "-118.625")]
    [InlineData("COMP-2", null, "9A9999999999B93F", "0.1")]
    [InlineData("COMP-2", "37", "4110000000000000", "1")]
    [InlineData("PIC 99PPP", null, "3132", "12000")]
    [InlineData("PIC VPP99", null, "3132", "0.0012")]
    [InlineData("PIC S9(20)V9(18) COMP-3", null, "012345678901234567890123456789012345678D", Digits38)]
    [InlineData("PIC 9(38) COMP", null, "4B3B4CA85A86C47A098A223FFFFFFFFF", "99999999999999999999999999999999999999")]
    public void Bytes_and_values_correspond(string description, string encoding, string hex, string value)
    {
        string layout = $"01 N {description}.";
        var options = new CobolFileOptions { Encoding = encoding, RecordFormat = RecordFormat.Fixed };
        Assert.Equal(value, Read(Hex(hex), layout, options));
        Assert.Equal(hex, Convert.ToHexString(Export(CobolLayout.Parse(layout), options, ["N"], [value])));
    }

    [Theory]
    [InlineData("PIC S99", null, "317B 3149 317D 3152 3179 31B9", "10;19;-10;-19;-19;-19")]
    [InlineData("PIC S99", "37", "F1A1 F1B1 F1E1 F1F1", "11;-11;11;11")]
    [InlineData("PIC 99", null, "2020 0000 3141 2031", ";;!NotNumeric;;!NotNumeric;")]
    [InlineData("PIC S999 COMP-3", "37", "4040 0000 1A3C 1234 123B", ";;!NotNumeric;;!NotNumeric;;-123")]
    public void Signs_blanks_and_damage_are_told_apart(
        string description,
        string encoding,
        string hex,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Read(Hex(hex), $"01 N {description}.", new() { Encoding = encoding, RecordFormat = RecordFormat.Fixed })
        );

    [Fact]
    public void The_byte_order_can_be_chosen() =>
        Assert.Equal(
            "1|256",
            Read(
                Hex("0100 0001"),
                "01 R. 05 A PIC 9(4) COMP. 05 B PIC 9(4) COMP-5.",
                new() { ByteOrder = ByteOrder.LittleEndian }
            )
        );

    [Theory]
    [InlineData("PIC S9(5)V99 COMP-3 VALUE -1234.56", "PIC $$,$$9.99CR", "$1,234.56CR")]
    [InlineData("PIC $$,$$9.99CR VALUE -1234.56", "PIC S9(4)V9 SIGN LEADING SEPARATE", "-12345")]
    [InlineData("PIC S9(4) COMP VALUE -12", "PIC X(6)", "0012  ")]
    [InlineData("COMP-2 VALUE 1.5E+3", "PIC 9(5)", "01500")]
    [InlineData("PIC 99PP VALUE 1200", "PIC X(5) JUST", " 1200")]
    [InlineData("PIC X(4) VALUE 'abcd'", "PIC XBX/X0", "a b/c0")]
    [InlineData("PIC X(3) VALUE '042'", "PIC **,**9", "****42")]
    [InlineData("PIC 9(4)V9 VALUE 1234.5", "PIC Z.ZZ9,99", "1.234,50")]
    [InlineData("PIC S99 VALUE -1", "PIC -$$$9.99", "-  $1.00")]
    [InlineData("PIC 9(4) VALUE 1000", "PIC +ZZ9", "+  0")]
    [InlineData("PIC X(2) VALUE 'ab'", "PIC N(3)", "ab ")]
    [InlineData("PIC S9(20)V9(18) VALUE " + Digits38, "PIC -9(20).9(18)", Digits38)]
    public void Move_converts_between_kinds(string from, string to, string expected) =>
        Assert.All(Enum.GetValues<Way>(), way =>
            Assert.Equal(expected, Run($"01 A {from}. 01 B {to}.", "MOVE A TO B", way).TextOf("B"))
        );

    [Theory]
    [InlineData("INITIALIZE G", "  00#  ")]
    [InlineData("INITIALIZE G WITH FILLER", "  00   ")]
    [InlineData("INITIALIZE G REPLACING NUMERIC BY 7", "xx07#xx")]
    [InlineData("INITIALIZE G ALL TO VALUE THEN TO DEFAULT", "ab00#  ")]
    [InlineData("MOVE 2 TO N INITIALIZE T(N)", "xx02#x ")]
    [InlineData("MOVE CORRESPONDING H TO G", "hh99#xx")]
    public void Initialize_and_corresponding_reach_the_right_fields(string statement, string expected) =>
        Assert.All(Enum.GetValues<Way>(), way =>
            Assert.Equal(
                expected,
                Run(
                        "01 G. 05 A PIC XX VALUE 'ab'. 05 N PIC 99. 05 PIC X. 05 T PIC X OCCURS 2. 01 H. "
                            + "05 A PIC XX VALUE 'hh'.",
                        "MOVE 'xx99#xx' TO G " + statement,
                        way
                    )
                    .TextOf("G")
            )
        );

    [Theory]
    [InlineData("1234.5", "", "1234.5")]
    [InlineData("-1,234.50", "", "-1234.50")]
    [InlineData(" +7 ", "", "7")]
    [InlineData("1.5E3", "", "1500")]
    [InlineData("12,5", "", null)]
    [InlineData("0,125", "", null)]
    [InlineData("1,23,4", "", null)]
    [InlineData("12,5", "de-DE", "12.5")]
    [InlineData("1.234,5", "de-DE", "1234.5")]
    [InlineData("1234.5", "de-DE", null)]
    [InlineData("1 234,5", "fr-FR", "1234.5")]
    public void Typed_numbers_are_read_strictly(string text, string culture, string expected) =>
        Assert.Equal(
            expected,
            TypedNumber.TryParse(text, new CultureInfo(culture).NumberFormat, out Number number)
                ? number.ToString()
                : null
        );

    [Fact]
    public void Long_numbers_compare_by_value() =>
        Assert.True(CobolDecimal.Parse(Digits38) < -12 && CobolDecimal.Parse("1.50") == 1.5m);

    [Theory]
    [InlineData("37", "IBM037")]
    [InlineData("cp037", "IBM037")]
    [InlineData("IBM-1047", "IBM1047")]
    [InlineData("cp1047", "IBM1047")]
    [InlineData("1140", "IBM1140")]
    [InlineData("273", "IBM273")]
    [InlineData("875", "IBM875")]
    [InlineData("Windows-1252", "windows-1252")]
    [InlineData("ISO-8859-1", "iso-8859-1")]
    public void Code_pages_are_found_and_round_trip(string typed, string name)
    {
        CodePage page = CodePageNames.Parse(typed);
        byte[] all = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        Assert.Equal(name, page.Name);
        Assert.Equal(all, page.Encode(page.Decode(all)));
    }

    [Fact]
    public void A_page_that_cannot_be_had_says_why() =>
        Fails(CobolError.UnknownEncoding, () => CodePageNames.Parse("IBM99999"), "IBM's number");
}
