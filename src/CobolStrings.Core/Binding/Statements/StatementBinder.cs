using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Binds statements in turn, and holds the checks that all verbs share.</summary>
internal sealed class StatementBinder(Plan plan, OperandBinder operands, Operand? unnamedSubject, Statement? main)
{
    private int jumps;

    public Plan Plan { get; } = plan;

    public OperandBinder Operands { get; } = operands;

    public Rules Rules => Operands.Rules;

    public bool IsPlain => Plan.IsPlain;

    /// <summary>The verbs of the statements in overflow branches that could not be bound.</summary>
    public List<string> PassedOver { get; } = [];

    /// <summary>Each receiver so far, and whether it is a result of arithmetic or a pointer.</summary>
    public List<(Operand Item, bool IsComputed)> Writes { get; } = [];

    public Step[] Bind(Statement[] statements)
    {
        var steps = new List<Step>();
        foreach (Statement statement in statements)
        {
            int jumpsBefore = jumps;
            jumps += statement is JumpStatement ? 1 : 0;
            Bind(statement, steps);
            if (jumps > jumpsBefore && steps.Count > 0)
                steps[^1].MayJump = true;
        }
        return [.. steps];
    }

    public Test Bind(Condition condition) => new ConditionBinder(Operands).Bind(condition);

    public Operand Subject(Term? term, Place statement)
    {
        Operand subject = term is null
            ? unnamedSubject!
            : Operands.Source(term, Plan.Map.Format.Charset, TextClass.Any);
        NoteNational(subject);
        return Operands.AsCharacters(subject, term?.Place ?? statement);
    }

    /// <summary>A receiver of UNSTRING or STRING.</summary>
    public Operand Receiver(NameTerm name)
    {
        Operand receiver = Change(Operands.Target(name));
        bool isFullSize = receiver is { Item.IsVariable: true, Length: >= 0 } && name.RefMod is null;
        return isFullSize && Rules.Has(Option.CurrentSizeReceiver)
            ? Operands.Source(name, receiver.Type.Charset, TextClass.Any)
            : receiver;
    }

    public void NoteNational(Operand text)
    {
        if (text.Type.Class == TextClass.National)
            Rules.Touch(Option.NationalPositions);
    }

    public Operand Change(Operand operand, bool isComputed = false)
    {
        Writes.Add((operand, isComputed));
        if (operand is ElementOperand element)
            Plan.Changed.AddRange(element.Table.Elements.Select(OperandBinder.Whole));
        else if (Operands.TableOf(operand.Item!) is { } table && operand is PartOperand)
            Plan.Changed.AddRange(table.Elements.Select(OperandBinder.Whole));
        else if (!Plan.Hidden.Contains(operand.Item!))
            Plan.Changed.Add(operand);
        return operand;
    }

    public Counter Counter(NameTerm name, string role, bool isTotalled, bool isPointer = false)
    {
        // Other counters may well start out blank, which would leave a loop around them to the interpreter.
        Operand operand = Change(Operands.Target(name), isComputed: isPointer);
        if (operand.Type.Category != Category.Numeric)
        {
            throw name.Place.Error(
                CobolError.InvalidOperand,
                $"{operand.Label} is not numeric, so it cannot be {role}. "
                    + "Give it a picture such as 9(4), or use a new name."
            );
        }
        if (isTotalled && !Plan.Totals.Contains(operand.Label))
            Plan.Totals.Add(operand.Label);
        return new Counter(operand, isTotalled ? Plan.Totals.IndexOf(operand.Label) : -1);
    }

    public void Require(Option option, Place place, string advice = "")
    {
        if (Rules.Has(option))
            return;
        (CobolError error, string message) = Rules.Refusal(option);
        CobolException fault = place.Error(error, advice == "" ? message : $"{message} {advice}");
        if (!Plan.HasMadeUpValues || error != CobolError.NotInDialect)
            throw fault;
        Plan.Refusals[option] = fault;
    }

