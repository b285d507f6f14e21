using System.Globalization;
using CobolStrings.Text;

namespace CobolStrings.Data;

internal enum Content
{
    Valid,
    Blank,
    Damaged,
}

/// <summary>
/// Reads and writes one kind of stored number. Subclasses see one byte for each position, whatever the storage.
/// </summary>
internal abstract class NumberCodec(Charset charset, int positions, int digits, int scale)
{
    private const int DecimalDigits = 28;

    public int Positions { get; } = positions;

    public int Digits { get; } = digits;

    public int Scale { get; } = scale;

    /// <summary>The greatest whole number that the item holds, up to the range of 18 digits.</summary>
    public virtual long Greatest => Digits - Scale >= 18 ? long.MaxValue : (long)Math.Pow(10, Digits - Scale) - 1;

    /// <summary>It keeps as many decimals as a number has.</summary>
    public virtual bool HasAnyScale => false;

    /// <summary>
    /// What its own form does not allow is read as a typed number with this point; null if it is damage.
    /// </summary>
    public char? LoosePoint { get; init; }

    /// <summary>The least number of units that the picture cannot hold.</summary>
    protected long TooMany { get; } = Units.Power(digits);

    protected CodePage Page { get; } = charset.Narrowed;

    public Content Read(ReadOnlySpan<byte> stored, out Number number) => Read(stored, LoosePoint, out number);

    /// <summary>Whether the bytes are a number in the item's own form.</summary>
    public bool IsStrict(ReadOnlySpan<byte> stored) => Read(stored, loosePoint: null, out _) == Content.Valid;

    /// <summary>The NUMERIC test of a program.</summary>
    public virtual bool IsNumeric(ReadOnlySpan<byte> stored, SignRules signs) => IsStrict(stored);

    /// <summary>A sentence that names the option under which damaged bytes would be a number; else empty.</summary>
    public virtual string Advice(ReadOnlySpan<byte> stored) => "";

    /// <summary>Stores a number as MOVE does. False if a digit or the sign was lost.</summary>
    public bool Write(in Number number, Span<byte> stored)
    {
        if (charset.Width == 1)
            return Encode(number, stored);
        Span<byte> bytes = stored.Length <= 512 ? stackalloc byte[stored.Length / 2] : new byte[stored.Length / 2];
        charset.Narrow(stored, bytes);
        bool isWhole = Encode(number, bytes);
        charset.Widen(bytes, stored);
        return isWhole;
    }

    /// <summary>
    /// The number in units of its last digit, if it is plainly sound and has at most 18; else <see cref="Units.None"/>.
    /// </summary>
    public virtual long ReadUnits(ReadOnlySpan<byte> stored) => Units.None;

    /// <summary>Stores a number that fits whole. Otherwise it changes nothing, and gives false.</summary>
    public virtual bool TryWriteUnits(long units, Span<byte> stored) => false;

    public virtual Content Check(ReadOnlySpan<byte> stored) =>
        ReadUnits(stored) != Units.None ? Content.Valid : Read(stored, out _);

    /// <summary>The number in the smallest .NET type that holds every value of the picture exactly.</summary>
    public virtual object ToValue(in Number number)
    {
        // A typed number may have more decimals, or more digits before its point, than its picture.
        int scale = number.Scale > Math.Max(Scale, 0) ? number.Scale : Scale;
        return ToValue(number, Math.Max(Digits, number.IsZero ? 0 : number.IntegerDigits + scale), scale);
    }

    protected Content Read(ReadOnlySpan<byte> stored, char? loosePoint, out Number number)
    {
        number = default;
        int length = charset.Width == 1 ? 0 : stored.Length / 2;
        Span<byte> narrowed = length <= 256 ? stackalloc byte[length] : new byte[length];
        if (charset.Width == 2 && !charset.Narrow(stored, narrowed))
            return Content.Damaged;
        ReadOnlySpan<byte> bytes = charset.Width == 1 ? stored : narrowed;
        Content content = Decode(bytes, ref number);
        return content == Content.Damaged && loosePoint is { } point
            ? DecodeLoosely(bytes, point, out number)
            : content;
    }

    protected virtual Content DecodeLoosely(ReadOnlySpan<byte> bytes, char point, out Number number) =>
        LooseNumber.Read(bytes, Page, point, scale: 0, out number);

    protected static object ToValue(in Number number, int digits, int scale)
    {
        if (scale <= 0 && digits - scale <= 18)
            return digits - scale <= 9 ? (object)(int)number.ToInt64() : number.ToInt64();
        if (scale is > 0 and <= DecimalDigits && digits <= 18)
        {
            ulong magnitude = number.Magnitude(18, scale);
            return new decimal(
                (int)magnitude,
                (int)(magnitude >> 32),
                0,
                number.IsNegative && magnitude > 0,
                (byte)scale
            );
        }
        if (
            Math.Max(number.IntegerDigits, 0) + Math.Max(scale, 0) <= DecimalDigits
            && Math.Max(digits, digits - scale) <= DecimalDigits
        )
        {
            return decimal.Parse(number.ToString(), CultureInfo.InvariantCulture);
        }
        return scale <= 0 ? (object)number.ToBigInteger(0) : new CobolDecimal(number);
    }

    protected abstract Content Decode(ReadOnlySpan<byte> bytes, ref Number number);

    protected abstract bool Encode(in Number number, Span<byte> bytes);

    /// <summary>What bytes that are no number hold: nothing, if they are all spaces or all low-values.</summary>
    protected Content BlankOrDamaged(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOfAnyExcept(Page.Space) < 0 || bytes.IndexOfAnyExcept((byte)0) < 0 ? Content.Blank : Content.Damaged;
}
