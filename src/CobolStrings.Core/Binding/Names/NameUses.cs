using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>What a script does with each name, which decides what an undeclared one is implied to be.</summary>
internal sealed class NameUses
{
    private bool isOptional;

    public NameUses(Script script) => Array.ForEach(script.Statements, Visit);

    public NameUses(Condition condition) => Visit(condition);

    /// <summary>From strongest to weakest: a name with several roles is implied by the first.</summary>
    public enum Role
    {
        Pointer,
        Counter,
        Receiver,
        MovedTo,
    }

    public List<Use> Written { get; } = [];

    public HashSet<string> Numeric { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> Read { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The identifiers that are read or written and have qualifiers.</summary>
    public List<NameTerm> Qualified { get; } = [];

    public bool LeavesOffSubject { get; private set; }

    public IEnumerable<string> All => Read.Concat(Written.Select(use => use.Name.Name));

    /// <summary>The items that a statement works on: its subject, or its senders.</summary>
    public static List<NameTerm> Subjects(Statement statement)
    {
        Term?[] terms = statement switch
        {
            InspectStatement inspect => [inspect.Subject],
            UnstringStatement unstring => [unstring.Subject],
            StringStatement join => Array.ConvertAll<Sender, Term?>(join.Senders, sender => sender.Value),
            MoveStatement move => [move.Source],
            _ => [],
        };
        return [.. terms.SelectMany(NamesIn)];
    }

    private static IEnumerable<NameTerm> NamesIn(Term? term) =>
        term switch
        {
            NameTerm name => [name],
            FunctionTerm { TakesNumbers: false } function => function.Arguments.SelectMany(NamesIn),
            _ => [],
        };

    private static bool IsPlainlyNumber(Term term) => term is NumberTerm or ArithmeticTerm;

    private void Visit(Statement statement)
    {
        bool wasOptional = isOptional;
        isOptional |= statement is OptionalStatement;
        VisitOwn(statement);
        foreach (Statement inner in statement.Inner)
            Visit(inner);
        isOptional = wasOptional;
    }

    private void VisitOwn(Statement statement)
    {
        switch (statement)
        {
            case InspectStatement inspect:
                Visit(inspect);
                break;
            case UnstringStatement unstring:
                Visit(unstring);
                break;
            case StringStatement join:
                Visit(join);
                break;
            case MoveStatement move:
                Reads(move.Source);
                Array.ForEach(move.Targets, target => Writes(target, Role.MovedTo, move.Source));
                break;
            case InitializeStatement initialize:
                Array.ForEach(initialize.Targets, target => Writes(target, Role.MovedTo));
                Array.ForEach(initialize.Replacing, value => Reads(value.Value));
                break;
            case ComputeStatement compute:
                Reads(compute.Value, isNumeric: true);
                Array.ForEach(compute.Results, result => Writes(result.Name, Role.Counter));
                Writes(compute.Remainder, Role.Counter);
                break;
            case ChoiceStatement choice:
                Array.ForEach(choice.Alternatives, alternative => Visit(alternative.Condition));
                break;
            case LoopStatement loop:
                Reads(loop.Times, isNumeric: true);
                Visit(loop.Until);
                break;
            case SetConditionStatement set:
                Array.ForEach(set.Names, name => Reads(name));
                break;
            case DisplayStatement display:
                Array.ForEach(display.Values, value => Reads(value));
                break;
        }
    }

    private void Visit(InspectStatement inspect)
    {
        LeavesOffSubject |= inspect.Subject is null;
        Reads(inspect.Subject);
        Array.ForEach(inspect.Tallying, clause => Writes(clause.Counter, Role.Counter));
        foreach (Phrase phrase in inspect.Tallying.SelectMany(clause => clause.Phrases).Concat(inspect.Replacing))
        {
            Reads(phrase.Pattern);
            Reads(phrase.Replacement);
            Array.ForEach(phrase.Bounds, bound => Reads(bound.Delimiter));
        }
    }

    private void Visit(UnstringStatement unstring)
    {
        LeavesOffSubject |= unstring.Subject is null;
        Reads(unstring.Subject);
        Array.ForEach(unstring.Delimiters, delimiter => Reads(delimiter.Value));
        foreach (Receiver receiver in unstring.Receivers)
        {
            Writes(receiver.Target, Role.Receiver);
            Writes(receiver.DelimiterIn, Role.Receiver);
            Writes(receiver.CountIn, Role.Counter);
        }
        Writes(unstring.Pointer, Role.Pointer);
        Writes(unstring.Tallying, Role.Counter);
    }

    private void Visit(StringStatement join)
    {
        foreach (Sender sender in join.Senders)
        {
            Reads(sender.Value);
            Reads(sender.Delimiter);
        }
        Writes(join.Target, Role.Receiver);
        Writes(join.Pointer, Role.Pointer);
    }

    private void Visit(Condition condition)
    {
        switch (condition)
        {
            case Comparison comparison:
                Reads(comparison.Left, IsPlainlyNumber(comparison.Right));
                Reads(comparison.Right, IsPlainlyNumber(comparison.Left));
                break;
            case ClassCondition test:
                Reads(test.Subject);
                break;
            case LoneTerm lone:
                Reads(lone.Term);
                break;
            case Negation negation:
                Visit(negation.Inner);
                break;
            case Junction junction:
                Array.ForEach(junction.Parts, Visit);
                break;
        }
    }

    private void Writes(NameTerm? name, Role role, Term? source = null)
    {
        if (name is null)
            return;
        Written.Add(new Use(name, role, source, isOptional));
        Note(name, isNumeric: role is Role.Pointer or Role.Counter);
    }

    private void Reads(Term? term, bool isNumeric = false)
    {
        switch (term)
        {
            case NameTerm name:
                Read.Add(name.Name);
                Note(name, isNumeric && name.RefMod is null);
                break;
            case FunctionTerm function:
                bool areNumbers =
                    function.TakesNumbers || isNumeric && function.Function is Function.Min or Function.Max;
                Array.ForEach(function.Arguments, argument => Reads(argument, areNumbers));
                ReadsPositions(function.RefMod);
                break;
            case ArithmeticTerm arithmetic:
                Reads(arithmetic.Left, isNumeric: true);
                Reads(arithmetic.Right, isNumeric: true);
                break;
        }
    }

    // A statement that may be passed over must not change what the others' items are.
    private void Note(NameTerm name, bool isNumeric)
    {
        if (isNumeric && !isOptional)
            Numeric.Add(name.Name);
        if (name.Qualifiers.Length > 0)
            Qualified.Add(name);
        Array.ForEach(name.Subscripts, subscript => Reads(subscript, isNumeric: true));
        ReadsPositions(name.RefMod);
    }

    private void ReadsPositions(RefMod? refMod)
    {
        Reads(refMod?.Start, isNumeric: true);
        Reads(refMod?.Length, isNumeric: true);
    }

    /// <summary>A name that a statement writes, what it is there, and for a MOVE what it gets.</summary>
    internal sealed record Use(NameTerm Name, Role Role, Term? Source, bool IsOptional);
}
