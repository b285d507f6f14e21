using System.Globalization;

namespace CobolStrings.Tests;

/// <summary>Our answers beside those of programs compiled by cobc.</summary>
public class GnuCobolTests : FileTest
{
    private static readonly string[] NumberPictures =
    [
        "S9(5)V99",
        "9(4)",
        "S9(3) SIGN LEADING",
        "S9(3)V9 SIGN TRAILING SEPARATE",
        "S9(3) SIGN LEADING SEPARATE",
        "S9(7)V99 COMP-3",
        "9(4) COMP-3",
        "9(5) COMP-6",
        "S99 COMP",
        "S9(4) COMP",
        "S9(7)V99 COMP",
        "S9(18) COMP",
        "S9(9) COMP-5",
        "9(5) COMP-X",
        "S9(20)V9(18)",
        "S9(30)V9(8) COMP-3",
        "S99PP",
        "SVPP99",
    ];

    private static readonly string[] EditedPictures =
    [
        "ZZZ9",
        "ZZ,ZZ9.99",
        "ZZZ.ZZ",
        "$$,$$9.99",
        "$$$$.$$",
        "$**,**9.99",
        "***.**",
        "+ZZ9",
        "ZZ9-",
        "----9.9",
        "+++,++9",
        "$ZZ9.99CR",
        "ZZ9DB",
        "99/99/99",
        "9(3)B9(2)0",
        "999 BLANK WHEN ZERO",
        "ZZ9.9 BLANK WHEN ZERO",
        "ZZ9V99",
        "Z(5)",
        "+9.99",
    ];

    private static readonly string[] Samples =
    [
        "0",
        "1",
        "-1",
        "0.05",
        "-0.5",
        "12.34",
        "-987.65",
        "1000",
        "1234.5",
        "-12345.67",
        "0.0012",
        "99",
        "7",
        "305",
        "-40",
        "0.5",
    ];

