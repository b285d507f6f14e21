using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using ConstantExpression = CobolStrings.Engine.ConstantExpression;

namespace CobolStrings.Binding;

/// <summary>Turns terms into arithmetic, working out at once all that does not depend on data.</summary>
internal sealed class NumberBinder(OperandBinder operands)
{
    private readonly DataMap map = operands.Map;

    private char Point => map.Point == DecimalPoint.Comma ? ',' : '.';

    /// <summary>The position that an expression always gives, if there is one.</summary>
    public static long? Known(Expression expression) =>
        expression is ConstantExpression constant ? Expression.Checked(constant.Constant).Whole() : null;

    public bool IsNumber(Term term) =>
        operands.Expand(term) switch
        {
            NumberTerm or ArithmeticTerm or FigurativeTerm { Kind: Figurative.Zero } => true,
            FunctionTerm { Function: Function.Min or Function.Max } extreme => IsNumber(extreme.Arguments[0]),
            FunctionTerm function => function.IsNumeric,
            NameTerm name => name.RefMod is null && operands.ItemOf(name).Type.IsNumber,
            _ => false,
        };

    /// <summary>A value that stands alone, such as a subscript.</summary>
    public Expression Bind(Term term) => Bind(term, new Intermediates(operands, [term]), isLast: true);

    public Expression BindPosition(Term term) =>
        Bind(term, new Intermediates(operands, [term]) { IsPosition = true }, isLast: true);

    public Expression BindStored(Term term, Result[] receivers) =>
        Bind(term, new Intermediates(operands, [term], receivers), isLast: true);

    public NumberTest BindComparison(Term left, Relation relation, Term right)
    {
        var steps = new Intermediates(operands, [left, right]);
        return new NumberTest(Bind(left, steps), relation, Bind(right, steps));
    }

    // The last step is not cut, since storing it cuts at least as much.
    private Expression Bind(Term term, Intermediates steps, bool isLast = false)
    {
        term = operands.Expand(term);
        if (!IsNumber(term))
        {
            throw term.Place.Error(
                CobolError.InvalidOperand,
                $"{term} is not numeric, so it cannot be a subscript, a position or a part of arithmetic. For text, "
                    + "use FUNCTION NUMVAL."
            );
        }
        return term switch
        {
            NumberTerm number => TypedNumber.TryParse(number.Text.AsSpan(), out Number value)
                ? new ConstantExpression(Rational.From(value))
                : throw term.Place.Exceeded("The number of digits", Limits.Digits),
            FunctionTerm function => Call(function, steps),
            ArithmeticTerm step when isLast => Join(step, steps),
            ArithmeticTerm step => steps.Cut(step, Join(step, steps)),
            NameTerm => steps.CutOperand(term, new ItemExpression(Text(term))),
            _ => new ConstantExpression(Rational.From(0)),
        };
    }

    private Expression Join(ArithmeticTerm step, Intermediates steps)
    {
        Expression left = Bind(step.Left, steps);
        Expression right = Bind(step.Right, steps);
        return left is ConstantExpression a && right is ConstantExpression b
            ? new ConstantExpression(Rational.Apply(a.Constant, step.Operator, b.Constant))
            : new ArithmeticExpression(left, step.Operator, right);
    }

    private static int WidePositions(Item item)
    {
        if (!item.IsGroup)
            return item.Type.Usage is Usage.National or Usage.Dbcs ? item.Positions : 0;
        return item
            .Children.Where(Field.IsFirstDefinition)
            .Sum(child => WidePositions(child) * Math.Max(1, child.Occurs));
    }

    private Operand Text(Term term) => operands.Source(term, map.Format.Charset, TextClass.Any);

    private Operand Characters(Term term) => operands.AsCharacters(Text(term), term.Place);

    private Expression Call(FunctionTerm call, Intermediates steps)
    {
        Term[] arguments = call.Arguments;

        // A function with a whole result does not take its decimals from the statement around it.
        steps = call.KeepsDecimals ? steps : new Intermediates(operands, arguments);
        Expression Argument(Term term) => Bind(term, steps);
        Rounding rounding = call.Function is Function.Mod or Function.Integer ? Rounding.TowardLesser : Rounding.Cut;
        switch (call.Function)
        {
            case Function.Mod or Function.Rem:
                return new ModExpression(Argument(arguments[0]), Argument(arguments[1]), rounding);
            case Function.Integer or Function.IntegerPart:
                return new IntegerExpression(Bind(arguments[0], steps, isLast: true), rounding);
            case Function.Abs:
                return new AbsoluteExpression(Argument(arguments[0]));
            case Function.TestNumVal:
                return new TestNumValExpression(Characters(arguments[0]), Point);
            case Function.Min or Function.Max:
                return new ExtremeExpression(
                    Array.ConvertAll(arguments, Argument),
                    call.Function == Function.Min ? Relation.Less : Relation.Greater
                );
            case Function.StoredCharLength:
                operands.Rules.Touch(Option.ExtraFunctions);
                return new StoredLengthExpression(Characters(arguments[0]));
            case Function.Ord:
                Operand character = Characters(arguments[0]);
                return new OrdinalExpression(character, operands.OrderOf(character.Type));
            case Function.NumVal or Function.NumValC:
                return NumVal(call);
            default:
                return Length(call);
        }
    }

    private NumValExpression NumVal(FunctionTerm call)
    {
        Copybook? book = map.Books.FirstOrDefault();
        if (call is { Function: Function.NumValC, Arguments.Length: 1 } && book?.CurrencyFault is { } fault)
            throw fault.Because("NUMVAL-C needs the program's currency sign, which could not be read.");
        if (call.Function == Function.NumValC)
            operands.Rules.Touch(Option.CreditSign);
        Term sign = call.Arguments.ElementAtOrDefault(1) ?? LiteralTerm.Plain((book?.Currency ?? '$').ToString());
        Operand? currency = call.Function == Function.NumValC ? Characters(sign) : null;
        return new NumValExpression(
            Characters(call.Arguments[0]),
            currency,
            Point,
            operands.Rules.Choose(Option.NonDigits)
        );
    }

    // LENGTH OF counts bytes, two for each national position, even where storage is a string.
    private Expression Length(FunctionTerm function)
    {
        Term argument = operands.Expand(function.Arguments[0]);
        Item? element = argument is NameTerm { Subscripts: [], RefMod: null } name ? operands.Usable(name) : null;
        Operand operand = element is { Tables.Length: > 0 }
            ? new StaticOperand(element.Type, element.Label, element.Offset, element.Size) { Item = element }
            : Text(argument);
        bool isWide =
            operand.Type.Class is TextClass.National or TextClass.Dbcs || operand.Type.Usage == Usage.National;
        int perPosition = function.Function == Function.ByteLength && isWide ? 2 : 1;
        int extra =
            map.Format.IsText && !isWide && operand.Type.Category == Category.Group ? WidePositions(operand.Item!) : 0;
        return operand.Length >= 0
            ? new ConstantExpression(Rational.From(operand.Positions * perPosition + extra))
            : new LengthExpression(operand, perPosition, extra);
    }
}
