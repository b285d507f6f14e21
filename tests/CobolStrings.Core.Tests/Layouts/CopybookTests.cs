namespace CobolStrings.Tests;

public class CopybookTests : FileTest
{
    [Theory]
    [InlineData("05 A PIC XX. 05 B PIC 9.", "A 1+2 B 3+1")]
    [InlineData("01 A PIC X. 77 B PIC XX. 01 C REDEFINES B PIC X(5).", "A 1+1 B 1+2 C 1+5")]
    [InlineData(
        "01 R. 05 A PIC XX. 05 B REDEFINES A PIC X(4). 05 C REDEFINES B PIC X. 05 D PIC X.",
        "R 1+5 A 1+2 B 1+4 C 1+1 D 5+1"
    )]
    [InlineData(
        "78 N VALUE 1 + 2. 01 R. 05 A PIC X(N) OCCURS N ASCENDING KEY IS A INDEXED BY I J. "
            + "88 OK VALUES 'A' THRU 'C', 'X'.",
        "R 1+9 A 1+3"
    )]
    [InlineData(
        "01 R. 05 T OCCURS 2. 10 A PIC X. 10 B PIC 9(9) COMP SYNC. 10 C PIC X. 05 D PIC X.",
        "R 1+25 T 1+12 A 1+1 B 5+4 C 9+1 D 25+1"
    )]
    [InlineData(
        "01 R IS EXTERNAL GLOBAL.\nEJECT\n05 PIC X.\nSKIP1\n05 VALUE PIC X (2). 05 USAGE COMP-1.",
        "R 1+7 FILLER 1+1 VALUE 2+2 FILLER 4+4"
    )]
    [InlineData("FD F LABEL RECORDS STANDARD RECORD CONTAINS 10 CHARACTERS. 01 A PIC X. 01 B PIC XX.", "A 1+1 B 1+2")]
    [InlineData(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nAUTHOR. "
            + "O'NEIL.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n01 A PIC X.\nEXEC SQL INCLUDE SQLCA "
            + "END-EXEC.\nLINKAGE SECTION.\n01 B PIC 9.\nPROCEDURE DIVISION.\nCOPY NONE.",
        "A 1+1 B 1+1"
    )]
    [InlineData("01 :TAG:-REC. 05 :TAG:-A PIC X.", ":TAG:-REC 1+1 :TAG:-A 1+1")]
    [InlineData(
        "01 PAIR TYPEDEF. 05 X PIC 99. 05 Y PIC X. 01 R. 05 A USAGE PAIR OCCURS 2. 05 B SAME AS X.",
        "R 1+8 A 1+3 X 1+2 Y 3+1 B 7+2"
    )]
    [InlineData(">>DEFINE WIDE AS 1\n>>IF WIDE = 1\n01 A PIC X(9).\n>>ELSE\n01 A PIC X.\n>>END-IF", "A 1+9")]
    [InlineData(">>IF WIDE IS DEFINED\nCOPY NONE.\n>>ELSE\n01 A PIC X.\n>>END-IF", "A 1+1")]
    [InlineData("$SET CONSTANT SYS \"UNIX\"\n$IF SYS = \"DOS\"\n01 A PIC X.\n$ELSE\n01 A PIC XX.\n$END", "A 1+2")]
    [InlineData("78 L VALUE 1 + 2 * 3. 01 C CONSTANT AS 1 + 2 * 3. 01 A PIC X(L). 01 B PIC X(C).", "A 1+9 B 1+7")]
    [InlineData("01 A PIC X(5). 78 L VALUE (LENGTH OF A + 1) / 2. 01 B PIC X(L).", "A 1+5 B 1+3")]
    [InlineData("01 R. 05 VALUE 'abc'. 05 E PIC .99,999.", "R 1+10 FILLER 1+3 E 4+7")]
    [InlineData("01 A PIC X. | 01 B PIC X.\n$XFD NAME=C\n77 W HANDLE OF WINDOW.", "A 1+1 W 1+4")]
    [InlineData("01 größe_1. 05 1ST-NAME pic x(2)", "GRÖßE_1 1+2 1ST-NAME 1+2")]
    public void Items_get_their_places(string text, string expected) =>
        Assert.Equal(expected, MapOf(CobolLayout.Parse(text)));

