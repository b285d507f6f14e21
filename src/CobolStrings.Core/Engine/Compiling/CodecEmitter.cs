#if NET
using System.Linq.Expressions;
using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>
/// Makes the code that reads and stores numbers as units. Binary words, bare digits and short packed numbers become
/// loads and stores. Any other kind is a call of its codec.
/// </summary>
internal sealed class CodecEmitter(Emitter code)
{
    private const int FewDigits = 2;
    private const int WeightOfPacked = 15;

    /// <summary>An item's units, from its register if it has one.</summary>
    public Value Read(Operand item, Stretch place, LabelTarget giveUp) =>
        RegisterOf(item) is { } register ? code.Let(register) : Read(item.Type, place, giveUp);

    public Value Read(FieldType type, Stretch place, LabelTarget giveUp)
    {
        NumberCodec codec = type.Codec!;
        if (place.Fixed is { } bytes)
            return Sound(codec.ReadUnits(bytes), giveUp);
        if (codec is BinaryCodec binary && IsWord(type))
            return ReadWord(binary, place, giveUp);
        if (codec is ZonedCodec { IsSigned: false } && type.Charset.Width == 1)
            return ReadDigits(place, type.Charset, giveUp);
        Value units = codec is PackedCodec { FitsWord: true } packed
            ? Value
                .Call(
                    typeof(Words),
                    nameof(Words.Packed),
                    place.Array,
                    place.Offset,
                    codec.Positions,
                    Units.Power(codec.Digits),
                    packed.IsSigned
                )
                .Weighing(WeightOfPacked)
            : Value.Of(codec).Call(nameof(NumberCodec.ReadUnits), place.View);
        return Sound(units with { Most = MostIn(codec) }, giveUp);
    }

    public Value ReadDigits(Stretch digits, Charset charset, LabelTarget giveUp)
    {
        if (charset.Width != 1)
            return Sound(Value.Of(new Digits(charset)).Call(nameof(Digits.Read), digits.View), giveUp);
        string method = digits.Length.Known switch
        {
            > 0 and <= FewDigits => nameof(Words.FewDigits),
            > 0 and <= Words.Size => nameof(Words.Digits),
            _ => nameof(Words.AnyDigits),
        };
        Value value = code.Let(
            Value.Call(typeof(Words), method, digits.Array, digits.Offset, digits.Length, (int)charset.Narrowed.Zero)
        );
        code.LeaveIf(value < 0, giveUp);
        return value with { Most = Units.Power((int)(digits.Length.Known ?? Units.MostDigits)) - 1 };
    }

    /// <summary>Stores units that fit whole, and otherwise gives up with nothing changed.</summary>
    public void Store(Operand item, Stretch place, Value units, LabelTarget giveUp)
    {
        NumberCodec codec = item.Type.Codec!;
        if (item.Type.IsElastic)
        {
            code.LeaveIf(!Value.Of(item).Call(nameof(Operand.TryStretch), code.Machine, units), giveUp);
        }
        else if (codec is BinaryCodec binary && IsWord(item.Type))
        {
            (long least, long greatest) = binary.Range;
            code.LeaveIf(units.IsOutside(least, greatest), giveUp);
            code.Do(binary.IsBigEndian ? place.StoreBigEndian(units) : place.Store(units));
        }
        else if (codec is ZonedCodec { IsSigned: false, Digits: <= Units.MostDigits } && item.Type.Charset.Width == 1)
        {
            code.LeaveIf(units.IsOutside(0, Units.Power(codec.Digits) - 1), giveUp);
            StoreDigits(place, item.Type.Charset, units);
        }
        else if (codec is PackedCodec { FitsWord: true } packed)
        {
            long greatest = Units.Power(codec.Digits) - 1;
            code.LeaveIf(units.IsOutside(packed.IsSigned ? -greatest : 0, greatest), giveUp);
            code.Do(
                Value
                    .Call(
                        typeof(Words),
                        nameof(Words.StorePacked),
                        place.Array,
                        place.Offset,
                        codec.Positions,
                        packed.IsSigned,
                        units
                    )
                    .Weighing(WeightOfPacked)
            );
        }
        else
        {
            code.LeaveIf(!Value.Of(codec).Call(nameof(NumberCodec.TryWriteUnits), units, place.Bytes), giveUp);
        }
        if (RegisterOf(item) is { } register)
            code.Set(register, units);
    }

    /// <summary>Stores any units, as MOVE does.</summary>
    public void StoreOrCut(Operand item, Stretch place, Value units, LabelTarget giveUp)
    {
        if (item.Type.IsElastic)
        {
            Store(item, place, units, giveUp);
            return;
        }
        code.Attempt(
            isTooLong => Store(item, place, units, isTooLong),
            () =>
            {
                code.Do(code.Interpret(nameof(Interpreted.Store), item, place.Offset, units));
                ReloadRegisters(item);
            }
        );
    }

