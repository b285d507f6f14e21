namespace CobolStrings.Tests;

/// <summary>Whole programs as layouts: their members, and what is set aside in them.</summary>
public class ProgramTests : FileTest
{
    private const string Send = "STRING 'abcdef' DELIMITED BY SIZE INTO B";

    [Theory]
    [InlineData("COPY ROW.")]
    [InlineData("EXEC SQL INCLUDE ROW END-EXEC.")]
    [InlineData("EXEC SQL\n  INCLUDE 'row.cpy'\nEND-EXEC")]
    [InlineData("-INC ROW")]
    [InlineData("++INCLUDE ROW")]
    public void Each_way_to_include_a_member_takes_room(string line)
    {
        Save(Latin1("05 B PIC X(4)."), "row.cpy");
        Assert.Equal("R 1+6 A 1+1 B 2+4 C 6+1", MapOf(Load($"01 R. 05 A PIC X.\n{line}\n05 C PIC X.")));
    }

    [Fact]
    public void A_copybook_on_the_path_comes_before_a_program_of_its_name()
    {
        Directory.CreateDirectory(PathOf("lib"));
        Save(Latin1("01 B PIC X(4)."), "lib/RATES.cpy");
        Save(Latin1(Program("01 OTHER PIC X.")), "RATES.cbl");
        string path = Save(Latin1(Program("COPY RATES.")), "p.cbl");
        Assert.Equal("B 1+4", MapOf(CobolLayout.Load(path, copyPaths: [PathOf("lib")])));
    }

    [Fact]
    public void Each_program_of_a_file_has_its_own_items_and_the_global_ones_around_it()
    {
        string text =
            Program("01 B PIC XX. 01 G PIC X GLOBAL.")
            + Program("01 B PIC X(4).", "Q")
            + "END PROGRAM Q.\nEND PROGRAM P.\n"
            + Program("01 B PIC X.", "S");
        CobolLayout Named(string name) => Data.LayoutReader.FromText(text, new() { Program = name });
        Assert.Contains("For Q, S", Assert.Single(Named(null).Warnings));
        Assert.Equal("B 1+4 G 1+1", MapOf(Named("q")));
        Assert.Equal("B 1+1", MapOf(Named("S")));
        Fails(CobolError.UnknownName, () => Named("T"), "P, Q, S");
    }

    [Theory]
    [InlineData("COPY VENDOR.\n01 B PIC X(4).", "VENDOR")]
    [InlineData("01 B PIC X(4).\nCOPY VENDOR.", "VENDOR")]
    [InlineData("01 R. 05 B PIC X(4).\nCOPY VENDOR.\n05 C PIC X.", "VENDOR")]
    [InlineData("01 A PIC X SOME-CLAUSE 3.\n01 B PIC X(4).", "A")]
    [InlineData("01 R. 05 A PIC Q(3). 05 B PIC X(4).", "A")]
    [InlineData("01 A PIC X VALUE 'long'.\n01 B PIC X(4).", "A")]
    [InlineData("01 R. 05 T PIC X OCCURS 2 DEPENDING NONE.\n01 B PIC X(4).", "T")]
    [InlineData("stray words\n01 B PIC X(4).", "stray")]
    public void What_a_statement_does_not_need_does_not_stop_it(string data, string setAside)
    {
        CobolLayout layout = Load(data);
        Assert.Equal(setAside, Assert.Single(layout.Problems).Name);
        Assert.Single(layout.Warnings);
        Assert.Equal("abcd", Run(layout, Send, Way.Text).Text);
    }

    [Theory]
    [InlineData("01 B. 05 A PIC X.\nCOPY VENDOR.", CobolError.FileNotFound, "VENDOR")]
    [InlineData("01 B PIC X SOME-CLAUSE.", CobolError.SyntaxError, "SOME-CLAUSE")]
    [InlineData("01 B. 05 A PIC Q. 05 C PIC X.", CobolError.SyntaxError, "not a picture")]
    public void Using_what_was_set_aside_gives_the_first_error(string data, CobolError error, string cause) =>
        Fails(error, () => Run(Load(data), Send, Way.Text), cause);

    [Fact]
    public void Two_definitions_of_bytes_beside_a_hole_cannot_be_used_together()
    {
        CobolLayout layout = Load("01 R.\nCOPY VENDOR.\n05 A PIC X.\n01 B REDEFINES R PIC X(4).");
        Fails(CobolError.FileNotFound, () => Run(layout, "STRING A INTO B", Way.Text), "VENDOR");
    }

    [Fact]
    public void A_name_that_is_implied_beside_a_hole_is_warned_of() =>
        Assert.Matches(
            @"^B .*VENDOR",
            Assert.Single(Run(Load("01 A PIC X.\nCOPY VENDOR."), Send, Way.Text).Plan.Warnings)
        );

    [Theory]
    [InlineData("01 R. 05 A PIC X.\nCOPY VENDOR.\n05 C PIC X.")]
    [InlineData("COPY VENDOR.\n01 R PIC XX.")]
    public void A_file_is_not_read_through_a_hole(string data) =>
        Fails(CobolError.FileNotFound, () => _ = CobolFile.Read(Save(Latin1("AC\n")), Load(data)).ToList(), "VENDOR");

