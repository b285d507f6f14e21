using System.Text.RegularExpressions;

namespace CobolStrings.Tests;

/// <summary>
/// The language around the three verbs, beside programs compiled by cobc. docs/dialects.md lists what is left out.
/// </summary>
public class GnuCobolLanguageTests : FileTest
{
    private const string Saved = "\n01 W0 PIC X(99).";
    private readonly Random random = new(7);

    [CobcFact]
    public void Conditions_loops_and_arithmetic() => CompareControl(seed: 5, count: 700, text => text, "");

    [CobcFact]
    public void The_same_with_a_decimal_comma() =>
        CompareControl(seed: 6, count: 300, WithDecimalComma, "SPECIAL-NAMES. DECIMAL-POINT IS COMMA.");

    // Where the operands have different decimals, or a condition or a subscript divides, cobc leaves IBM's manual.
    [CobcFact]
    public void Quotients_under_the_IBM_standard()
    {
        const string Data =
            "01 W. 05 A PIC S9(4) VALUE 2023. 05 B PIC S9(3) COMP-3 VALUE -17. 05 C PIC 9(4) COMP VALUE 360. "
            + "05 D PIC 9 VALUE 7. 05 F PIC 99 VALUE 12. 05 K PIC S9(9). 05 R PIC S9(9)V99. 05 E PIC -(9)9.99.";
        string Operand() => Pick("A", "B", "C", "D", "F");
        string Quotient() => $"{Pick("A", "B", "C")} / {Operand()}";
        string Value() =>
            Pick(
                $"({Quotient()}) * {Operand()}",
                $"{Operand()} - ({Quotient()}) * {Operand()}",
                $"{Quotient()} + {Operand()}",
                $"{Quotient()} + {Quotient()}",
                $"{Operand()} * ({Quotient()})",
                $"{Quotient()} / {Operand()}"
            );
        string Statement(string receiver) => $"COMPUTE {receiver} = {Value()}\nMOVE {receiver} TO E DISPLAY E";
        Compare(Data, Many(400, () => Statement(Pick("K", "R"))), "", CobolDialect.Ibm);
    }

    [CobcFact]
    public void Class_tests_on_damaged_data()
    {
        string[] pictures =
        [
            "99",
            "S99",
            "S99 LEADING",
            "S9 TRAILING SEPARATE",
            "S9 LEADING SEPARATE",
            "999 COMP-3",
            "S999 COMP-3",
            "S99 COMP-3",
            "XX",
        ];
        string data =
            "01 W. 05 D PIC XX.\n"
            + string.Concat(pictures.Select((picture, i) => $"05 N{i} REDEFINES D PIC {picture}.\n"));
        string Byte() =>
            Pick(
                "30",
                "31",
                "39",
                "39",
                "20",
                "2B",
                "2D",
                "41",
                "4A",
                "70",
                "79",
                "7B",
                "00",
                "1C",
                "2D",
                "3F",
                "9A",
                "0B",
                "FF"
            );
        string Test(int item) => $"IF N{item} IS NUMERIC DISPLAY 'N{item}' ELSE DISPLAY '-' END-IF";
        Compare(data, Many(1200, () => $"MOVE X'{Byte()}{Byte()}' TO D {Test(random.Next(pictures.Length))}"), "");
    }

    [CobcFact]
    public void Alphabets()
    {
        const string Data = "01 W. 05 X PIC XX. 05 Y PIC XX.";
        string Text() =>
            Pick("'aB'", "'Ab'", "'A'", "'Z9'", "'z'", "'09'", "'b!'", "SPACES", "HIGH-VALUES", "LOW-VALUES");
        string Comparison() =>
            $"MOVE {Text()} TO X MOVE {Text()} TO Y IF X {Pick("=", "<", ">")} {Pick("Y", Text())} DISPLAY 'y' ELSE DISPLAY 'n' END-IF";
        foreach (
            string alphabet in (string[])
                [
                    "'Z' THRU 'A'",
                    "'A' ALSO 'a' 'B' ALSO 'b'",
                    "'0' THRU '9', SPACE, 98 THRU 123",
                    "EBCDIC",
                    "STANDARD-1",
                ]
        )
        {
            Compare(
                Data,
                Many(150, Comparison),
                $"OBJECT-COMPUTER. PC PROGRAM COLLATING SEQUENCE IS OURS.\nSPECIAL-NAMES. ALPHABET OURS IS {alphabet}."
            );
        }
    }

