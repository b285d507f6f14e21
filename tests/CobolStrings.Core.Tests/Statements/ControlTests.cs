using CobolStrings.Running;

namespace CobolStrings.Tests;

/// <summary>Conditions, loops, arithmetic and functions.</summary>
public class ControlTests
{
    private const string Items = """
        01 S PIC X(6) VALUE "ab,c". 88 IS-AB VALUE "aa" THRU "az" WHEN SET TO FALSE "none". 01 R PIC X(8).
        01 N PIC 99 VALUE 7. 88 ODD VALUES 1 3 5 7 9. 01 I PIC S9(4) COMP. 01 J PIC 9. 01 V PIC S9(3)V99 COMP-3.
        01 E PIC -ZZ9.9. 01 G. 05 T PIC X OCCURS 4 INDEXED BY TX. 88 IS-X VALUE "x".
        """;

    [Theory]
    [InlineData("N = 7.0", true)]
    [InlineData("N IS NOT GREATER THAN OR EQUAL TO 8", true)]
    [InlineData("N = 1 OR 2 OR 7", true)]
    [InlineData("N > 1 AND < 5", false)]
    [InlineData("N NOT = 1 AND 7", false)]
    [InlineData("N = 1 OR N = 7 AND I = 1", false)]
    [InlineData("(N = 1 OR N = 7) AND NOT (I = 1)", true)]
    [InlineData("(N + 1) * 2 = 16", true)]
    [InlineData("N = (1 OR 7)", true)]
    [InlineData("1 / 3 * 3 = 1", true)]
    [InlineData("16 ** 0.25 = 2 AND 2 ** 0.5 = 1.4142135623731", true)]
    [InlineData("ODD AND IS-AB", true)]
    [InlineData("(ODD)", true)]
    [InlineData("NOT (IS-X(2))", true)]
    [InlineData("S = 'ab,c'", true)]
    [InlineData("S(5:) = SPACES", true)]
    [InlineData("S = ALL 'ab'", false)]
    [InlineData("N = '07'", true)]
    [InlineData("S NUMERIC", false)]
    [InlineData("S(1:2) IS ALPHABETIC-LOWER AND V IS NUMERIC", true)]
    [InlineData("I ZERO AND N POSITIVE AND N - 8 IS NEGATIVE", true)]
    [InlineData("I NOT = 0 AND T(I) = 'x'", false)]
    public void Conditions_hold_as_in_COBOL(string condition, bool holds) =>
        Assert.All(Enum.GetValues<Way>(), way =>
            Assert.Equal(holds ? "1" : "2", Run(Items, $"IF {condition} MOVE 1 TO J ELSE MOVE 2 TO J", way).TextOf("J"))
        );

    [Theory]
    [InlineData(Way.Bytes, "1")]
    [InlineData(Way.Ebcdic, "0")]
    public void Text_is_in_the_order_of_its_code_page(Way way, string expected) =>
        Assert.Equal(expected, Run(Items, "IF S > '9' MOVE 1 TO J", way).TextOf("J"));