    [CobcFact]
    public void Two_thousand_generated_statements_give_what_cobc_gives()
    {
        var generator = new StatementGenerator(seed: 3, hasExtensions: false);
        string[] statements =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(i =>
                    i % 10 == 0 ? generator.NextNumeric()
                    : generator.Next(out int length) is var statement
                        ? $"MOVE \"{generator.Text(length)}\" TO S {statement}"
                    : ""
                ),
        ];
        string procedure = string.Concat(
            statements.Select(statement =>
                $"MOVE W0 TO W\n{string.Join('\n', statement.Replace("\" ", "\"\u0001").Split('\u0001').Aggregate(new List<string> { "" }, Fold))}\nDISPLAY W.\n"
            )
        );
        string[] theirs = GnuCobol.Run(
            Folder,
            $"WORKING-STORAGE SECTION.\n{StatementGenerator.Layout}\n01 W0 PIC X(300).",
            "MOVE W TO W0.\n" + procedure
        );

        CobolLayout layout = CobolLayout.Parse(StatementGenerator.Layout, CobolDialect.GnuCobol);
        Assert.Equal(statements.Length, theirs.Length);
        Assert.All(statements, (statement, i) =>
            Assert.Equal(theirs[i], Run(layout, statement, Way.Bytes).TextOf("W"))
        );
    }

    [CobcFact]
    public void Cobc_confirms_the_differences_that_are_found()
    {
        const string Layout =
            "01 W. 05 S PIC X(130). 05 N0 PIC 999. 05 N1 PIC 999. 05 N2 PIC 9. 05 K PIC XX VALUE 'AB'.";
        var generator = new StatementGenerator(seed: 4, hasExtensions: false);
        List<(string Statement, Migration.Finding Finding)> found =
        [
            .. Enumerable
                .Range(0, 150)
                .Select(_ => generator.Next(out _))
                .Where(text => text.StartsWith("INSPECT S(", StringComparison.Ordinal) && !text.Contains("T(I)"))
                .Select(text => (text, StatementTesterTests.Difference(StatementTesterTests.Parse(text, Layout))))
                .Where(pair => pair.Item2 is not null),
        ];
        Assert.True(found.Count > 5, $"{found.Count}");
        string Moves(Migration.Finding finding) =>
            string.Concat(
                finding.Values.Entries.Select(entry =>
                    $"MOVE {(entry.Value is string text ? $"'{text.PadRight(1)}'" : entry.Value)} TO {entry.Name}\n"
                )
            );
        string[] theirs = GnuCobol.Run(
            Folder,
            $"WORKING-STORAGE SECTION.\n{Layout}\n01 W0 PIC X(300).",
            "MOVE W TO W0.\n"
                + string.Concat(
                    found.Select(one =>
                        $"MOVE W0 TO W\n{Moves(one.Finding)}{one.Statement.Replace(" ALL", "\nALL")}\nDISPLAY W.\n"
                    )
                )
        );
        Assert.Equal(found.Select(one => one.Finding.To.Outcome.Value.Record.GetText("W")), theirs);
        Assert.All(found, (one, i) => Assert.NotEqual(one.Finding.From.Outcome.Value.Record.GetText("W"), theirs[i]));
    }

    [CobcFact]
    public void Editing_gives_what_cobc_gives()
    {
        string layout = string.Concat(EditedPictures.Select((picture, i) => $"01 E{i} PIC {picture}.\n"));
        (string Picture, string Name, string Value)[] moves =
        [
            .. EditedPictures.SelectMany((picture, i) => Samples.Select(value => (picture, $"E{i}", value))),
        ];
        // Where a value does not fit, cobc departs from the standard; see docs/dialects.md.
        moves = [.. moves.Where(move => !Run(layout, $"MOVE {move.Value} TO {move.Name}").IsTruncated)];
        Assert.True(moves.Length > 100);
        string[] theirs = GnuCobol.Run(
            Folder,
            "WORKING-STORAGE SECTION.\n" + layout,
            string.Concat(moves.Select(move => $"MOVE {move.Value} TO {move.Name} DISPLAY {move.Name}.\n"))
        );
        Assert.All(moves, (move, i) =>
            Assert.Equal(theirs[i], Run(layout, $"MOVE {move.Value} TO {move.Name}").TextOf(move.Name))
        );
    }

    [CobcFact]
    public void Offsets_and_lengths_are_those_of_cobc()
    {
        const string Layout = """
            01 R.
               05 A PIC X.
               05 B PIC S9(4) COMP SYNC.
               05 C PIC X(3).
               05 D PIC S9(9) COMP SYNC.
               05 E PIC X.
               05 F COMP-2 SYNC.
               05 G COMP-3.
                  10 G1 PIC S9(4).
                  10 G2 PIC 9(7)V99.
               05 H SIGN LEADING SEPARATE.
                  10 H1 PIC S99.
                  10 H2 PIC 99.
               05 J PIC X(6).
               05 K REDEFINES J.
                  10 K1 PIC XX.
                  10 K2 REDEFINES K1 PIC 9.
               05 L PIC $$,$$9.99CR.
               05 M PIC 9(3)PPP.
               05 N PIC 99 COMP.
               05 O PIC X(3) COMP-X.
               05 P PIC 9(7) COMP-X.
               05 Q PIC 9(5) COMP-6.
               05 S BINARY-CHAR.
               05 T BINARY-DOUBLE UNSIGNED.
               05 U COMP-1.
               05 V PIC N(3).
               05 W USAGE POINTER.
               05 X PIC X.
               05 Y PIC S9(18) COMP-5 SYNC.
               05 Z USAGE INDEX.
            66 RN RENAMES C THRU E.
            """;
        IReadOnlyList<CobolField> fields = CobolLayout.Parse(Layout, CobolDialect.GnuCobol).Fields;
        string[] theirs = GnuCobol.Run(
            Folder,
            $"WORKING-STORAGE SECTION.\n{Layout}\n01 P0 USAGE POINTER. 01 N0 REDEFINES P0 BINARY-DOUBLE. "
                + "01 P1 USAGE POINTER. 01 N1 REDEFINES P1 BINARY-DOUBLE.\n01 AT1 PIC 999. 01 SZ PIC 999.",
            "SET P0 TO ADDRESS OF R.\n"
                + string.Concat(
                    fields.Select(field =>
                        $"SET P1 TO ADDRESS OF {field.Name} COMPUTE AT1 = N1 - N0 + 1 MOVE FUNCTION "
                        + $"BYTE-LENGTH({field.Name}) TO SZ DISPLAY '{field.Name} ' AT1 ' ' SZ.\n"
                    )
                )
        );
        Assert.Equal(theirs, fields.Select(field => $"{field.Name} {field.Start:000} {field.Length:000}"));
    }

    [CobcFact]
    public void Files_of_every_usage_pass_both_ways()
    {
        string record =
            "01 R.\n"
            + string.Concat(NumberPictures.Select((picture, i) => $"05 F{i} PIC {picture}.\n"))
            + "05 B1 BINARY-LONG. 05 B2 BINARY-SHORT. 05 C1 COMP-1. 05 C2 COMP-2.\n";
        CobolLayout layout = CobolLayout.Parse(record, CobolDialect.GnuCobol);
        string[] names = [.. layout.Fields.Skip(1).Select(field => field.Name)];
        string[] values = ["0", "12", "-37.5", "4200", "-1.25"];
        const string Files =
            "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. "
            + "FILE-CONTROL.\nSELECT F ASSIGN TO 'data' ORGANIZATION SEQUENTIAL.";
        string Moves(string value) => string.Join("\n", names.Select(name => $"MOVE {value} TO {name}"));
        string[] shown = GnuCobol.Run(
            Folder,
            "FILE SECTION. FD F.\n" + record,
            "OPEN OUTPUT "
                + $"F.\n{string.Concat(values.Select(value => Moves(value) + " WRITE R DISPLAY F0 ' ' F5.\n"))}CLOSE "
                + "F.",
            Files
        );

        CobolRecord[] theirs = [.. CobolFile.Read(PathOf("data"), layout)];
        Assert.Equal(
            shown.Select(line => string.Join(" ", line.Split(' ').Select(Plain))),
            theirs.Select(row => $"{Plain(row["F0"])} {Plain(row["F5"])}")
        );
        Assert.Equal(values.Select(value => Row(Run(layout, Moves(value), Way.Bytes).Record)), theirs.Select(Row));

        byte[] ours = Export(layout, null, names, [.. theirs.Select(row => names.Select(name => row[name]).ToArray())]);
        string[] expected = GnuCobol.Run(
            Folder,
            "FILE SECTION. FD F.\n" + record,
            ShowAll(names, values.Length),
            Files
        );
        Save(ours);
        Assert.Equal(
            expected,
            GnuCobol.Run(Folder, "FILE SECTION. FD F.\n" + record, ShowAll(names, values.Length), Files)
        );
    }

    [CobcFact]
    public void Variable_records_are_those_of_cobc()
    {
        const string Record = "01 R. 05 K PIC 9. 05 T PIC XX OCCURS 1 TO 3 DEPENDING ON K.";
        GnuCobol.Run(
            Folder,
            "FILE SECTION. FD F RECORD VARYING FROM 3 TO 7.\n" + Record,
            "OPEN OUTPUT F MOVE '1ab' TO R WRITE R MOVE 3 TO K MOVE '3cdefgh' TO R WRITE R CLOSE F.",
            "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. "
                + "FILE-CONTROL.\nSELECT F ASSIGN TO 'theirs' ORGANIZATION SEQUENTIAL."
        );
        byte[] theirs = File.ReadAllBytes(PathOf("theirs"));
        var options = new CobolFileOptions { RecordFormat = RecordFormat.GnuCobolVariable };
        Assert.Equal("1|ab||;3|cd|ef|gh", Read(theirs, Record, options));
        Assert.Equal(
            theirs,
            Export(
                CobolLayout.Parse(Record),
                options,
                ["K", "T(1)", "T(2)", "T(3)"],
                [1, "ab", "", ""],
                [3, "cd", "ef", "gh"]
            )
        );
    }

    private static string ShowAll(string[] names, int records) =>
        $"OPEN INPUT F PERFORM {records} TIMES READ "
        + $"F\n{string.Concat(names.Select(name => $"DISPLAY {name}\n"))}END-PERFORM CLOSE F.";

    private static string Plain(object number) =>
        Convert.ToDecimal(number, CultureInfo.InvariantCulture).ToString("0.##", CultureInfo.InvariantCulture);

    // cobc takes lines of up to 255 characters; a break is safe only outside a literal.
    private static List<string> Fold(List<string> lines, string piece)
    {
        if (lines[^1].Count(c => c == '"') % 2 == 0)
            lines.Add(piece);
        else
            lines[^1] += " " + piece;
        return lines;
    }
}
