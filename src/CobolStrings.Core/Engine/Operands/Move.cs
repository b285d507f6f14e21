using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>
/// A MOVE from one type to one receiver, with its short cut chosen when the plan is made. A short cut takes only
/// values that arrive whole; any other goes to <see cref="Mover"/>, which has the rules.
/// </summary>
internal sealed class Move
{
    private readonly FieldType from;
    private readonly Choice nonDigits;

    private readonly Charset charset;
    private readonly Digits digits;

    public Move(FieldType from, Operand target, Choice nonDigits)
    {
        this.from = from;
        this.nonDigits = nonDigits;
        Target = target;
        ShortCut = WayOf(from, target.Type);
        charset = from.Charset;
        digits = new Digits(charset);
        Shift = (target.Type.Codec?.Scale ?? 0) - (from.Codec?.Scale ?? 0);
    }

    internal enum Way
    {
        General,
        Text,
        ElasticText,
        SameDigits,
        TextToNumber,
        Number,
    }

    public Operand Target { get; }
    public FieldType From => from;
    public bool IgnoresSpaces => nonDigits != Choice.Refused;
    public Way ShortCut { get; }

    /// <summary>How many more decimals the receiver has.</summary>
    public int Shift { get; }

    /// <summary>The item to blame for a damaged number.</summary>
    public string Sender { get; init; } = "";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run(Machine machine, Slice value, Slice place)
    {
        machine.Spend(Math.Max(value.Length, place.Length));
        bool isDone =
            !machine.IsPlain && (ShortCut == Way.Text ? TryText(value, place) : TryOtherWay(machine, value, place));
        if (!isDone)
            RunInFull(machine, value, place);
    }

    private static Way WayOf(FieldType from, FieldType to)
    {
        bool isAlike = from.Charset == to.Charset && !from.IsRepeating;
        bool isCharacters =
            from.Category != Category.Numeric
            || from.IsElastic
            || from.Codec is ZonedCodec { IsSigned: false, Scale: >= 0 };
        if (to.IsPlainText && isAlike && isCharacters && !to.IsJustified)
            return to.IsElastic ? ElasticWay(from) : Way.Text;
        bool isGroupMove = from.Category == Category.Group || to.Category == Category.Group;
        if (isGroupMove && isAlike && to is { IsJustified: false, IsElastic: false, Category: not Category.Boolean })
            return Way.Text;
        if (to.Codec is null || from.Category == Category.Group || from.IsRepeating)
            return Way.General;
        if (from.Codec is null)
            return isAlike && to.IsBareDigits ? Way.SameDigits : Way.TextToNumber;
        if (isAlike && from.IsBareDigits && to.IsBareDigits)
            return Way.SameDigits;
        return to.IsElastic && from.Codec.Scale != 0 ? Way.General : Way.Number;
    }

    private static Way ElasticWay(FieldType from) => from.Category == Category.Numeric ? Way.General : Way.ElasticText;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryText(Slice value, Slice place)
    {
        if (value.Length > place.Length)
        {
            if (!charset.IsBlank(value.Bytes[place.Length..]))
                return false;
            value = value.Part(0, place.Length);
        }
        value.Bytes.CopyTo(place.Bytes);
        charset.Pad(place.Bytes[value.Length..]);
        return true;
    }

    private void RunInFull(Machine machine, Slice value, Slice place)
    {
        machine.Spend((long)Cost.OfOneByte * place.Length);
        try
        {
            Target.Receive(machine, place, from, value.Bytes, nonDigits);
        }
        catch (CobolException fault) when (fault.Field is null)
        {
            throw fault.InField(Sender);
        }
    }

    private bool TryOtherWay(Machine machine, Slice value, Slice place)
    {
        switch (ShortCut)
        {
            case Way.SameDigits when value.Length == place.Length && digits.AreAll(value.Bytes):
                return TryText(value, place);
            case Way.SameDigits or Way.TextToNumber when from.Codec is null:
                ReadOnlySpan<byte> text = IgnoresSpaces ? charset.TrimStart(charset.TrimEnd(value.Bytes)) : value.Bytes;
                return Target.TryStore(machine, place, Units.Shift(digits.Read(text), Shift));
            case Way.SameDigits or Way.Number:
                return Target.TryStore(machine, place, Units.Shift(from.Codec!.ReadUnits(value.Bytes), Shift));
            case Way.ElasticText:
                Target.Buffer(machine).Set(value.Bytes);
                return true;
            default:
                return false;
        }
    }
}
