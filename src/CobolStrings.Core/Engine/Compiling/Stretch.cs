#if NET
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>Where an operand's bytes are, in the code being made.</summary>
internal readonly record struct Stretch(Value Array, Value Offset, Value Length)
{
    private readonly (long? Offset, byte[]? Bytes) constant;

    /// <summary>The bytes of a constant. A copy with another place has none.</summary>
    public byte[]? Fixed
    {
        get => Offset.Known == constant.Offset && Length.Known == constant.Bytes?.Length ? constant.Bytes : null;
        init => constant = (Offset.Known, value);
    }

    public Value End => Offset + Length;

    public Value View => Value.Call(typeof(ShortText), nameof(ShortText.View), Array, Offset, Length);

    public Value Bytes => Value.Call(typeof(ShortText), nameof(ShortText.Bytes), Array, Offset, Length);

    public Value FirstByte =>
        Fixed is [var first, ..] ? first : Value.Call(typeof(Words), nameof(Words.Byte), Array, Offset);

    /// <summary>All its bytes, where they make a word.</summary>
    public Value Load() =>
        Fixed is { } bytes
            ? BitConverter.ToInt64([.. bytes, .. new byte[Words.Size]])
            : Value.Call(typeof(Words), nameof(Words.Load), Array, Offset, Length);

    public Value Store(Value word) =>
        Value.Call(typeof(Words), nameof(Words.Store), Array, Offset, Length, word.AsLong);

    public Value LoadBigEndian() => Value.Call(typeof(Words), nameof(Words.LoadBigEndian), Array, Offset, Length);

    public Value StoreBigEndian(Value word) =>
        Value.Call(typeof(Words), nameof(Words.StoreBigEndian), Array, Offset, Length, word.AsLong);

    /// <summary>A number that has the order of its bytes, where they fit a word.</summary>
    public Value Order => Value.Call(typeof(Words), nameof(Words.Order), Array, Offset, Length);

    /// <summary>The rank of its first character.</summary>
    public Value RankIn(Collation order) =>
        order.IsThatOfBytes ? FirstByte : Value.Of(order).Call(nameof(Collation.RankAt), View, 0);

    /// <summary>Both have one known size.</summary>
    public Value IsSameAs(Stretch other) =>
        Words.IsWord(Length.Known)
            ? Load().Is(other.Load())
            : Value.Call(
                typeof(ShortText),
                nameof(ShortText.AreEqual),
                Array,
                Offset,
                other.Array,
                other.Offset,
                Length
            );

    /// <summary>Below, at or above 0 by the order of bytes, with the shorter text padded.</summary>
    public Value CompareTo(Stretch other, int padding) =>
        Value.Call(
            typeof(ShortText),
            nameof(ShortText.Compare),
            Array,
            Offset,
            Length,
            other.Array,
            other.Offset,
            other.Length,
            padding
        );

    /// <summary>It has single bytes, and no more than a vector holds.</summary>
    public Value AreDigits(Charset charset)
    {
        // A load that spans several recent stores must wait for them all, so it is best kept narrow.
        Type reader = Length.Known <= Words.Size ? typeof(Words) : typeof(ShortText);
        return Value.Call(reader, nameof(ShortText.AreDigits), Array, Offset, Length, (int)charset.Narrowed.Zero);
    }

    /// <summary>Where this pattern first lies whole between two offsets of a text; else the second of them.</summary>
    public Value FindIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.Find), text, from, end, Array, Offset, Length);

    public Value SkipRunIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.SkipRun), text, from, end, Array, Offset, Length);

    public Value SkipRunBackIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.SkipRunBack), text, from, end, Array, Offset, Length);

    /// <summary>Fills the text between two offsets with whole repeats of this pattern.</summary>
    public Value FillIn(Value text, Value from, Value end, int width) =>
        Value.OnText(width, nameof(ShortText.Fill), text, from, end, Array, Offset, Length);

    /// <summary>Copies the bytes to an offset of an array. The places do not overlap.</summary>
    public Value CopyTo(Value array, Value offset) =>
        Words.IsWord(Length.Known)
            ? new Stretch(array, offset, Length).Store(Load())
            : Value.Call(
                typeof(ShortText),
                Length.Known is null ? nameof(ShortText.Copy) : nameof(ShortText.CopyKnown),
                Array,
                Offset,
                array,
                offset,
                Length
            );
}
#endif
