using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>
/// What an item is to a statement. Values are made in this order, since later ones depend on earlier.
/// </summary>
internal enum InputRole
{
    /// <summary>A subscript, a start or length, or the count of a table.</summary>
    Position,
    Pointer,
    Counter,

    /// <summary>A pattern, a delimiter or a replacement.</summary>
    Sought,

    /// <summary>A subject or a sender.</summary>
    Subject,
    Receiver,
}

/// <summary>An item whose starting value matters.</summary>
/// <param name="Name">It as written.</param>
/// <param name="Role">What it is to the statement.</param>
/// <param name="Item">Null if no layout has it.</param>
/// <param name="Size">Its positions; for a position or a pointer, those of what it points into.</param>
internal sealed record CaseInput(NameTerm Name, InputRole Role, Item? Item, int Size)
{
    /// <summary>It takes the size of its value.</summary>
    public bool IsUndeclared => Item is null || Item.Entry is { HasAnyLength: true };

    /// <summary>The constant that the statements just above put in it, if any.</summary>
    public Term? Given { get; init; }

    /// <summary>It is a field of a group that the statement takes as characters.</summary>
    public bool IsInGroup { get; init; }
}

/// <summary>What a statement reads and looks for, from which its test inputs are made.</summary>
internal sealed class StatementModel
{
    private const int UndeclaredSize = 12;

    private const int MostFields = 24;

    private readonly OperandBinder? names;

    /// <param name="request">The statement.</param>
    /// <param name="prelude">The MOVEs and INITIALIZEs that always run just before it.</param>
    public StatementModel(Request request, params Statement[] prelude)
    {
        request = request.WithItsPoint();
        Request = request;
        if (request.Layouts.Count > 0)
        {
            var layout = CobolLayout.Join(request.Layouts);
            var format = new StorageFormat(Page, IsText: true, request.Dialect ?? layout.Dialect);
            names = new OperandBinder(layout.Map(format), null);
        }
        Statements = request.Script.All.FindAll(statement => statement.Verb != Verb.Other);
        Statements.ForEach(Visit);
        Array.ForEach(request.Script.Statements, VisitConditions);
        Inputs.RemoveAll(input => input.Role == InputRole.Receiver && Inputs.Exists(other => Hides(input, other)));
        var given = new GivenValues(this, prelude);
        Inputs = [.. Inputs.OrderBy(input => input.Role).Select(input => input with { Given = given.Of(input) })];
    }

    public Request Request { get; }

    /// <summary>The statements with one of the three verbs.</summary>
    public List<Statement> Statements { get; }

    public List<CaseInput> Inputs { get; } = [];

    /// <summary>The patterns and delimiters.</summary>
    public List<Term> Sought { get; } = [];

    public List<Term> Replacements { get; } = [];

    /// <summary>The sizes of the receivers, which parts should just fit and just miss.</summary>
    public List<int> Rooms { get; } = [];

    /// <summary>Some receiver is a number.</summary>
    public bool WantsDigits { get; private set; }

    /// <summary>Text is compared by its order, in which letters and digits change places between code pages.</summary>
    public bool ComparesOrder { get; private set; }

    public DataMap? Map => names?.Map;

    public CodePage Page => Request.Page ?? CodePage.Latin1;

    /// <summary>Null if the term is no item of the layout.</summary>
    public Item? ItemOf(Term? term)
    {
        try
        {
            return term is NameTerm name && names?.Knows(name) == true && Expand(name) is NameTerm
                ? names.ItemOf(name)
                : null;
        }
        catch (CobolException)
        {
            // Binding the statement reports it.
            return null;
        }
    }

    /// <summary>The place of an item, as the statement would have it.</summary>
    public Engine.Operand? OperandOf(NameTerm name) => ItemOf(name) is null ? null : names!.Target(name);

    /// <summary>The characters of a literal or a constant; else null.</summary>
    public string? LiteralOf(Term? term)
    {
        if (Expand(term) is not { } constant || constant is not (LiteralTerm or FigurativeTerm))
            return null;
        var charset = Charset.Characters(Page);
        return charset.Decode(Constants.Encode(constant, charset, TextClass.Any));
    }

    /// <summary>
    /// The characters that an item's VALUE, or those of the items in it, give it; null if there is none.
    /// </summary>
    public string? ValueOf(Item? item) =>
        item is { IsGroup: true, Gap: null } && InitialValues.HasValue(item)
            ? item.Type.Charset.Decode(Map!.Image.AsSpan(item.Offset, item.Size))
            : LiteralOf(item?.Entry?.Value);

    public Term? Expand(Term? term) => term is null || names is null ? term : names.Expand(term);