    [Fact]
    public void A_problem_has_its_place()
    {
        CobolLayoutProblem problem = Assert.Single(Load("01 A PIC X.\nCOPY VENDOR.").Problems);
        Assert.Equal((PathOf("p.cbl"), 6, CobolError.FileNotFound), (problem.Path, problem.Line, problem.Error));
    }

    [Theory]
    [InlineData("MOVE 'T1' TO EIBTRNID STRING EIBTRNID INTO B", "T1  ")]
    [InlineData("STRING SQLCAID INTO B", "SQLC")]
    [InlineData("INSPECT B TALLYING TALLY FOR CHARACTERS MOVE TALLY TO N STRING N INTO B", "04  ")]
    [InlineData("MOVE 2 TO EIBCALEN MOVE 'xyz' TO DFHCOMMAREA STRING DFHCOMMAREA '|' INTO B", "xy| ")]
    public void What_compilers_declare_is_supplied(string statement, string expected)
    {
        CobolLayout layout = Load(
            "01 B PIC X(4). 01 N PIC 99.\nEXEC SQL INCLUDE SQLCA END-EXEC.\n01 DFHCOMMAREA. 05 PIC X OCCURS 0 TO 9 DEPENDING ON EIBCALEN."
        );
        Assert.Empty(layout.Problems);
        Assert.Equal(expected, Run(layout, statement, Way.Text).TextOf("B"));
    }

    [Theory]
    [InlineData(
        "ALPHABET UP IS 'A' THRU 'Z' ALPHABET E IS EBCDIC ALPHABET N IS NATIVE",
        "MOVE 'A1' TO B INSPECT B CONVERTING N TO E",
        "C1F14040"
    )]
    [InlineData("CLASS HEXA IS '0' THRU '9' 'A' THRU 'F'", "MOVE '09AF' TO B IF B IS HEXA MOVE 'y' TO B", "79202020")]
    [InlineData("SYMBOLIC CHARACTERS TAB IS 10", "MOVE TAB TO B(1:1)", "09202020")]
    public void Special_names_can_be_used(string clauses, string statement, string hex)
    {
        var layout = CobolLayout.Parse(
            $"PROGRAM-ID. P.\nENVIRONMENT DIVISION.\nSPECIAL-NAMES.\n{clauses}.\nDATA DIVISION.\n01 B PIC X(4)."
        );
        Assert.Equal(hex, Run(layout, statement, Way.Bytes).HexOf("B"));
    }

    [Theory]
    [InlineData("FIX001 01  B PIC X(4).\n*>old  01  C PIC X.\n", "B 1+4")]
    [InlineData("01     01  B PIC X(4).\n(a).   01  C PIC X.\n", "B 1+4 C 1+1")]
    [InlineData("      * \u00FF\u0081\r\u0000 any bytes\n       01  B PIC X(4).\n", "B 1+4")]
    [InlineData(
        "       01  B PIC X(4).                                                  the old width was 3, not 4\n",
        "B 1+4"
    )]
    public void Odd_lines_do_not_change_the_margins(string lines, string expected)
    {
        const string Head =
            "       IDENTIFICATION DIVISION.\n       PROGRAM-ID. P.\n       DATA DIVISION.\n       WORKING-STORAGE SECTION.\n";
        var layout = CobolLayout.Load(Save(Latin1(Head + lines)));
        Assert.StartsWith(expected, MapOf(layout));
        Assert.Empty(layout.Problems);
    }

    [Theory]
    [InlineData(" CBL CICS('SP,EDF'),NODYNAM\n000100 PROCESS SQL\n", 0)]
    [InlineData("       ?SYMBOLS\n", 1)]
    public void Options_may_stand_before_the_program(string lines, int problems)
    {
        var layout = CobolLayout.Parse(lines + "       " + Program("01 B PIC X.").Replace("\n", "\n       "));
        Assert.Equal(("B 1+1", problems), (MapOf(layout), layout.Problems.Count));
    }

    [Fact]
    public void A_division_may_start_in_a_member()
    {
        Save(Latin1("PROCEDURE DIVISION."), "head.cpy");
        var layout = CobolLayout.Load(
            Save(Latin1("PROGRAM-ID. P.\nDATA DIVISION.\n01 B PIC X.\nCOPY HEAD.\nMOVE 1 TO B."))
        );
        Assert.Equal(("B 1+1", 0), (MapOf(layout), layout.Problems.Count));
    }

    [Fact]
    public void A_quoted_tag_is_joined_to_its_name()
    {
        Save(Latin1("01 'T'-KEY PIC X."), "part.cpy");
        Assert.Equal("CUS-KEY 1+1", MapOf(Load("COPY PART REPLACING =='T'== BY ==CUS==.")));
    }

    private static string Program(string data, string name = "P") =>
        $"IDENTIFICATION DIVISION.\nPROGRAM-ID. {name}.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n{data}\nPROCEDURE DIVISION.\nGOBACK.\n";

    private CobolLayout Load(string data) => CobolLayout.Load(Save(Latin1(Program(data)), "p.cbl"));
}
