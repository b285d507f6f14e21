using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CobolStrings.Arguments;

namespace CobolStrings.Views;

/// <summary>What the views in CobolStrings.Format.ps1xml call. It is public only so that they can.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    private static readonly ConditionalWeakTable<object, RecordGrid> Grids = new();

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

    /// <summary>A file's name, with its middle left out if it would push other columns out of the window.</summary>
    public static string FileName(string path) =>
        Path.GetFileName(path) is { Length: > 28 } name
            ? Plain($"{name[..12]}...{name[^13..]}")
            : Plain(Path.GetFileName(path));

    public static string Place(string? path, int? line) =>
        string.IsNullOrEmpty(path) ? "" : $"{Visible.Escape(Path.GetFileName(path))}:{line}";

    /// <summary>A message folded between its words, which a table's cell does not do.</summary>
    public static string Paragraph(string message) => "    " + Fold(message, 74).Replace("\n", "\n    ");

    /// <summary>Lines of at most a width, with no break in a word or, if it fits a line, in a quoted text.</summary>
    public static string Fold(string? text, int width)
    {
        var lines = new List<string>();
        foreach (string given in Visible.EscapeLines(text ?? "").Split('\n'))
        {
            lines.Add("");
            foreach (Match word in Regex.Matches(given, $@"\s*(?:""[^""]{{0,{width / 2}}}""|\S)+"))
            {
                if (lines[^1].Length > 0 && lines[^1].Length + word.Length > width)
                    lines.Add(word.Value.TrimStart());
                else
                    lines[^1] += word.Value;
            }
        }
        return string.Join("\n", lines);
    }

    /// <summary>The drawing of an object, which a copy from a job or from Import-Clixml has brought along.</summary>
    public static string Drawing(PSObject value) =>
        value.Properties["PSDrawing"]?.Value?.ToString()
        ?? string.Join("\n", value.Properties.Select(property => $"{Plain(property.Name)} : {Show(property.Value)}"));

    public static string Dialects(PSObject outcome)
    {
        string dialects = (outcome.BaseObject as DialectOutcome)?.MarkedDialects
            ?? outcome.Properties["PSDrawing"]?.Value?.ToString()
            ?? string.Join(", ", PowerShellValues.Texts(outcome.Properties["Dialects"].Value));
        return dialects.Contains('\n') ? dialects : string.Join("\n", Visible.Wrap(dialects, 38, ", "));
    }

    public static string Outcome(PSObject outcome) =>
        string.Join("\n", Visible.Wrap(Plain($"{outcome.Properties["Outcome"].Value}"), 32));

    public static string Summary(MigrationSummary summary) => SummaryDrawing.Draw(summary);

    public static string Finding(StatementFinding finding)
    {
        string shared = finding.Programs.Length > 1 ? $" (in {finding.Programs.Length} programs)" : "";
        string heading = $"{Place(finding.Path, finding.Line)} {finding.Severity} {finding.Rule}{shared}".TrimStart();
        string suggestion = finding.Suggestion is { } text ? $"\n    Suggestion:\n{Paragraph(text)}" : "";
        return $"{heading}\n{Paragraph(finding.Message)}{suggestion}";
    }

    public static string Map(CobolLayout layout) => LayoutMap.Draw(layout);

    public static string Report(FileReport report) => ReportDrawing.Draw(report);

    public static string Problem(FileReportProblem problem) => ReportDrawing.Draw(problem);

    /// <summary>The next record of an output. The view gives an object that is its own for each output.</summary>
    public static string NextRecord(PSObject record, int width, object output) =>
        Grids.GetValue(output, _ => new RecordGrid(width)).Next(record);

    // Earlier releases had these, and scripts may call them.
    public static void StartGroup() { }

    public static string Heading(CobolRecord record, int width) => Heading(new PSObject(record), width);

    public static string Record(CobolRecord record, int width) => Record(new PSObject(record), width);

    public static string Dialects(DialectOutcome outcome) => Dialects(new PSObject(outcome));

    public static string Outcome(DialectOutcome outcome) => Outcome(new PSObject(outcome));

    public static string Heading(PSObject record, int width) => new RecordGrid(width).Heading(record);

    public static string Record(PSObject record, int width) => new RecordGrid(width).Body(record);

    // As it comes from a job or from Import-Clixml.
    private static bool IsCopyOfRecord(PSObject value) =>
        value.TypeNames.Contains("Deserialized." + typeof(CobolRecord).FullName);
}
