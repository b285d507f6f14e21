using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>
/// Adds the items that no copybook describes: properties, variables, the plain forms' own, and those that a statement
/// implies.
/// </summary>
internal sealed class Declarer(Plan plan, OperandBinder operands, NameUses uses, InputKind input)
{
    private readonly DataMap map = plan.Map;

    /// <summary>Where a layout is whole, a name with qualifiers or subscripts that it lacks is surely a slip.</summary>
    public bool ImpliesIdentifiers => map.Books.Count == 0 || map.Problems.Count > 0;

    public Operand Property(Slot slot) => Existing(slot) ?? OperandBinder.Whole(Declare(slot, slot.Name, slot.Name));

    public Operand Variable(Slot slot)
    {
        if (!slot.Name.Contains('(') && !slot.Name.Contains(" OF ", StringComparison.OrdinalIgnoreCase))
            return Property(slot);
        NameTerm name = TermParser.ParseIdentifier(slot.Name);
        bool isDescribed = map.Named(name.Name).Exists(item => item.Entry is not null);
        if (isDescribed || !ImpliesIdentifiers && !slot.IsMember)
            return Existing(slot) ?? operands.Target(name);
        if (name.Subscripts.Length == 0)
            return OperandBinder.Whole(Declare(slot, name.FullName, name.Name));

        string subscripts = ImpliedNames.ElementsFor(name).ToArray() is [var only]
            ? only
            : throw name.Place.Error(CobolError.InvalidArgument, "A variable's subscripts must be numbers from 1.");
        Item element = Declare(slot, name.FullName + subscripts, name.Name);
        ImpliedNames.AddElement(map, name.FullName, subscripts, element);
        return OperandBinder.Whole(element);
    }

    public void Declare(Declaration declaration)
    {
        string name = declaration.Name.Name;
        for (int number = 2; declaration.Name.IsOwn && map.Named(name).Count > 0; number++)
            name = declaration.Name.Name + number;
        int size = 0;
        FieldType type = declaration.Picture is null
            ? Elastic(Values.IsNumber(declaration.Start))
            : TypeOfPicture(name, declaration.Picture, out size);
        if (declaration.Name.IsOwn && declaration.Picture is not null)
            type = new FieldType(Category.Alphanumeric, TextClass.Any, type.Charset);
        Item item = map.Declare(name, type, size);
        if (declaration.Name.IsOwn)
            operands.Own[declaration.Name.Name] = item;
        if (declaration.IsHidden)
            plan.Hidden.Add(item);
        if (declaration.Start is not null)
            plan.Starts.Add((OperandBinder.Whole(item), declaration.Start));
    }

    public void Imply()
    {
        foreach (NameUses.Use use in uses.Written.OrderBy(use => use.IsOptional).ThenBy(use => use.Role))
        {
            NameTerm name = use.Name;
            bool isImplied =
                !name.IsOwn
                && (name.IsBare || ImpliesIdentifiers)
                && (use.Role != OperandRole.MovedTo || use.Source is not null);
            if (!isImplied || IsDeclared(name))
                continue;
            if (name.Subscripts.Length == 0)
            {
                Imply(use, name.FullName);
                continue;
            }
            foreach (
                string subscripts in ImpliedNames
                    .ElementsFor(name)
                    .Where(subscripts => map.Named(name.FullName + subscripts).Count == 0)
            )
            {
                ImpliedNames.AddElement(map, name.FullName, subscripts, Imply(use, name.FullName + subscripts));
            }
        }
    }

    /// <summary>
    /// A new name is no error, so one that a missing member holds, or a slip in a layout's name, would otherwise pass
    /// without a word.
    /// </summary>
    public void WarnOfNewName(string name)
    {
        if (map.Books.Count == 0 || input == InputKind.Object)
            return;
        plan.NewNames.Add(name);
        if (map.Problems.Count > 0)
        {
            string skipped = Visible.List(map.Problems.Select(problem => problem.Name).Distinct());
            plan.Warn(
                $"{Visible.Escape(name)} is treated as a new item, but it may be declared in what could not be read: {skipped}. "
                    + "Its size may differ there."
            );
            return;
        }
        if (name.Length < 6 || plan.Warnings.Count > 3 || uses.Written.Count > 200)
            return;
        string stem = name.TrimEnd("0123456789-".ToCharArray());
        IEnumerable<string> unused = map.Names.Where(known =>
            !known.StartsWith(stem, StringComparison.OrdinalIgnoreCase)
            && !uses.All.Contains(known, StringComparer.OrdinalIgnoreCase)
        );
        if (Spelling.Nearest(name, unused, mostEdits: 1) is { } meant)
        {
            plan.Warn(
                $"{Visible.Escape(name)} is not in the layout, so it is a new item. Did you mean "
                    + $"{Visible.Escape(meant)}?"
            );
        }
    }

