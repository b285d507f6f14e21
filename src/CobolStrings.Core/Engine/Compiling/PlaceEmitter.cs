#if NET
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Where an operand's bytes are, in the code being made.</summary>
internal readonly record struct Stretch(Value Array, Value Offset, Value Length)
{
    public Value End => Offset + Length;
    public Value View => Value.Call(typeof(ShortText), nameof(ShortText.View), Array, Offset, Length);
    public Value Bytes => Value.Call(typeof(ShortText), nameof(ShortText.Bytes), Array, Offset, Length);

    /// <summary>Where this pattern first lies whole between two offsets of a text; else the second of them.</summary>
    public Value FindIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.Find), text, from, end, Array, Offset, Length);

    public Value SkipRunIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.SkipRun), text, from, end, Array, Offset, Length);

    public Value SkipRunBackIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.SkipRunBack), text, from, end, Array, Offset, Length);

    /// <summary>Copies the bytes to an offset of an array. The places do not overlap.</summary>
    public Value CopyTo(Value array, Value offset) =>
        Value.Call(
            typeof(ShortText),
            Length.Known is null ? nameof(ShortText.Copy) : nameof(ShortText.CopyKnown),
            Array,
            Offset,
            array,
            offset,
            Length
        );
}

/// <summary>Makes the code that identifies operands.</summary>
internal sealed class PlaceEmitter(Emitter code)
{
    /// <summary>Whether it has a known size that <see cref="ShortText"/> can search for.</summary>
    public static bool IsPattern(Operand operand) => operand.Length is > 0 and <= ShortText.LongestPattern;

    /// <summary>
    /// Whether storing in one operand may change what another was found to hold. Here TRIM makes no copy.
    /// </summary>
    public static bool MayChange(Operand? written, Operand? read) =>
        written is not null
        && read switch
        {
            null => false,
            FunctionOperand function => function.IsTrim && MayChange(written, function.Argument),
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
        if (mostBytes > Cost.WideOperand)
            Spend(place.Length);
        return place;
    }

    public void Spend(Value bytes) => code.Do(code.Machine.Call(nameof(Machine.Spend), bytes.AsLong));

    public Stretch Trim(Stretch text, Charset charset, bool leading, bool trailing)
    {
        Stretch space = code.Constant(charset.Encode(" "));
        Value end = code.Let(
            trailing ? space.SkipRunBackIn(text.Array, text.Offset, text.End, charset.Width) : text.End
        );
        Value start = leading ? code.Let(space.SkipRunIn(text.Array, text.Offset, end, charset.Width)) : text.Offset;
        return new Stretch(text.Array, start, code.Let(end - start));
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
            _ => Of(
                operand,
                Value.Call(typeof(Interpreted), nameof(Interpreted.Locate), Value.Of(operand), code.Machine)
            ),
        };

    private Stretch Applied(FunctionOperand function, Stretch argument) =>
        Of(
            function,
            Value.Call(
                typeof(Interpreted),
                nameof(Interpreted.Apply),
                Value.Of(function),
                code.Machine,
                argument.Array,
                argument.Offset,
                argument.Length
            )
        );

    private Stretch Of(Operand operand, Value located)
    {
        Value slice = code.Let(located);
        Value length = operand.Length >= 0 ? operand.Length : code.Let(slice.Get(nameof(Slice.Length)));
        return new Stretch(code.Let(slice.Get(nameof(Slice.Array))), code.Let(slice.Get(nameof(Slice.Offset))), length);
    }

    private Stretch Element(TableOperand element)
    {
        Data.Item item = element.Item!;
        Value offset = item.Offset;
        for (int i = 0; i < element.Subscripts.Length; i++)
        {
            Value subscript = new NumberEmitter(code).Whole(element.Subscripts[i]);
            Refuse(subscript < 1 | subscript > item.Tables[i].Occurs, element);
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
        Refuse(!Value.Call(typeof(PartOperand), nameof(PartOperand.Fits), first, count, positions), part);
        return new Stretch(
            whole.Array,
            code.Let(whole.Offset + (first.AsInt - 1) * width),
            code.Let(count.AsInt * width)
        );
    }

    private void Refuse(Value isOutside, Operand operand) =>
        code.If(isOutside, () =>
            code.Do(Value.Call(typeof(Interpreted), nameof(Interpreted.Refuse), Value.Of(operand), code.Machine))
        );
}
#endif
