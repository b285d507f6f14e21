using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Binds the arithmetic statements.</summary>
internal sealed class ComputeBinder(StatementBinder binder)
{
    private readonly OperandBinder operands = binder.Operands;

    public Step Bind(ComputeStatement statement)
    {
        Calculation[] calculations = statement.IsCorresponding
            ? Corresponding(statement)
            : [Calculate(statement.Value, statement.Results)];
        Remainder? remainder = null;
        if (statement is { Remainder: { } name, Value: ArithmeticTerm division })
        {
            if (statement.SizeError is not null)
                binder.Rules.Touch(Option.RemainderAfterSizeError);
            remainder = new Remainder(
                operands.Numbers.Bind(division.Left),
                operands.Numbers.Bind(division.Right),
                BindResult(new ResultName(name)).Item
            );
        }
        SizeErrorBranches? branches = statement.SizeError is { } sizeError
            ? new(binder.Bind(sizeError.OnOverflow), binder.Bind(sizeError.Otherwise))
            : null;
        return new ComputeStep(calculations, remainder, branches);
    }

    private Calculation Calculate(Term value, ResultName[] names)
    {
        Result[] results = Array.ConvertAll(names, BindResult);
        return new Calculation(operands.Numbers.BindStored(value, results), results);
    }

    private Calculation[] Corresponding(ComputeStatement statement) =>
        [
            .. from result in statement.Results
            from pair in Correspondence.Pairs(operands, statement.Value, result.Name)
            where operands.ItemOf(pair.From).Type.IsNumber && operands.ItemOf(pair.To).Type.IsNumber
            select Calculate(pair.From, [result with { Name = pair.To }]),
        ];

    private Result BindResult(ResultName result)
    {
        Operand item = binder.Change(operands.Target(result.Name), isComputed: true);

        // An edited item can take a result, but no part in one.
        bool isSuitable = item.Type.IsNumber || item.Type.Category == Category.NumericEdited && result.Operator is null;
        if (!isSuitable)
        {
            throw result.Name.Place.Error(
                CobolError.InvalidOperand,
                $"{item.Label} is not numeric, so arithmetic cannot change it. Give it a picture such as 9(4), or "
                    + "use a new name."
            );
        }
        return new Result(item, result.Rounding, result.Operator);
    }
}
