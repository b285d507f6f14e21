using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>The findings of one call. One in a member that several programs copy is kept once.</summary>
internal sealed class FindingLog
{
    private readonly Dictionary<string, StatementFinding> inMembers = [];
    private int clean;
    private int withFindings;

    public List<StatementFinding> All { get; } = [];

    /// <summary>The findings in members. They are whole only at the end, when all their programs are known.</summary>
    public IEnumerable<StatementFinding> InMembers => inMembers.Values;

    /// <summary>Notes a statement that was checked, and gives those of its findings that need not wait.</summary>
    public List<StatementFinding> Add(List<Finding> findings, string statement, SourceStatement? source)
    {
        clean += findings.Count == 0 ? 1 : 0;
        withFindings += findings.Count == 0 ? 0 : 1;
        List<StatementFinding> results = findings.ConvertAll(finding => new StatementFinding(
            finding,
            statement,
            source
        ));
        if (source is null || source.Path == source.Layout.Path)
        {
            All.AddRange(results);
            return results;
        }
        foreach (
            IGrouping<string, StatementFinding> rule in results.GroupBy(result =>
                $"{result.Rule} {result.Kind} {result.Severity}"
            )
        )
        {
            int number = 0;
            foreach (StatementFinding result in rule)
                AddOnce($"{source.Path} {source.Line} {source.Column} {rule.Key} {number++}", result);
        }
        return [];
    }

    public MigrationSummary Summary(List<UncheckedStatement> skipped) =>
        new()
        {
            Clean = clean,
            WithFindings = withFindings,
            Unchecked = skipped.Count,
            Rules =
            [
                .. All.GroupBy(finding => (finding.Rule, finding.Severity))
                    .Select(group => new RuleCount(group.Key.Rule, group.Key.Severity, group.Count()))
                    .OrderBy(rule => rule.Severity)
                    .ThenByDescending(rule => rule.Findings),
            ],
            UncheckedReasons =
            [
                .. skipped
                    .GroupBy(ReasonOf)
                    .Select(group => new ReasonCount(group.Key, group.Count()))
                    .OrderByDescending(reason => reason.Statements),
            ],
        };

    private static string ReasonOf(UncheckedStatement statement) =>
        statement.Members.Length == 0 ? statement.Reason : $"{statement.Reason}: {Visible.List(statement.Members, 2)}";

    private void AddOnce(string key, StatementFinding finding)
    {
        if (inMembers.TryGetValue(key, out StatementFinding? first))
        {
            first.Share(finding);
            return;
        }
        inMembers[key] = finding;
        All.Add(finding);
    }
}
