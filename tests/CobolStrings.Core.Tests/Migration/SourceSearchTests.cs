using CobolStrings.Data;
using CobolStrings.Migration;

namespace CobolStrings.Tests;

public class SourceSearchTests : FileTest
{
    private const string Head = """
        IDENTIFICATION DIVISION.
        PROGRAM-ID. P.
        DATA DIVISION.
        WORKING-STORAGE SECTION.
        01 S PIC X(8). 01 A PIC X(4). 01 N PIC 99. 01 XML PIC X(9).
        PROCEDURE DIVISION.
        MAIN.

        """;

    [Theory]
    [InlineData("DISPLAY 'INSPECT S' *> STRING A INTO S\nEXEC SQL SELECT STRING FROM T END-EXEC.", "")]
    [InlineData(
        "IF N = 1 INSPECT S(1:N) REPLACING ALL 'a''' BY X\"4142\" ELSE STOP RUN.",
        "INSPECT S(1:N) REPLACING ALL 'a''' BY X\"4142\""
    )]
    [InlineData("STRING A DELIMITED SIZE INTO S EXEC CICS RETURN END-EXEC.", "STRING A DELIMITED SIZE INTO S")]
    [InlineData("STRING XML A DELIMITED SIZE INTO XML XML PARSE S.", "STRING XML A DELIMITED SIZE INTO XML")]
    [InlineData("READ F AT END UNSTRING S INTO A NOT AT END GOBACK.", "UNSTRING S INTO A")]
    [InlineData(
        "PERFORM 2 TIMES UNSTRING S INTO A ON OVERFLOW PERFORM X END-PERFORM.",
        "UNSTRING S INTO A ON OVERFLOW PERFORM X"
    )]
    [InlineData(
        "IF N = 1 UNSTRING S INTO A OVERFLOW IF N = 2 STRING A INTO S END-STRING ELSE GOBACK END-IF ELSE GOBACK.",
        "UNSTRING S INTO A OVERFLOW IF N = 2 STRING A INTO S END-STRING ELSE GOBACK END-IF|STRING A INTO S END-STRING"
    )]
    [InlineData(
        "EVALUATE N WHEN 1 STRING A INTO S NOT ON OVERFLOW ADD 1 TO N END-STRING MOVE 1 TO N WHEN 2 GOBACK.",
        "STRING A INTO S NOT ON OVERFLOW ADD 1 TO N END-STRING"
    )]
    public void A_statement_ends_where_the_compiler_ends_it(string procedure, string expected)
    {
        List<FoundStatement> found = Search(Head + procedure).Statements;
        Assert.Equal(expected, string.Join("|", found.Select(statement => statement.Text)));
        Assert.All(found, statement => Assert.Null(statement.Problem));
    }

    [Fact]
    public void Members_are_searched_after_their_replacing()
    {
        File.WriteAllText(PathOf("M.cpy"), "WORK.\n    INSPECT :T:(1:LEN) TALLYING N FOR ALL OLD.\n");
        SourceFinds finds = Search(Head + "COPY M REPLACING ==:T:== BY ==S== LEN BY 2 OLD BY 'x'.\nCOPY GONE.");
        FoundStatement found = Assert.Single(finds.Statements);
        Assert.Equal((PathOf("M.cpy"), 2, "WORK"), (found.Path, found.Line, found.Paragraph));
        Assert.Equal("INSPECTS(1:2)TALLYINGNFORALL\"x\"", found.Text.Replace(" ", ""));
        Assert.Null(found.Problem);
        Assert.Contains("GONE", Assert.Single(finds.Unread).Message);
        Assert.Empty(found.Layout.Problems);
    }

    [Fact]
    public void Each_program_has_its_own_layout_and_problems()
    {
        string second = Head.Replace("ID. P", "ID. Q").Replace("01 S PIC X(8). ", "");
        string body = "INSPECT S TALLYING N FOR CHARACTERS.\n";
        List<FoundStatement> found = Search($"{Head}{body}END PROGRAM P.\n{second}{body}END PROGRAM Q.").Statements;
        Assert.Equal(["P", "Q"], found.Select(statement => statement.Layout.Book.ProgramName));
        Assert.Equal([null, CobolError.UnknownName], found.Select(statement => statement.Problem?.Error));
    }

    private SourceFinds Search(string program)
    {
        File.WriteAllText(PathOf("p.cbl"), program);
        SourceFinds finds = SourceSearch.Search(PathOf("p.cbl"), isNamed: true, new LayoutOptions());
        Assert.Null(finds.Fault);
        return finds;
    }
}
