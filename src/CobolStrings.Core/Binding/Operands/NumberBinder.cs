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

    public Expression Bind(Term term)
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
            FunctionTerm function => Call(function),
            ArithmeticTerm sum => Join(Bind(sum.Left), sum.Operator, Bind(sum.Right)),
            NameTerm => new ItemExpression(Text(term)),
            _ => new ConstantExpression(Rational.From(0)),
        };
    }

    private static Expression Join(Expression left, string symbol, Expression right) =>
        left is ConstantExpression a && right is ConstantExpression b
            ? new ConstantExpression(Rational.Apply(a.Constant, symbol, b.Constant))
            : new ArithmeticExpression(left, symbol, right);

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

    private Expression Call(FunctionTerm call)
    {
        Term[] arguments = call.Arguments;
        switch (call.Function)
        {
            case Function.Mod:
                return new ModExpression(Bind(arguments[0]), Bind(arguments[1]));
            case Function.Min or Function.Max:
                return new ExtremeExpression(
                    Array.ConvertAll(arguments, Bind),
                    call.Function == Function.Min ? Relation.Less : Relation.Greater
                );
            case Function.StoredCharLength:
                return new StoredLengthExpression(Characters(arguments[0]));
            case Function.Ord:
                Operand character = Characters(arguments[0]);
                return new OrdinalExpression(character, operands.OrderOf(character.Type.Charset));
            case Function.NumVal or Function.NumValC:
                return NumVal(call);
            default:
                return Length(call);
        }
    }

    private NumValExpression NumVal(FunctionTerm call)
    {
        Copybook? book = map.Books.FirstOrDefault();
        Term sign = call.Arguments.ElementAtOrDefault(1) ?? LiteralTerm.Plain((book?.Currency ?? '$').ToString());
        Operand? currency = call.Function == Function.NumValC ? Characters(sign) : null;
        return new NumValExpression(
            Characters(call.Arguments[0]),
            currency,
            book?.HasDecimalComma == true ? ',' : '.',
            map.Format.Choose(Option.NonDigits)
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
