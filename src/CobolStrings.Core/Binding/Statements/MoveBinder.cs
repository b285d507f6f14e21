using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Binds MOVE and INITIALIZE, working out constant results once.</summary>
internal sealed class MoveBinder(StatementBinder binder, List<Step> steps)
{
    private readonly OperandBinder operands = binder.Operands;

    public void Bind(MoveStatement statement)
    {
        Term term = operands.Expand(statement.Source);
        if (statement.IsCorresponding)
        {
            foreach (
                (NameTerm from, NameTerm to) in statement.Targets.SelectMany(target =>
                    Correspondence.Pairs(operands, term, target)
                )
            )
            {
                Bind(new MoveStatement(statement.Place, from, [to], IsCorresponding: false));
            }
            return;
        }
        Operand[] targets = Array.ConvertAll(statement.Targets, target => binder.Change(operands.Target(target)));
        if (Constants.IsConstant(term))
        {
            Array.ForEach(targets, target => BindConstant(term, target));
            return;
        }
        Operand source = operands.Source(term, binder.Plan.Map.Format.Charset, TextClass.Any);

        // A move to or from a group takes a number's bytes as they are.
        Item[] items = [.. targets.Append(source).Select(operand => operand.Item).OfType<Item>()];
        binder.Rules.UsesCodePage |= items.Any(item => item.IsGroup) && items.Any(item => item.HoldsMoreThanText);
        steps.Add(new MoveStep(source, targets, NonDigits(source.Type, targets.Select(target => target.Type))));
    }

    public void Bind(SetConditionStatement statement)
    {
        foreach (NameTerm name in statement.Names)
        {
            (NameTerm owner, ConditionName condition) = operands.FindCondition(name)
                ?? throw operands.NotACondition(name);
            Term value = statement.Value
                ? condition.Values[0].First
                : condition.WhenFalse
                    ?? throw name.Place.Error(
                        CobolError.InvalidOperand,
                        $"{name} has no FALSE value to be set to. Add one to its entry."
                    );
            Bind(new MoveStatement(statement.Place, value, [owner], IsCorresponding: false));
        }
    }

    public void Bind(InitializeStatement statement)
    {
        foreach (NameTerm name in statement.Targets)
        {
            Operand target = binder.Change(operands.Target(name));
            Item item = target.Item!;
            if (item.Type.IsElastic || name.RefMod is not null || target is ElementOperand)
            {
                Term blank = target.Type.Codec is not null ? new NumberTerm(name.Place, "0") : LiteralTerm.Plain("");
                if ((ValueFor(target.Type, statement) ?? (statement.ToDefault ? blank : null)) is { } value)
                    Bind(new MoveStatement(statement.Place, value, [name], IsCorresponding: false));
                continue;
            }
            var first = new Field(item, [.. item.Tables.Select(_ => 1)]);
            Initial[] initials =
            [
                .. first
                    .Leaves(Field.IsFirstDefinition)
                    .Select(field => InitialOf(field, item, statement))
                    .OfType<Initial>(),
            ];
            bool varies = Array.Exists(initials, initial => initial.Sender is not null || initial.Field.Item.IsMoved);
            if (binder.IsPlain || !target.IsStatic || varies)
            {
                steps.Add(new InitializeStep(target, first, initials, binder.Rules.Choose(Option.NonDigits)));
            }
            else
            {
                AddTemplates(initials, target.Offset - first.Offset);
            }
        }
    }

    private Choice NonDigits(FieldType from, IEnumerable<FieldType> to) =>
        from.Codec is null && !from.IsRepeating && to.Any(type => type.Codec is not null)
            ? binder.Rules.Choose(Option.NonDigits)
            : Choice.Refused;

    private static ConstantOperand Sender(Term term, FieldType to)
    {
        (FieldType type, byte[] bytes) = Constants.AsSender(term, to);
        return new ConstantOperand(type, $"{term}", bytes);
    }

    private void BindConstant(Term term, Operand target)
    {
        ConstantOperand source = Sender(term, target.Type);
        Choice nonDigits = NonDigits(source.Type, [target.Type]);
        byte[] moved = new byte[target.Type.IsElastic ? 0 : Math.Max(0, target.Length)];
        bool isWhole;
        try
        {
            isWhole = moved.Length > 0 && Mover.Move(source.Type, source.Bytes, target.Type, moved, nonDigits);
        }
        catch (CobolException fault)
        {
            throw term.Place.Error(fault.Error, fault.Message);
        }
        // A sign's form depends on the bytes that it replaces, and a loss must be reported on each run.
        bool isAlwaysTheSame =
            isWhole
            && (target.Type.Picture?.IsSigned != true || target.Type.Codec is BinaryCodec)
            && target.Type.Codec is not TypedCodec;
        if (isAlwaysTheSame && target.IsStatic && !binder.IsPlain)
            steps.Add(new TemplateStep(target.Offset, moved));
        else
            steps.Add(new MoveStep(source, [target], nonDigits));
    }

    private static string CategoryName(FieldType type) =>
        type switch
        {
            { IsNumber: true } => "NUMERIC",
            { Category: Category.NumericEdited } => "NUMERIC-EDITED",
            { Class: TextClass.National } => type.IsEdited ? "NATIONAL-EDITED" : "NATIONAL",
            { Class: TextClass.Dbcs } => "DBCS",
            _ => type.IsEdited ? "ALPHANUMERIC-EDITED" : type.Category.ToString().ToUpperInvariant(),
        };

    private Term? ValueFor(FieldType type, InitializeStatement statement) =>
        Array.Find(statement.Replacing, value => value.Category == CategoryName(type)) is { } given
            ? operands.Expand(given.Value)
            : null;

    private Initial? InitialOf(Field field, Item target, InitializeStatement statement)
    {
        Item item = field.Item;
        bool isLeftAlone = item.Name is null && !statement.WithFiller || item.Type.Usage == Usage.Index;
        if (item != target && isLeftAlone)
            return null;
        bool takesValue =
            item.Entry?.Value is not null
            && (statement.ToValue == "ALL" || statement.ToValue == CategoryName(item.Type));
        if (!takesValue && ValueFor(item.Type, statement) is { } term)
        {
            return new Initial(
                field,
                Constants.IsConstant(term)
                    ? Sender(term, item.Type)
                    : operands.Source(term, item.Type.Charset, TextClass.Any),
                []
            );
        }
        if (!takesValue && !statement.ToDefault)
            return null;
        byte[] bytes = new byte[item.Size];
        InitialValues.WriteDefault(item.Type, bytes);
        if (takesValue)
            InitialValues.WriteValue(item, bytes);
        return new Initial(field, null, bytes);
    }

    // Fields that touch become one copy.
    private void AddTemplates(Initial[] initials, int shift)
    {
        for (int first = 0, end; first < initials.Length; first = end)
        {
            var bytes = new List<byte>();
            for (
                end = first;
                end < initials.Length && initials[end].Field.Offset == initials[first].Field.Offset + bytes.Count;
                end++
            )
            {
                bytes.AddRange(initials[end].Bytes);
            }
            steps.Add(new TemplateStep(initials[first].Field.Offset + shift, [.. bytes]));
        }
    }
}
