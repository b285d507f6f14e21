using System.ComponentModel;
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
            string text => Visible.Quote(text, 2000),
            var other => CobolRecord.Show(other),
        };

    public static string Names(string[] names) => Visible.List(names);

    public static string Plain(string? text) => Visible.Escape(text ?? "");

    public static string Dialects(DialectOutcome outcome) =>
        string.Join("\n", Visible.Wrap(outcome.MarkedDialects, 38, ", "));

    public static string Outcome(DialectOutcome outcome) => string.Join("\n", Visible.Wrap(outcome.Outcome, 32));

    public static string Map(CobolLayout layout) => LayoutMap.Draw(layout);

    /// <summary>
    /// Called by the view's group header. That header is always set off by a blank line, so the heading goes with the
    /// next record instead.
    /// </summary>
    public static void StartGroup() => isGroupStart = true;

    public static string Heading(CobolRecord record, int width) => new RecordGrid(record, width).Heading();

    public static string Record(CobolRecord record, int width)
    {
        var grid = new RecordGrid(record, width);
        string heading = isGroupStart ? grid.Heading() : "";
        isGroupStart = false;
        return heading + grid.Body();
    }
}
