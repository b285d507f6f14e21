using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>Storage as each vendor has it.</summary>
public class StorageTests : FileTest
{
    private const string Aligned =
        "01 R. 05 A PIC X. 05 G. 10 L PIC S9(18) COMP SYNC. 05 B PIC X. 05 H PIC S9(4) COMP.";

    [Theory]
    [InlineData(CobolDialect.Default, "R 1+19 A 1+1 G 2+15 L 9+8 B 17+1 H 18+2")]
    [InlineData(CobolDialect.Ibm, "R 1+15 A 1+1 G 5+8 L 5+8 B 13+1 H 14+2")]
    [InlineData(CobolDialect.MicroFocus, "R 1+12 A 1+1 G 2+8 L 2+8 B 10+1 H 11+2")]
    [InlineData(CobolDialect.IsCobol, "R 1+12 A 1+1 G 2+8 L 2+8 B 10+1 H 11+2")]
    [InlineData(CobolDialect.NonStop, "R 1+16 A 1+1 G 2+11 L 5+8 B 13+1 H 15+2")]
    public void Binary_items_are_aligned_as_the_compiler_does(CobolDialect dialect, string map) =>
        Assert.Equal(map, MapOf(CobolLayout.Parse(Aligned, dialect)));

    [Theory]
    [InlineData(CobolDialect.Ibm, "PROCEDURE-POINTER", 8)]
    [InlineData(CobolDialect.Ibm, "POINTER", 4)]
    [InlineData(CobolDialect.AcuCobol, "PIC S9(9) COMP-1", 2)]
    [InlineData(CobolDialect.NonStop, "NATIVE-8", 8)]
    public void A_usage_has_the_size_of_its_compiler(CobolDialect dialect, string usage, int size) =>
        Assert.Equal(size, CobolLayout.Parse($"01 A {usage}.", dialect).Length);

    [Theory]
    [InlineData("COMP-1", "FFFB", "-5")]
    [InlineData("PIC 9V9 COMP-1", "000F", "1.5")]
    [InlineData("PIC 9(4) COMP-N", "0100", "1")]
    [InlineData("NATIVE-2", "FFFE", "-2")]
    [InlineData("PIC 9(4) COMP", "2020", "8224")]
    [InlineData("PIC 99 COMP", "2020", "8224")]
    public void Binary_bytes_are_always_a_number(string usage, string hex, string value) =>
        Assert.Equal(
            value,
            Read(Hex(hex), $"01 A {usage}.", new() { Dialect = CobolDialect.AcuCobol }, CobolDialect.AcuCobol)
        );

    [Fact]
    public void Padding_of_piped_input_is_no_part_of_a_number()
    {
        var statement = CobolStatement.Compile(
            "INSPECT A TALLYING N FOR ALL 'a'",
            CobolLayout.Parse("01 R. 05 A PIC XX. 05 N PIC 9(4) COMP.")
        );
        Assert.Equal(2, statement.Run("aa").GetValue("N"));
        Fails(CobolError.RecordTooShort, () => statement.Run(Latin1("aa\0")), "inside");
    }

    [Fact]
    public void A_number_that_a_spreadsheet_rounded_is_refused()
    {
        CobolLayout layout = CobolLayout.Parse("01 N PIC 9(16).");
        Fails(CobolError.ValueDoesNotFit, () => Export(layout, null, ["N"], ["4.85945E+15"]), "spreadsheet");
        Assert.Equal(Latin1("0000000000001500"), Export(layout, null, ["N"], ["1.5E+3"]));
    }

    [Theory]
    [InlineData("420", "5658", "\u0627\u0628")]
    [InlineData("IBM420", "6F", "?")]
    [InlineData("20420", "56", "\uFE8D")]
    [InlineData("CCSID1200", "00410042", "AB")]
    [InlineData("1200", "41004200", "AB")]
    public void A_page_has_the_characters_of_its_maker(string page, string hex, string text)
    {
        Assert.Equal(text, CodePageNames.Parse(page).Decode(Hex(hex)));
        Assert.Equal(Hex(hex), CodePageNames.Parse(page).Encode(text));
    }

