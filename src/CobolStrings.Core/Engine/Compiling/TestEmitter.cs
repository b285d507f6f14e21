#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Makes the code of a condition, as branches.</summary>
internal sealed class TestEmitter(Emitter code)
{
    private readonly PlaceEmitter places = new(code);

    public static Value Accepts(Relation relation, Value left, Value right) =>
        relation switch
        {
            Relation.Less => left < right,
            Relation.Equal => left.Is(right),
            Relation.Greater => left > right,
            Relation.NotEqual => left.IsNot(right),
            Relation.Less | Relation.Equal => left <= right,
            _ => left >= right,
        };

    /// <summary>Leaves if the test holds, or else if it fails.</summary>
    public void LeaveIf(Test test, bool holds, LabelTarget exit)
    {
        void Decide(Value truth) => code.LeaveIf(holds ? truth : !truth, exit);
        Value Interpret() => code.Interpret(nameof(Interpreted.Holds), test);
        switch (test)
        {
            case NotTest not:
                LeaveIf(not.Inner, !holds, exit);
                break;
            case JunctionTest junction:
                Join(junction, holds, exit);
                break;
            case NumberTest numbers:
                code.Attempt(giveUp => Decide(Compare(numbers, giveUp)), () => Decide(Interpret()));
                break;
            case TextTest { Parts: var (left, _, right, _) } texts when left.Type.Charset == right.Type.Charset:
                Decide(Compare(texts));
                break;
            case ClassTest classes:
                Decide(IsOfClass(classes));
                break;
            case NumericTest numeric:
                Decide(IsNumeric(numeric));
                break;
            case HotTest part:
                code.NoteCost();
                Decide(Value.Of(part).Call(nameof(HotTest.Holds), code.Machine));
                break;
            default:
                Decide(Interpret());
                break;
        }
    }

    /// <summary>A constant as an item of a size would hold it; null if it cannot.</summary>
    private static byte[]? Stretched(Operand operand, int size)
    {
        if (operand is not ConstantOperand { Length: > 0 } constant || size < constant.Length || size > Slice.Slack)
            return null;
        byte[] whole = new byte[size];
        Mover.Move(constant.Type, constant.Bytes, constant.Type.AsText(), whole, Dialects.Choice.Refused);
        return whole;
    }

    // AND is settled by a part that fails, and OR by one that holds.
    private void Join(JunctionTest junction, bool holds, LabelTarget exit)
    {
        bool settling = !junction.NeedsAll;
        code.Section(goesOn =>
        {
            LabelTarget settled = holds == settling ? exit : goesOn;
            for (int i = 0; i < junction.Parts.Length; i++)
            {
                bool isTooLong = i > 0 && code.Weight > 2 * Emitter.MostWeight;
                Test part = isTooLong
                    ? new HotTest(new JunctionTest(junction.NeedsAll, junction.Parts[i..]), runs: 0)
                    : junction.Parts[i];
                LeaveIf(part, settling, settled);
                if (isTooLong)
                    break;
            }
            if (holds != settling)
                code.Leave(exit);
        });
    }

    private Value Compare(NumberTest test, LabelTarget giveUp)
    {
        (Expression left, Relation relation, Expression right) = test.Parts;
        var numbers = new NumberEmitter(code);
        (Value one, Value other, _) = new FractionEmitter(code, giveUp).Align(
            numbers.Evaluate(left, giveUp),
            numbers.Evaluate(right, giveUp)
        );
        return Accepts(relation, one, other);
    }

    private Value Compare(TextTest test)
    {
        (Operand left, Relation relation, Operand right, Collation order) = test.Parts;
        Stretch one = places.Locate(left);
        int size = (int)(one.Length.Known ?? -1);
        byte[]? whole = Stretched(right, size);
        Stretch other = whole is null ? places.Locate(right) : code.Constant(whole);
        bool isRepeated = right.Type.IsRepeating && whole is null;
        bool haveOneSize = size > 0 && other.Length.Known == size && !isRepeated;
        if (haveOneSize && relation is Relation.Equal or Relation.NotEqual && !order.HasEquals)
            return relation == Relation.Equal ? one.IsSameAs(other) : !one.IsSameAs(other);
        if (haveOneSize && size == order.Charset.Width)
            return Accepts(relation, one.RankIn(order), other.RankIn(order));
        if (haveOneSize && size <= Words.Size && order.IsThatOfBytes)
            return Accepts(relation, one.Order, other.Order);
        Value sign =
            order.IsThatOfBytes && (!isRepeated || other.Length.Known == 1)
                ? one.CompareTo(
                    isRepeated ? other with { Length = 0 } : other,
                    isRepeated ? other.Fixed![0] : order.Charset.Space
                )
                : Value.Of(order).Call(nameof(Collation.Compare), one.View, other.View, isRepeated, code.Machine);
        return Accepts(relation, code.Let(sign), 0);
    }

    private Value IsOfClass(ClassTest test)
    {
        Stretch text = places.Locate(test.Text);
        if (text.Length.Known != 1)
            return Value.Of(test).Call(nameof(ClassTest.HasAll), text.View);
        return places.EntryOf(test.Members, text.FirstByte).FirstByte.IsNot(0);
    }

    private Value IsNumeric(NumericTest test)
    {
        Stretch stored = places.Locate(test.Item);
        FieldType type = test.Item.Type;
        return type.Codec is ZonedCodec { IsSigned: false, Positions: <= ShortText.Step } && type.Charset.Width == 1
            ? stored.AreDigits(type.Charset)
            : Value.Of(type.Codec!).Call(nameof(NumberCodec.IsNumeric), stored.View, Value.Of(test.Signs));
    }
}
#endif
