#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Makes the code that identifies operands.</summary>
internal sealed class PlaceEmitter(Emitter code)
{
    private const int MostArguments = 16;

    /// <summary>Whether it has a known size that <see cref="ShortText"/> can search for.</summary>
    public static bool IsPattern(Operand operand) => operand.Length is > 0 and <= ShortText.LongestPattern;

    /// <summary>
    /// Whether storing in one operand may change what another was found to hold. Here TRIM, MIN and MAX make no copy.
    /// </summary>
    public static bool MayChange(Operand? written, Operand? read) =>
        written is not null
        && read switch
        {
            null => false,
            FunctionOperand function => function.IsTrim && MayChange(written, function.Argument),
            ExtremeOperand extreme => extreme.Parts.Arguments.Any(argument => MayChange(written, argument)),
            PartOperand { Item: null } part => MayChange(written, part.Whole),
            _ => written.MayShare(read),
        };

    /// <summary>A receiver's place. An elastic one has none in storage.</summary>
    public Stretch Target(Operand operand)
    {
        if (!operand.Type.IsElastic)
            return Locate(operand);
        if (!operand.IsDirect)
            Locate(operand);
        return new Stretch(code.Storage, 0, 0);
    }

    public Stretch Locate(Operand operand)
    {
        Stretch place = Identify(operand);
        long mostBytes = place.Length.Known ?? operand.Item?.Extent ?? 0;
        if (mostBytes > Cost.WideOperand || operand.Item?.Slot >= 0 && operand.Type.Codec is null)
            Spend(place.Length);
        return place;
    }

    public void Spend(Value bytes)
    {
        code.NoteCost();
        code.Do(code.Machine.Call(nameof(Machine.Spend), bytes.AsLong));
    }

    /// <summary>A copy that stays as it is while its original is changed, until the statement ends.</summary>
    public Stretch Snapshot(Stretch text)
    {
        if (text.Length.Known <= Machine.ScratchSize / 2)
        {
            Stretch copy = Scratch(Machine.ScratchSize / 2, text.Length);
            code.Do(text.CopyTo(copy.Array, copy.Offset));
            return copy;
        }
        code.NoteCost();
        return Of(text.Length, code.Machine.Get(nameof(Machine.Temporary)).Call(nameof(ByteBuffer.Append), text.View));
    }

    /// <summary>
    /// The digits of a number that has no sign or is positive, as text. They last until the next are made.
    /// </summary>
    public Stretch DigitsOf(FieldType type, Stretch stored, LabelTarget giveUp)
    {
        var codecs = new CodecEmitter(code);
        Value units = codecs.Read(type, stored, giveUp);
        code.LeaveIf(units.IsOutside(0, Units.Power(type.Codec!.Digits) - 1), giveUp);
        Stretch digits = Scratch(0, type.Codec.Digits);
        codecs.StoreDigits(digits, type.Charset, units);
        return digits;
    }

    public static bool HasDigits(FieldType type) =>
        type
            is {
                Category: Category.Numeric,
                IsElastic: false,
                Charset.Width: 1,
                Codec: { Scale: >= 0, Digits: <= Units.MostDigits }
            };

    public Stretch Trim(Stretch text, Charset charset, bool leading, bool trailing)
    {
        Stretch space = code.Constant(charset.Encode(" "));
        Value end = code.Let(
            trailing ? space.SkipRunBackIn(text.Array, text.Offset, text.End, charset.Width) : text.End
        );
        Value start = leading ? code.Let(space.SkipRunIn(text.Array, text.Offset, end, charset.Width)) : text.Offset;
        return new Stretch(text.Array, start, code.Let(end - start));
    }

    /// <summary>One byte of a constant table. The index is known to lie within it.</summary>
    public Stretch EntryOf(ReadOnlySpan<byte> table, Value index)
    {
        Stretch entries = code.Constant(table);
        return new Stretch(entries.Array, code.Let(entries.Offset + index), 1);
    }

    private Stretch Identify(Operand operand) =>
        operand switch
        {
            { IsStatic: true } => new Stretch(code.Storage, operand.Offset, operand.Length),
            ConstantOperand constant => code.Constant(constant.Bytes),
            TableOperand { IsWalked: false } element => Element(element),
            PartOperand part => Part(part),
            FunctionOperand { IsTrim: true } trim => Trim(
                Locate(trim.Argument),
                trim.Type.Charset,
                trim.Function != Syntax.Function.TrimTrailing,
                trim.Function != Syntax.Function.TrimLeading
            ),
            FunctionOperand function => Applied(function, Locate(function.Argument)),
            ConcatenationOperand joined when CanConcatenate(joined) => Concatenation(joined),
            ExtremeOperand { Parts: ({ Length: <= MostArguments }, _, { IsThatOfBytes: true }) } extreme => Extreme(
                extreme
            ),
            ElasticOperand elastic => Elastic(elastic),
            CharacterOperand { Length: 1 } character => Character(character),
            DigitsOperand digits when HasDigits(digits.Number.Type) => Digits(digits),
            _ => Interpret(operand),
        };

    private static Value? KnownLength(Operand operand) => operand.Length >= 0 ? operand.Length : default(Value?);

    private static bool CanConcatenate(ConcatenationOperand joined) =>
        joined.Parts.Length <= MostArguments && joined.Parts.All(part => part.Type.Charset == joined.Type.Charset);

    private Stretch Scratch(int offset, Value length) =>
        new(code.Let(code.Machine.Get(nameof(Machine.Scratch))), offset, length);

    private Stretch Interpret(Operand operand) =>
        Of(KnownLength(operand), code.Interpret(nameof(Interpreted.Locate), operand));

