using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

/// <summary>Says in words what one input shows of a statement, with what matters most first.</summary>
internal sealed class CaseTraits(StatementModel model, InputMaker maker, StartingValues values, Outcome outcome)
{
    private const int MostSought = 8;

    public List<string> List() => [.. OfEnding().Concat(OfPhrases()).Concat(OfParts()).Concat(OfInputs()).Distinct()];

    private IEnumerable<string> OfEnding()
    {
        if (outcome.Plan.Verb != Verb.Inspect)
            yield return outcome.Overflow ? "it overflows" : "it does not overflow";
        foreach (string name in outcome.Truncated)
            yield return $"{name} is cut";
        if (!outcome.IsTruncated && outcome.Plan.Verb == Verb.Unstring)
            yield return outcome.Overflow ? "nothing is cut" : "all fits";
        if (outcome.Plan.Verb == Verb.String && !outcome.Overflow && outcome.Pointer > outcome.Text.Length)
            yield return $"{outcome.Plan.Subject!.Label} is just full";
    }

    private IEnumerable<string> OfPhrases()
    {
        if (outcome.Plan.Verb != Verb.Inspect)
            return [];
        return outcome
            .Trace!.Sections.SelectMany(section => section.Entries)
            .Select(entry =>
                entry.Steps.Count switch
                {
                    0 => $"{entry.Phrase} does not match",
                    1 => $"{entry.Phrase} matches once",
                    _ => $"{entry.Phrase} matches several times",
                }
            );
    }

    private IEnumerable<string> OfParts()
    {
        CobolPart[] parts = outcome.Parts();
        Engine.Operand[] receivers = outcome.Plan.Receivers;
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i].Count == receivers[i].Positions)
                yield return $"a part just fits {receivers[i].Label}";
            if (parts[i].Count == receivers[i].Positions + 1 && outcome.IsTruncated)
                yield return "a part is one too long";
            if (parts[i].Count == 0)
                yield return "a part is empty";
            if (parts[i].Count > 0 && parts[i].Count < receivers[i].Positions)
                yield return $"{receivers[i].Label} is padded";
            if (model.Sought.Find(term => maker.TextOf(term, values) == parts[i].Delimiter) is { } delimiter)
                yield return $"{delimiter} ends a part";
        }
        if (parts.Length > 0)
            yield return parts.Length < receivers.Length ? "a receiver is left alone" : "every receiver is filled";
    }

    private IEnumerable<string> OfInputs() =>
        values.Entries.SelectMany(entry =>
            entry.Value switch
            {
                string text when entry.Input.Role == InputRole.Subject => OfSubject(entry.Input, text),
                long number => OfNumber(entry.Input, number),
                decimal number => OfNumber(entry.Input, Math.Sign(number)),
                _ => [],
            }
        );

    private static IEnumerable<string> OfNumber(CaseInput input, long number)
    {
        string? trait = input.Role switch
        {
            InputRole.Counter => number > 0 ? "starts above 0" : null,
            InputRole.Pointer when number == 0 => "is 0",
            InputRole.Pointer when number > input.Size => "is past the end",
            InputRole.Pointer or InputRole.Position when number == 1 => "is 1",
            InputRole.Pointer or InputRole.Position => number == input.Size ? "is at the end" : "is in between",
            _ when number < 0 => "is negative",
            _ => number > 0 && input.Item?.Type.Picture?.IsSigned == true ? "is positive" : null,
        };
        return trait is null ? [] : [$"{input.Name.Name} {trait}"];
    }

    private IEnumerable<string> OfSubject(CaseInput input, string value)
    {
        string name = input.Name.Name;
        string whole = input.IsUndeclared ? value : value.PadRight(input.Size);
        (int start, int length) = maker.Window(input.Name, whole.Length, values);
        string text = whole.Substring(start, length);
        if (text.Trim(' ') == "")
            yield return $"{name} is blank";
        else if (text[^1] != ' ' && !input.IsUndeclared)
            yield return $"{name} is full";
        foreach (Term term in SoughtIn(input).Take(MostSought))
        {
            if (maker.TextOf(term, values) is not { Length: > 0 } sought)
                continue;
            yield return text.Contains(sought) ? $"{name} has {term}" : $"{name} lacks {term}";
            if (text.Trim(' ') == "" || outcome.Plan.Verb == Verb.String)
                continue;
            if (text.TrimEnd(' ').Contains(sought + sought))
                yield return $"{term} is doubled";
            if (text.StartsWith(sought, StringComparison.Ordinal))
                yield return $"{term} comes first";
            if (text.EndsWith(sought, StringComparison.Ordinal))
                yield return $"{term} comes last";
        }
    }

    private IEnumerable<Term> SoughtIn(CaseInput input) =>
        outcome.Plan.Verb == Verb.String
            ? model
                .Statements.OfType<StringStatement>()
                .SelectMany(join => join.Senders)
                .Where(sender => ReferenceEquals(sender.Value, input.Name))
                .Select(sender => sender.Delimiter)
                .OfType<Term>()
            : model.Sought;
}
