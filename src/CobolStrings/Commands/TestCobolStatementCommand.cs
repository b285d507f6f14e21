using CobolStrings.Binding;
using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>Looks for what would go wrong with a statement.</summary>
[Cmdlet(VerbsDiagnostic.Test, "CobolStatement", DefaultParameterSetName = StatementSet)]
[OutputType(typeof(StatementFinding))]
public sealed class TestCobolStatementCommand : MigrationCmdlet
{
    [Parameter]
    public CobolDialect From { get; set; }

    [Parameter]
    public CobolDialect To { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public FindingKind[] Kind { get; set; } =
    [FindingKind.Refused, FindingKind.Differs, FindingKind.NeverMatches, FindingKind.Overlaps];

    private protected override Work Does => IsGiven(nameof(From)) ? base.Does & ~Work.UsesDialect : base.Does;

    private protected override void Study(Request request)
    {
        CobolDialect own = request.Dialect ?? (request.Layouts.Count > 0 ? request.Layouts[0].Dialect : default);
        CobolDialect from = IsGiven(nameof(From)) ? From : own;
        CobolDialect to = IsGiven(nameof(To)) ? To : from;
        var tester = new StatementTester(request, from, to);
        foreach (Finding finding in Kind.Distinct().SelectMany(tester.Find))
            WriteObject(new StatementFinding(finding, InputObject?.Statement ?? Statement!, InputObject));
    }
}
