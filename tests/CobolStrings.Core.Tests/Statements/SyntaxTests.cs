using CobolStrings.Running;

namespace CobolStrings.Tests;

public class SyntaxTests
{
    private const string Items = """
        01 S PIC X(8) VALUE "ab,cd ef". 01 N PIC 99. 01 I PIC 9 VALUE 2. 01 R PIC X(8). 01 PK PIC 9(3) COMP-3. 88 FULL VALUE 999. 78 SEP VALUE ",".
        01 G. 05 ROW OCCURS 2 INDEXED BY RX. 10 C PIC X OCCURS 3 VALUE "c". 01 A. 05 X PIC X VALUE "1". 01 B. 05 X PIC X VALUE "2".
        """;

    [Theory]
    [InlineData("string x of a x in b delimited size into r", "12      ")]
    [InlineData("STRING S(I + 1:I * 2 - 1), C(RX, I + 1); DELIMITED BY SIZE INTO R.", ",cdc    ")]
    [InlineData("STRING S(I+1:) C(2 3)(1:1) INTO R", ",cd efc ")]
    [InlineData("STRING S(LENGTH OF S - 1:) FUNCTION LENGTH(G) LENGTH OF ROW INTO R", "ef63    ")]
    [InlineData(
        "STRING FUNCTION UPPER-CASE(FUNCTION REVERSE(S))(1:2) FUNCTION LOWER-CASE('Q') FUNCTION TRIM(' a ' "
            + "LEADING) '|' INTO R",
        "FEqa |  "
    )]
    [InlineData("STRING 'it''s' \"\"\"\" X'41' & 'b' Z'c' INTO R", "it's\"Abc")]
    [InlineData("STRING S DELIMITED BY SEP QUOTE ZEROES DELIMITED SIZE INTO R END-STRING", "ab\"0    ")]
    [InlineData("UNSTRING S DELIMITED ',' OR ' ' INTO LAST FIRST COUNT STRING COUNT FIRST LAST INTO R", "efcdab  ")]
    [InlineData("UNSTRING S DELIMITED ',' INTO START END-DATE STRING START INTO R", "ab      ")]
    [InlineData("INSPECT S TALLYING FIRST FOR ALL 'a' 'b' LEADING FOR ALL 'c' STRING FIRST LEADING INTO R", "21      ")]
    [InlineData("STRING S S INTO R ON OVERFLOW MOVE 'over' TO R NOT ON OVERFLOW MOVE 'fits' TO R", "over    ")]
    [InlineData(
        "STRING S INTO R NOT OVERFLOW DISPLAY 'x' N MOVE 'fits' TO R PERFORM P-1 THRU P-2 END-STRING CONTINUE",
        "fits    "
    )]
    [InlineData(
        "STRING S S INTO R OVERFLOW IF N = 0 MOVE 'if' TO R ELSE CALL 'P' END-IF ADD 1 TO N GIVING NONE(1) ON SIZE ERROR "
            + "MOVE 'size' TO R END-ADD MOVE '!' TO R(1:1).",
        "!b,cd ef"
    )]
    [InlineData("STRING S S INTO R OVERFLOW IF N = 0 MOVE 'if' TO R ELSE MOVE 'else' TO R END-IF", "if      ")]
    [InlineData(
        "000100     STRING S DELIMITED BY ','                                    PROG0001\n000200*    INTO "
            + "NOTHING\n000300D    DISPLAY S\nCHG001     INTO R.",
        "ab      "
    )]
    [InlineData(
        "           STRING                                                   'abc\n      -    'de' DELIMI\n      "
            + "-    TED SIZE INTO R",
        "abcde   "
    )]
    [InlineData("1000-JOIN.\n    MOVE 'a' TO S. 2000-MORE. STRING S INTO R.", "a       ")]
    [InlineData("STRING 'ab'-\n  'cd' *> note\n  INTO R", "abcd    ")]
    [InlineData("STRING\u00A0“a\u00A0b”\u00A0‘c’ INTO R", "a bc    ")]
    [InlineData("STRING 'a\u00A0b' INTO R", "a\u00A0b     ")]
    public void Text_is_read_as_programs_have_it(string statement, string expected) =>
        Assert.Equal(expected, Run(Items, statement).TextOf("R"));

