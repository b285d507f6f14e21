using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>What a script does with each name, which decides what an undeclared one is implied to be.</summary>
internal sealed class NameUses
{
    private bool isOptional;

    public NameUses(Script script) => Array.ForEach(script.Statements, Visit);

    public NameUses(Condition condition) => Visit(condition);

    public List<Use> Written { get; } = [];

    public HashSet<string> Numeric { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> Read { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The identifiers that are read or written and have qualifiers.</summary>
    public List<NameTerm> Qualified { get; } = [];

    public bool LeavesOffSubject { get; private set; }

    public IEnumerable<string> All => Read.Concat(Written.Select(use => use.Name.Name));

    /// <summary>The items that a statement works on: its subject, or its senders.</summary>
    public static List<NameTerm> Subjects(Statement statement) =>
        [
            .. OperandUse
                .In(statement)
                .Where(use => use.Role == OperandRole.Subject)
                .SelectMany(use => NamesIn(use.Term)),
        ];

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
        LeavesOffSubject |= statement is InspectStatement { Subject: null } or UnstringStatement { Subject: null };
        foreach (OperandUse use in OperandUse.In(statement))
        {
            if (use.IsWritten)
                Writes((NameTerm)use.Term, use.Role, (statement as MoveStatement)?.Source);
            else
                Reads(use.Term, isNumeric: use.Role == OperandRole.Number);
        }
        foreach (Condition condition in statement.Conditions)
            Visit(condition);
    }

    private void Visit(Condition condition)
    {
        foreach (Condition simple in condition.SimpleParts())
        {
            switch (simple)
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
            }
        }
    }

    private void Writes(NameTerm name, OperandRole role, Term? source)
    {
        Written.Add(new Use(name, role, source, isOptional));
        Note(name, isNumeric: role is OperandRole.Pointer or OperandRole.Counter);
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
    internal sealed record Use(NameTerm Name, OperandRole Role, Term? Source, bool IsOptional);
}
