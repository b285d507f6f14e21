using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>What a script does with each name, which decides what an undeclared one is implied to be.</summary>
internal sealed class NameUses
{
    public NameUses(Script script) => script.All.ForEach(Visit);

    /// <summary>From strongest to weakest: a name with several roles is implied by the first.</summary>
    public enum Role
    {
        Pointer,
        Counter,
        Receiver,
        MovedTo,
    }

    public List<(NameTerm Name, Role Role, Term? Source)> Written { get; } = [];

    public HashSet<string> Numeric { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> Read { get; } = new(StringComparer.OrdinalIgnoreCase);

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
        var names = new List<NameTerm>();
        foreach (Term? term in terms)
        {
            if (Innermost(term) is NameTerm name)
                names.Add(name);
        }
        return names;
    }

    private static Term? Innermost(Term? term) => term is FunctionTerm function ? Innermost(function.Argument) : term;

    private void Visit(Statement statement)
    {
        switch (statement)
        {
            case InspectStatement inspect:
                LeavesOffSubject |= inspect.Subject is null;
                Reads(inspect.Subject);
                foreach (ForClause clause in inspect.Tallying)
                {
                    Writes(clause.Counter, Role.Counter);
                    Array.ForEach(clause.Phrases, Visit);
                }
                Array.ForEach(inspect.Replacing, Visit);
                break;
            case UnstringStatement unstring:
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
                break;
            case StringStatement join:
                foreach (Sender sender in join.Senders)
                {
                    Reads(sender.Value);
                    Reads(sender.Delimiter);
                }
                Writes(join.Target, Role.Receiver);
                Writes(join.Pointer, Role.Pointer);
                break;
            case MoveStatement move:
                Reads(move.Source);
                Array.ForEach(move.Targets, target => Writes(target, Role.MovedTo, move.Source));
                break;
            case InitializeStatement initialize:
                Array.ForEach(initialize.Targets, target => Writes(target, Role.MovedTo));
                Array.ForEach(initialize.Replacing, value => Reads(value.Value));
                break;
        }
    }

    private void Visit(Phrase phrase)
    {
        Reads(phrase.Pattern);
        Reads(phrase.Replacement);
        Array.ForEach(phrase.Bounds, bound => Reads(bound.Delimiter));
    }

    private void Writes(NameTerm? name, Role role, Term? source = null)
    {
        if (name is null)
            return;
        Written.Add((name, role, source));
        if (role is Role.Pointer or Role.Counter)
            Numeric.Add(name.Name);
        ReadsPositions(name.Subscripts, name.RefMod);
    }

    private void Reads(Term? term, bool isNumeric = false)
    {
        switch (term)
        {
            case NameTerm name:
                Read.Add(name.Name);
                if (isNumeric)
                    Numeric.Add(name.Name);
                ReadsPositions(name.Subscripts, name.RefMod);
                break;
            case FunctionTerm function:
                Reads(function.Argument);
                ReadsPositions([], function.RefMod);
                break;
            case ArithmeticTerm arithmetic:
                ReadsPositions([arithmetic.Left, arithmetic.Right], null);
                break;
        }
    }

    private void ReadsPositions(Term[] subscripts, RefMod? refMod)
    {
        foreach (Term subscript in subscripts)
            Reads(subscript, isNumeric: true);
        if (refMod is null)
            return;
        Reads(refMod.Start, isNumeric: true);
        Reads(refMod.Length, isNumeric: true);
    }
}
