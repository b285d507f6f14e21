namespace CobolStrings.Syntax;

/// <summary>What an operand is to its statement. Those from <see cref="Pointer"/> on are written.</summary>
internal enum OperandRole
{
    /// <summary>What the statement works on: its subject, or a sender.</summary>
    Subject,
    Pattern,
    Replacement,
    Delimiter,
    Number,
    OtherValue,

    // An undeclared name with several of these roles is implied by the first.
    Pointer,
    Counter,
    Receiver,
    MovedTo,
}

/// <summary>An operand, with its role. Whatever needs all of a statement's operands gets them here.</summary>
internal sealed record OperandUse(Term Term, OperandRole Role)
{
    /// <summary>The phrase of an INSPECT that it is in.</summary>
    public Phrase? Phrase { get; private init; }

    /// <summary>It is a DELIMITER IN or a COUNT IN, which only reports on a part.</summary>
    public bool IsReport { get; private init; }

    public bool IsWritten => Role >= OperandRole.Pointer;

    /// <summary>The statement's own operands, without those of its conditions and inner statements.</summary>
    public static IEnumerable<OperandUse> In(Statement statement) =>
        statement switch
        {
            InspectStatement inspect =>
            [
                .. Uses(OperandRole.Subject, inspect.Subject),
                .. Uses(OperandRole.Counter, inspect.Tallying.Select(clause => clause.Counter)),
                .. inspect.TallyingPhrases.Concat(inspect.Replacing).SelectMany(In),
            ],
            UnstringStatement unstring =>
            [
                .. Uses(OperandRole.Subject, unstring.Subject),
                .. Uses(OperandRole.Delimiter, unstring.Delimiters.Select(delimiter => delimiter.Value)),
                .. unstring.Receivers.SelectMany(In),
                .. Uses(OperandRole.Pointer, unstring.Pointer),
                .. Uses(OperandRole.Counter, unstring.Tallying),
            ],
            StringStatement join =>
            [
                .. join.Senders.SelectMany(In),
                .. Uses(OperandRole.Receiver, join.Target),
                .. Uses(OperandRole.Pointer, join.Pointer),
            ],
            MoveStatement move =>
            [
                .. Uses(OperandRole.Subject, move.Source),
                .. Uses(OperandRole.MovedTo, move.Targets),
            ],
            InitializeStatement initialize =>
            [
                .. Uses(OperandRole.MovedTo, initialize.Targets),
                .. Uses(OperandRole.OtherValue, initialize.Replacing.Select(value => value.Value)),
            ],
            ComputeStatement compute =>
            [
                .. Uses(OperandRole.Number, compute.Value),
                .. Uses(OperandRole.Counter, compute.Results.Select(result => result.Name)),
                .. Uses(OperandRole.Counter, compute.Remainder),
            ],
            LoopStatement loop => Uses(OperandRole.Number, loop.Times),
            SetConditionStatement set => Uses(OperandRole.OtherValue, set.Names),
            DisplayStatement display => Uses(OperandRole.OtherValue, display.Values),
            _ => [],
        };

    private static IEnumerable<OperandUse> In(Phrase phrase) =>
        Uses(OperandRole.Pattern, phrase.Pattern)
            .Concat(Uses(OperandRole.Replacement, phrase.Replacement))
            .Concat(Uses(OperandRole.Delimiter, phrase.Bounds.Select(bound => bound.Delimiter)))
            .Select(use => use with { Phrase = phrase });

    private static IEnumerable<OperandUse> In(Receiver receiver)
    {
        IEnumerable<OperandUse> reports = Uses(OperandRole.Receiver, receiver.DelimiterIn)
            .Concat(Uses(OperandRole.Counter, receiver.CountIn))
            .Select(use => use with { IsReport = true });
        return [new(receiver.Target, OperandRole.Receiver), .. reports];
    }

    private static IEnumerable<OperandUse> In(Sender sender) =>
        [new(sender.Value, OperandRole.Subject), .. Uses(OperandRole.Delimiter, sender.Delimiter)];

    private static IEnumerable<OperandUse> Uses(OperandRole role, params IEnumerable<Term?> terms) =>
        terms.OfType<Term>().Select(term => new OperandUse(term, role));
}