    [Theory]
    [InlineData("IF N = 7 IF I = 1 MOVE 'a' TO R ELSE MOVE 'b' TO R ELSE MOVE 'c' TO R.", "b")]
    [InlineData("IF N = 1 MOVE 'a' TO R. MOVE 'b' TO R(2:).", " b")]
    [InlineData("IF N = 7 NEXT SENTENCE END-IF MOVE 'a' TO R. MOVE 'b' TO R(2:).", " b")]
    [InlineData("EVALUATE N WHEN 1 WHEN 5 THRU 8 MOVE 'a' TO R WHEN 7 MOVE 'b' TO R END-EVALUATE", "a")]
    [InlineData("EVALUATE TRUE ALSO N WHEN ODD ALSO 1 MOVE 'a' TO R WHEN IS-AB ALSO ANY MOVE 'b' TO R", "b")]
    [InlineData("EVALUATE N WHEN > 7 MOVE 'a' TO R WHEN NOT 7 MOVE 'b' TO R WHEN OTHER MOVE 'c' TO R", "c")]
    [InlineData("PERFORM 3 TIMES ADD 1 TO J MOVE J TO R(J:1) END-PERFORM", "123")]
    [InlineData("PERFORM WITH TEST AFTER UNTIL N = 7 MOVE 'a' TO R END-PERFORM", "a")]
    [InlineData("PERFORM VARYING J FROM 5 BY -2 UNTIL J < 2 MOVE J TO R(J:1) END-PERFORM", "  3 5")]
    [InlineData(
        "PERFORM VARYING I FROM 0 BY 3 UNTIL I > 3 AFTER J FROM 1 BY 1 UNTIL J > 2 MOVE J TO R(I + J:1) END-PERFORM",
        "12 12"
    )]
    [InlineData(
        "PERFORM FOREVER ADD 1 TO J IF J = 2 EXIT PERFORM CYCLE END-IF IF J = 4 EXIT PERFORM END-IF MOVE J TO R(J:1) END-PERFORM",
        "1 3"
    )]
    [InlineData("SET TX TO 1 SET TX UP BY 2 SET IS-X(TX) TO TRUE MOVE G TO R", "  x")]
    [InlineData("SET IS-AB TO FALSE MOVE S TO R", "none")]
    [InlineData("STRING CONCATENATE(TRIM(S) '|' N) INTO R", "ab,c|07")]
    [InlineData("MOVE FUNCTION SUBSTITUTE(S 'ab' 'b' 'b' 'x' ',' '--') TO R", "b--c")]
    [InlineData("STRING FUNCTION CHAR(FUNCTION ORD('a') + 1) FUNCTION MAX('a' 'c' 'b') INTO R", "bc")]
    [InlineData("MOVE FUNCTION CURRENT-DATE(1:2) TO R", "20")]
    public void Statements_run_in_the_order_that_control_gives(string text, string expected) =>
        Assert.All(Enum.GetValues<Way>(), way => Assert.Equal(expected, Run(Items, text, way).TextOf("R").TrimEnd()));

    [Theory]
    [InlineData("ADD 1 2 TO N V", "V", "3.00", "")]
    [InlineData("SUBTRACT 1.5 2 FROM N GIVING V", "V", "3.50", "")]
    [InlineData("MULTIPLY 20 BY N", "N", "40", "N")]
    [InlineData("SUBTRACT 9 FROM N", "N", "2", "N")]
    [InlineData("DIVIDE 3 INTO N GIVING V", "V", "2.33", "V")]
    [InlineData("DIVIDE N BY 2 GIVING J REMAINDER I", "I", "1", "")]
    [InlineData("COMPUTE V ROUNDED = -1.005", "V", "-1.01", "")]
    [InlineData("COMPUTE V ROUNDED MODE NEAREST-EVEN = 1.005", "V", "1.00", "")]
    [InlineData("COMPUTE V = 1 / 3 * 3 + 2 ** 3 - -1", "V", "10.00", "")]
    [InlineData("COMPUTE V = 10 ** 30 / 7 * 7 - 10 ** 30 + 1", "V", "1.00", "")]
    [InlineData("COMPUTE E = N / -2", "E", "-  3.5", "")]
    [InlineData("ADD 99 TO N ON SIZE ERROR ADD 1 TO N END-ADD NOT ON SIZE ERROR MOVE 0 TO N", "N", "8", "")]
    [InlineData("DIVIDE 0 INTO N", "N", "7", "N")]
    [InlineData("COMPUTE V = FUNCTION NUMVAL(' 1.5 - ') + FUNCTION NUMVAL-C('$1,00.25CR')", "V", "-101.75", "")]
    [InlineData(
        "COMPUTE V = FUNCTION MOD(-7 3) + FUNCTION MIN(N 3.5) + FUNCTION STORED-CHAR-LENGTH(S)",
        "V",
        "9.50",
        ""
    )]
    [InlineData("COMPUTE NEW = N / 4", "NEW", "1.75", "")]
    public void Arithmetic_is_exact_until_it_is_stored(string text, string item, string value, string truncated) =>
        Assert.All(Enum.GetValues<Way>(), way =>
        {
            Outcome outcome = Run(Items, text, way);
            Assert.Equal((value, truncated), (outcome.NumberOf(item), string.Join(" ", outcome.Truncated)));
        });

