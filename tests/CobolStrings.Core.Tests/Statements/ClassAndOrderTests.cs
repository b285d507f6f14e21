namespace CobolStrings.Tests;

/// <summary>NUMERIC, comparisons, and the order of characters.</summary>
public class ClassAndOrderTests
{
    [Theory]
    [InlineData(CobolDialect.Ibm, Way.Ebcdic, "999 COMP-3", "123F", "123C 123D 1A3F 4040")]
    [InlineData(CobolDialect.Ibm, Way.Ebcdic, "S99 COMP-3", "012C 012D 012F 112C", "012A 012B 012E 0123")]
    [InlineData(CobolDialect.GnuCobol, Way.Bytes, "S99 COMP-3", "012C 012D", "012F")]
    [InlineData(CobolDialect.Ibm, Way.Ebcdic, "99", "F1F2", "F1C2 40F2 4040")]
    [InlineData(CobolDialect.Ibm, Way.Ebcdic, "S99", "F1F2 F1C2 F1D2", "F1A2 F1B2 F1E2 C1F2")]
    [InlineData(CobolDialect.GnuCobol, Way.Bytes, "S99", "3132 3172", "3145 314A 31B2")]
    [InlineData(CobolDialect.Ibm, Way.Bytes, "S99", "3132 3145 314A 317B", "3172")]
    [InlineData(CobolDialect.AcuCobol, Way.Bytes, "S99", "3132 314A", "3145 3172")]
    [InlineData(CobolDialect.Default, Way.Bytes, "S99", "3132 3145 314A 3172", "3120 315A")]
    public void NUMERIC_is_the_test_of_the_compiler(
        CobolDialect dialect,
        Way way,
        string picture,
        string valid,
        string invalid
    )
    {
        bool IsNumeric(string hex) =>
            Run($"01 R. 05 N PIC {picture}.", $"MOVE X'{hex}' TO R", way, dialect).Record.Test("N NUMERIC");
        Assert.All(valid.Split(' '), hex => Assert.True(IsNumeric(hex)));
        Assert.All(invalid.Split(' '), hex => Assert.False(IsNumeric(hex)));
    }

    [Theory]
    [InlineData("S9(4) VALUE -1212", "N = ALL '12'")]
    [InlineData("S9(4) COMP-3 VALUE -1212", "N = ALL '12'")]
    [InlineData("S9(4) VALUE ALL '*'", "N = ALL '*' AND N = '****'")]
    [InlineData("S9(4) VALUE SPACES", "N = SPACES")]
    public void A_number_is_compared_with_text_by_its_digits(string picture, string condition) =>
        Assert.True(Run($"01 N PIC {picture}.", "CONTINUE").Record.Test(condition));

    [Theory]
    [InlineData(CobolDialect.Ibm, "404040", "F0F040")]
    [InlineData(CobolDialect.Ibm, "4040D1", "F0F0D1")]
    [InlineData(CobolDialect.Ibm, "40405C", "F0F05C")]
    [InlineData(CobolDialect.Default, "404040", "F0F0F0")]
    public void IBM_puts_back_the_zone_of_a_sign_that_is_not_valid(CobolDialect dialect, string before, string after) =>
        Assert.Equal(
            after,
            Run(
                    "01 R. 05 N PIC S999.",
                    $"MOVE X'{before}' TO R INSPECT N CONVERTING SPACES TO ZEROES",
                    Way.Ebcdic,
                    dialect
                )
                .HexOf("R")
        );

    [Theory]
    [InlineData("'A' ALSO 'a' 'B' ALSO 'b'", Way.Text, "'ab' = 'AB' AND 'b' > 'A' AND 'B' < '!' AND LOW-VALUE = 'A'")]
    [InlineData("EBCDIC", Way.Bytes, "'9' > 'Z' AND 'Z' > 'z' AND '9' < HIGH-VALUE AND H = X'9F'")]
    [InlineData("STANDARD-1", Way.Ebcdic, "'9' < 'A' AND 'Z' < 'a' AND H = 'ÿ'")]
    [InlineData("'Z' THRU 'A'", Way.Bytes, "'Z' < 'A' AND 'A' < ' ' AND '1' < 'a' AND L = 'Z'")]
    [InlineData("'Z' THRU 'A'", Way.Ebcdic, "'Z' < 'A' AND 'A' < ' ' AND '1' > 'a' AND L = 'Z'")]
    [InlineData("194", Way.Ebcdic, "L = 'A' AND FUNCTION ORD('A') = 1 AND FUNCTION CHAR(1) = 'A'")]
    [InlineData("2 THRU 256, 1", Way.Bytes, "H = X'00' AND L = X'01'")]
    public void A_collating_sequence_orders_the_characters_of_the_page(string alphabet, Way way, string condition) =>
        Assert.True(Run(Ordered($"ALPHABET OURS IS {alphabet}"), "CONTINUE", way).Record.Test(condition));

    [Theory]
    [InlineData("ALPHABET OURS IS 300", "IF T = 'a' CONTINUE")]
    [InlineData("ALPHABET OURS IS STRANGE", "MOVE HIGH-VALUE TO T")]
    [InlineData("COPY MISSING", "IF T < 'a' CONTINUE")]
    [InlineData(
        "ALPHABET OURS IS NATIVE CURRENCY SIGN 'EUR' WITH PICTURE SYMBOL '#'",
        "MOVE FUNCTION NUMVAL-C(T) TO T"
    )]
    public void A_clause_that_was_set_aside_is_not_taken_to_be_absent(string clause, string statement)
    {
        Assert.Equal("b", Run(Ordered(clause), "MOVE 'b' TO T").TextOf("T"));
        Assert.Contains(
            "could not be read",
            Assert.Throws<CobolException>(() => Run(Ordered(clause), statement)).Message
        );
    }

    [Theory]
    [InlineData("932", "ヂャa")]
    [InlineData("950", "乙a")]
    [InlineData("930", "漢A")]
    public void The_case_functions_leave_double_bytes_alone(string encoding, string text)
    {
        byte[] bytes = Text.CodePageNames.Parse(encoding).Encode(text);
        CobolResult result = CobolStatement
            .Compile(
                "MOVE FUNCTION UPPER-CASE(S) TO U MOVE FUNCTION LOWER-CASE(S(1:LENGTH OF S - 1)) TO L",
                encoding: encoding
            )
            .Run(bytes);
        Assert.Equal(text.ToUpperInvariant(), result.GetText("U"));
        Assert.Equal(text[..^1], result.GetText("L"));
    }

    private static string Ordered(string clause) =>
        $"PROGRAM-ID. P. OBJECT-COMPUTER. PC PROGRAM COLLATING SEQUENCE IS OURS. SPECIAL-NAMES. {clause}. DATA DIVISION. "
        + "01 T PIC X. 01 H PIC X VALUE HIGH-VALUE. 01 L PIC X VALUE LOW-VALUE.";
}
