using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>Binds the statements that choose, repeat and jump, and DISPLAY.</summary>
internal sealed class ControlBinder(StatementBinder binder)
{
    private readonly OperandBinder operands = binder.Operands;

    public Step Bind(Statement statement) =>
        statement switch
        {
            ChoiceStatement choice => new ChoiceStep(
                Array.ConvertAll(choice.Alternatives, alternative =>
                    (binder.Bind(alternative.Condition), binder.Bind(alternative.Body))
                )
            ),
            LoopStatement loop => Bind(loop),
            SentenceStatement sentence => new SentenceStep(binder.Bind(sentence.Body)),
            JumpStatement jump => new JumpStep(jump.Jump),
            DisplayStatement display => new DisplayStep(Array.ConvertAll(display.Values, Displayed)),
            _ => throw new ArgumentOutOfRangeException(nameof(statement)),
        };

    private LoopStep Bind(LoopStatement loop)
    {
        Step[] start = binder.Bind(loop.Start);
        int writesBefore = binder.Writes.Count;
        var step = new LoopStep(binder.Bind(loop.Until), binder.Bind(loop.Body))
        {
            Start = start,
            Advance = binder.Bind(loop.Advance),
            Times = loop.Times is null ? null : operands.Numbers.Bind(loop.Times),
            TestsAfter = loop.TestsAfter,
            IsInner = loop.IsInner,
        };
        if (binder.Plan.CompilesAfter is null)
            return step;
        (Operand Item, bool IsComputed)[] writes = [.. binder.Writes.Skip(writesBefore)];
        step.Counters = CountersAmong(writes);
        step.Course = Course.Of(step, writes.Select(write => write.Item));
        return step;
    }

    // The last come first, since VARYING's own counter is changed last.
    private static Operand[] CountersAmong((Operand Item, bool IsComputed)[] writes)
    {
        const int MostExamined = 32;
        bool IsLeftAlone(Operand counter) =>
            Array.TrueForAll(writes, write =>
                write.IsComputed && write.Item.IsSameAs(counter) || !write.Item.MayShare(counter)
            );
        return
        [
            .. Enumerable
                .Reverse(writes)
                .Where(write =>
                    write is { IsComputed: true, Item: { IsStatic: true, Type.Category: Data.Category.Numeric } }
                )
                .Take(MostExamined)
                .Select(write => write.Item)
                .Where(IsLeftAlone),
        ];
    }

    // A literal is shown as written, whatever the code page of the data lacks.
    private Operand Displayed(Term term)
    {
        binder.Plan.Displays = true;
        term = operands.Expand(term);
        if (term is NumberTerm number)
            term = LiteralTerm.Plain(number.Text);
        Text.Charset charset = Constants.IsConstant(term)
            ? Text.Charset.Characters(operands.Map.Format.Page)
            : operands.Map.Format.Charset;
        return operands.Source(term, charset, TextClass.Alphanumeric);
    }
}
