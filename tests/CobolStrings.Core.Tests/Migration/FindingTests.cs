using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Migration;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>What a move from the mainframe is found to change, why, and what fixes it.</summary>
public class FindingTests : FileTest
{
    private const string Layout = """
        01 S PIC X(6). 01 A PIC XXX. 01 B PIC XXX. 01 N PIC 99. 01 Z PIC S99. 01 K PIC S9(4) COMP. 01 TINY PIC 99 COMP.
        01 PACKED. 05 P PIC S9(3) COMP-3. 05 T PIC XX. 01 OVER REDEFINES PACKED PIC X(4).
        01 BINARIES. 05 BIN PIC 9(4) COMP. 05 U PIC X. 01 SIGNS. 05 SG PIC S99. 05 V PIC X.
        01 COMMA-CODE PIC X VALUE X'6B'. 01 CODES. 05 PIC X VALUE X'C1'. 05 PIC X VALUE X'C2'. 78 BLANK-CODE VALUE X'40'.
        01 COUNTED. 05 C PIC 9 VALUE 2. 05 E PIC X OCCURS 0 TO 5 DEPENDING ON C. 01 WIDE PIC N(4). 01 PTR POINTER.
        01 ROWS. 05 ROW OCCURS 3. 10 AMOUNT PIC S999 COMP-3. 10 MARK PIC X.
        """;
    private static readonly Platform Mainframe = Platform.Old(CobolDialect.Ibm, null);
    private static readonly Platform Open = Mainframe.MovedTo(CobolDialect.GnuCobol, null);

    [Theory]
    [InlineData("INSPECT S REPLACING ALL LOW-VALUE BY X'40'", "CodePage Error")]
    [InlineData("INSPECT S REPLACING ALL BLANK-CODE BY '_'", "CodePage Error")]
    [InlineData("UNSTRING S DELIMITED BY COMMA-CODE INTO A B", "CodePage Error")]
    [InlineData("STRING A COMMA-CODE DELIMITED SIZE INTO S", "CodePage Error")]
    [InlineData("INSPECT S CONVERTING CODES TO 'ab'", "CodePage Error")]
    [InlineData("INSPECT PACKED REPLACING ALL SPACE BY ZERO", "CodePage Error")]
    [InlineData("INSPECT OVER TALLYING N FOR ALL SPACE", "CodePage Error")]
    [InlineData("INSPECT ROW(N) TALLYING K FOR ALL SPACE", "CodePage Error")]
    [InlineData("INSPECT BINARIES TALLYING N FOR ALL SPACE", "CodePage Error")]
    [InlineData("STRING SIGNS DELIMITED SIZE INTO S", "CodePage Error")]
    [InlineData("STRING S DELIMITED SIZE INTO A ON OVERFLOW IF B > '9' MOVE 1 TO N END-IF", "CodePage Error")]
    [InlineData("STRING S DELIMITED SIZE INTO A ON OVERFLOW IF B = '9' MOVE 1 TO N END-IF", "")]
    [InlineData("INSPECT S REPLACING ALL X'00' BY HIGH-VALUE", "")]
    [InlineData("INSPECT S REPLACING ALL X'FF' BY X'0D'", "")]
    [InlineData("INSPECT PACKED REPLACING ALL 'g' BY 'g'", "")]
    [InlineData("INSPECT S TALLYING K FOR ALL 'a'", "")]
    [InlineData("INSPECT S REPLACING ALL 'AR' BY '12' ALL 'CA' BY '34'", "PassPerOperand Error")]
    [InlineData("INSPECT S REPLACING ALL 'AR' BY X'4040' ALL 'CA' BY '34'", "CodePage Error, PassPerOperand Error")]
    [InlineData("STRING S(1:LENGTH OF TINY) DELIMITED SIZE INTO A", "OneByteComp Error")]
    [InlineData("STRING S(1:LENGTH OF PTR - 3) DELIMITED SIZE INTO A", "WidePointer Warning")]
    [InlineData("UNSTRING S DELIMITED BY ',' INTO COUNTED", "CurrentSizeReceiver Error")]
    [InlineData("UNSTRING S DELIMITED BY ',' INTO N A", "NonDigits Warning")]
    [InlineData("INSPECT WIDE TALLYING N FOR CHARACTERS", "NationalPositions Warning")]
    [InlineData("INSPECT S TALLYING N FOR CHARACTERS BEFORE 'a' ALL 'b' AFTER 'a'", "PhraseAfterCharacters Error")]
    [InlineData("STRING FUNCTION DISPLAY-OF(WIDE) DELIMITED SIZE INTO S", "NationalFunctions Error")]
    [InlineData("STRING S DELIMITED BY SPACE 'x' DELIMITED BY SIZE INTO S", "AppendsToItself Information")]
    [InlineData("STRING 'x' S DELIMITED BY SIZE INTO S", "Overlap Warning")]
    public void A_finding_names_only_the_rule_at_work(string statement, string expected) =>
        Assert.Equal(
            expected,
            string.Join(", ", Find(statement).Select(finding => $"{finding.Rule} {finding.Severity}"))
        );

