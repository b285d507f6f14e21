using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Binding;

/// <summary>Binds the functions whose value is text, to meet data of a charset and class.</summary>
internal sealed class FunctionBinder(OperandBinder operands, Charset charset, TextClass textClass)
{
    public Operand Bind(FunctionTerm call)
    {
        string label = $"{call}";
        var type = new FieldType(Category.Alphanumeric, TextClass.Any, charset);
        if (call.Function == Function.CurrentDate)
            return new CurrentDateOperand(type, label);
        if (call.Function == Function.Char)
        {
            return new CharacterOperand(type, label, operands.Numbers.Bind(call.Arguments[0]), operands.OrderOf(type));
        }
        if (call.Function is Function.Concatenate or Function.Substitute)
            operands.Rules.Touch(Option.ExtraFunctions);
        if (call.Function is Function.DisplayOf or Function.NationalOf)
            return OtherClass(call, label);
        Operand[] arguments = Arguments(call);
        return call.Function switch
        {
            Function.Concatenate => new ConcatenationOperand(label, arguments),
            Function.Substitute => new SubstitutionOperand(label, arguments),
            Function.Min => new ExtremeOperand(label, arguments, Relation.Less, operands.OrderOf(arguments[0].Type)),
            Function.Max => new ExtremeOperand(label, arguments, Relation.Greater, operands.OrderOf(arguments[0].Type)),
            _ => new FunctionOperand(call.Function, label, arguments[0]),
        };
    }

    private OtherClassOperand OtherClass(FunctionTerm call, string label)
    {
        operands.Rules.Touch(Option.NationalFunctions);
        operands.Rules.UsesCodePage = true;
        bool isToNational = call.Function == Function.NationalOf;
        TextClass from = isToNational ? TextClass.Alphanumeric : TextClass.National;
        TextClass to = isToNational ? TextClass.National : TextClass.Alphanumeric;
        StorageFormat format = operands.Map.Format;
        Term text = call.Arguments[0];
        Operand argument = operands.AsCharacters(operands.Source(text, format.CharsetOf(from), from), text.Place);
        Expression? page = call.Arguments is [_, var number] ? operands.Numbers.Bind(number) : null;
        return new OtherClassOperand(
            new FieldType(Category.Alphanumeric, to, format.CharsetOf(to)),
            label,
            argument,
            page
        );
    }

    private Operand[] Arguments(FunctionTerm call)
    {
        var arguments = new List<Operand>();
        foreach (Term term in call.Arguments)
        {
            FieldType? first = arguments.FirstOrDefault()?.Type;
            Operand argument = operands.AsCharacters(
                operands.Source(term, first?.Charset ?? charset, first?.Class ?? textClass),
                term.Place
            );
            if (first is not null && argument.Type.Charset.Width != first.Charset.Width)
            {
                throw term.Place.Error(
                    CobolError.InvalidOperand,
                    "A function's arguments must be of one class. MOVE this one to an item of the first one's."
                );
            }
            arguments.Add(argument);
        }
        return [.. arguments];
    }
}
