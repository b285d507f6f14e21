using System.ComponentModel;
using System.Text.RegularExpressions;
using CobolStrings.Arguments;

namespace CobolStrings.Views;

/// <summary>What the views in CobolStrings.Format.ps1xml call. It is public only so that they can.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    [ThreadStatic]
    private static bool isGroupStart;

    /// <summary>A value with its padding visible and its control characters escaped.</summary>
    public static string Show(object? value) =>
        PowerShellValues.Unwrap(value) switch
        {
            CobolRecord record => record.ToString()[1..^1],
            PSObject copy when IsCopyOfRecord(copy) => string.Join(
                ", ",
                copy.Properties.Select(field => $"{Visible.Escape(field.Name)}={Show(field.Value)}")
            ),
            System.Collections.IDictionary entries => string.Join(
                ", ",
                entries.Keys.Cast<object>().Select(name => $"{Plain($"{name}")}={Show(entries[name])}")
            ),
            System.Collections.ArrayList list => CobolRecord.Show(PowerShellValues.Deep(list)),
            string text => Visible.Quote(text, 2000),
            var other => CobolRecord.Show(other),
        };

    public static string Names(string[] names) => Visible.List(names);

    public static string Plain(string? text) => Visible.Escape(text ?? "");

    public static string Place(string? path, int? line) =>
        string.IsNullOrEmpty(path) ? "" : $"{Visible.Escape(Path.GetFileName(path))}:{line}";

    /// <summary>A message folded between its words, which a table's cell does not do.</summary>
    public static string Paragraph(string message) =>
        string.Join(
            "\n",
            Regex
                .Matches(Visible.EscapeLines(message), @"\S.{0,73}(?=\s|$)|\S+")
                .Cast<Match>()
                .Select(line => $"    {line}")
        );

    public static string Dialects(PSObject outcome)
    {
        string dialects = outcome.BaseObject is DialectOutcome own
            ? own.MarkedDialects
            : string.Join(", ", PowerShellValues.Texts(outcome.Properties["Dialects"].Value));
        return string.Join("\n", Visible.Wrap(dialects, 38, ", "));
    }

    public static string Outcome(PSObject outcome) =>
        string.Join("\n", Visible.Wrap(Plain($"{outcome.Properties["Outcome"].Value}"), 32));

    public static string Summary(MigrationSummary summary) => SummaryDrawing.Draw(summary);

    public static string Finding(StatementFinding finding)
    {
        string shared = finding.Programs.Length > 1 ? $" (in {finding.Programs.Length} programs)" : "";
        string heading = $"{Place(finding.Path, finding.Line)} {finding.Severity} {finding.Rule}{shared}".TrimStart();
        string suggestion = finding.Suggestion is { } text ? $"\n    Suggestion:\n    {Visible.EscapeLines(text)}" : "";
        return $"{heading}\n{Paragraph(finding.Message)}{suggestion}";
    }

    public static string Map(CobolLayout layout) => LayoutMap.Draw(layout);

    public static string Report(FileReport report) => ReportDrawing.Draw(report);

    public static string Problem(FileReportProblem problem) => ReportDrawing.Draw(problem);

    /// <summary>
    /// Called by the view's group header. That header is always set off by a blank line, so the heading goes with the
    /// next record instead.
    /// </summary>
    public static void StartGroup() => isGroupStart = true;

    // Release 1.0.0 had these, and scripts may call them.
    public static string Heading(CobolRecord record, int width) => Heading(new PSObject(record), width);

    public static string Record(CobolRecord record, int width) => Record(new PSObject(record), width);

    public static string Dialects(DialectOutcome outcome) => Dialects(new PSObject(outcome));

    public static string Outcome(DialectOutcome outcome) => Outcome(new PSObject(outcome));

    public static string Heading(PSObject record, int width) => new RecordGrid(record, width).Heading();

    public static string Record(PSObject record, int width)
    {
        var grid = new RecordGrid(record, width);
        string heading = isGroupStart ? grid.Heading() : "";
        isGroupStart = false;
        return heading + grid.Body();
    }

    // As it comes from a job or from Import-Clixml.
    private static bool IsCopyOfRecord(PSObject value) =>
        value.TypeNames.Contains("Deserialized." + typeof(CobolRecord).FullName);
}
