namespace CobolStrings.Syntax;

/// <summary>Statements that run if a condition holds.</summary>
internal sealed record Alternative(Condition Condition, Statement[] Body);

/// <summary>IF or EVALUATE: the first alternative that holds runs.</summary>
internal sealed record ChoiceStatement(Place Place, Alternative[] Alternatives) : Statement(Place, Verb.Other)
{
    public override IEnumerable<Statement> Inner => Alternatives.SelectMany(alternative => alternative.Body);

    public override IEnumerable<Condition> Conditions => Alternatives.Select(alternative => alternative.Condition);
}

/// <summary>
/// An inline PERFORM. VARYING is written out as the statements before the loop and between its turns.
/// </summary>
internal sealed record LoopStatement(Place Place, Statement[] Body) : Statement(Place, Verb.Other)
{
    public Statement[] Start { get; init; } = [];

    public Statement[] Advance { get; init; } = [];

    public Term? Times { get; init; }

    public Condition Until { get; init; } = Junction.False;

    public bool TestsAfter { get; init; }

    /// <summary>It is an AFTER phrase, so EXIT PERFORM leaves the loop around it too.</summary>
    public bool IsInner { get; init; }

    public override IEnumerable<Statement> Inner => [.. Start, .. Body, .. Advance];

    public override IEnumerable<Condition> Conditions => [Until];
}

internal enum Jump
{
    None,
    ExitLoop,
    NextTurn,
    NextSentence,

    /// <summary>GOBACK or STOP RUN, which ends the work on one input.</summary>
    Stop,
}

internal sealed record JumpStatement(Place Place, Jump Jump) : Statement(Place, Verb.Other);

/// <summary>The statements up to a period, where NEXT SENTENCE goes on.</summary>
internal sealed record SentenceStatement(Place Place, Statement[] Body) : Statement(Place, Verb.Other)
{
    public override IEnumerable<Statement> Inner => Body;
}

/// <summary>A statement in an overflow branch, which is passed over if it cannot be bound.</summary>
internal sealed record OptionalStatement(Token Word, Statement Statement) : Statement(Word.Place, Verb.Other)
{
    public override IEnumerable<Statement> Inner => [Statement];
}

internal sealed record SetConditionStatement(Place Place, NameTerm[] Names, bool Value) : Statement(Place, Verb.Other);

internal sealed record DisplayStatement(Place Place, Term[] Values) : Statement(Place, Verb.Other);

internal enum Rounding
{
    Cut,
    NearestAwayFromZero,
    NearestEven,
    NearestTowardZero,
    AwayFromZero,
    TowardGreater,
    TowardLesser,
    Prohibited,
}

/// <summary>
/// A receiver of arithmetic. With an operator, it gets its own value and the statement's, joined by that.
/// </summary>
internal sealed record ResultName(NameTerm Name, Rounding Rounding = Rounding.Cut, string? Operator = null);

/// <summary>ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.</summary>
internal sealed record ComputeStatement(Place Place, Term Value, ResultName[] Results) : Statement(Place, Verb.Other)
{
    public NameTerm? Remainder { get; init; }

    public bool IsCorresponding { get; init; }

    /// <summary>ON SIZE ERROR and its opposite; null if it has neither.</summary>
    public Branches? SizeError { get; init; }

    public override IEnumerable<Statement> Inner => SizeError?.All ?? [];
}