    [Theory]
    [InlineData("INSPECT S TALLYING N FOR CHARACTER", CobolError.SyntaxError, "Did you mean CHARACTERS?")]
    [InlineData("INSPECT S TALLYING N FOR LEADINGS 'a'", CobolError.SyntaxError, "Did you mean LEADING?")]
    [InlineData("INSPECT S TALLING N FOR ALL 'a'", CobolError.SyntaxError, "Did you mean TALLYING?")]
    [InlineData("INSPCET S TALLYING N FOR ALL 'a'", CobolError.SyntaxError, "Did you mean INSPECT?")]
    [InlineData(
        "UNSTRING S DELIMITED BY ',' INTO R DELIMITED IN X",
        CobolError.SyntaxError,
        "Did you mean DELIMITER IN?"
    )]
    [InlineData("STRING S DELIMTED BY SIZE INTO R", CobolError.SyntaxError, "Did you mean DELIMITED?")]
    [InlineData("INSPECT S TALLYING FOR ALL 'a'", CobolError.SyntaxError, "needs a counter")]
    [InlineData("INSPECT S REPLACING ALL 'a", CobolError.SyntaxError, "no closing quote")]
    [InlineData("INSPECT S REPLACING ALL X'4' BY 'a'", CobolError.SyntaxError, "2 digits")]
    [InlineData("INSPECT S TALLYING N FOR ALL 'a' CALL 'P'", CobolError.SyntaxError, "CALL cannot be run")]
    [InlineData("INSPECT BACKWARD S TALLYING N FOR ALL 'a'", CobolError.NotInDialect, "COBOL 2023")]
    [InlineData("INSPECT S TALLYING N FOR ALL SPACS", CobolError.UnknownName, "Did you mean SPACE")]
    [InlineData("INSPECT X TALLYING N FOR ALL 'a'", CobolError.AmbiguousName, "X OF A, X OF B")]
    [InlineData("INSPECT S TALLYING N FOR ALL 0", CobolError.InvalidOperand, "in quotes")]
    [InlineData("INSPECT S TALLYING R FOR ALL 'a'", CobolError.InvalidOperand, "not numeric")]
    [InlineData("INSPECT S TALLYING FULL FOR ALL 'a'", CobolError.InvalidOperand, "Use PK")]
    [InlineData("INSPECT C(1) TALLYING N FOR ALL 'a'", CobolError.InvalidOperand, "2 subscripts")]
    [InlineData("INSPECT FUNCTION REVERSE(S) REPLACING ALL 'a' BY 'b'", CobolError.InvalidOperand, "MOVE it")]
    [InlineData("STRING PK INTO R", CobolError.InvalidOperand, "COMP-3")]
    [InlineData("INSPECT C(1, 4) TALLYING N FOR ALL 'a'", CobolError.OutOfRange, "1 to 3")]
    [InlineData("INSPECT C(I + 1, 1) TALLYING N FOR ALL 'a'", CobolError.OutOfRange, "1 to 2")]
    [InlineData("INSPECT S(1 / N:1) TALLYING N FOR ALL 'a'", CobolError.OutOfRange, "1 / 0")]
    public void An_error_says_what_to_fix(string statement, CobolError error, string advice) =>
        Fails(error, () => Run(Items, statement), advice);

    [Fact]
    public void A_fault_is_marked_under_its_place()
    {
        CobolException fault = Fails(CobolError.UnknownName, () => Run(Items, "INSPECT S\n  TALLYING N FOR ALL NOPE"));
        Assert.Equal((2, 22), (fault.Line, fault.Column));
        Assert.EndsWith("\n    TALLYING N FOR ALL NOPE\n                       ^^^^", fault.Message);
    }

    [Fact]
    public void Statements_passed_over_give_one_warning() =>
        Assert.Contains(
            "DISPLAY, GO",
            Assert.Single(Run(Items, "STRING S INTO R ON OVERFLOW DISPLAY NONE DISPLAY NONE GO TO L").Plan.Warnings)
        );

    [Theory]
    [InlineData("INSPECT S REPLACING ALL S(1:1) BY 'x'", true)]
    [InlineData("INSPECT S(2:) REPLACING ALL S(1:1) BY 'x'", false)]
    [InlineData("INSPECT G REPLACING ALL C(I, 1) BY 'x'", true)]
    [InlineData("INSPECT N TALLYING N FOR ALL '0'", true)]
    [InlineData("INSPECT S TALLYING N FOR ALL S(1:1)", false)]
    [InlineData("UNSTRING G DELIMITED BY 'c' INTO ROW(1)", true)]
    [InlineData("STRING R S DELIMITED BY SPACE INTO R", true)]
    public void What_the_manuals_leave_undefined_is_warned_of(string statement, bool warns) =>
        Assert.Equal(warns ? 1 : 0, Run(Items, statement).Plan.Warnings.Count);

    [Theory]
    [InlineData("Q(2)")]
    [InlineData("Q OF A")]
    public void A_variable_that_is_an_identifier_must_exist(string name) =>
        Fails(CobolError.UnknownName, () => Run(Items, "CONTINUE", given: new() { [name] = 1 }));

    [Fact]
    public void An_element_of_a_huge_table_can_be_read() =>
        Assert.Equal(
            "b",
            Run("01 G. 05 T PIC X OCCURS 900000 VALUE 'a'.", "INSPECT G REPLACING ALL 'a' BY 'b'").TextOf("T(899999)")
        );

    [Fact]
    public void Implied_names_start_as_their_roles_say()
    {
        Outcome outcome = Run(
            Items,
            "UNSTRING S DELIMITED BY ',' INTO W DELIMITER IN D COUNT IN K POINTER P TALLYING IN T"
        );
        Assert.Equal("{W=\"ab\", D=\",\", K=2, P=4, T=1}", outcome.Fields.ToString());
    }
}
