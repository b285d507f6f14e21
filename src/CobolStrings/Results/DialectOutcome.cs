using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings;

/// <summary>One distinct outcome or refusal of a statement, and the dialects that give it.</summary>
public sealed class DialectOutcome
{
    private readonly Verdict verdict;

    internal DialectOutcome(Verdict verdict, long recordNumber, object? input)
    {
        this.verdict = verdict;
        RecordNumber = recordNumber;
        InputObject = input;
    }

    /// <summary>The input's number, from 1.</summary>
    public long RecordNumber { get; }

    public string[] Dialects => [.. verdict.Dialects.Select(entry => entry.Dialect)];

    /// <summary>Documented, Observed or Assumed; where the dialects differ in that, each with its dialects.</summary>
    public string Evidence =>
        verdict
            .Dialects.GroupBy(entry => entry.Evidence, entry => entry.Dialect)
            .OrderBy(group => group.Key)
            .ToArray() switch
        {
            [var only] => $"{only.Key}",
            var groups => string.Join("; ", groups.Select(group => $"{group.Key}: {string.Join(", ", group)}")),
        };

    /// <summary>The changed items, or the refusal, in one line.</summary>
    public string Outcome => verdict.Summary;

    /// <summary>The result's Value; null for a refusal.</summary>
    public object? Value => verdict.Outcome?.Value;

    /// <summary>The result's Fields; null for a refusal.</summary>
    public PSObject? Fields => Result?.Fields;

    /// <summary>The error id of a refusal; otherwise null.</summary>
    public string? Error => verdict.Fault?.Error.ToString();

    /// <summary>The whole result, as the first of the dialects gave it; null for a refusal.</summary>
    public StatementResult? Result =>
        verdict.Outcome switch
        {
            null => null,
            { Plan.Verb: Verb.Unstring } outcome => new UnstringResult(outcome),
            { Plan.Verb: Verb.String } outcome => new StringResult(outcome),
            { } outcome => new InspectResult(outcome),
        };

    public object? InputObject { get; }

    internal string MarkedDialects =>
        string.Join(
            ", ",
            verdict.Dialects.Select(entry =>
                entry.Dialect
                + (
                    entry.Evidence == CobolStrings.Dialects.Evidence.Documented
                        ? ""
                        : $" ({entry.Evidence.ToString().ToLowerInvariant()})"
                )
            )
        );
}
