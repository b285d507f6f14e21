namespace CobolStrings.Views;

/// <summary>Draws the summary of a migration check on one screen.</summary>
internal static class SummaryDrawing
{
    private const int MostRules = 12;
    private const int MostReasons = 4;

    public static string Draw(MigrationSummary summary)
    {
        List<string> lines =
        [
            $"{Visible.Count(summary.Statements, "statement")}: {summary.Clean} clean, "
                + $"{summary.WithFindings} with findings, {summary.Unchecked} unchecked",
        ];
        if (summary.Rules.Length > 0)
            lines.AddRange(["", "Findings Severity    Rule", "-------- --------    ----"]);
        lines.AddRange(
            summary.Rules.Take(MostRules).Select(rule => $"{rule.Findings, 8} {rule.Severity, -11} {rule.Rule}")
        );
        lines.AddRange(More(summary.Rules.Length - MostRules, nameof(summary.Rules)));
        if (summary.UncheckedReasons.Length > 0)
            lines.AddRange(["", "Unchecked Because", "--------- -------"]);
        lines.AddRange(
            summary
                .UncheckedReasons.Take(MostReasons)
                .Select(one => $"{one.Statements, 9} {Visible.Shorten(one.Reason, 66)}")
        );
        lines.AddRange(More(summary.UncheckedReasons.Length - MostReasons, nameof(summary.UncheckedReasons)));
        return string.Join("\n", lines);
    }

    private static string[] More(int count, string property) => count > 0 ? [$"And {count} more, in {property}."] : [];
}
