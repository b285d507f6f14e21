#if NET
using System.Linq.Expressions;
using System.Text.RegularExpressions;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Makes the code of the short cuts that a <see cref="Move"/> has chosen.</summary>
internal sealed class MoveEmitter(Emitter code)
{
    private const int MostInitials = 64;
    private readonly PlaceEmitter places = new(code);
    private readonly NumberEmitter numbers = new(code);
    private readonly CodecEmitter codecs = new(code);

    public bool Emit(TemplateStep template)
    {
        if (template.Bytes.Length > Cost.WideOperand)
            places.Spend(template.Bytes.Length);
        code.Do(code.Constant(template.Bytes).CopyTo(code.Storage, template.Offset));
        return true;
    }

    public bool TryEmit(InitializeStep step)
    {
        (Operand target, Field first, Initial[] initials) = step.Parts;
        bool IsConstant(Initial initial) => initial.Sender is null && !initial.Field.Item.IsMoved;
        if (first.Item.IsMoved || initials.Length > MostInitials || !Array.TrueForAll(initials, IsConstant))
            return false;
        Stretch place = places.Locate(target);
        foreach (Initial initial in initials)
        {
            code.Do(
                code.Constant(initial.Bytes).CopyTo(place.Array, place.Offset + (initial.Field.Offset - first.Offset))
            );
        }
        return true;
    }

    public bool TryEmit(MoveStep step)
    {
        if (!Array.TrueForAll(step.Moves, CanEmit))
            return false;
        if (
            step.Moves is [{ ShortCut: Move.Way.Number } only]
            && NumberEmitter.HasUnits(only.Target)
            && ValueOf(step.Source, only.Target) is { } number
        )
        {
            code.Attempt(
                giveUp => Store(only, numbers.Evaluate(number, giveUp), places.Target(only.Target), giveUp),
                () => code.Do(code.Interpret(nameof(Interpreted.Run), step))
            );
            return true;
        }
        Stretch source = places.Locate(step.Source);
        if (Array.Exists(step.Moves, move => PlaceEmitter.MayChange(move.Target, step.Source)))
            source = places.Snapshot(source);
        foreach (Move move in step.Moves)
            Emit(move, source, places.Target(move.Target));
        return true;
    }

    /// <summary>A part of an elastic item is a receiver that lies outside storage.</summary>
    public static bool CanEmit(Move? move) => move is null || move.Target.Type.IsElastic || move.Target.Item!.Slot < 0;

    /// <summary>The source and the target do not overlap.</summary>
    public void Emit(Move move, Stretch source, Stretch target)
    {
        void Interpret() =>
            code.Do(
                code.Interpret(
                    nameof(Interpreted.Move),
                    move,
                    source.Array,
                    source.Offset,
                    source.Length,
                    target.Offset,
                    target.Length
                )
            );
        if (move.ShortCut == Move.Way.Text)
        {
            Text(move, source, target);
        }
        else if (move.ShortCut == Move.Way.ElasticText)
        {
            code.Do(
                Value
                    .Of(move.Target)
                    .Call(nameof(Operand.Buffer), code.Machine)
                    .Call(nameof(ByteBuffer.Set), source.View)
            );
        }
        else if (IsBetweenUnits(move))
        {
            code.Attempt(giveUp => Number(move, source, target, giveUp), Interpret);
        }
        else if (IsFilling(move, source, target))
        {
            Repeat(source.Fixed!, target, move.Target.Type.Charset.Width);
        }
        else if (IsDigitsToText(move))
        {
            code.Attempt(giveUp => Text(move, places.DigitsOf(move.From, source, giveUp), target), Interpret);
        }
        else if (IsFromText(move) && move.Target.Type is { IsJustified: true, Category: not Category.Boolean })
        {
            code.Attempt(giveUp => Justify(move.From.Charset, source, target, giveUp), Interpret);
        }
        else if (IsFromText(move) && FitsEdited(move, source))
        {
            Edit(move.Target.Type, source, target);
        }
        else
        {
            Interpret();
        }
    }

    private static bool IsBetweenUnits(Move move) =>
        move.ShortCut != Move.Way.General
        && NumberEmitter.HasUnits(move.Target)
        && move.From.Codec is not { Scale: < 0 or >= Units.MostDigits };

    private static bool IsFilling(Move move, Stretch source, Stretch target) =>
        move
            is {
                From.IsRepeating: true,
                Target.Type: { IsElastic: false, Category: not Category.AlphanumericEdited } to
            }
        && source.Fixed is { } pattern
        && (target.Length.Known <= Cost.WideOperand || pattern.Length == to.Charset.Width);

    private static bool IsDigitsToText(Move move) =>
        move.Target.Type
            is { Category: Category.Alphabetic or Category.Alphanumeric, IsElastic: false, IsJustified: false } to
        && to.Charset == move.From.Charset
        && PlaceEmitter.HasDigits(move.From);

    private static bool IsFromText(Move move) =>
        move.From is { Codec: null, IsRepeating: false } && move.From.Charset == move.Target.Type.Charset;

    private static bool FitsEdited(Move move, Stretch source) =>
        move.From.Category != Category.Group
        && move.Target.Type
            is {
                Category: Category.AlphanumericEdited,
                Charset.Width: 1,
                Picture.Symbols: { Length: <= ShortText.Step } symbols
            }
        && source.Length.Known <= symbols.Count(symbol => symbol is not ('B' or '0' or '/'));