    [Theory]
    [InlineData("STRING A INTO B(2:)", "EditedStringReceiver MissingDelimited")]
    [InlineData("STRING FUNCTION CONCATENATE(A A) DELIMITED SIZE INTO S", "ExtraFunctions")]
    [InlineData("STRING P DELIMITED SIZE INTO S", "RawComputational")]
    public void Each_reason_for_a_refusal_is_given(string statement, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                " ",
                Tester(statement, Open, Mainframe).Find(FindingKind.Refused).Select(finding => finding.Rule)
            )
        );

    [Theory]
    [InlineData("INSPECT S REPLACING ALL X'00' BY X'40'", "INSPECT S REPLACING ALL X'00' BY \" \"")]
    [InlineData(
        "UNSTRING S DELIMITED BY X'05' OR X'7F' INTO A B",
        "UNSTRING S DELIMITED BY X\"09\" OR \"\"\"\" INTO A B"
    )]
    [InlineData("UNSTRING S DELIMITED BY ',' OR ', ' OR ';' INTO A B", "UNSTRING S DELIMITED BY ',' OR ';' INTO A B")]
    [InlineData(
        "INSPECT S REPLACING ALL 'AB' BY '12' 'XAB' BY '345'",
        "INSPECT S REPLACING ALL 'XAB' BY '345' ALL 'AB' BY '12'"
    )]
    [InlineData("INSPECT S REPLACING ALL 'AB' BY '12' ALL 'BA' BY '34'", null)]
    [InlineData("INSPECT PACKED REPLACING ALL X'40' BY ZERO", null)]
    [InlineData("UNSTRING S DELIMITED BY COMMA-CODE INTO A B", null)]
    public void A_fix_is_suggested_only_if_it_does_the_same(string statement, string expected) =>
        Assert.Equal(expected, Find(statement)[0].Suggestion);

    [Fact]
    public void A_missing_DELIMITED_BY_is_supplied() =>
        Assert.Equal(
            "STRING A B DELIMITED BY SIZE INTO S",
            Tester("STRING A B INTO S", Open, Mainframe).Find(FindingKind.Refused).Single().Suggestion
        );

    [Theory]
    [InlineData("MOVE 3 TO N", false)]
    [InlineData("MOVE 3 TO N. MOVE SPACES TO A. MOVE B TO S", false)]
    [InlineData("IF A = B MOVE 3 TO N", false)]
    [InlineData("MOVE 4 TO N INITIALIZE N", false)]
    [InlineData("INITIALIZE N REPLACING NUMERIC BY K", true)]
    [InlineData("MOVE 4 TO N", true)]
    [InlineData("MOVE 3 TO N MOVE K TO N", true)]
    [InlineData("MOVE 3 TO N ADD 1 TO N", true)]
    [InlineData("IF A = B MOVE 3 TO N.", true)]
    [InlineData("IF A = B MOVE 3 TO N END-IF", true)]
    [InlineData("MOVE 3 TO N. NEXT-PART.", true)]
    [InlineData("MOVE 3 TO N PERFORM 2 TIMES", true)]
    public void What_the_lines_above_surely_set_is_taken_as_given(string above, bool loses)
    {
        Save(
            Latin1(
                $"PROGRAM-ID. P. DATA DIVISION.\n{Layout}\nPROCEDURE DIVISION.\n{above}\nSTRING S(1:N) DELIMITED SIZE INTO A."
            ),
            "p.cbl"
        );
        FoundStatement found = SourceSearch
            .Search(PathOf("p.cbl"), isNamed: true, new LayoutOptions())
            .Statements.Single();
        var request = new Request(ScriptParser.Parse(found.Text, found.Verb), found.Verb) { Layouts = [found.Layout] };
        Assert.Equal(loses, new StatementTester(request, Mainframe, Open, found.Prelude).Find(FindingKind.Loses).Any());
    }

    [Fact]
    public void The_short_cut_misses_nothing_that_a_search_finds()
    {
        var random = new Random(11);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Text() =>
            Pick(
                "S",
                "S",
                "A",
                "S(2:)",
                "S(1:LENGTH OF TINY)",
                "PACKED",
                "OVER",
                "BINARIES",
                "SIGNS",
                "Z",
                "COUNTED",
                "T"
            );
        string Sought() =>
            Pick("'a'", "'1'", "SPACE", "LOW-VALUE", "HIGH-VALUE", "X'40'", "COMMA-CODE", "BLANK-CODE", "U");
        string Counter() => Pick("N", "K", "TINY", "Z", "P");
        string Branch() =>
            Pick(
                "",
                "",
                $" ON OVERFLOW {Pick("IF A < B MOVE 1 TO N END-IF", "MOVE P TO SIGNS", "MOVE SIGNS TO K", "COMPUTE N = K / 3 * 3", "IF Z NUMERIC ADD 1 TO N END-IF")}"
            );
        string Statement() =>
            Pick(
                $"INSPECT {Text()} TALLYING {Counter()} FOR {Pick("ALL", "LEADING")} {Sought()}",
                $"INSPECT {Text()} REPLACING {Pick("ALL", "FIRST")} {Sought()} BY {Sought()}",
                $"UNSTRING {Text()} DELIMITED BY {Sought()} INTO {Pick("B", "B", "COUNTED", "N", "SIGNS")} COUNT IN {Counter()}{Branch()}",
                $"STRING {Text()} DELIMITED BY {Pick("SIZE", Sought())} INTO {Pick("B", "B", "PACKED", "COUNTED")}{Branch()}"
            );
        Platform[] platforms =
        [
            Mainframe,
            Open,
            new(CobolDialect.MicroFocus, CodePage.Latin1),
            new(CobolDialect.NonStop, CodePage.Latin1),
            Mainframe with
            {
                Page = CodePage.Latin1,
            },
        ];
        int differing = 0;
        for (int i = 0; i < 400; i++)
        {
            Request request = StatementTesterTests.Parse(Statement(), Layout);
            Platform from = platforms[i % 2];
            Platform to = platforms[random.Next(platforms.Length)];
            bool Differs(bool takesNoShortCut) =>
                new StatementTester(request, from, to) { TakesNoShortCut = takesNoShortCut }
                    .Find(FindingKind.Differs)
                    .Any();
            bool isFound = Differs(takesNoShortCut: true);
            differing += isFound ? 1 : 0;
            Assert.True(
                isFound == Differs(takesNoShortCut: false),
                $"{from.Dialect} to {to.Dialect}: {request.Script.All[0].Place.Source.Code}"
            );
        }
        Assert.InRange(differing, 80, 320);
    }

    // cobc has only ASCII. It confirms the new side of each finding, and that the suggestion gives the old result.
    [CobcFact]
    public void Cobc_confirms_code_page_findings_and_their_suggestions()
    {
        const string Data = "01 W. 05 S PIC X(6). 05 A PIC XXX. 05 B PIC XXX. 05 N PIC 99.";
        string[] codes = ["X'40'", "X'6B'", "X'F0'", "X'C1'", "X'5E'"];
        string[] forms =
        [
            "INSPECT S REPLACING ALL {0} BY '_'",
            "INSPECT S REPLACING ALL '*' BY {0}",
            "INSPECT S TALLYING N FOR CHARACTERS BEFORE {0}",
            "UNSTRING S DELIMITED BY ALL {0} INTO A B",
            "STRING A {0} B DELIMITED BY SPACE INTO S",
        ];
        var runs = new List<(string Code, string Expected)>();
        foreach (string statement in forms.SelectMany(form => codes.Select(code => string.Format(null, form, code))))
        {
            Finding finding = new StatementTester(StatementTesterTests.Parse(statement, Data), Mainframe, Open)
                .Find(FindingKind.Differs)
                .Single();
            string moves = string.Concat(
                finding.Values.Entries.Select(entry =>
                    $"MOVE {(entry.Value is string text ? $"'{text} '" : entry.Value)} TO {entry.Name}\n"
                )
            );
            runs.Add((moves + statement, finding.To.Outcome.Value.TextOf("W")));
            runs.Add((moves + finding.Suggestion, finding.From.Outcome.Value.TextOf("W")));
            Assert.NotEqual(runs[^2].Expected, runs[^1].Expected);
        }
        string procedure = string.Concat(runs.Select(run => $"INITIALIZE W\n{run.Code}\nDISPLAY W.\n"));
        Assert.Equal(
            runs.Select(run => run.Expected),
            GnuCobol.Run(Folder, "WORKING-STORAGE SECTION.\n" + Data, procedure)
        );
    }

    [Theory]
    [InlineData("01 S PIC X(20). 01 BIG PIC X(1000) OCCURS 8000.")]
    [InlineData("01 R. 05 BIG PIC X(1000) OCCURS 8000. 05 G. 10 S PIC X(20). 10 MORE PIC X(900000).")]
    public void A_table_that_the_statement_does_not_use_is_not_copied(string layout)
    {
        Request request = StatementTesterTests.Parse("INSPECT S REPLACING ALL 'AR' BY '12' ALL 'CA' BY '34'", layout);
        Finding finding = new StatementTester(request, Mainframe, Open).Find(FindingKind.Differs).Single();
        Assert.InRange(finding.From.Outcome.Value.Data.Length, 40, 100);
    }

    [Fact]
    public void The_manual_explains_every_rule()
    {
        string manual = File.ReadAllText(Path.Combine(RepositoryRoot, "docs", "migration.md"));
        Assert.All(RuleNames.All, rule => Assert.Contains($"`{rule}`", manual));
    }

    private static StatementTester Tester(string statement, Platform from, Platform to) =>
        new(StatementTesterTests.Parse(statement, Layout), from, to);

    private static List<Finding> Find(string statement)
    {
        StatementTester tester = Tester(statement, Mainframe, Open);
        return
        [
            .. new[]
            {
                FindingKind.Refused,
                FindingKind.Differs,
                FindingKind.NeverMatches,
                FindingKind.Overlaps,
            }.SelectMany(tester.Find),
        ];
    }
}
