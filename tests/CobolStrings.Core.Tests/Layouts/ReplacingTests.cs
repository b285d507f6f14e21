using CobolStrings.Data;
using CobolStrings.Migration;

namespace CobolStrings.Tests;

/// <summary>COPY REPLACING, and what one line that cannot be read costs a program.</summary>
public class ReplacingTests : FileTest
{
    private const string Inspect = "INSPECT S REPLACING ALL ',' BY '.'";

    [Theory]
    [InlineData(
        "01 IN-X PIC X. 01 OUT-Y PIC X.",
        "LEADING ==IN-== BY ==OUT-== LEADING ==OUT-== BY ==IN-==",
        "OUT-X 1+1 IN-Y 1+1"
    )]
    [InlineData("01 A PIC X. 01 B PIC X.", "A BY B B BY A", "B 1+1 A 1+1")]
    [InlineData("01 IN-X PIC X.", "LEADING ==IN== BY ==A== ==IN-X== BY ==B==", "A-X 1+1")]
    [InlineData("01 A PIC S9(5)V99.", "==S9(5)== BY ==S9(7)==", "A 1+9")]
    [InlineData("01 A PIC S9(5)V99.", "==V99== BY ====", "A 1+5")]
    [InlineData("01 A PIC X(5).", "==X (5)== BY ==X(2) OCCURS 2==", "A 1+2")]
    [InlineData("01 A PIC X(N).", "==N== BY ==3==", "A 1+3")]
    [InlineData("01 :T:-A PIC X. 01 B-:T: PIC X.", "==:T:== BY ==Z==", "Z-A 1+1 B-Z 1+1")]
    [InlineData("01 :T:A PIC X.", "==:T:== BY ====", "A 1+1")]
    [InlineData("01 :T:-A PIC X.", "LEADING ==:T:-== BY ==Z==", "ZA 1+1")]
    [InlineData("01 (T)-A PIC X.", "==(T)== BY ==Z==", "Z-A 1+1")]
    [InlineData("01 AA-A PIC X. 01 B-AA-B PIC X.", "\n   //AA-// BY //BB-//", "BB-A 1+1 B-AA-B 1+1")]
    public void Replacing_follows_the_rule(string member, string operands, string expected)
    {
        Save(Latin1(member), "M.cpy");
        Assert.Equal(expected, MapOf(CobolLayout.Parse($"COPY M REPLACING {operands}.", copyPaths: [Folder])));
    }

    [Theory]
    [InlineData("COPY M REPLACING ==IL-== BY ==OLD-==.", "only a part")]
    [InlineData("COPY M REPLACING A WITH B.", "Expected BY")]
    [InlineData("COPY M REPLACING ==A BY B.", "to close")]
    [InlineData("COPY M JOINING A AS PREFIX.", "a period")]
    [InlineData("COPY BAD.", "not valid")]
    [InlineData("REPLACE ==A== ==B==.", "Expected BY")]
    [InlineData("EXEC SQL BEGIN DECLARE SECTION.", "END-EXEC")]
    [InlineData(">>IF ( A\n01 T PIC X.\n>>ELSE\n01 T PIC XX.\n>>END-IF", "Expected")]
    [InlineData("COPY OTHER.", "Cannot find")]
    public void One_line_does_not_cost_the_program(string line, string problem)
    {
        Save(Latin1("01 IL-KEY PIC X."), "M.cpy");
        Save(Hex("FFFE00D8"), "BAD.cpy");
        Save(Latin1(Program("01 S PIC X.", Inspect)), "OTHER.cbl");
        FoundStatement found = Assert.Single(Find($"{line}\n01 S PIC X(4).", Inspect));
        Assert.Null(found.Problem);
        Assert.Contains(problem, Assert.Single(found.Layout.Problems).Message);
    }

    [Theory]
    [InlineData("COPY 'm.sel.'.", Inspect)]
    [InlineData("01 C PIC 99. 01 S. 05 E PIC X OCCURS 1 TO UNBOUNDED DEPENDING ON C.", Inspect)]
    [InlineData("01 S PIC X.", Inspect + " || a remark\nGOBACK")]
    [InlineData("01 S PIC X.", "EXEC SQL SET :S = A\n || B END-EXEC " + Inspect)]
    [InlineData("01 S PIC X.", Inspect + "\nCREATE THING OF LIB HANDLE IN H")]
    [InlineData("01 S PIC X.", "\u001B[32m" + Inspect + "\u001B[0m")]
    [InlineData("01 S PIC XX.", "INSPECT S REPLACING ALL '  ' BY '\u3000'")]
    [InlineData("01 S PIC X. 01 SEND PIC X.", "STRING S SEND(1:1) SEND DELIMITED SIZE INTO SEND")]
    public void Its_statements_can_be_run(string data, string code)
    {
        Save(Latin1("01 S PIC X(4)."), "m.sel");
        Assert.Null(Assert.Single(Find(data, code)).Problem);
    }

    private static string Program(string data, string code) =>
        $"IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nDATA DIVISION.\n{data}\nPROCEDURE DIVISION.\n{code}.\n";

    private List<FoundStatement> Find(string data, string code)
    {
        Save(System.Text.Encoding.UTF8.GetBytes(Program(data, code)), "p.cbl");
        return SourceSearch.Search(PathOf("p.cbl"), isNamed: true, new LayoutOptions()).Statements;
    }
}
