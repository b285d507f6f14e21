using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings;

/// <summary>What one run of a <see cref="CobolStatement"/> gave. It is immutable.</summary>
public sealed class CobolResult
{
    private readonly Outcome outcome;

    internal CobolResult(Outcome outcome, IReadOnlyList<string> displayed)
    {
        this.outcome = outcome;
        Displayed = displayed;
    }

    /// <summary>The lines that DISPLAY showed.</summary>
    public IReadOnlyList<string> Displayed { get; }

    /// <summary>
    /// INSPECT's subject or STRING's receiver afterwards; null for UNSTRING, which has <see cref="Parts"/>.
    /// </summary>
    public string? Value => outcome.Plan.Verb == Verb.Unstring ? null : outcome.Text;

    /// <summary>INSPECT: the matches counted. UNSTRING: the TALLYING IN item, or else the receivers filled.</summary>
    public long Tally => outcome.Tally;

    /// <summary>Where UNSTRING or STRING stopped, from 1.</summary>
    public long Pointer => outcome.Pointer;

    /// <summary>Whether UNSTRING or STRING overflowed.</summary>
    public bool Overflow => outcome.Overflow;

    /// <summary>The receivers that UNSTRING filled.</summary>
    public IReadOnlyList<CobolPart> Parts => outcome.Parts();

    /// <summary>The names of items that lost something: more than spaces, a digit or a sign.</summary>
    public IReadOnlyList<string> Truncated => outcome.Truncated;

    /// <inheritdoc cref="CobolRecord.GetText"/>
    public string GetText(string identifier) => outcome.Record.GetText(identifier);

    /// <inheritdoc cref="CobolRecord.GetValue"/>
    public object? GetValue(string identifier) => outcome.Record.GetValue(identifier);

    /// <summary>
    /// The input's fields and the items that the statement can change, as a new record that can be changed, run on or
    /// written.
    /// </summary>
    public CobolRecord ToRecord() => outcome.Record.Copy();
}