    /// <summary>
    /// A subscript or position under some values; null if it is more than a sum of those and numbers.
    /// </summary>
    public long? Evaluate(Term? term, StartingValues values) =>
        Expand(term) switch
        {
            NumberTerm number when long.TryParse(number.Text, out long whole) => whole,
            NameTerm name => values.Find(KeyOf(name, values)) as long?,
            ArithmeticTerm { Operator: "+" } sum => Evaluate(sum.Left, values) + Evaluate(sum.Right, values),
            ArithmeticTerm { Operator: "-" } sum => Evaluate(sum.Left, values) - Evaluate(sum.Right, values),
            _ => null,
        };

    /// <summary>An item's name for -Variable: whole, and with numbers for its subscripts.</summary>
    public string KeyOf(NameTerm name, StartingValues values) =>
        name.Subscripts.Length == 0
            ? name.FullName
            : $"{name.FullName}({string.Join(",", name.Subscripts.Select(term => Evaluate(term, values) ?? 1))})";

    // A receiver is filled beforehand only to show what the statement leaves alone.
    private static bool Hides(CaseInput receiver, CaseInput other) =>
        other.Role != InputRole.Receiver
        && other.Item is { } item
        && item.Offset < receiver.Item!.Offset + receiver.Item.Extent
        && receiver.Item.Offset < item.Offset + item.Extent;

    private static Term? PointedInto(Statement statement) =>
        statement is StringStatement join ? join.Target : ((UnstringStatement)statement).Subject;

    private int SizeOf(Phrase phrase) => (LiteralOf(phrase.Pattern) ?? LiteralOf(phrase.Replacement))?.Length ?? 1;

    private int SizeOf(Term? term) =>
        LiteralOf(term)?.Length ?? (ItemOf(term) is { Type.IsElastic: false } item ? item.Positions : UndeclaredSize);

    private void Visit(Statement statement)
    {
        foreach (OperandUse use in OperandUse.In(statement))
        {
            switch (use.Role)
            {
                case OperandRole.Receiver or OperandRole.Counter when use.IsReport:
                    AddPositions((NameTerm)use.Term);
                    break;
                case OperandRole.Subject:
                    Add(use.Term, InputRole.Subject);
                    break;
                case OperandRole.Pattern:
                    SeekPattern(use.Phrase!);
                    break;
                case OperandRole.Replacement:
                    Add(use.Term, InputRole.Sought, SizeOf(use.Phrase!));
                    if (use.Phrase!.Kind != PhraseKind.Converting)
                        Replacements.Add(use.Term);
                    break;
                case OperandRole.Delimiter:
                    Seek(use.Term);
                    break;
                case OperandRole.Pointer:
                    Add(use.Term, InputRole.Pointer, SizeOf(PointedInto(statement)));
                    break;
                case OperandRole.Counter:
                    Add(use.Term, InputRole.Counter);
                    break;
                case OperandRole.Receiver:
                    Receive((NameTerm)use.Term);
                    break;
            }
        }
    }

    private void VisitConditions(Statement statement)
    {
        if (statement is ChoiceStatement)
        {
            foreach (Condition simple in statement.Conditions.SelectMany(condition => condition.SimpleParts()))
                Visit(simple);
        }
        foreach (Statement inner in statement.Inner)
            VisitConditions(inner);
    }

    private void Visit(Condition condition)
    {
        switch (condition)
        {
            case Comparison comparison:
                ComparesOrder |= comparison.Relation is not (Relation.Equal or Relation.NotEqual);
                Compared(comparison.Left);
                Compared(comparison.Right);
                break;
            case LoneTerm { Term: NameTerm name } when names?.Map.ConditionsNamed(name.Name) is [var (owner, values)]:
                ComparesOrder |= Array.Exists(values.Values, range => range.Last is not null);
                Compared(owner.Name is null ? null : name with { Name = owner.Name });
                break;
            case LoneTerm lone:
                Compared(lone.Term);
                break;
            case ClassCondition test:
                ComparesOrder = true;
                Compared(test.Subject);
                break;
        }
    }

    // What the verbs have as an input already keeps its role, since the first value given to a name counts.
    private void Compared(Term? term)
    {
        if (term is not null && LiteralOf(term) is not null)
        {
            Replacements.Add(term);
        }
        else if (
            ItemOf(term) is { } item
            && !Inputs.Exists(input => input.Item == item && input.Role != InputRole.Receiver)
        )
        {
            Add(term, InputRole.Subject);
        }
    }

