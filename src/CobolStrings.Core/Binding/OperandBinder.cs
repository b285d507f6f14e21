using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;
using ConstantExpression = CobolStrings.Engine.ConstantExpression;

namespace CobolStrings.Binding;

/// <summary>Turns terms into operands, working out at once all that does not depend on data.</summary>
internal sealed class OperandBinder(DataMap map, Item? near = null, Func<string, Field?>? findProperty = null)
{
    /// <summary>The items behind the names that a plain form made up.</summary>
    public Dictionary<string, Item> Own { get; } = [];

    /// <summary>Names that this statement gives to an item that has none.</summary>
    public Dictionary<string, Item> Aliases { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static Operand Whole(Item item) =>
        item.Type.IsElastic
            ? new ElasticOperand(item.Type, item.Label, item.Slot) { Item = item }
            : new StaticOperand(item.Type, item.Label, item.Offset, item.Extent) { Item = item };

    public Operand Record(Item root) =>
        root.IsVariable && root.Occurs == 0 ? Occurrence(root, new NameTerm(root.Label), isTarget: false) : Whole(root);

    public bool Knows(NameTerm name) =>
        Aliases.ContainsKey(name.Name) || PropertyNamed(name) is not null || map.Named(Identifier(name).Name).Count > 0;

    public Item ItemOf(NameTerm name)
    {
        if (name.IsOwn)
            return Own[name.Name];
        return Aliases.GetValueOrDefault(name.Name) ?? PropertyNamed(name)?.Item ?? map.Resolve(Identifier(name), near);
    }

    /// <summary>The literal behind a level-78 name; any other term as it is.</summary>
    public Term Expand(Term term)
    {
        if (term is not NameTerm name || !name.IsBare || name.RefMod is not null || name.IsOwn)
            return term;
        return map.Constant(name.Name) is { } constant && !Knows(name) ? constant with { Place = name.Place } : term;
    }

    /// <summary>Something to read. A literal is encoded to meet data of the charset and class given.</summary>
    public Operand Source(Term term, Charset charset, TextClass textClass)
    {
        term = Expand(term);
        switch (term)
        {
            case NameTerm name:
                return Name(name, isTarget: false);
            case FunctionTerm { IsNumeric: true } length:
                return new NumberOperand(FieldType.ElasticNumber(charset), $"{length}", Length(length));
            case FunctionTerm function:
                Operand argument = Source(function.Argument, charset, textClass);
                return argument.Type.IsCharacters
                    ? Part(
                        new FunctionOperand(function.Function, $"{function}", argument),
                        function.RefMod,
                        function.Place
                    )
                    : throw NotCharacters(argument, function.Argument.Place);
            default:
                TextClass own = term is LiteralTerm literal ? literal.Class : TextClass.Any;
                if (own is TextClass.National or TextClass.Dbcs && textClass == TextClass.Any)
                    charset = map.Format.CharsetOf(own);
                var type = new FieldType(Category.Alphanumeric, own, charset)
                {
                    IsRepeating = Constants.IsRepeating(term),
                };
                return new ConstantOperand(type, $"{term}", Constants.Encode(term, charset, textClass));
        }
    }

    public Operand Target(NameTerm name) =>
        Expand(name) is NameTerm
            ? Name(name, isTarget: true)
            : throw name.Place.Error(CobolError.InvalidOperand, $"{name} is a constant, and cannot be changed.");

    public static CobolException NotCharacters(Operand operand, Place place) =>
        place.Error(
            CobolError.InvalidOperand,
            $"{operand.Label} is {operand.Type.UsageName}, which is not stored as characters. "
                + "MOVE it to a DISPLAY item first, and use that."
        );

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
        if (PropertyNamed(name) is not { } field)
            return name.IsOwn ? new NameTerm(item.Label) : Identifier(name);
        Term[] subscripts = [.. field.Subscripts.Select(subscript => new NumberTerm(default, $"{subscript}"))];
        return new NameTerm(item.Label) { Subscripts = subscripts };
    }

