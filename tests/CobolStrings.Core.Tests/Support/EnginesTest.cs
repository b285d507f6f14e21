using CobolStrings.Binding;
using CobolStrings.Files;

namespace CobolStrings.Tests;

/// <summary>The base of tests that convert the exported file with both engines.</summary>
public abstract class EnginesTest : FileTest
{
    protected void AssertEnginesAgree(
        CobolLayout layout,
        string statement,
        CobolFileOptions options,
        CobolDialect dialect
    )
    {
        ConvertRequest request = Converting(layout, statement, options) with { RejectPath = PathOf("rejects") };
        string Answer(Request how) => Converted(request with { Statement = how with { Dialect = dialect } });
        Assert.True(
            Answer(request.Statement with { IsPlain = true }) == Answer(request.Statement with { CompilesAfter = 0 }),
            statement
        );
    }

    protected string Content(string name) => File.ReadAllText(PathOf(name), System.Text.Encoding.Latin1);

    private string Converted(ConvertRequest request)
    {
        try
        {
            ConvertTotals totals = FileConverter.Convert(PathOf("exported"), request, _ => { });
            return $"{totals.Records} {totals.Rejected} {totals.Overflows} {totals.Truncated} "
                + $"{string.Join(",", totals.Tallies)} {string.Join(",", totals.TruncatedItems.Order())} "
                + $"{totals.FirstFault?.Message} {Content("converted")} {Content("rejects")}";
        }
        catch (CobolException fault)
        {
            return fault.Message;
        }
    }
}
