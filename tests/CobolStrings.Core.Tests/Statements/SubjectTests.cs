using CobolStrings.Running;

namespace CobolStrings.Tests;

public class SubjectTests
{
    [Theory]
    [InlineData("PIC $$,$$9.99 VALUE 1234.5", "ALL ',' BY '_'", "$1_234.50")]
    [InlineData("PIC +9.9E+99 VALUE -150", "ALL 'E' BY 'e'", "-1.5e+02")]
    [InlineData("PIC 1(4) VALUE B'1010'", "ALL B'10' BY ZERO", "0000")]
    [InlineData("PIC G(3) VALUE G'日本'", "ALL SPACE BY G'語'", "日本語")]
    [InlineData("PIC N(2) DISPLAY-1 VALUE N'日本'", "ALL N'日' BY N'語'", "語本")]
    [InlineData("PIC S9(3) USAGE NATIONAL SIGN TRAILING SEPARATE VALUE -101", "ALL N'1' BY N'2'", "202-")]
    [InlineData("GROUP-USAGE NATIONAL. 05 PIC N(2) VALUE N'Āa'", "ALL N'a' BY N'b'", "Āb")]
    [InlineData("PIC S9(3) SIGN LEADING VALUE -101", "ALL '1' BY '2'", "r02")]
    public void Every_kind_of_subject_is_inspected_as_characters(string description, string phrase, string expected)
    {
        foreach (Way way in new[] { Way.Text, Way.Bytes })
            Assert.Equal(expected, Run($"01 S {description}.", $"INSPECT S REPLACING {phrase}", way).Text);
    }

    [Fact]
    public void National_positions_are_two_bytes_and_never_match_across_them()
    {
        Outcome outcome = Run(
            "01 S PIC N(2) VALUE NX'00414100'. 01 N PIC 9.",
            "INSPECT S TALLYING N FOR ALL NX'4141' MOVE LENGTH OF S TO L",
            Way.Bytes
        );
        Assert.Equal(("00414100", "0", "4"), (outcome.HexOf("S"), outcome.NumberOf("N"), outcome.NumberOf("L")));
    }

    [Theory]
    [InlineData("12J", "13J")]
    [InlineData("12q", "13q")]
    [InlineData("12B", "13C")]
    [InlineData("122", "133")]
    public void A_changed_number_keeps_its_sign_convention(string stored, string expected) =>
        Assert.Equal(
            expected,
            CobolStatement
                .Compile("INSPECT S REPLACING ALL '2' BY '3'", CobolLayout.Parse("01 S PIC S999."), CobolDialect.Ibm)
                .Run(stored)
                .Value
        );

    [Theory]
    [InlineData("01 S PIC S99 VALUE -10.", "INSPECT S REPLACING ALL '0' BY '*'", "S")]
    [InlineData("01 S PIC X(12). 01 N PIC 9.", "INSPECT S TALLYING N FOR CHARACTERS", "N")]
    [InlineData("01 S PIC X(120). 01 N PIC 99 COMP.", "INSPECT S TALLYING N FOR CHARACTERS", "N")]
    [InlineData("01 S PIC X(120). 01 N PIC 999 COMP-3.", "INSPECT S TALLYING N FOR CHARACTERS", "")]
    [InlineData("01 A PIC X. 01 B PIC X. 01 C PIC 9.", "UNSTRING 'ab,c  ,12' DELIMITED ',' INTO A B C", "A,C")]
    [InlineData("01 R PIC X(12). 01 P PIC 9 VALUE 1.", "STRING 'abcdefghij' INTO R POINTER P", "P")]
    public void Every_loss_is_listed(string layout, string statement, string expected) =>
        Assert.Equal(expected, string.Join(",", Run(layout, statement).Truncated));

    [Theory]
    [InlineData("INSPECT G TALLYING N FOR CHARACTERS")]
    [InlineData("UNSTRING G DELIMITED BY ',' INTO R TALLYING IN N")]
    public void An_empty_subject_ends_the_statement(string statement)
    {
        Outcome outcome = Run(
            "01 K PIC 9. 01 G. 05 T PIC X OCCURS 0 TO 3 DEPENDING ON K. 01 N PIC 9. 01 R PIC X VALUE '#'.",
            statement
        );
        Assert.Equal(("0", "#", false), (outcome.NumberOf("N"), outcome.TextOf("R"), outcome.Overflow));
    }

    [Fact]
    public void Storage_is_shared_by_groups_and_redefinitions()
    {
        Outcome outcome = Run(
            "01 G. 05 A PIC XX VALUE '1-'. 05 B REDEFINES A PIC 99. 05 K PIC 9 VALUE 1. "
                + "05 T PIC X OCCURS 3 DEPENDING K VALUE 't'. 05 Z PIC X VALUE '-'.",
            "INSPECT G REPLACING ALL '-' BY '7'"
        );
        Assert.Equal(("171t7", "17", "7"), (outcome.Text, outcome.NumberOf("B"), outcome.TextOf("Z")));
    }

    [Theory]
    [InlineData("UNSTRING S INTO A B", "😀x")]
    [InlineData("INSPECT S REPLACING CHARACTERS BY 'x' AFTER S(1:1)", "😀x")]
    [InlineData("STRING S INTO A", "😀x")]
    public void Half_a_surrogate_pair_is_reported(string statement, string text) =>
        Fails(CobolError.SplitCharacter, () =>
            CobolStatement.Compile(statement, CobolLayout.Parse("01 S PIC X(3). 01 A PIC X. 01 B PIC XX.")).Run(text)
        );

    [Fact]
    public void Reversing_keeps_a_surrogate_pair() =>
        Assert.Equal("b😀a", CobolStatement.Compile("STRING FUNCTION REVERSE(S) INTO R").Run("a😀b").Value);

    [Fact]
    public void Text_is_padded_but_never_cut()
    {
        var statement = CobolStatement.Compile(
            "INSPECT S TALLYING N FOR ALL SPACE",
            CobolLayout.Parse("01 S PIC X(3).")
        );
        Assert.Equal((2, 0), (statement.Run("a").Tally, statement.Run("abc   ").Tally));
        Fails(CobolError.RecordTooLong, () => statement.Run("abcd"));
    }

    [Fact]
    public void Steps_come_from_the_run_and_say_why_an_operand_never_matched()
    {
        Outcome outcome = Run(
            "01 S PIC X(200) VALUE X'43415254' & X'1B'.",
            "INSPECT S REPLACING ALL 'AR' BY '12' ALL 'CA' BY '34' FIRST 'T' BY 'x' AFTER '/'",
            explains: true
        );
        Assert.Equal("1: \"CA\" replaced by \"34\"", Assert.Single(outcome.Steps).ToString());
        Assert.Contains("an earlier phrase", outcome.Explanation);
        Assert.Contains("its AFTER delimiter \"/\" is missing", outcome.Explanation);
        Assert.All(outcome.Explanation.Split('\n'), line =>
            Assert.True(line.Length < 80 && !line.Any(char.IsControl), line)
        );
        Assert.Null(Run("01 S PIC X.", "INSPECT S REPLACING ALL 'a' BY 'b'").Steps);
    }
}
