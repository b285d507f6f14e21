#if NET
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Makes the code of a condition.</summary>
internal sealed class TestEmitter(Emitter code)
{
    // The rest of a longer condition is interpreted.
    private int comparisonsLeft = 40;

    public Value Emit(Test test) =>
        test switch
        {
            NotTest not => !Emit(not.Inner),
            JunctionTest junction when comparisonsLeft > 0 => Join(junction),
            NumberTest numbers when comparisonsLeft-- > 0 => Compare(numbers),
            TextTest { Parts: var (left, _, right, _) } texts
                when left.Type.Charset == right.Type.Charset && comparisonsLeft-- > 0 => Compare(texts),
            _ => Interpret(test),
        };

    private static Value Accepts(Relation relation, Value left, Value right) =>
        relation switch
        {
            Relation.Less => left < right,
            Relation.Equal => left.Is(right),
            Relation.Greater => left > right,
            Relation.NotEqual => left.IsNot(right),
            Relation.Less | Relation.Equal => left <= right,
            _ => left >= right,
        };

    private Value Interpret(Test test) =>
        code.Let(Value.Call(typeof(Interpreted), nameof(Interpreted.Holds), Value.Of(test), code.Machine));

    private Value Join(JunctionTest junction)
    {
        Value holds = code.Variable(!junction.NeedsAll);
        code.Section(settled =>
        {
            foreach (Test part in junction.Parts)
                code.LeaveIf(junction.NeedsAll ? !Emit(part) : Emit(part), settled);
            code.Set(holds, junction.NeedsAll);
        });
        return holds;
    }

    private Value Compare(NumberTest test)
    {
        (Expression left, Relation relation, Expression right) = test.Parts;
        var numbers = new NumberEmitter(code);
        Value holds = code.Variable(false);
        code.Attempt(
            giveUp =>
            {
                (Value one, Value other, _) = numbers.Align(
                    numbers.Evaluate(left, giveUp),
                    numbers.Evaluate(right, giveUp),
                    giveUp
                );
                code.Set(holds, Accepts(relation, one, other));
            },
            () => code.Set(holds, Interpret(test))
        );
        return holds;
    }

    private Value Compare(TextTest test)
    {
        (Operand left, Relation relation, Operand right, Collation order) = test.Parts;
        var places = new PlaceEmitter(code);
        Stretch one = places.Locate(left);
        bool needsSameBytes = relation is Relation.Equal or Relation.NotEqual && !order.HasEquals;
        if (needsSameBytes && Stretched(right, left.Length) is { } whole)
        {
            Stretch constant = code.Constant(whole);
            Value areEqual = code.Let(
                Value.Call(
                    typeof(ShortText),
                    nameof(ShortText.AreEqual),
                    one.Array,
                    one.Offset,
                    constant.Array,
                    constant.Offset,
                    constant.Length
                )
            );
            return relation == Relation.Equal ? areEqual : !areEqual;
        }
        Value sign = code.Let(
            Value
                .Of(order)
                .Call(
                    nameof(Collation.Compare),
                    one.View,
                    places.Locate(right).View,
                    right.Type.IsRepeating,
                    code.Machine
                )
        );
        return Accepts(relation, sign, 0);
    }

    /// <summary>A constant as an item of a size would hold it; null if it cannot.</summary>
    private static byte[]? Stretched(Operand operand, int size)
    {
        if (operand is not ConstantOperand { Length: > 0 } constant || size < constant.Length || size > Slice.Slack)
            return null;
        byte[] whole = new byte[size];
        Data.Mover.Move(constant.Type, constant.Bytes, constant.Type.AsText(), whole, Dialects.Choice.Refused);
        return whole;
    }
}
#endif
