using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>Turns terms into operands, working out at once all that does not depend on data.</summary>
internal sealed class OperandBinder(DataMap map, Item? near = null, Func<string, Field?>? findProperty = null)
{
    private readonly UnreadSourceCheck unreadSource = new();

    public DataMap Map => map;

    public Rules Rules { get; init; } = new(map.Format.Dialect);

    /// <summary>The records that the operands so far lie in.</summary>
    public IEnumerable<Item> UsedRoots => unreadSource.UsedRoots;

    public NumberBinder Numbers => field ??= new NumberBinder(this);

    private Alphabet? Order => map.Books.Select(book => book.Order).FirstOrDefault(order => order is not null);

    /// <summary>The items behind the names that a plain form or the binder made up.</summary>
    public Dictionary<string, Item> Own { get; } = [];

    /// <summary>Identifiers, without reference modification, that this statement gives to an item.</summary>
    public Dictionary<string, Item> Aliases { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static Operand Whole(Item item) =>
        item.Type.IsElastic
            ? new ElasticOperand(item.Type, item.Label, item.Slot) { Item = item }
            : new StaticOperand(item.Type, item.Label, item.Offset, item.Extent) { Item = item };

    public static string AliasOf(NameTerm name) => name.IsBare ? name.Name : $"{name with { RefMod = null }}";

    public static CobolException NotCharacters(Operand operand, Place place) =>
        place.Error(
            CobolError.InvalidOperand,
            $"{operand.Label} is {operand.Type.UsageName}, which is not stored as characters. MOVE it to a DISPLAY "
                + "item first, and use that."
        );

    public Operand Record(Item root)
    {
        Use(root);
        return root.IsVariable && root.Occurs == 0
            ? Occurrence(root, new NameTerm(root.Label), isTarget: false)
            : Whole(root);
    }

    public bool Knows(NameTerm name) =>
        Aliases.ContainsKey(AliasOf(name))
        || PropertyNamed(name) is not null
        || map.Named(Identifier(name).Name).Count > 0
        || ImpliedNames.Find(map, Identifier(name)) is not null;

    public Item ItemOf(NameTerm name)
    {
        if (name.IsOwn)
            return Own[name.Name];
        return Aliases.GetValueOrDefault(AliasOf(name))
            ?? PropertyNamed(name)?.Item
            ?? ImpliedNames.Find(map, Identifier(name))
            ?? map.Resolve(Identifier(name), near);
    }

    /// <summary>The item, unless it depends on a part of the program that could not be read.</summary>
    public Item Usable(NameTerm name)
    {
        Item item = ItemOf(name);
        Use(item);
        return item;
    }

    public ImpliedTable? TableOf(Item item) =>
        item.Entry is null && item.Name?.IndexOf('(') is > 0
            ? map.ImpliedTables.GetValueOrDefault(item.Name[..item.Name.IndexOf('(')])
            : null;

    /// <summary>
    /// The literal behind a constant's name, and the one meaning of what may be an item or a function; any other term
    /// as it is.
    /// </summary>
    public Term Expand(Term term)
    {
        if (term is FunctionTerm { AsElement: { } element } call)
        {
            if (
                map.Named(element.Name).Exists(item => item.Tables.Length > 0)
                || map.ImpliedTables.ContainsKey(element.Name)
            )
            {
                return element;
            }
            FunctionParser.CheckCount(call);
        }
        Rules.UsesCodePage |= term is LiteralTerm { HasBytes: true } || term is FigurativeTerm && Order is not null;
        if (term is FigurativeTerm figurative && Order is { } order)
            return figurative with { Order = order };
        if (term is not NameTerm { IsBare: true, IsOwn: false } name || Knows(name))
            return term;
        if (name.RefMod is null && map.Constant(name.Name) is { } constant)
            return Expand(constant with { Place = name.Place });
        return name.IsPlain ? term : FunctionParser.AsCall(name) ?? term;
    }

    /// <summary>Something to read. A literal is encoded to meet data of the charset and class given.</summary>
    public Operand Source(Term term, Charset charset, TextClass textClass)
    {
        term = Expand(term);
        if (term is NameTerm name)
            return Name(name, isTarget: false);
        if (term is FunctionTerm or ArithmeticTerm && Numbers.IsNumber(term))
            return new NumberOperand(FieldType.ElasticNumber(charset), $"{term}", Numbers.Bind(term));
        if (term is FunctionTerm call)
            return Part(new FunctionBinder(this, charset, textClass).Bind(call), call.RefMod, call.Place);
        TextClass own = term is LiteralTerm literal ? literal.Class : TextClass.Any;
        if (own is TextClass.National or TextClass.Dbcs && textClass == TextClass.Any)
            charset = map.Format.CharsetOf(own);
        var type = new FieldType(Category.Alphanumeric, own, charset) { IsRepeating = Constants.IsRepeating(term) };
        return new ConstantOperand(type, $"{term}", Constants.Encode(term, charset, textClass));
    }

    public Operand Target(NameTerm name) =>
        Expand(name) is NameTerm
            ? Name(name, isTarget: true)
            : throw name.Place.Error(CobolError.InvalidOperand, $"{name} is a constant, and cannot be changed.");

    public Operand AsCharacters(Operand operand, Place place)
    {
        Rules.UsesCodePage |= operand.Item?.HoldsMoreThanText == true;
        if (operand.Type.IsCharacters)
            return operand;
        return Rules.Has(Option.RawComputational)
            ? new RawOperand(operand, operand.Type.AsText())
            {
                Item = operand.Item,
                KnownSubscripts = operand.KnownSubscripts,
            }
            : throw NotCharacters(operand, place);
    }

    /// <summary>The program's collating sequence does not apply to national or DBCS data.</summary>
    public Collation OrderOf(FieldType type)
    {
        Rules.UsesCodePage = true;
        bool isWide = type.Class is TextClass.National or TextClass.Dbcs;
        return new Collation(type.Charset, isWide ? null : Order?.In(type.Charset.Narrowed));
    }

    /// <summary>
    /// A level-88 name's entry, and its item under the name's subscripts; null if the name is no such thing.
    /// </summary>
    public (NameTerm Owner, ConditionName Condition)? FindCondition(NameTerm name)
    {
        if (name.RefMod is not null || map.FindCondition(name, near) is not var (owner, condition))
            return null;
        if (condition.Fault is { } fault)
            throw fault.Because($"{Visible.Escape(name.Name)} cannot be used.");

        // The item may be FILLER, or have a name that others have too.
        string key = $"{owner.Label} #{Own.Count}";
        Own[key] = owner;
        return (name with { Name = key, Qualifiers = [], IsOwn = true }, condition);
    }

    public CobolException NotACondition(Term term)
    {
        if (term is NameTerm name)
            ItemOf(name);
        return term.Place.Error(
            CobolError.InvalidOperand,
            $"{term} is not a level-88 condition. Compare it with something, as in {term} = 1."
        );
    }

    private void Use(Item item)
    {
        unreadSource.Check(item);

        // What lies in bytes that have several definitions depends on the rules of them all.
        Item seen = item;
        for (Item? outer = item; outer is not null; outer = outer.Parent)
        {
            if (outer.Redefines is { } first)
                DependOn(first);
            if (outer.Redefines is not null || outer.IsRedefined)
                seen = outer;
        }
        DependOn(seen);
    }

    private void DependOn(Item item)
    {
        Rules.DependOn(item.StorageRules);

        // A number that is used as a number has the same value in every code page.
        bool isOnlyNumber =
            item is { Type.Codec: not null, IsRedefined: false, Redefines: null, Entry.Value: not LiteralTerm };
        Rules.UsesCodePage |= item.HoldsMoreThanText && !isOnlyNumber;
    }

    private NameTerm Identifier(NameTerm name)
    {
        if (!name.IsPlain || map.Named(name.Name).Count > 0 || name.Name.IndexOfAny(['(', ' ']) < 0)
            return name;
        try
        {
            return TermParser.ParseIdentifier(name.Name);
        }
        catch (CobolException)
        {
            return name;
        }
    }

    private Field? PropertyNamed(NameTerm name) => name.IsPlain ? findProperty?.Invoke(name.Name) : null;

    /// <summary>A plain or made-up name as a statement would have written it.</summary>
    private NameTerm AsWritten(NameTerm name, Item item)
    {
        if (Aliases.ContainsKey(AliasOf(name)))
            return name with { Subscripts = [] };
        if (PropertyNamed(name) is not { } field)
            return name.IsOwn ? name with { Name = item.Label } : Identifier(name);
        Term[] subscripts = [.. field.Subscripts.Select(subscript => new NumberTerm(default, $"{subscript}"))];
        return new NameTerm(item.Label) { Subscripts = subscripts };
    }

    private Operand Name(NameTerm name, bool isTarget)
    {
        Item item = Usable(name);
        name = AsWritten(name, item);
        if (name.Subscripts.Length > 0 && TableOf(item) is { } table)
            return Part(Element(table, name), name.RefMod, name.Place);
        if (name.Subscripts.Length < item.Tables.Length)
            name = name with { Subscripts = [.. name.Subscripts.SelectMany(Parted)] };
        if (name.Subscripts.Length != item.Tables.Length)
        {
            string needs =
                item.Tables.Length == 0
                    ? "is in no table, so it takes no subscript. For a part of it write (start:length)"
                    : $"needs {Visible.Count(item.Tables.Length, "subscript")}, as in "
                        + $"{item.Label}({string.Join(", ", item.Tables.Select(_ => 1))})";
            throw name.Place.Error(CobolError.InvalidOperand, $"{item.Label} {needs}.");
        }
        return Part(item.Type.IsElastic ? Whole(item) : Occurrence(item, name, isTarget), name.RefMod, name.Place);
    }

    private static IEnumerable<Term> Parted(Term subscript) =>
        subscript is ArithmeticTerm { MayBeTwo: true, Operator: "+" } sum
            ? [.. Parted(sum.Left), sum.Right]
            : [subscript];

    private Operand Element(ImpliedTable table, NameTerm name)
    {
        Expression[] subscripts = Array.ConvertAll(name.Subscripts, Numbers.Bind);
        long?[] known = Array.ConvertAll(subscripts, NumberBinder.Known);
        if (known.All(value => value is not null))
        {
            string text = ImpliedTable.SubscriptText(known.Select(value => value!.Value));
            return Whole(table.Find(text) ?? throw name.Place.Error(CobolError.OutOfRange, table.Lacks(text).Message));
        }
        Item first = table.Elements.First();
        if (
            table.Elements.Any(element =>
                element.Type.IsElastic != first.Type.IsElastic || element.Type.IsNumber != first.Type.IsNumber
            )
        )
        {
            throw name.Place.Error(
                CobolError.InvalidOperand,
                $"The elements of {table.Name} are not of one kind. Give them all as text, or all as numbers."
            );
        }
        return new ElementOperand(table, AliasOf(name), subscripts) { Item = first };
    }

    private Operand Occurrence(Item item, NameTerm name, bool isTarget)
    {
        Expression[] subscripts = Array.ConvertAll(name.Subscripts, Numbers.Bind);
        var known = new List<int>();
        for (int i = 0; i < subscripts.Length; i++)
        {
            if (NumberBinder.Known(subscripts[i]) is not { } value)
                continue;
            if (value < 1 || value > item.Tables[i].Occurs)
            {
                throw name.Subscripts[i]
                    .Place.Error(CobolError.OutOfRange, TableOperand.OutOfRange(value, item.Tables[i]).Message);
            }
            if (known.Count == i)
                known.Add((int)value);
        }
        string label = $"{name with { Name = item.Label, RefMod = null }}";

        // A receiving group that holds its own table's count is filled to its greatest size.
        bool isFullSize =
            !item.IsVariable || isTarget && item.Tree().Exists(inner => inner.DependingOn?.IsWithin(item) == true);
        return known.Count == subscripts.Length && !item.IsMoved && isFullSize
            ? new StaticOperand(item.Type, label, item.OffsetAt(known.ToArray()), item.Size)
            {
                Item = item,
                KnownSubscripts = [.. known],
            }
            : new TableOperand(item, label, subscripts, isFullSize) { Item = item, KnownSubscripts = [.. known] };
    }

    private Operand Part(Operand whole, RefMod? refMod, Place place)
    {
        if (refMod is null)
            return whole;
        whole = AsCharacters(whole, place);
        Expression start = Numbers.BindPosition(refMod.Start);
        Expression? length = refMod.Length is null ? null : Numbers.BindPosition(refMod.Length);
        long? first = NumberBinder.Known(start);
        long? rest = whole.Positions < 0 ? null : whole.Positions - first + 1;
        long? count = length is null ? rest : NumberBinder.Known(length);
        int width = whole.Type.Charset.Width;
        int most = whole.Positions >= 0 ? whole.Positions : Limits.StorageSize;
        if (!PartOperand.Fits(first ?? 1, count ?? 1, most))
        {
            throw place.Error(
                CobolError.OutOfRange,
                PartOperand.OutOfRange(first ?? 1, length is null ? null : count, most).InField(whole.Label).Message
            );
        }
        return whole.IsStatic && first is not null && count is not null
            ? new StaticOperand(
                whole.Type.AsText(),
                whole.Label,
                whole.Offset + (int)(first - 1) * width,
                (int)count * width
            )
            {
                Item = whole.Item,
                KnownSubscripts = whole.KnownSubscripts,
            }
            : new PartOperand(whole, start, length, (int?)count * width ?? -1)
            {
                Item = whole.Item,
                KnownSubscripts = whole.KnownSubscripts,
            };
    }
}