    [Theory]
    [InlineData("PERFORM UNTIL 1 = 2 CONTINUE END-PERFORM", CobolError.LimitExceeded, "ever end")]
    [InlineData("PERFORM P-1", CobolError.SyntaxError, "paragraph")]
    [InlineData("SET ADDRESS OF S TO NULL", CobolError.SyntaxError, "SET of an address")]
    [InlineData("MOVE 1 TO N GO TO P-1", CobolError.SyntaxError, "GO cannot be run")]
    [InlineData("IF N MOVE 1 TO J", CobolError.InvalidOperand, "not a level-88")]
    [InlineData("ADD S TO N", CobolError.InvalidOperand, "NUMVAL")]
    [InlineData("SET ODD TO FALSE", CobolError.InvalidOperand, "no FALSE value")]
    [InlineData("COMPUTE V = FUNCTION NUMVAL(S)", CobolError.NotNumeric, "NUMVAL")]
    public void An_error_says_what_to_fix(string text, CobolError error, string advice) =>
        Fails(error, () => Run(Items, text), advice);

    [Fact]
    public void A_result_sums_the_runs_of_INSPECT_and_has_the_last_of_UNSTRING()
    {
        Assert.Equal(3, Run(Items, "PERFORM 3 TIMES INSPECT S TALLYING N FOR ALL ',' END-PERFORM").Tally);
        Outcome last = Run(
            Items,
            "MOVE 1 TO I PERFORM UNTIL I > 6 UNSTRING S DELIMITED ',' INTO R POINTER I END-PERFORM"
        );
        Assert.Equal(
            ("R=\"c       \"", 7, false),
            (Assert.Single(last.Parts()).ToString(), last.Pointer, last.Overflow)
        );
    }

    [Fact]
    public void A_statement_that_never_ran_did_nothing()
    {
        Outcome outcome = Run(Items, "IF I > 0 UNSTRING S DELIMITED ',' INTO T(I) R");
        Assert.Equal((0, 0, false), (outcome.Parts().Length, outcome.Pointer, outcome.Overflow));
        Assert.Equal([null, "        "], outcome.ReceiverValues());
    }

    [Theory]
    [InlineData("-15", Way.Bytes, "2D313520")]
    [InlineData("P", Way.Bytes, "123F2020")]
    [InlineData("U", Way.Bytes, "00612020")]
    [InlineData("U", Way.Text, "61202020")]
    public void GnuCobol_sends_any_item(string sender, Way way, string hex)
    {
        const string Layout = "01 P PIC 999 COMP-3 VALUE 123. 01 U PIC N VALUE N'a'. 01 R PIC X(4).";
        Assert.Equal(hex, Run(Layout, $"STRING {sender} INTO R", way, CobolDialect.GnuCobol).HexOf("R"));
    }

    [Fact]
    public void Display_gives_its_lines() =>
        Assert.Equal(
            ["07 -001.50", "ab"],
            CobolStatement
                .Compile("MOVE -1.5 TO V DISPLAY N ' ' V DISPLAY S(1:2) UPON SYSOUT", CobolLayout.Parse(Items))
                .Run()
                .Displayed
        );

    [Theory]
    [InlineData(CobolDialect.Default, "", false)]
    [InlineData(CobolDialect.Ibm, "", true)]
    [InlineData(CobolDialect.GnuCobol, "", false)]
    [InlineData(CobolDialect.GnuCobol, "POINTER P", true)]
    public void Unstring_of_an_empty_item_follows_the_dialect(CobolDialect dialect, string phrase, bool overflows)
    {
        const string Layout = "01 L PIC 9. 01 G. 05 PIC X OCCURS 0 TO 5 DEPENDING L. 01 A PIC X. 01 P PIC 99 VALUE 1.";
        Assert.Equal(overflows, Run(Layout, $"UNSTRING G DELIMITED ',' INTO A {phrase}", dialect: dialect).Overflow);
    }
}
