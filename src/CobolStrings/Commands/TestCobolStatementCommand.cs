using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Files;
using CobolStrings.Migration;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>Looks for what would go wrong with a statement.</summary>
[Cmdlet(VerbsDiagnostic.Test, "CobolStatement", DefaultParameterSetName = StatementSet)]
[OutputType(typeof(StatementFinding), typeof(MigrationSummary))]
public sealed class TestCobolStatementCommand : MigrationCmdlet
{
    private readonly FindingLog log = new();
    private readonly HashSet<string> sourceFiles = [];
    private HashSet<string> excluded = [];
    private CodePage? newPage;
    private string? reportPath;
    private CobolLayout? lastLayout;

    [Parameter]
    public CobolDialect From { get; set; }

    [Parameter]
    [Alias("T")]
    public CobolDialect To { get; set; }

    [Parameter]
    public SwitchParameter Summary { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(RuleCompleter))]
    public string[] ExcludeRule { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public FindingKind[] Kind { get; set; } =
    [FindingKind.Refused, FindingKind.Differs, FindingKind.NeverMatches, FindingKind.Overlaps];

    [Parameter]
    [Alias("E")]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public string? ToEncoding { get; set; }

    private protected override Work Does => IsGiven(nameof(From)) ? base.Does & ~Work.UsesDialect : base.Does;

    private protected override void Begin()
    {
        base.Begin();
        excluded = [.. ExcludeRule.Select(RuleNames.Parse)];
        newPage = ToEncoding is null ? null : CodePageNames.Parse(ToEncoding);
        reportPath = ReportPath is null ? null : Paths.Literal(SessionState, ReportPath);
        if (reportPath is null)
            return;
        using var replacement = new Replacement(new ReplaceOptions());
        replacement.Claim(reportPath);
    }

    private protected override List<object> Study(Request request)
    {
        NoteFiles(request.Layouts);
        CobolDialect own = request.Dialect ?? (request.Layouts.Count > 0 ? request.Layouts[0].Dialect : default);
        var from = Platform.Old(IsGiven(nameof(From)) ? From : own, request.Page);

        // A statement that counts the bytes of its source's page has that page on both sides.
        Platform to = from.MovedTo(IsGiven(nameof(To)) ? To : from.Dialect, InputObject?.BytePage ?? newPage);
        var tester = new StatementTester(request, from, to, InputObject?.Prelude ?? "");
        if (tester.GuessedNames.Count > 0)
        {
            Skip(UncheckedStatement.ForNames(InputObject, request.Layouts, tester.GuessedNames));
            return [];
        }
        List<Finding> findings =
        [
            .. Kind.Distinct().SelectMany(tester.Find).Where(finding => !excluded.Contains(finding.Rule)),
        ];
        if (findings.Count == 0 && tester.NeverRan)
        {
            Skip(UncheckedStatement.ForNoRun(InputObject));
            return [];
        }
        List<StatementFinding> ready = log.Add(findings, InputObject?.Statement ?? Statement!, InputObject);
        return Summary ? [] : [.. ready];
    }

    private protected override void End()
    {
        if (reportPath is not null)
            WriteReport(reportPath);
        if (Summary)
        {
            WriteObject(log.Summary(Unchecked));
            return;
        }
        WriteObject(log.InMembers, enumerateCollection: true);
        base.End();
    }

    private void NoteFiles(IReadOnlyList<CobolLayout> layouts)
    {
        foreach (CobolLayout layout in layouts.Where(layout => layout != lastLayout))
        {
            sourceFiles.UnionWith(layout.Book.Paths);
            lastLayout = layout;
        }
    }

    private void WriteReport(string path)
    {
        string json = new SarifReport(SessionState.Path.CurrentFileSystemLocation.ProviderPath).ToJson(
            log.All,
            Unchecked
        );
        using var replacement = new Replacement(new ReplaceOptions { TakesRisks = true, Warn = WarnOnce });
        replacement.Protect(sourceFiles);
        replacement.Create(path).Write(new Engine.Slice(System.Text.Encoding.UTF8.GetBytes(json)));
        replacement.Commit([]);
    }
}