    private Operand Name(NameTerm name, bool isTarget)
    {
        Item item = ItemOf(name);
        name = AsWritten(name, item);
        if (name.Subscripts.Length != item.Tables.Length)
        {
            string needs =
                item.Tables.Length == 0
                    ? "is in no table, so it takes no subscript. For a part of it write (start:length)"
                    : $"needs {Visible.Count(item.Tables.Length, "subscript")}, "
                        + $"as in {item.Label}({string.Join(", ", item.Tables.Select(_ => 1))})";
            throw name.Place.Error(CobolError.InvalidOperand, $"{item.Label} {needs}.");
        }
        return Part(item.Type.IsElastic ? Whole(item) : Occurrence(item, name, isTarget), name.RefMod, name.Place);
    }

    private Operand Occurrence(Item item, NameTerm name, bool isTarget)
    {
        Expression[] subscripts = Array.ConvertAll(name.Subscripts, Arithmetic);
        var known = new List<int>();
        for (int i = 0; i < subscripts.Length; i++)
        {
            if (subscripts[i] is not ConstantExpression constant)
                continue;
            long value = Expression.Whole(constant.Value);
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
        if (!whole.Type.IsCharacters)
            throw NotCharacters(whole, place);
        Expression start = Arithmetic(refMod.Start);
        Expression? length = refMod.Length is null ? null : Arithmetic(refMod.Length);
        long? first = Known(start);
        long? rest = whole.Positions < 0 ? null : whole.Positions - first + 1;
        long? count = length is null ? rest : Known(length);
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

    private static long? Known(Expression expression) =>
        expression is ConstantExpression constant ? Expression.Whole(constant.Value) : null;

    private Expression Arithmetic(Term term)
    {
        term = Expand(term);
        switch (term)
        {
            case NumberTerm number:
                return TypedNumber.TryParse(number.Text.AsSpan(), out Number value)
                    ? new ConstantExpression(Expression.From(value))
                    : throw term.Place.Exceeded("The number of digits", Limits.Digits);
            case FigurativeTerm { Kind: Figurative.Zero }:
                return new ConstantExpression(0);
            case FunctionTerm { IsNumeric: true } length:
                return Length(length);
            case ArithmeticTerm sum:
                Expression left = Arithmetic(sum.Left);
                Expression right = Arithmetic(sum.Right);
                return left is ConstantExpression a && right is ConstantExpression b
                    ? new ConstantExpression(ArithmeticExpression.Apply(a.Value, sum.Operator, b.Value))
                    : new ArithmeticExpression(left, sum.Operator, right);
            case NameTerm name when Name(name, isTarget: false) is { Type.IsNumber: true } item:
                return new ItemExpression(item);
            default:
                throw term.Place.Error(
                    CobolError.InvalidOperand,
                    $"{term} is not numeric, so it cannot be a subscript, a position or a length."
                );
        }
    }

    // LENGTH OF counts bytes, two for each national position, even where storage is a string.
    private Expression Length(FunctionTerm function)
    {
        Operand operand =
            Expand(function.Argument) is NameTerm { Subscripts: [], RefMod: null } name
            && ItemOf(name) is { Tables.Length: > 0 } element
                ? new StaticOperand(element.Type, element.Label, element.Offset, element.Size) { Item = element }
                : Source(function.Argument, map.Format.Charset, TextClass.Any);
        bool isWide =
            operand.Type.Class is TextClass.National or TextClass.Dbcs || operand.Type.Usage == Usage.National;
        int perPosition = function.Function == Function.ByteLength && isWide ? 2 : 1;
        int extra =
            map.Format.IsText && !isWide && operand.Type.Category == Category.Group ? WidePositions(operand.Item!) : 0;
        return operand.Length >= 0
            ? new ConstantExpression(operand.Positions * perPosition + extra)
            : new LengthExpression(operand, perPosition, extra);
    }

    private static int WidePositions(Item item)
    {
        if (!item.IsGroup)
            return item.Type.Usage is Usage.National or Usage.Dbcs ? item.Positions : 0;
        return item
            .Children.Where(Field.IsFirstDefinition)
            .Sum(child => WidePositions(child) * Math.Max(1, child.Occurs));
    }
}