    /// <summary>Characters that will be compared with, or put among, those of another operand.</summary>
    public Operand Characters(Term term, Operand beside, bool takesAlphanumericLiteral = false)
    {
        term = Operands.Expand(term);
        FieldType other = beside.Type;
        bool isLiteral =
            term is LiteralTerm { Class: var literalClass }
            && (literalClass == TextClass.Any || literalClass == TextClass.Alphanumeric && takesAlphanumericLiteral);
        // Programs write a DBCS literal with N as well as with G.
        isLiteral |= term is LiteralTerm { Class: TextClass.National } && other.Class == TextClass.Dbcs;
        bool MayMix() => other.Class != TextClass.Boolean && Rules.Has(Option.MixedClasses);
        if (term is LiteralTerm literal && !isLiteral && !Agree(literal.Class, beside) && !MayMix())
            throw MixedClasses(term, literal.Class, beside);
        if (other.Class == TextClass.Boolean && term is FigurativeTerm { Kind: not Figurative.Zero })
        {
            throw term.Place.Error(
                CobolError.InvalidOperand,
                $"{beside.Label} is boolean, so the only figurative constant that goes with it is ZERO."
            );
        }
        Operand operand = Operands.AsCharacters(Operands.Source(term, other.Charset, other.Class), term.Place);
        if (operand.Type.Charset.Width > other.Charset.Width && MayMix())
            return new RawOperand(operand, other.AsText()) { Item = operand.Item };
        bool classesAgree =
            operand is ConstantOperand || Agree(operand.Type.Class, beside) || Agree(other.Class, operand) || MayMix();
        if (operand.Type.Charset.Width != other.Charset.Width || !classesAgree)
        {
            throw MixedClasses(term, operand.Type.Class, beside);
        }
        return operand;
    }

    /// <summary>
    /// Warns where the manuals leave the result undefined, if two operands are sure to share storage.
    /// </summary>
    public void WarnOfOverlap(Operand? one, Operand? other, string verb)
    {
        if (one?.Item is not { } first || other?.Item is not { } second)
            return;
        bool overlaps =
            one.IsStatic && other.IsStatic
                ? one.Overlaps(other)
                : Covers(one, second)
                    || Covers(other, first)
                    || first == second && one.Label == other.Label && one is TableOperand && other is TableOperand;
        string warning =
            $"{Visible.Escape(other.Label)} overlaps {Visible.Escape(one.Label)} in storage. "
            + $"The manuals leave the result of this {verb} undefined, so compilers may differ.";
        if (overlaps)
            Plan.Warn(warning);
    }

    private void Bind(Statement statement, List<Step> steps)
    {
        Interruption.Check();
        bool isMain = ReferenceEquals(statement, main);
        switch (statement)
        {
            case InspectStatement inspect:
                new InspectBinder(this, inspect, isMain).Bind(steps);
                break;
            case UnstringStatement unstring:
                steps.Add(new TransferBinder(this, isMain).Bind(unstring));
                break;
            case StringStatement join:
                steps.Add(new TransferBinder(this, isMain).Bind(join));
                break;
            case MoveStatement move:
                new MoveBinder(this, steps).Bind(move);
                break;
            case InitializeStatement initialize:
                new MoveBinder(this, steps).Bind(initialize);
                break;
            case SetConditionStatement set:
                new MoveBinder(this, steps).Bind(set);
                break;
            case OptionalStatement optional:
                BindOptional(optional, steps);
                break;
            case ComputeStatement compute:
                steps.Add(new ComputeBinder(this).Bind(compute));
                break;
            default:
                steps.Add(new ControlBinder(this).Bind(statement));
                break;
        }
    }

    private void BindOptional(OptionalStatement optional, List<Step> steps)
    {
        int changed = Plan.Changed.Count;
        int totals = Plan.Totals.Count;
        try
        {
            steps.AddRange(Bind([optional.Statement]));
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            Plan.Changed.RemoveRange(changed, Plan.Changed.Count - changed);
            Plan.Totals.RemoveRange(totals, Plan.Totals.Count - totals);
            PassedOver.Add(optional.Word.Text.ToUpperInvariant());
        }
    }

    private static bool Covers(Operand operand, Item item) =>
        operand.Type == operand.Item!.Type && operand.Item.Tables.Length == 0 && item.IsWithin(operand.Item);

    // In a string, a group that holds national items has them as plain characters, so either class goes with it.
    private static bool Agree(TextClass textClass, Operand beside) =>
        textClass == beside.Type.Class
        || textClass == TextClass.Any
        || beside.Type.Class == TextClass.Any
        || beside.Type.Charset.IsCharacters
            && beside.Item is { IsGroup: true } group
            && group.Tree().Exists(item => item.Type.Class == textClass);

    private static CobolException MixedClasses(Term term, TextClass textClass, Operand beside)
    {
        string prefix = beside.Type.Class switch
        {
            TextClass.National => "N",
            TextClass.Dbcs => "G",
            TextClass.Boolean => "B",
            _ => "",
        };
        string advice =
            term is LiteralTerm
                ? $"Write the literal as {prefix}\"...\"."
                : "MOVE one of them to an item of the other's class first.";
        return term.Place.Error(
            CobolError.InvalidOperand,
            $"{term} is {ClassName(textClass)}, but {beside.Label} is {ClassName(beside.Type.Class)}. {advice}"
        );
    }

    private static string ClassName(TextClass textClass) =>
        textClass switch
        {
            TextClass.National => "national",
            TextClass.Dbcs => "DBCS",
            TextClass.Boolean => "boolean",
            _ => "alphanumeric",
        };
}