    [Theory]
    [InlineData("01 R. 05 A PIC X 05 B PIC X.", CobolError.SyntaxError, "period")]
    [InlineData("01 R. 05 A PIC X. 88 OK VALUE 'Y' 05 B PIC X.", CobolError.SyntaxError, "period")]
    [InlineData("01 A PIC X10.", CobolError.SyntaxError, "X(10)")]
    [InlineData("01 A PIC 9V9V9.", CobolError.SyntaxError, "two decimal points")]
    [InlineData("01 A PICTUR X.", CobolError.SyntaxError, "Did you mean PICTURE?")]
    [InlineData("01 R. 05 A PIC X ANY LENGTH.", CobolError.InvalidLayout, "level 01 or 77")]
    [InlineData("01 A TYPE NONE.", CobolError.SyntaxError, "TYPEDEF")]
    [InlineData("78 N VALUE 1 / 0.", CobolError.InvalidLayout, "divides by zero")]
    [InlineData("REPLACE ==A-== BY ==B-==. 01 A-1 PIC X.", CobolError.SyntaxError, "LEADING")]
    [InlineData("01 R. 05 A.", CobolError.InvalidLayout, "PICTURE")]
    [InlineData("01 A PIC X. 05 B PIC X.", CobolError.InvalidLayout, "cannot be a group")]
    [InlineData("01 A PIC X COMP-3.", CobolError.InvalidLayout, "only 9")]
    [InlineData("01 R. 05 NAME PIC X. 05 B REDEFINES NAEM PIC X.", CobolError.InvalidLayout, "Did you mean NAME?")]
    [InlineData("01 R. 05 T PIC X OCCURS 2 DEPENDING K. 05 K PIC 9.", CobolError.InvalidLayout, "before the table")]
    [InlineData("01 R. 05 T PIC X OCCURS 2 DEPENDING K.", CobolError.UnknownName, "K")]
    [InlineData(
        "01 R. 05 K PIC 9. 05 T PIC X OCCURS 2 DEPENDING K. 05 N PIC 9. 01 B. 05 U PIC X OCCURS 2 DEPENDING N.",
        CobolError.InvalidLayout,
        "fixed place"
    )]
    [InlineData("01 A PIC 9 COMP-2.", CobolError.InvalidLayout, "takes no PICTURE")]
    [InlineData("COPY NOWHERE.", CobolError.FileNotFound, "-CopyPath")]
    [InlineData("01 B PIC X.\n>>IF A DEFINED\n01 A PIC X.", CobolError.SyntaxError, "never closed")]
    public void A_bad_layout_says_what_to_fix(string text, CobolError error, string advice) =>
        Fails(error, () => CobolLayout.Parse(text), advice);

    [Fact]
    public void A_value_that_does_not_fit_is_refused() =>
        Fails(CobolError.InvalidLayout, () => Run("01 A PIC X VALUE 'ab'.", "CONTINUE"), "does not fit");

    [Fact]
    public void Copy_replaces_tags_words_and_parts_of_words()
    {
        Save(Latin1("05 :P:-ID PIC X(LEN). 05 OLD-NAME PIC X. 05 GONE PIC 9."), "inner.cpy");
        string outer = Save(
            Latin1(
                "01 R. COPY INNER REPLACING ==:P:== BY ==CUST== ==LEN== BY ==4== LEADING ==OLD== BY "
                    + "==NEW== GONE BY KEPT."
            ),
            "outer.cpy"
        );
        Assert.Equal("R 1+6 CUST-ID 1+4 NEW-NAME 5+1 KEPT 6+1", MapOf(CobolLayout.Load(outer)));
    }

    [Fact]
    public void A_cycle_of_copies_is_refused()
    {
        Save(Latin1("COPY A."), "b.cpy");
        Fails(
            CobolError.InvalidLayout,
            () => CobolLayout.Load(Save(Latin1("01 R. COPY B."), "a.cpy")),
            "a.cpy -> b.cpy -> a.cpy"
        );
    }

    [Fact]
    public void A_change_of_the_same_size_and_time_is_seen()
    {
        string path = Save(Latin1("01 A PIC X(3)."));
        DateTime written = File.GetLastWriteTimeUtc(path);
        CobolLayout layout = CobolLayout.Load(path);
        Assert.True(layout.IsCurrent);
        File.SetLastWriteTimeUtc(Save(Latin1("01 A PIC X(4).")), written);
        Assert.False(layout.IsCurrent);
    }
}
