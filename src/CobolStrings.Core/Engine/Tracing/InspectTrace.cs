using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Records one scan of INSPECT, and says why an operand never matched.</summary>
internal sealed class InspectTrace
{
    private readonly Inspection inspection;
    private readonly InspectPhrase[] phrases;
    private readonly TraceSection section;
    private readonly Comparand[] operands;
    private readonly Slice[] places;
    private readonly Charset charset;
    private readonly int[] owners;

    public InspectTrace(
        Trace trace,
        Inspection inspection,
        InspectPhrase[] phrases,
        Slice subject,
        Span<Comparand> operands,
        Span<Slice> places
    )
    {
        this.inspection = inspection;
        this.phrases = phrases;
        charset = inspection.Subject.Type.Charset;
        this.operands = operands.ToArray();
        this.places = places.ToArray();
        string change = phrases[0].Kind == PhraseKind.Converting ? "CONVERTING" : "REPLACING";
        string verb = IsTallying ? "TALLYING" : change;
        section = trace.Start($"INSPECT {inspection.Subject.Label} {verb}", Trace.Positions(charset, subject));
        owners = new int[section.Text.Length];
        foreach (Comparand operand in operands)
        {
            InspectPhrase phrase = phrases[operand.Phrase];
            TraceEntry entry = section.Add((IsTallying ? $"{CounterOf(phrase)} FOR " : "") + phrase.Source);
            if (phrase.Bounds.Length > 0 && operand.Start < operand.End)
                entry.Region = (operand.Start, operand.End);
        }
    }

    private bool IsTallying => phrases == inspection.Tallying;

    public void Match(int phrase, int start, int length)
    {
        int index = phrase - operands[0].Phrase;
        string matched = section.Text.Substring(start, length);
        section.Record(section.Entries[index], start, matched, ActionOf(operands[index], matched));
        owners.AsSpan(start, length).Fill(index + 1);
    }

    public void Finish(Slice subject)
    {
        section.Afterwards = IsTallying ? null : Trace.Positions(charset, subject);
        for (int i = 0; i < operands.Length; i++)
        {
            TraceEntry entry = section.Entries[i];
            if (
                Delimiter(operands[i], BoundKind.Before) is { Length: > 0 } before
                && operands[i].End == section.Text.Length
            )
            {
                entry.Notes.Add($"its BEFORE delimiter {Visible.Quote(before)} was not found, so it sets no limit");
            }
            if (entry.Steps.Count == 0)
                entry.Notes.Add("never matched: " + Reason(operands[i]));
        }
    }

    private string ActionOf(in Comparand operand, string matched)
    {
        if (IsTallying)
            return $"counted in {CounterOf(phrases[operand.Phrase])}";
        string replacement = Trace.Positions(charset, operand.Replacement);
        if (operand.Kind != PhraseKind.Converting)
            return $"replaced by {Visible.Quote(replacement)}";
        int index = Trace.Positions(charset, operand.Pattern).IndexOf(matched[0]);
        return $"converted to {Visible.Quote(replacement.Substring(index, 1))}";
    }

    private string CounterOf(InspectPhrase phrase) => inspection.Counters[phrase.Clause].Operand.Label;

    private string? Delimiter(in Comparand operand, BoundKind kind)
    {
        int index = Array.FindIndex(phrases[operand.Phrase].Bounds, bound => bound.Kind == kind);
        return index < 0 ? null : Trace.Positions(charset, places[InspectPhrase.Places * operand.Phrase + 2 + index]);
    }

    private string Reason(in Comparand operand)
    {
        string text = section.Text;
        string pattern = Trace.Positions(charset, operand.Pattern);
        string shown = Visible.Quote(pattern);
        if (Delimiter(operand, BoundKind.After) is { } after && !text.Contains(after, StringComparison.Ordinal))
            return $"its AFTER delimiter {Visible.Quote(after)} is missing";
        if (operand.Start >= operand.End)
            return "its delimiters leave it no characters";
        if (operand.Kind == PhraseKind.Converting)
            return "none of its characters is there";
        if (operand.Kind != PhraseKind.Characters && pattern.Length == 0)
            return "it is empty";

        string region = text[operand.Start..operand.End];
        int at = operand.Kind switch
        {
            PhraseKind.Leading => region.StartsWith(pattern, StringComparison.Ordinal) ? 0 : -1,
            PhraseKind.Trailing => region.EndsWith(pattern, StringComparison.Ordinal)
                ? region.Length - pattern.Length
                : -1,
            _ => region.IndexOf(pattern, StringComparison.Ordinal),
        };
        IEnumerable<int> takers = at < 0 ? [] : owners.Skip(operand.Start + at).Take(Math.Max(1, pattern.Length));
        int rival = takers.FirstOrDefault(owner => owner > 0);
        if (rival > 0)
        {
            string taker = section.Entries[rival - 1].Phrase;
            return $"an earlier phrase or match took its characters at position {operand.Start + at + 1}: {taker}";
        }
        string where = region.Length == text.Length ? "the text" : "its region";
        return operand.Kind switch
        {
            PhraseKind.Leading => $"{where} does not start with {shown}",
            PhraseKind.Trailing => $"{where} does not end with {shown}",
            _ => $"{shown} is not in {where}",
        };
    }
}