    // A function's value, or a constant's, needs no digits in between. An elastic item would keep a constant's own.
    private static Expression? ValueOf(Operand source, Operand target)
    {
        if (source is not ConstantOperand { Type.Codec: { } codec } constant || target.Type.IsElastic)
            return (source as NumberOperand)?.Value;
        bool isPlain =
            codec.Read(constant.Bytes, out Number value) == Content.Valid && !(value.IsZero && value.IsNegative);
        return isPlain ? new ConstantExpression(Rational.From(value)) : null;
    }

    private void Repeat(byte[] pattern, Stretch target, int width)
    {
        if (target.Length.Known is <= Cost.WideOperand and long size)
        {
            byte[] whole = new byte[size];
            Mover.Fill(pattern, whole);
            code.Do(code.Constant(whole).CopyTo(target.Array, target.Offset));
            return;
        }
        code.Do(code.Constant(pattern).FillIn(target.Array, target.Offset, code.Let(target.End), width));
    }

    // The insertions are there for any text, which is then copied between them.
    private void Edit(FieldType type, Stretch source, Stretch target)
    {
        byte[] blank = new byte[type.Picture!.Symbols.Length];
        Mover.Move(type.AsText(), [], type, blank, Dialects.Choice.Refused);
        code.Do(code.Constant(blank).CopyTo(target.Array, target.Offset));
        int taken = 0;
        foreach (Match run in Regex.Matches(type.Picture.Symbols, "[^B0/]+"))
        {
            int count = Math.Min(run.Length, (int)source.Length.Known!.Value - taken);
            if (count > 0)
            {
                code.Do(
                    new Stretch(source.Array, source.Offset + taken, count).CopyTo(
                        target.Array,
                        target.Offset + run.Index
                    )
                );
            }
            taken += count;
        }
    }

    private void Justify(Charset charset, Stretch source, Stretch target, LabelTarget giveUp)
    {
        code.LeaveIf(source.Length > target.Length, giveUp);
        Value start = code.Let(target.End - source.Length);
        code.Do(code.Constant(charset.Encode(" ")).FillIn(target.Array, target.Offset, start, charset.Width));
        code.Do(source.CopyTo(target.Array, start));
    }

    private void Text(Move move, Stretch source, Stretch target)
    {
        Charset charset = move.From.Charset;
        Stretch space = code.Constant(charset.Encode(" "));
        bool alwaysFits = source.Length.Known <= target.Length.Known;
        if (!alwaysFits)
        {
            Value cut = source.Offset + target.Length;
            code.If(source.Length > target.Length, () =>
                code.If(space.SkipRunIn(source.Array, cut, source.End, charset.Width) < source.End, () =>
                    code.Lose(move.Target)
                )
            );
        }
        Value count = code.Let(Value.Min(source.Length, target.Length));
        if (count.Known is not null && count.Known == target.Length.Known)
        {
            code.Do((source with { Length = count }).CopyTo(target.Array, target.Offset));
        }
        else if (target.Length.Known <= ShortText.LongestPadded)
        {
            int padding = charset.Width == 1 ? charset.Space * 0x101 : charset.Space;
            code.Do(
                Value.Call(
                    typeof(ShortText),
                    nameof(ShortText.CopyPadded),
                    source.Array,
                    source.Offset,
                    count,
                    target.Array,
                    target.Offset,
                    target.Length,
                    padding
                )
            );
        }
        else
        {
            code.Do((source with { Length = count }).CopyTo(target.Array, target.Offset));
            code.Do(space.FillIn(target.Array, target.Offset + count, target.End, charset.Width));
        }
    }

    private void Number(Move move, Stretch source, Stretch target, LabelTarget giveUp)
    {
        Charset charset = move.From.Charset;
        bool mayBeSameSize = source.Length.Known is null || source.Length.Known == target.Length.Known;
        void ByValue()
        {
            Fraction value = move.From.Codec is null
                ? new(numbers.ReadText(source, charset, move.IgnoresSpaces, giveUp), 1L)
                : new(codecs.Read(move.From, source, giveUp), Units.Power(move.From.Codec.Scale));
            Store(move, value, target, giveUp);
        }
        if (
            move.ShortCut != Move.Way.SameDigits
            || charset.Width != 1
            || !mayBeSameSize
            || target.Length.Known > ShortText.Step
        )
        {
            ByValue();
            return;
        }
        Value areDigits = (source with { Length = target.Length }).AreDigits(charset);
        code.If(
            source.Length.Is(target.Length) & areDigits,
            () => code.Do((source with { Length = target.Length }).CopyTo(target.Array, target.Offset)),
            ByValue
        );
    }

    // A negative number that is cut to zero keeps its sign, which only the interpreter knows.
    private void Store(Move move, Fraction value, Stretch target, LabelTarget giveUp)
    {
        NumberCodec codec = move.Target.Type.Codec!;
        (Value units, Value rest) = new FractionEmitter(code, giveUp).Scale(value, codec.Scale, Syntax.Rounding.Cut);
        bool mayCut = rest.Known != 0;
        if (mayCut)
            code.LeaveIf(codec.HasAnyScale ? rest.IsNot(0) : rest < 0 & units.Is(0), giveUp);
        codecs.StoreOrCut(move.Target, target, units, giveUp);
        if (mayCut)
            code.If(rest.IsNot(0), () => code.Lose(move.Target));
    }
}
#endif
