using CobolStrings.Binding;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>A conversion keeps its compiled plan for the next one, but only where that is the same work.</summary>
public class KeptPlanTests : FileTest
{
    private static readonly CobolLayout Layout = CobolLayout.Parse("01 R. 05 S PIC X(4).");

    [Fact]
    public void The_same_request_gets_the_same_plan()
    {
        ConvertRequest request = Converting(Layout, "INSPECT S REPLACING ALL 'a' BY 'b'");
        Plan PlanOf() => new Conversion(request, request.Reading.StatedTypes(), source: null).Plan;

        // Other tests share the cache, and may empty it between two calls.
        Assert.Contains(Enumerable.Range(0, 20), _ => ReferenceEquals(PlanOf(), PlanOf()));
    }

    [Fact]
    public void A_kept_plan_keeps_no_value_of_a_variable_and_no_rule_of_a_dialect()
    {
        ConvertRequest request = Converting(Layout, "INSPECT S REPLACING ALL 'bc' BY V ALL 'ab' BY '--'");
        string source = Save(Latin1("abcd"));
        string Converted(string value, CobolDialect dialect)
        {
            Request statement = request.Statement with
            {
                Variables = [Slot.OfVariable("V", value)],
                Dialect = dialect,
                CompilesAfter = 0,
            };
            FileConverter.Convert(source, request with { Statement = statement, Variables = [value] }, _ => { });
            return File.ReadAllText(PathOf("converted"));
        }

        Assert.Equal("a11d", Converted("11", CobolDialect.GnuCobol));
        Assert.Equal("a22d", Converted("22", CobolDialect.GnuCobol));
        Assert.Equal("--cd", Converted("22", CobolDialect.Default));
    }
}