    // An item of ANY LENGTH has that of the value that it is given.
    private Operand? Existing(Slot slot)
    {
        var name = new NameTerm(slot.Name) { IsPlain = true };
        if (map.Books.Exists(book => book.IsProgram))
            map.Supply(slot.Name);
        bool takesLength = slot.Length >= 0 && map.Named(slot.Name) is [{ Entry.HasAnyLength: true }];
        return !takesLength && operands.Knows(name) ? operands.Target(name) : null;
    }

    private Item Declare(Slot slot, string name, string word)
    {
        if (map.Named(word).Count == 0)
            WarnOfNewName(word);
        Charset charset = map.Format.Charset;
        if (slot.IsNumber || uses.Numeric.Contains(word))
            return map.Declare(name, FieldType.ElasticNumber(charset));
        int positions = slot.PositionsIn(charset);
        if (positions < 0)
            return map.Declare(name, FieldType.ElasticText(charset));
        return map.Declare(
            name,
            new FieldType(Category.Alphanumeric, TextClass.Any, charset),
            positions * charset.Width
        );
    }

    private Item Imply(NameUses.Use use, string label)
    {
        NameTerm name = use.Name;
        if (!use.IsOptional)
            WarnOfNewName(name.Name);
        bool isNumber = uses.Numeric.Contains(name.Name) || use.Role <= OperandRole.Counter || IsNumber(use.Source);
        Item item = map.Declare(label, Elastic(isNumber));
        if (isNumber)
            plan.Starts.Add((OperandBinder.Whole(item), use.Role == OperandRole.Pointer ? 1 : 0));
        if (use.Role >= OperandRole.Receiver && !use.IsOptional && !uses.Read.Contains(name.Name))
            plan.Unread.Add(name);
        return item;
    }

    private bool IsDeclared(NameTerm name)
    {
        if (map.Constant(name.Name) is not null || map.ConditionsNamed(name.Name).Count > 0)
            return true;
        if (name.IsBare || map.Named(name.Name).Exists(item => item.Entry is not null))
            return operands.Knows(name);

        // A table that variables gave keeps its size, while one that is implied grows with each use.
        if (name.Subscripts.Length > 0 && ImpliedNames.Find(map, name) is { } element)
            return plan.Variables.Exists(variable => variable.Item == element) || !ImpliedNames.HasOwnItem(map, name);
        bool hasRival = uses.Qualified.Exists(other =>
            other.Name.Equals(name.Name, StringComparison.OrdinalIgnoreCase)
            && !other.FullName.Equals(name.FullName, StringComparison.OrdinalIgnoreCase)
        );
        return hasRival ? ImpliedNames.HasOwnItem(map, name) : operands.Knows(name);
    }

    private bool IsNumber(Term? source) =>
        source is NumberTerm or ArithmeticTerm or FigurativeTerm { Kind: Figurative.Zero }
        || source is FunctionTerm { IsNumeric: true } call
            && (call.Function is not (Function.Min or Function.Max) || IsNumber(call.Arguments[0]))
        || source is NameTerm { RefMod: null } name && map.Named(name.Name) is [{ Type.IsNumber: true }, ..];

    private FieldType Elastic(bool isNumber) =>
        isNumber ? FieldType.ElasticNumber(map.Format.Charset) : FieldType.ElasticText(map.Format.Charset);

    private FieldType TypeOfPicture(string name, string picture, out int size)
    {
        var entry = new DataEntry(default, 1, name) { Picture = new Token(TokenKind.Word, picture, default) };
        return new FieldTypes(map.Format, new Copybook(), operands.Rules).Of(entry, usage: null, sign: null, out size);
    }
}