    [Theory]
    [InlineData("01 A PIC X(4).")]
    [InlineData("01 R. 05 A PIC X(4). 05 B PIC 9(5) COMP.")]
    public void A_change_of_EBCDIC_page_leaves_the_line_end_bytes_alone(string layout)
    {
        byte[] bytes = Hex("C11525C2 00000000");
        var reading = new CobolFileOptions { Encoding = "1047", RecordFormat = RecordFormat.Fixed };
        Assert.Equal(
            bytes[..4],
            Rewrite(bytes, layout, reading, new() { Encoding = "37", Dialect = CobolDialect.MicroFocus })[..4]
        );
    }

    [Fact]
    public void An_unknown_number_is_not_offered_another_page() =>
        Assert.DoesNotContain(
            "Did you mean",
            Fails(CobolError.UnknownEncoding, () => CodePageNames.Parse("IBM1159")).Message
        );

    [CobcFact]
    public void Every_usage_and_size_is_stored_as_cobc_stores_it()
    {
        string[] usages = ["DISPLAY", "COMP", "COMP-3", "COMP-5", "COMP-6", "COMP-X", "COMP-N"];
        string[] kinds =
        [
            .. from usage in usages
            from digits in Enumerable.Range(1, 18)
            from sign in new[] { "", "S" }
            select $"PIC {sign}9({digits}) {usage}",
            .. from usage in new[] { "COMP-5", "COMP-X", "COMP-N" }
            from size in Enumerable.Range(1, 8)
            select $"PIC X({size}) {usage}",
            .. "BINARY-CHAR BINARY-SHORT BINARY-LONG BINARY-DOUBLE BINARY-C-LONG SIGNED-SHORT UNSIGNED-INT SIGNED-LONG COMP-1 COMP-2".Split(
                ' '
            ),
        ];
        string layout = string.Concat(kinds.Select((kind, i) => $"01 R{i}. 05 PIC X. 05 F{i} {kind} SYNC.\n"));
        string Move(int i) => $"MOVE LOW-VALUE TO R{i} MOVE {(kinds[i].Contains("S9") ? -7 : 7)} TO F{i}";
        string[] theirs = GnuCobol.Run(
            Folder,
            "WORKING-STORAGE SECTION.\n" + layout,
            string.Concat(kinds.Select((_, i) => $"{Move(i)} DISPLAY R{i}.\n"))
        );
        CobolLayout ours = CobolLayout.Parse(layout, CobolDialect.GnuCobol);
        Assert.All(kinds, (kind, i) =>
            Assert.Equal(
                $"{kind} {Convert.ToHexString(Latin1(theirs[i]))}",
                $"{kind} {Run(ours, Move(i), Way.Bytes).HexOf($"R{i}")}"
            )
        );
    }

    [CobcFact]
    public void Slack_in_groups_and_tables_lies_where_cobc_puts_it()
    {
        var random = new Random(11);
        string[] kinds =
        [
            "PIC X",
            "PIC X(3)",
            "PIC 9(4) COMP SYNC",
            "PIC 9(9) COMP-X SYNC",
            "COMP-2 SYNC",
            "POINTER SYNC",
            "PIC 9(4) COMP",
        ];
        string Item(int level) => $"{level} {random.GetItems(kinds, 1)[0]}.\n";
        string layout = string.Concat(
            Enumerable
                .Range(0, 150)
                .Select(i =>
                    $"01 R{i} {(i % 9 == 0 ? "SYNC" : "")}.\n{Item(5)}5 T{i} OCCURS 2.\n{Item(10)}"
                    + (i % 2 == 0 ? $"10 G{i}.\n{Item(15)}" : Item(10))
                    + $"10 L{i} PIC X.\n{Item(5)}"
                )
        );
        string Move(int i) => $"MOVE ALL '.' TO R{i} MOVE 'a' TO L{i}(1) L{i}(2)";
        string[] theirs = GnuCobol.Run(
            Folder,
            "WORKING-STORAGE SECTION.\n" + layout,
            string.Concat(Enumerable.Range(0, 150).Select(i => $"{Move(i)} DISPLAY R{i}.\n"))
        );
        CobolLayout ours = CobolLayout.Parse(layout, CobolDialect.GnuCobol);
        Assert.Equal(theirs, Enumerable.Range(0, 150).Select(i => Run(ours, Move(i), Way.Bytes).TextOf($"R{i}")));
    }
}
