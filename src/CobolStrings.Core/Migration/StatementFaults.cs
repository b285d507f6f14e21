using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

/// <summary>What is wrong with a statement whatever its input. Only what is certain is said.</summary>
/// <param name="model">The statement.</param>
/// <param name="hasOnePass">Each dialect in question tries all of an INSPECT's phrases at each position.</param>
internal sealed class StatementFaults(StatementModel model, bool hasOnePass)
{
    public IEnumerable<Finding> Unreachable() =>
        model
            .Statements.SelectMany(Unreachable)
            .Select(message => new Finding(
                FindingKind.NeverMatches,
                RuleNames.NeverMatches,
                FindingSeverity.Warning,
                message
            ));

    public IEnumerable<Finding> Overlaps() =>
        model
            .Statements.SelectMany(statement =>
                WritesAndReads(statement)
                    .Where(pair =>
                        pair.Written is NameTerm written && pair.Read is NameTerm read && Share(written, read)
                    )
                    .Select(pair => Overlap(statement, pair.Written!, pair.Read!))
            )
            .Distinct();

    private static Finding Overlap(Statement statement, Term written, Term read)
    {
        // Each character of the first sender is copied to where it is already, so no compiler is known to get it wrong.
        bool appendsToItself =
            statement is StringStatement { Pointer: null, Target.RefMod: null } join
            && ReferenceEquals(read, join.Senders[0].Value)
            && $"{read}".Equals($"{join.Target}", StringComparison.OrdinalIgnoreCase);
        string fact =
            $"It writes {written} and reads {read}, which share storage. The manuals leave the result undefined";
        return appendsToItself
            ? new Finding(
                FindingKind.Overlaps,
                RuleNames.AppendsToItself,
                FindingSeverity.Information,
                $"{fact}, but this is a common way to append."
            )
            : new Finding(
                FindingKind.Overlaps,
                RuleNames.Overlap,
                FindingSeverity.Warning,
                $"{fact}. Copy one of them first."
            );
    }

    private IEnumerable<string> Unreachable(Statement statement) =>
        statement switch
        {
            InspectStatement inspect =>
            [
                .. Unreachable(inspect.Subject, [.. inspect.TallyingPhrases]),
                .. Unreachable(inspect.Subject, inspect.Replacing),
            ],
            UnstringStatement unstring => UnreachableDelimiters(unstring),
            _ => [],
        };

    private static IEnumerable<(Term? Written, Term? Read)> WritesAndReads(Statement statement)
    {
        OperandUse[] uses = [.. OperandUse.In(statement)];
        Term[] written = [.. uses.Where(use => use.IsWritten).Select(use => use.Term)];
        if (statement is not InspectStatement inspect)
            return Pairs(written, uses.Where(use => !use.IsWritten));

        // Counting is over before replacing starts, and only replacing writes the subject.
        ILookup<bool, OperandUse> byReplacing = uses.Where(use => !use.IsWritten)
            .ToLookup(use => inspect.Replacing.Contains(use.Phrase));
        return Pairs(written, byReplacing[false]).Concat(Pairs([inspect.Subject], byReplacing[true]));
    }

    private static IEnumerable<(Term?, Term?)> Pairs(Term?[] written, IEnumerable<OperandUse> read) =>
        written.SelectMany(one => read.Select(other => (one, (Term?)other.Term)));

    private bool Share(NameTerm one, NameTerm other)
    {
        if ($"{one}".Equals($"{other}", StringComparison.OrdinalIgnoreCase))
            return true;
        if (model.OperandOf(one) is not { } a || model.OperandOf(other) is not { } b)
            return false;
        if (a.IsStatic && b.IsStatic)
            return a.Overlaps(b);
        return IsAllOf(one, a, b) || IsAllOf(other, b, a);
    }

    private static bool IsAllOf(NameTerm name, Operand whole, Operand part) =>
        name is { RefMod: null, Subscripts: [] } && part.Item?.IsWithin(whole.Item!) == true;

    // A literal in bytes, or in another class, may be other characters under another code page.
    private string? Literal(Term? term) =>
        term is LiteralTerm { HasBytes: true }
            ? string.Concat(model.LiteralOf(term)!.Select(c => (char)(0xE000 + c)))
            : model.LiteralOf(term);

    private bool IsLonger(string pattern, Term? subject) =>
        subject is NameTerm name
        && model.OperandOf(name)
            is { Item.Entry.HasAnyLength: false, Type.Class: TextClass.Alphanumeric, Positions: > 0 } operand
        && pattern.Length > operand.Positions
        && pattern.All(c => c < 0x80);

    private IEnumerable<string> Unreachable(Term? subject, Phrase[] phrases)
    {
        for (int i = 0; i < phrases.Length; i++)
        {
            Phrase phrase = phrases[i];
            string? pattern = Literal(phrase.Pattern);
            if (phrase.Kind is PhraseKind.Converting or PhraseKind.Trailing)
                continue;
            if (phrases.Take(i).FirstOrDefault(earlier => Shadows(earlier, phrase)) is { } first)
            {
                yield return $"{phrase} never matches: {first} comes before it and takes those characters. Put it first.";
            }
            else if (pattern is not null && IsLonger(pattern, subject))
            {
                yield return $"{phrase} never matches: it is longer than {subject}.";
            }
            else if (
                phrase.Bounds is [{ Kind: BoundKind.Before } bound]
                && Literal(bound.Delimiter) is { } end
                && pattern?.Contains(end) == true
            )
            {
                yield return $"{phrase} never matches: the text that it looks for contains its own delimiter.";
            }
        }
    }

    private bool Shadows(Phrase earlier, Phrase later)
    {
        bool IsSame(Bound one, Bound other) =>
            one.Kind == other.Kind && Literal(one.Delimiter) is { } text && text == Literal(other.Delimiter);
        bool coversRegion =
            earlier.Bounds.Length == 0
            || hasOnePass
                && earlier.Bounds.Length == later.Bounds.Length
                && earlier.Bounds.Zip(later.Bounds, IsSame).All(same => same);
        bool takesStart =
            earlier.Kind == PhraseKind.Characters
            || earlier.Kind == PhraseKind.All && StartsWith(later.Pattern, earlier.Pattern);
        return coversRegion && takesStart;
    }

    private bool StartsWith(Term? longer, Term? shorter) =>
        Literal(shorter) is { } start && Literal(longer)?.StartsWith(start, StringComparison.Ordinal) == true;

    private IEnumerable<string> UnreachableDelimiters(UnstringStatement unstring)
    {
        for (int i = 0; i < unstring.Delimiters.Length; i++)
        {
            Delimiter delimiter = unstring.Delimiters[i];
            if (unstring.Delimiters.Take(i).FirstOrDefault(one => StartsWith(delimiter.Value, one.Value)) is { } first)
            {
                yield return $"The delimiter {delimiter} never matches: {first} comes before it and matches there too. "
                    + "Put it first, or leave it out.";
            }
            else if (Literal(delimiter.Value) is { } text && IsLonger(text, unstring.Subject))
            {
                yield return $"The delimiter {delimiter} never matches: it is longer than {unstring.Subject}.";
            }
        }
    }
}
