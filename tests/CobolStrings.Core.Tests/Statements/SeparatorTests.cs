namespace CobolStrings.Tests;

/// <summary>Commas, signs and the decimal point.</summary>
public class SeparatorTests
{
    private const string Items = """
        01 A PIC S99 VALUE 7. 01 I PIC 9 VALUE 1. 01 R PIC S999V99. 01 S PIC X(4) VALUE 'abcd'.
        01 G VALUE '123456'. 05 ROW OCCURS 2. 10 T PIC 9 OCCURS 3.
        01 H VALUE '123'. 05 U PIC 9 OCCURS 3.
        """;
    private const string Period = "PROGRAM-ID. P. DATA DIVISION. " + Items;
    private const string Comma = "PROGRAM-ID. P. SPECIAL-NAMES. DECIMAL-POINT IS COMMA. DATA DIVISION. " + Items;

    [Theory]
    [InlineData("FUNCTION MIN(A, -4)", "-4")]
    [InlineData("FUNCTION MIN(A -4)", "-4")]
    [InlineData("FUNCTION MIN(A - 4)", "3")]
    [InlineData("FUNCTION MAX(A; +9)", "9")]
    [InlineData("FUNCTION MAX(-A, - I)", "-1")]
    [InlineData("FUNCTION MOD(A,-4)", "-1")]
    [InlineData("FUNCTION MOD(A, (1 + 3))", "3")]
    [InlineData("FUNCTION MOD(7 (1 + 3))", "3")]
    [InlineData("FUNCTION MAX(FUNCTION MIN(A 2) (1 + 3))", "4")]
    [InlineData("FUNCTION MAX(1 (A -2))", "5")]
    [InlineData("FUNCTION MAX(1,5)", "5")]
    [InlineData("FUNCTION ORD(S(I +1:1))", "99")]
    [InlineData("T(+2, +1)", "4")]
    [InlineData("T(I +2)", "2")]
    [InlineData("T(I +1, I +2)", "6")]
    [InlineData("U(I +2)", "3")]
    public void A_comma_or_a_signed_number_starts_the_next_argument(string expression, string expected) =>
        Assert.Equal(decimal.Parse(expected, null), ValueAfter(Period, $"COMPUTE R = {expression}"));

    [Theory]
    [InlineData(Comma, "MOVE ,25 TO R", 0.25)]
    [InlineData(Comma, "MOVE -,25 TO R", -0.25)]
    [InlineData(Comma, "COMPUTE R = (100 * 1,19)", 119)]
    [InlineData(Comma, "COMPUTE R = FUNCTION MAX(1,5, -,5 ,75)", 1.5)]
    [InlineData(Comma, "ADD 1,5 TO R", 1.5)]
    [InlineData(Comma, "COMPUTE R = T(2,1) + T(I,2)", 6)]
    [InlineData(Period, "ADD 1,5 TO R", 6)]
    [InlineData(Items, "ADD 1,5 TO R", 6)]
    [InlineData(Items, "MOVE 1,5 TO R", 1.5)]
    [InlineData(Items, "MOVE ,25 TO R", 0.25)]
    public void The_layout_says_which_point_a_statement_has(string layout, string statement, decimal expected) =>
        Assert.Equal(expected, ValueAfter(layout, statement));

    [Fact]
    public void A_whole_program_with_no_clause_has_no_decimal_comma()
    {
        Fails(CobolError.SyntaxError, () => Run(Period, "MOVE 1,5 TO R"));
        Assert.Equal(" 12.00", Run(Period + " 01 ODD PIC 9.999,99. 01 B PIC ZZ9.99.", "MOVE 12 TO B").TextOf("B"));
    }

    [Fact]
    public void A_comma_that_could_be_either_gets_a_warning_only_where_no_program_says()
    {
        Assert.Contains("'1,5' is read as a separator", Assert.Single(Run(Items, "ADD 1,5 TO R").Plan.Warnings));
        Assert.Empty(Run(Period, "ADD 1,5 TO R").Plan.Warnings);
        Assert.Empty(Run(Items, "MOVE T(1,2) TO R").Plan.Warnings);
    }

    [Theory]
    [InlineData("01 N PIC 9 VALUE 2. 88 OK VALUE 1,2.")]
    [InlineData("01 N PIC S9 VALUE -2. 88 OK VALUE 1 THRU 3,-2,7.")]
    [InlineData("01 N PIC 9V9 VALUE 1,5. 88 OK VALUE 1,5.")]
    [InlineData(Period + " 01 N PIC 9V9 VALUE 5. 88 OK VALUE 1,5.")]
    public void The_values_of_a_condition_follow_the_same_rule(string layout) =>
        Assert.True(Run(layout, "CONTINUE").Record.Test("OK"));

    private static decimal ValueAfter(string layout, string statement) =>
        (decimal)Run(layout, statement).Record.GetValue("R");
}
