using CobolStrings.Binding;
using CobolStrings.Migration;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Tests;

public class StatementTesterTests
{
    private const string Small = "01 G. 05 S PIC X(8). 05 A PIC XXX. 01 B PIC XXX. 01 N PIC 99. 01 Z PIC S9(3).";

    [Theory]
    [InlineData("INSPECT S REPLACING ALL 'A' BY '1' ALL 'AB' BY '22'", FindingKind.NeverMatches)]
    [InlineData("INSPECT S REPLACING ALL 'AB' BY '22' ALL 'A' BY '1'", null)]
    [InlineData("INSPECT S REPLACING LEADING 'A' BY '1' ALL 'AB' BY '22'", null)]
    [InlineData("INSPECT S REPLACING ALL 'A' BY '1' AFTER 'x' ALL 'AB' BY '22'", null)]
    [InlineData("INSPECT S TALLYING N FOR ALL 'A' REPLACING ALL 'A' BY '1'", null)]
    [InlineData("INSPECT S TALLYING N FOR CHARACTERS N FOR ALL B", FindingKind.NeverMatches)]
    [InlineData("INSPECT S TALLYING N FOR ALL 'a,' BEFORE ','", FindingKind.NeverMatches)]
    [InlineData("INSPECT A TALLYING N FOR ALL 'long'", FindingKind.NeverMatches)]
    [InlineData("UNSTRING S DELIMITED BY SPACE OR ALL SPACE INTO B", FindingKind.NeverMatches)]
    [InlineData("UNSTRING S DELIMITED BY ', ' OR ',' INTO B", null)]
    [InlineData("UNSTRING G INTO A", FindingKind.Overlaps)]
    [InlineData("STRING S(N:) DELIMITED BY SIZE INTO S", FindingKind.Overlaps)]
    [InlineData("STRING S(1:4) DELIMITED BY SIZE INTO S(5:4)", null)]
    public void Only_certain_faults_are_found(string statement, FindingKind? expected)
    {
        var here = Platform.Old(CobolDialect.Default, null);
        var tester = new StatementTester(Parse(statement, Small), here, here);
        IEnumerable<Finding> found = tester.Find(FindingKind.NeverMatches).Concat(tester.Find(FindingKind.Overlaps));
        Assert.Equal(expected, found.SingleOrDefault()?.Kind);
    }

    [Theory]
    [InlineData("INSPECT S REPLACING ALL 'AR' BY '12' ALL 'CA' BY '34'", "S=\"CAR\"")]
    [InlineData("INSPECT S REPLACING ALL ',' BY SPACE", null)]
    public void A_difference_comes_with_its_smallest_input(string statement, string expected) =>
        Assert.Equal(expected, Difference(Parse(statement, Small))?.Values.ToString());

    [Fact]
    public void The_search_finds_nine_in_ten_of_what_a_long_random_one_does()
    {
        var generator = new StatementGenerator(seed: 3, hasExtensions: false);
        var subject = new CaseInput(new NameTerm("S"), InputRole.Subject, null, 130);
        int differing = 0;
        int found = 0;
        for (int i = 0; i < 200; i++)
        {
            Request request = Parse(generator.Next(out int length), StatementGenerator.Layout);
            var ibm = new PlatformRunner(request with { Dialect = CobolDialect.Ibm });
            var gnu = new PlatformRunner(request with { Dialect = CobolDialect.GnuCobol });
            bool Differs(int _)
            {
                var values = new StartingValues();
                values.Add("S", subject, generator.Text(length));
                Attempt one = ibm.Run(values);
                Attempt other = gnu.Run(values);
                return one.Fault is null && other.Fault is null && !one.IsSameAs(other);
            }
            if (ibm.Run(new StartingValues()).Fault is not null || !Enumerable.Range(0, 500).Any(Differs))
                continue;
            differing++;
            found += Difference(request) is null ? 0 : 1;
        }
        Assert.True(differing > 10 && found >= 0.9 * differing, $"{found} of {differing}");
    }

    [Fact]
    public void Cases_show_each_phrase_matching_and_not_and_are_always_the_same()
    {
        Request request = Parse("INSPECT S TALLYING N FOR LEADING '0' REPLACING FIRST 'ab' BY 'xy' AFTER '-'", Small);
        List<TestCase> cases = CaseChooser.Choose(request, count: null);
        Assert.InRange(cases.Count, 3, 20);
        Assert.Contains(cases, one => one.Outcome.Tally == 0);
        Assert.Contains(cases, one => one.Outcome.Tally > 1);
        Assert.Contains(cases, one => one.Outcome.Text.Contains("xy") && !$"{one.Given}".Contains("xy"));
        Assert.Equal(cases.Count, cases.DistinctBy(one => one.Name).Count());
        Assert.Equal(
            cases.Select(one => $"{one.Given}"),
            CaseChooser.Choose(request, null).Select(one => $"{one.Given}")
        );
        Assert.Equal(40, CaseChooser.Choose(request, count: 40).Count);
    }

    internal static Request Parse(string statement, string layout)
    {
        Script script = ScriptParser.Parse(statement, verb: null);
        return new Request(script, script.Main(null).Verb) { Layouts = [CobolLayout.Parse(layout)] };
    }

    internal static Finding Difference(Request request) =>
        new StatementTester(
            request,
            new Platform(CobolDialect.Ibm, CodePage.Latin1),
            new Platform(CobolDialect.GnuCobol, CodePage.Latin1)
        )
            .Find(FindingKind.Differs)
            .FirstOrDefault();
}
