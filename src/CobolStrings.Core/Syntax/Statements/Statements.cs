namespace CobolStrings.Syntax;

internal enum Verb
{
    Inspect,
    Unstring,
    String,
    Other,
}

internal enum PhraseKind
{
    Characters,
    All,
    Leading,
    First,
    Trailing,
    Converting,
}

internal enum BoundKind
{
    Before,
    BeforeTrailing,
    After,
}

internal abstract record Statement(Place Place, Verb Verb)
{
    /// <summary>The statements that it holds, in written order.</summary>
    public virtual IEnumerable<Statement> Inner => [];

    /// <summary>The conditions that it tests itself.</summary>
    public virtual IEnumerable<Condition> Conditions => [];
}

internal sealed record Bound(Place Place, BoundKind Kind, Term Delimiter)
{
    public override string ToString() =>
        $"{Kind switch { BoundKind.After => "AFTER", BoundKind.Before => "BEFORE", _ => "BEFORE TRAILING" }} "
        + $"{Delimiter}";
}

/// <summary>One operand of TALLYING, REPLACING or CONVERTING, with its BEFORE and AFTER in written order.</summary>
internal sealed record Phrase(Place Place, PhraseKind Kind, Term? Pattern, Term? Replacement, Bound[] Bounds)
{
    public override string ToString()
    {
        string pattern = Pattern is null ? "" : $" {Pattern}";
        string link = Kind == PhraseKind.Converting ? "TO" : "BY";
        string replacement = Replacement is null ? "" : $" {link} {Replacement}";
        string bounds = string.Concat(Bounds.Select(bound => $" {bound}"));
        return Kind.ToString().ToUpperInvariant() + pattern + replacement + bounds;
    }
}

internal sealed record ForClause(NameTerm Counter, Phrase[] Phrases);

internal sealed record InspectStatement(Place Place, Term? Subject, ForClause[] Tallying, Phrase[] Replacing)
    : Statement(Place, Verb.Inspect)
{
    public IEnumerable<Phrase> TallyingPhrases => Tallying.SelectMany(clause => clause.Phrases);
}

internal sealed record Branches(Statement[] OnOverflow, Statement[] Otherwise)
{
    public static Branches None { get; } = new([], []);

    public IEnumerable<Statement> All => [.. OnOverflow, .. Otherwise];
}

internal sealed record Delimiter(Term Value, bool IsAll)
{
    public override string ToString() => (IsAll ? "ALL " : "") + Value;
}

internal sealed record Receiver(NameTerm Target, NameTerm? DelimiterIn = null, NameTerm? CountIn = null);

/// <summary>
/// With no receivers, which only the plain form can ask for, there are as many parts as the data has.
/// </summary>
internal sealed record UnstringStatement(
    Place Place,
    Term? Subject,
    Delimiter[] Delimiters,
    Receiver[] Receivers,
    NameTerm? Pointer,
    NameTerm? Tallying,
    Branches Branches
) : Statement(Place, Verb.Unstring)
{
    public override IEnumerable<Statement> Inner => Branches.All;
}

internal enum SenderEnd
{
    Size,
    Unstated,
    Delimiter,
    TrailingRun,
}

internal sealed record Sender(Term Value, SenderEnd End, Term? Delimiter = null)
{
    public override string ToString()
    {
        string trailing = End == SenderEnd.TrailingRun ? "TRAILING " : "";
        return Delimiter is null ? $"{Value}" : $"{Value} DELIMITED BY {trailing}{Delimiter}";
    }
}

internal sealed record StringStatement(
    Place Place,
    Sender[] Senders,
    NameTerm Target,
    NameTerm? Pointer,
    Branches Branches
) : Statement(Place, Verb.String)
{
    public override IEnumerable<Statement> Inner => Branches.All;
}

internal sealed record MoveStatement(Place Place, Term Source, NameTerm[] Targets, bool IsCorresponding)
    : Statement(Place, Verb.Other);

/// <summary>A category that INITIALIZE names, with the value that REPLACING gives it.</summary>
internal sealed record CategoryValue(string Category, Term Value);

internal sealed record InitializeStatement(Place Place, NameTerm[] Targets, string? ToValue, CategoryValue[] Replacing)
    : Statement(Place, Verb.Other)
{
    public bool WithFiller { get; init; }
    public bool ToDefault { get; init; }
}