    /// <summary>The place has a known size of single bytes, and the value fits it.</summary>
    public void StoreDigits(Stretch place, Charset charset, Value value)
    {
        string method = place.Length.Known switch
        {
            <= FewDigits => nameof(Words.StoreFewDigits),
            <= Words.Size => nameof(Words.StoreDigits),
            _ => nameof(Words.StoreManyDigits),
        };
        code.Do(
            Value.Call(
                typeof(Words),
                method,
                place.Array,
                place.Offset,
                place.Length,
                (int)charset.Narrowed.Zero,
                value
            )
        );
    }

    /// <summary>Gives up where units are <see cref="Units.None"/>.</summary>
    public Value Sound(Value units, LabelTarget giveUp)
    {
        Value value = code.Let(units);
        code.LeaveIf(value.Is(Units.None), giveUp);

        // What follows is then never run, but is still made.
        return value.Known == Units.None ? 0L : value with { Most = Math.Min(value.Most, Units.Bound) };
    }

    /// <summary>
    /// Mirrors an item in a variable. Stores go to both, so that the interpreter can take over at any time.
    /// </summary>
    public void AddRegister(Operand item, LabelTarget isDamaged)
    {
        // Arithmetic leaves such an item with a number that fits a word, so once it is sound it stays so.
        bool staysSound =
            item.Type.Codec
            is { Scale: >= 0, Digits: < Units.MostDigits }
                and (
                    ZonedCodec
                    or PackedCodec
                    or BinaryCodec { Positions: < Words.Size }
                    or BinaryCodec { IsCutToPicture: true }
                );
        if (!staysSound || RegisterOf(item) is not null)
            return;
        Value units = Read(item.Type, new Stretch(code.Storage, item.Offset, item.Length), isDamaged);
        Value register = code.Variable(units) with { Most = Math.Min(MostIn(item.Type.Codec!), Units.Bound) };
        code.Registers.Add((item, register));
    }

    /// <summary>
    /// Tells the code of a loop what its counter can hold there, which spares it checks. Gives its register, if it has one.
    /// </summary>
    public Value? Narrow(Course course, LabelTarget startsElsewhere)
    {
        int index = IndexOfRegister(course.Counter);
        if (index < 0)
            return null;
        Value register = code.Registers[index].Units;
        code.LeaveIf(register.IsNot(course.First), startsElsewhere);
        Value narrowed = register with
        {
            Least = Math.Min(course.First, course.Last),
            Most = Math.Max(Math.Abs(course.First), Math.Abs(course.Last)),
        };
        code.Registers[index] = (course.Counter, narrowed);
        return register;
    }

    /// <summary>After code of any other method, which knows nothing of them.</summary>
    public void ReloadRegisters(Operand? changed = null)
    {
        foreach ((Operand item, Value register) in code.Registers)
        {
            if (changed?.MayShare(item) != false)
            {
                code.Set(
                    register,
                    Value.Call(typeof(Interpreted), nameof(Interpreted.Reload), Value.Of(item), code.Machine)
                );
            }
        }
    }

    private static bool IsWord(FieldType type) => type.Charset.Width == 1 && Words.IsWord(type.Codec!.Positions);

    // A binary item may hold more than its picture.
    private static double MostIn(NumberCodec codec) =>
        codec switch
        {
            BinaryCodec => Math.Pow(2, 8 * codec.Positions),
            ZonedCodec or PackedCodec => Math.Pow(10, codec.Digits),
            _ => Units.Bound,
        };

    private int IndexOfRegister(Operand item) => code.Registers.FindIndex(register => item.IsSameAs(register.Item));

    private Value? RegisterOf(Operand item) =>
        IndexOfRegister(item) is >= 0 and int index ? code.Registers[index].Units : default(Value?);

    private Value ReadWord(BinaryCodec codec, Stretch place, LabelTarget giveUp)
    {
        Value word = codec.IsBigEndian ? place.LoadBigEndian() : place.Load();
        Value value = code.Let(
            codec.IsSigned ? Value.Call(typeof(Words), nameof(Words.Signed), word, codec.Positions) : word
        );
        if (codec.Positions == Words.Size)
            code.LeaveIf(value.IsOutside(codec.IsSigned ? 1 - Units.Bound : 0, Units.Bound - 1), giveUp);
        return value with { Most = Math.Min(MostIn(codec), Units.Bound) };
    }
}
#endif
