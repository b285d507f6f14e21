using CobolStrings.Binding;
using CobolStrings.Migration;
using CobolStrings.Syntax;

namespace CobolStrings.Tests;

/// <summary>Test cases catch the usual wrong rewrites.</summary>
public class MistakeTests
{
    private const string Layout =
        "01 S PIC X(10). 01 U PIC X(6). 01 A PIC X(4). 01 B PIC X(7). 01 R PIC X(14). 01 N PIC 99. 01 P PIC 99. 01 Z PIC S999 SIGN LEADING SEPARATE.";
    private readonly Random random = new(20);

    // Which versions can be told apart is settled by random inputs, which owe nothing to the maker of the cases.
    [Fact]
    public void Cases_catch_99_in_100_of_the_wrong_versions_that_can_be_told_apart()
    {
        int distinct = 0;
        var missed = new List<string>();
        for (int i = 0; i < 150; i++)
        {
            string text = Statement();
            Request request = StatementTesterTests.Parse(text, Layout);
            var right = new PlatformRunner(request);
            List<(StartingValues Values, Attempt Result)> Results(IEnumerable<StartingValues> inputs) =>
                [.. inputs.Select(values => (values, right.Run(values)))];
            var cases = Results(CaseChooser.Choose(request, count: null).Select(one => one.Given));
            var others = Results(Enumerable.Range(0, 300).Select(_ => RandomValues()));
            foreach ((string name, Script script) in Mistakes.In(request.Script))
            {
                var wrong = new PlatformRunner(request with { Script = script });
                bool Exposes((StartingValues Values, Attempt Result) one) =>
                    wrong.Run(one.Values) is { Fault: null } attempt && !attempt.IsSameAs(one.Result);
                if (!wrong.Binds(new StatementModel(request)) || !others.Exists(Exposes))
                    continue;
                distinct++;
                if (!cases.Exists(Exposes))
                    missed.Add($"{text}: {name}");
            }
        }
        Assert.True(
            distinct > 500 && 100 * missed.Count <= distinct,
            $"{missed.Count} of {distinct}:\n{string.Join('\n', missed)}"
        );
    }

    [Theory]
    [InlineData(
        "UNSTRING S DELIMITED BY ',' INTO A B",
        "A is cut",
        "A is padded",
        "B is padded",
        "a receiver is left alone"
    )]
    [InlineData("STRING Z DELIMITED SIZE INTO R", "Z is negative", "Z is positive")]
    public void Cases_show_cutting_padding_and_signs(string statement, params string[] traits)
    {
        string names = string.Join(
            "; ",
            CaseChooser.Choose(StatementTesterTests.Parse(statement, Layout), count: null).Select(one => one.Name)
        );
        Assert.All(traits, trait => Assert.Contains(trait, names));
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Several(int most, Func<string> make, string between = " ") =>
        string.Join(between, Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => make()).ToArray());

    private string Statement()
    {
        string Literal() => Pick("SPACE", "','", "'0'", "'ab'", "'-'");
        string Bounds() => Pick("", "", $" BEFORE {Literal()}", $" AFTER {Literal()}");
        string Pointer() => Pick("", "", " WITH POINTER P");
        return Pick(
            $"INSPECT S TALLYING N FOR {Several(2, () => $"{Pick("ALL", "LEADING", "TRAILING")} {Literal()}{Bounds()}")}",
            $"INSPECT S REPLACING {Several(3, () => $"{Pick("ALL", "LEADING", "FIRST")} {Literal()} BY {Pick("ZERO", "SPACE", "QUOTE")}{Bounds()}")}",
            $"UNSTRING S DELIMITED BY {Several(2, () => Pick("", "ALL ") + Literal(), " OR ")} INTO A B{Pointer()}{Pick("", " TALLYING IN N")}",
            $"STRING {Several(3, () => $"{Pick("S", "U", "Z", "'/'")} DELIMITED BY {Pick("SIZE", "SPACE", Literal())}")} INTO R{Pointer()}"
        );
    }

    private StartingValues RandomValues()
    {
        var values = new StartingValues();
        Data.Item any = CobolLayout
            .Parse("01 X PIC X.")
            .Map(new(Text.CodePage.Latin1, IsText: true, CobolDialect.Default))
            .Roots[0];
        void Add(string name, object value) =>
            values.Add(name, new CaseInput(new NameTerm(name), InputRole.Subject, any, 0), value);
        string Words(int most) =>
            Several(most, () => Pick(" ", ",", "0", "ab", "-", "x", "y"), "") is var text && text.Length > most
                ? text[..most]
                : text;
        Add("S", Words(10));
        Add("U", Words(6));
        Array.ForEach(["A", "B", "R"], name => Add(name, "****"));
        Add("N", (long)random.Next(3));
        Add("P", (long)random.Next(1, 5));
        Add("Z", (long)random.Next(-999, 1000));
        return values;
    }
}
