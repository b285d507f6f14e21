using CobolStrings.Dialects;

namespace CobolStrings.Migration;

internal sealed record Finding(FindingKind Kind, string Rule, FindingSeverity Severity, string Message)
{
    public StartingValues? Values { get; init; }
    public Attempt? From { get; init; }
    public Attempt? To { get; init; }
    public Evidence? Evidence { get; init; }
    public string? Suggestion { get; init; }
}
