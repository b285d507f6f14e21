namespace CobolStrings.Tests;

/// <summary>The steps within an expression, and the functions on numbers.</summary>
public class IntermediateTests
{
    private const string Layout = """
        01 Y PIC 9(4) VALUE 2023. 01 B PIC 9V999 VALUE 1.255. 01 C PIC 9V9 VALUE 0.3. 01 F COMP-2 VALUE 2023.
        01 K PIC S9(5). 01 R PIC S9(5)V99. 01 S PIC X(9) VALUE '123456789'. 01 I PIC 9 VALUE 5.
        01 G VALUE '123456789'. 05 T PIC 9 OCCURS 9. 01 WIDE PIC 9(18)V9(18) VALUE 1. 01 P POINTER.
        """;

    [Theory]
    [InlineData("COMPUTE K = Y - (Y / 4) * 4", "K", "0 3 0 0")]
    [InlineData("COMPUTE R = Y - (Y / 4) * 4", "R", "0.00 0.00 0.00 0.00")]
    [InlineData("COMPUTE R = 1000 / 12 * 12", "R", "1000.00 999.96 999.99 999.99")]
    [InlineData("COMPUTE K ROUNDED = 10 / 3 * 300", "K", "1000 990 1000 1000")]
    [InlineData("COMPUTE K = B / 7 * 7000", "K", "1255 1253 1254 1254")]
    [InlineData("COMPUTE K = 10 / C * 3", "K", "100 99 99 99")]
    [InlineData("COMPUTE K = 10 / 3 * 30 + C", "K", "100 99 100 100")]
    [InlineData("IF (Y / 4) * 4 = Y MOVE 1 TO K", "K", "1 0 1 1")]
    [InlineData("IF Y / 4 > 505 MOVE 1 TO K", "K", "1 0 1 1")]
    [InlineData("IF Y / 4 > 505.0 MOVE 1 TO K", "K", "1 1 1 1")]
    [InlineData("MOVE T(I / 2 * 2) TO K", "K", "5 4 5 5")]
    [InlineData("MOVE S(I / 2 * 2:1) TO K", "K", "5 4 5 4")]
    [InlineData("COMPUTE K = FUNCTION MAX(10 / 4, 1) * 4", "K", "10 8 10 10")]
    [InlineData("COMPUTE K = F - (F / 4) * 4", "K", "0 0 0 0")]
    public void Steps_follow_the_dialect(string statement, string name, string expected)
    {
        CobolDialect[] dialects =
        [
            CobolDialect.Default,
            CobolDialect.Ibm,
            CobolDialect.MicroFocus,
            CobolDialect.GnuCobol,
        ];
        Assert.Equal(
            expected,
            string.Join(" ", dialects.Select(dialect => Run(Layout, statement, dialect: dialect).NumberOf(name)))
        );
    }

    [Theory]
    [InlineData("COMPUTE K = Y / 4 * 4", CobolDialect.Ibm, "Documented")]
    [InlineData("COMPUTE K = Y / 4 * 4", CobolDialect.AcuCobol, "Assumed")]
    [InlineData("COMPUTE K = (Y + 1) * 3 / 4", CobolDialect.AcuCobol, "Documented")]
    [InlineData("COMPUTE K = F / 4 * 4", CobolDialect.Ibm, "Assumed")]
    [InlineData("COMPUTE K = WIDE * WIDE + 1", CobolDialect.Ibm, "Assumed")]
    [InlineData("COMPUTE NEW = Y / 4 * 4", CobolDialect.Ibm, "Assumed")]
    [InlineData("MOVE LENGTH OF P TO K", CobolDialect.Ibm, "Assumed")]
    [InlineData("MOVE LENGTH OF Y TO K", CobolDialect.Ibm, "Documented")]
    public void An_outcome_is_documented_only_if_its_steps_are(
        string statement,
        CobolDialect dialect,
        string expected
    ) => Assert.Equal(expected, $"{Run(Layout, statement, dialect: dialect).Plan.Evidence}");

    [Theory]
    [InlineData(2023, "0")]
    [InlineData(2024, "1")]
    [InlineData(2023.25, "0")]
    [InlineData(2023.2, "1")]
    public void An_item_with_no_picture_has_the_decimals_of_its_value(double year, string expected) =>
        Assert.Equal(
            expected,
            Run(Layout, "IF V / 4 * 4 = V MOVE 1 TO K", dialect: CobolDialect.Ibm, given: new() { ["V"] = year })
                .NumberOf("K")
        );

    [Theory]
    [InlineData("INTEGER(-1.5)", "-2.00")]
    [InlineData("INTEGER-PART(-1.5)", "-1.00")]
    [InlineData("ABS(C - B)", "0.95")]
    [InlineData("REM(-7, 3)", "-1.00")]
    [InlineData("REM(B, C)", "0.05")]
    [InlineData("TEST-NUMVAL(' + 1. ')", "0.00")]
    [InlineData("TEST-NUMVAL('1.5 cr')", "0.00")]
    [InlineData("TEST-NUMVAL('1 2')", "3.00")]
    [InlineData("TEST-NUMVAL('+1-')", "3.00")]
    [InlineData("TEST-NUMVAL('1,2')", "2.00")]
    [InlineData("TEST-NUMVAL('   ')", "4.00")]
    [InlineData("TEST-NUMVAL(' .')", "3.00")]
    public void Functions_on_numbers(string call, string expected) =>
        Assert.Equal(expected, Run(Layout, $"COMPUTE R = FUNCTION {call}").NumberOf("R"));

    [Theory]
    [InlineData("MOVE FUNCTION DISPLAY-OF(N) TO X", "X", "C15140")]
    [InlineData("MOVE FUNCTION DISPLAY-OF(N, 1208) TO X", "X", "41C3A9")]
    [InlineData("MOVE FUNCTION NATIONAL-OF('b') TO N", "N", "00620020")]
    [InlineData("MOVE FUNCTION NATIONAL-OF(X'C3A9', PAGE-NUMBER) TO N", "N", "00E90020")]
    public void Text_goes_between_national_and_a_code_page(string statement, string name, string hex) =>
        Assert.Equal(
            hex,
            Run("01 N PIC NN VALUE N'Aé'. 01 X PIC XXX. 01 PAGE-NUMBER PIC 9(5) VALUE 1208.", statement, Way.Ebcdic)
                .HexOf(name)
        );
}