    [CobcFact]
    public void Copy_replacing()
    {
        Save(
            Latin1(
                "05 IN-A PIC X(4) VALUE 'a'.\n05 :T:-B PIC S9(5)V99 VALUE 1.\n05 OUT-C PIC X(2) VALUE 'c'.\n05 D-IN PIC 9(4) VALUE 4.\n"
            ),
            "M.cpy"
        );
        string[] operands =
        [
            "LEADING ==IN-== BY ==OUT-==",
            "LEADING ==OUT-== BY ==IN-==",
            "TRAILING ==-IN== BY ==-OUT==",
            "IN-A BY E",
            "OUT-C BY IN-A2",
            "'a' BY 'c'",
            "'c' BY 'q'",
        ];

        // After matching a part of one operand of several words, cobc tries no other operand there.
        string Longer() =>
            Pick(
                "==S9(5)== BY ==S9(7)==",
                "==X(2)== BY ==X(3)==",
                "==(4)== BY ==(6)==",
                "==9(4) VALUE 4== BY ==99 VALUE 5=="
            );
        string[] copies = Many(40, () =>
            $"COPY M REPLACING ==:T:== BY ==U==\n{string.Join('\n', Many(3, () => Pick(operands)))}\n{Longer()}."
        );
        string data = "01 W PIC X.\n" + string.Concat(copies.Select((copy, i) => $"01 R{i}.\n{copy}\n"));
        CobolLayout layout = CobolLayout.Parse(data, copyPaths: [Folder]);

        // If a name here is not cobc's too, its program does not compile.
        string[] shown =
        [
            .. layout
                .Fields.Where(field => field.Level == 5)
                .Select((field, i) => $"DISPLAY {field.Name} OF R{i / 4}(1:)"),
        ];
        Compare(data, shown, "");
    }

    private static string WithDecimalComma(string text) =>
        Regex.Replace(text.Replace("$1,2.5", "$1.25"), @"(?<=[\d (+-])\.(?=\d)", ",");

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private static string[] Many(int count, Func<string> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private void CompareControl(int seed, int count, Func<string, string> respell, string heading)
    {
        var generator = new ControlGenerator(seed);
        string show =
            string.Concat(ControlGenerator.Numbers.Select((name, i) => $"MOVE {name} TO O({i + 1})\n"))
            + "DISPLAY OUT E F S R";
        string data = ControlGenerator.Layout + "\n01 OUT. 05 O PIC -(5)9.99 OCCURS 6.";
        Compare(respell(data), Many(count, () => respell($"{generator.Next()}\n{show}")), heading);
    }

    /// <summary>Each text displays one line, and starts from the first values of W.</summary>
    private void Compare(string data, string[] texts, string heading, CobolDialect dialect = CobolDialect.GnuCobol)
    {
        string environment = $"ENVIRONMENT DIVISION. CONFIGURATION SECTION.\n{heading}";
        string[] theirs = GnuCobol.Run(
            Folder,
            $"WORKING-STORAGE SECTION.\n{data}{Saved}",
            "MOVE W TO W0.\n" + string.Concat(texts.Select(text => $"MOVE W0 TO W\n{text}\n.\n")),
            environment,
            standard: dialect == CobolDialect.Ibm ? "ibm" : "default"
        );
        CobolLayout layout = CobolLayout.Load(PathOf("p.cob"), dialect, SourceFormat.Free);
        Assert.Empty(layout.Problems);
        Assert.Equal(texts.Length, theirs.Length);
        Assert.All(texts, (text, i) =>
        {
            string ours = CobolStatement.Compile(text, layout).Run().Displayed.Single();
            Assert.True(ours == theirs[i], $"{heading}\n{text}\nours: {ours}\ncobc: {theirs[i]}");
        });
    }
}