    private void SeekPattern(Phrase phrase)
    {
        if (phrase.Kind == PhraseKind.Converting && LiteralOf(phrase.Pattern) is { } characters)
            Sought.AddRange(characters.Distinct().Select(c => LiteralTerm.Plain($"{c}")));
        else
            Seek(phrase.Pattern!, SizeOf(phrase));
    }

    private void Seek(Term term, int size = 1)
    {
        Sought.Add(term);
        Add(term, InputRole.Sought, size);
    }

    private void Receive(NameTerm target)
    {
        AddPositions(target);
        if (ItemOf(target) is not { } item)
            return;
        Rooms.Add(item.Type.Codec?.Digits ?? item.Positions);
        WantsDigits |= item.Type.Codec is not null;
        if (item.Type is { IsPlainText: true, IsElastic: false } && !item.IsGroup)
            Inputs.Add(new CaseInput(target, InputRole.Receiver, item, item.Positions));
    }

    private void Add(Term? term, InputRole role, int size = UndeclaredSize)
    {
        switch (Expand(term))
        {
            case NameTerm name:
                Item? item = ItemOf(name);
                bool hasOwnSize = role is InputRole.Subject or InputRole.Sought && item is { Size: > 0 };
                if (role == InputRole.Subject && item is not null && FieldsSeenThrough(item, name) is [_, ..] fields)
                    Inputs.AddRange(fields);
                else if (item is not null || names is null)
                    Inputs.Add(new CaseInput(name, role, item, hasOwnSize ? item!.Positions : size));
                AddPositions(name);
                break;
            case FunctionTerm { Function: not (Function.Length or Function.ByteLength) } function:
                ComparesOrder |= function.Function is Function.Min or Function.Max or Function.Ord;
                InputRole own = function.TakesNumbers ? InputRole.Position : InputRole.Subject;
                Array.ForEach(function.Arguments, argument => Add(argument, own, size));
                AddPositions(function.RefMod, size);
                break;
            case ArithmeticTerm arithmetic:
                Add(arithmetic.Left, role, size);
                Add(arithmetic.Right, role, size);
                break;
        }
    }

    // Numbers in a group move to another code page by value, so they cannot be given as a part of its text.
    private List<CaseInput> FieldsSeenThrough(Item item, NameTerm name)
    {
        Item described = item.Redefines ?? item;
        int given = name.Subscripts.Length;
        if (!described.IsGroup && described == item || described.Tables.Length != given)
            return [];
        var first = new Field(described, [.. described.Tables.Select(_ => 1)]);
        Field[] leaves =
        [
            .. first.Leaves(Field.IsFirstDefinition).Where(leaf => leaf.Item.Name is not null).Take(1000),
        ];
        static bool IsStoredNumber(Field leaf) => leaf.Item.Type.Codec is not null && leaf.Item.HoldsMoreThanText;
        if (!Array.Exists(leaves, IsStoredNumber))
            return [];
        CaseInput InputOf(Field leaf)
        {
            bool needsGroup = Map!.Named(leaf.Item.Name!).Count > 1 && leaf.Item.Parent?.Name is not null;
            Term[] subscripts =
            [
                .. name.Subscripts,
                .. leaf.Subscripts.Skip(given).Select(subscript => new NumberTerm(default, $"{subscript}")),
            ];
            var own = new NameTerm(
                default,
                leaf.Item.Name!,
                needsGroup ? [leaf.Item.Parent!.Name!] : [],
                subscripts,
                null
            );
            return new CaseInput(own, InputRole.Subject, leaf.Item, leaf.Item.Positions) { IsInGroup = true };
        }
        IEnumerable<Field> chosen = leaves
            .Where(leaf => !leaf.Item.IsCount)
            .OrderBy(leaf => !IsStoredNumber(leaf))
            .Take(MostFields);
        return
        [
            .. chosen.OrderBy(leaf => leaf.Offset).Select(InputOf).Where(input => ItemOf(input.Name) == input.Item),
        ];
    }

    private void AddPositions(NameTerm? name)
    {
        if (name is null)
            return;
        Item? item = ItemOf(name);
        for (int i = 0; i < name.Subscripts.Length; i++)
            Add(name.Subscripts[i], InputRole.Position, i < item?.Tables.Length ? item.Tables[i].Occurs : 1);
        AddPositions(name.RefMod, SizeOf(name));
        foreach (Item table in item is null ? [] : item.Tables.Concat(item.Tree()))
        {
            if (table.DependingOn is { Name: { } count })
                Add(new NameTerm(count), InputRole.Position, table.Occurs);
        }
    }

    private void AddPositions(RefMod? refMod, int size)
    {
        Add(refMod?.Start, InputRole.Position, size);
        Add(refMod?.Length, InputRole.Position, size);
    }
}
