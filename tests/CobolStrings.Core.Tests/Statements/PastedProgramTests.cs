namespace CobolStrings.Tests;

public class PastedProgramTests
{
    private const string Count = "INSPECT S TALLYING N FOR ALL 'a'";
    private const string Entries = "01 S PIC X(4) VALUE 'aaba'.\n77 N PIC 9.\n";
    private const string Heading =
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nAUTHOR. O'NEIL.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n";

    [Theory]
    [InlineData(Entries + Count)]
    [InlineData(Entries + Count + ". IF N = 0 NEXT SENTENCE ELSE GOBACK. MOVE 0 TO N.")]
    [InlineData("05 S PIC X(4) VALUE 'aaba'. " + Count)]
    [InlineData(Entries + "MAIN.\n" + Count + ".\nGOBACK.")]
    [InlineData("WORKING-STORAGE SECTION.\n" + Entries + Count)]
    [InlineData(Entries + "PROCEDURE DIVISION.\n" + Count + "\nSTOP RUN")]
    [InlineData(">>SOURCE FREE\nPROCEDURE DIVISION.\nMOVE 'aaba' TO S " + Count)]
    [InlineData(
        Heading
            + Entries
            + "PROCEDURE DIVISION USING S.\nMAIN SECTION.\n100.\n"
            + Count
            + ".\n100-EXIT.\nEXIT.\nEXIT PROGRAM."
    )]
    [InlineData(
        Heading + Entries + "PROCEDURE DIVISION.\n" + Count + " GOBACK.\nUNUSED.\n" + Count + ".\nEND PROGRAM P."
    )]
    [InlineData(
        Heading
            + Entries
            + "PROCEDURE DIVISION.\nPERFORM 9 TIMES "
            + Count
            + " IF N > 2 STOP RUN END-IF END-PERFORM MOVE 0 TO N."
    )]
    public void Entries_or_a_program_run_on_their_own_values(string text)
    {
        CobolResult result = CobolStatement.Compile(text).Run();
        Assert.Equal(3, result.Tally);
        Assert.Equal("3", $"{result.GetValue("N")}");
    }

    [Fact]
    public void A_program_has_its_own_decimal_point() =>
        Assert.Equal(
            " 1,50",
            CobolStatement
                .Compile(
                    "PROGRAM-ID. P. SPECIAL-NAMES. DECIMAL-POINT IS COMMA. DATA DIVISION. 01 E PIC Z9,99. PROCEDURE DIVISION. ADD 1 ,5 GIVING E."
                )
                .Run()
                .GetText("E")
        );

    [Fact]
    public void Text_that_is_given_fills_the_subject() =>
        Assert.Equal(1, CobolStatement.Compile(Entries + Count).Run("xa").Tally);

    [Fact]
    public void A_STRING_with_no_verb_may_still_start_with_a_number() =>
        Assert.Equal("01a", CobolStatement.Compile("01 'a' DELIMITED BY SIZE INTO T.").Run().Value);

    [Theory]
    [InlineData("PERFORM OTHER-PART", 9, "PERFORM of a paragraph")]
    [InlineData("CALL 'X' USING S", 1, "CALL cannot be run")]
    [InlineData("OPEN INPUT F", 1, "OPEN cannot be run")]
    [InlineData("ACCEPT S", 1, "ACCEPT cannot be run")]
    [InlineData("MOVE 1 TO N ACCEPT S", 13, "ACCEPT cannot be run")]
    [InlineData("DISPLAY N CLOSE F", 11, "CLOSE cannot be run")]
    public void What_cannot_be_run_is_pointed_at(string statement, int column, string message)
    {
        string text = $"{Heading}{Entries}PROCEDURE DIVISION.\n{statement}\n{Count}.";
        CobolException fault = Fails(CobolError.SyntaxError, () => CobolStatement.Compile(text), message);
        Assert.Equal((9, column), (fault.Line, fault.Column));
    }
}
