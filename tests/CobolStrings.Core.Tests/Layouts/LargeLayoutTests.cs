namespace CobolStrings.Tests;

/// <summary>A statement gets only those records of a large layout that it needs, and nobody can tell.</summary>
public class LargeLayoutTests
{
    private const string Layout = """
        01 FIRST-ONE PIC X(4) VALUE 'abcd'.
        01 BIG. 05 E PIC X(1000) OCCURS 8000 VALUE 'e'.
        01 N PIC 9 VALUE 2.
        01 LIST. 05 T PIC X OCCURS 0 TO 5 DEPENDING ON N INDEXED BY AT-T VALUE 't'.
        01 TEXT-FORM PIC X(3) VALUE '123'.
        01 NUMBER-FORM REDEFINES TEXT-FORM PIC 999.
        01 FLAG PIC X VALUE 'Y'. 88 IS-ON VALUE 'Y'.
        01 OUT PIC X(8).
        """;

    [Theory]
    [InlineData("STRING LIST DELIMITED SIZE INTO OUT", "tt")]
    [InlineData("STRING NUMBER-FORM DELIMITED SIZE INTO OUT", "123")]
    [InlineData("IF IS-ON STRING T(AT-T) DELIMITED SIZE INTO OUT", "t")]
    public void A_result_holds_what_its_statement_needs_and_no_unused_table(string statement, string expected)
    {
        CobolRecord fields = FieldsAfter(statement);
        Assert.Equal(expected, fields.GetText("OUT").TrimEnd());
        Assert.InRange(fields.Data.Length, 1, 200);
    }

    [Fact]
    public void A_result_still_answers_for_the_other_records()
    {
        CobolRecord fields = FieldsAfter("MOVE 1 TO N STRING 'x' DELIMITED SIZE INTO OUT");
        Assert.Equal("e", fields.GetText("E(8000)(1:1)"));
        Assert.Equal("t", fields.GetText("LIST"));
        Assert.Equal(true, fields.GetValue("IS-ON"));
        Assert.True(fields.Test("NUMBER-FORM>N AND OUT = 'x'"));
        Fails(CobolError.UnknownName, () => fields.GetText("NUMBER-FROM"), "NUMBER-FORM");
    }

    private static CobolRecord FieldsAfter(string statement) =>
        CobolStatement.Compile(statement, CobolLayout.Parse(Layout)).Run().ToRecord();
}