    // An item that is still empty has no array to read a vector from.
    private Stretch Elastic(ElasticOperand item)
    {
        Value buffer = code.Machine.Get(nameof(Machine.Elastics)).At(item.Item!.Slot);
        return Of(length: null, buffer.Call(nameof(ByteBuffer.WithSlack)));
    }

    private Stretch Concatenation(ConcatenationOperand joined)
    {
        Stretch[] parts = Array.ConvertAll(joined.Parts, Locate);
        Value length = code.Let(parts.Aggregate((Value)0L, (sum, part) => sum + part.Length));
        Spend(length);
        Stretch whole = Of(
            length: null,
            code.Machine.Get(nameof(Machine.Temporary)).Call(nameof(ByteBuffer.Extend), length)
        );
        Value offset = whole.Offset;
        foreach (Stretch part in parts)
        {
            code.Do(part.CopyTo(whole.Array, offset));
            offset = code.Let(offset + part.Length);
        }
        return whole;
    }

    private Stretch Character(CharacterOperand character)
    {
        const int Characters = 256;
        Value place = new NumberEmitter(code).Whole(character.Place);
        Refuse(place.IsOutside(1, Characters), character);
        return EntryOf([.. Enumerable.Range(0, Characters).SelectMany(character.Order.CharacterAt)], place.AsInt - 1);
    }

    private Stretch Extreme(ExtremeOperand extreme)
    {
        (Operand[] arguments, Syntax.Relation better, Collation order) = extreme.Parts;
        Stretch best = NewVariable();
        Set(best, Locate(arguments[0]));
        foreach (Operand argument in arguments.Skip(1))
        {
            Stretch next = Locate(argument);
            Value sign = code.Let(next.CompareTo(best, order.Charset.Space));
            code.If(TestEmitter.Accepts(better, sign, 0), () => Set(best, next));
        }
        return best;
    }

    private Stretch Digits(DigitsOperand operand)
    {
        Stretch text = NewVariable();
        code.Attempt(
            giveUp => Set(text, DigitsOf(operand.Number.Type, Locate(operand.Number), giveUp)),
            () => Set(text, Interpret(operand))
        );
        return text;
    }

    private Stretch NewVariable() => new(code.Variable(code.Storage), code.Variable(0), code.Variable(0));

    private void Set(Stretch variable, Stretch place)
    {
        code.Set(variable.Array, place.Array);
        code.Set(variable.Offset, place.Offset);
        code.Set(variable.Length, place.Length);
    }

    private Stretch Applied(FunctionOperand function, Stretch argument)
    {
        if (argument.Length.Known is null)
            code.NoteCost();
        if (function.CaseTable is { } table && Cased(table, argument) is { } cased)
            return cased;
        return Of(
            KnownLength(function),
            Value.Of(function).Call(nameof(FunctionOperand.Apply), code.Machine, argument.View)
        );
    }

    private Stretch? Cased(byte[] table, Stretch text)
    {
        if (text.Length.Known == 1)
            return EntryOf(table, text.FirstByte);
        byte[] everyByte = [.. Enumerable.Range(0, table.Length).Select(value => (byte)value)];
        if (new Translation<byte>(everyByte, table).Ranges is not { } ranges)
            return null;
        code.Do(code.Machine.Call(nameof(Machine.Spend), Cost.OfOneByte * text.Length.AsLong));
        Value room = code.Machine.Get(nameof(Machine.Temporary)).Call(nameof(ByteBuffer.Extend), text.Length.AsLong);
        Stretch cased = Of(text.Length, room);
        new TranslationEmitter(code).Emit(ranges, text, cased);
        return cased;
    }

    private Stretch Of(Value? length, Value located)
    {
        Value slice = code.Let(located);
        return new Stretch(
            code.Let(slice.Get(nameof(Slice.Array))),
            code.Let(slice.Get(nameof(Slice.Offset))),
            length ?? code.Let(slice.Get(nameof(Slice.Length)))
        );
    }

    private Stretch Element(TableOperand element)
    {
        Data.Item item = element.Item!;
        Value offset = item.Offset;
        for (int i = 0; i < element.Subscripts.Length; i++)
        {
            Value subscript = new NumberEmitter(code).Whole(element.Subscripts[i]);
            Refuse(subscript.IsOutside(1, item.Tables[i].Occurs), element);
            offset += (subscript.AsInt - 1) * item.Tables[i].Size;
        }
        return new Stretch(code.Storage, code.Let(offset), item.Size);
    }

    private Stretch Part(PartOperand part)
    {
        Stretch whole = Identify(part.Whole);
        int width = part.Type.Charset.Width;
        Value positions = whole.Length.Known is { } known ? (int)known / width : whole.Length / width;
        Value first = new NumberEmitter(code).Whole(part.Start);
        Value count = part.Count is null ? code.Let(positions - first + 1) : new NumberEmitter(code).Whole(part.Count);
        Value isOutside =
            positions.Known - count.Known is >= 0 and long spare && count.Known >= 1
                ? first.IsOutside(1, spare + 1)
                : !Value.Call(typeof(PartOperand), nameof(PartOperand.Fits), first, count, positions);
        Refuse(isOutside, part);
        return new Stretch(
            whole.Array,
            code.Let(whole.Offset + (first.AsInt - 1) * width),
            code.Let(count.AsInt * width)
        );
    }

    private void Refuse(Value isOutside, Operand operand) =>
        code.ThrowIf(
            isOutside,
            Value.Call(typeof(Interpreted), nameof(Interpreted.Refuse), Value.Of(operand), code.Machine)
        );
}
#endif
