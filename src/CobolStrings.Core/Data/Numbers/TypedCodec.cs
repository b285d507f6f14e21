using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>A column of numbers as people type them. With decimals, digits that have no point have that many.</summary>
internal sealed class TypedCodec(Charset charset, int width, int? decimals, char point)
    : NumberCodec(charset, width, Math.Min(width, Limits.Digits), decimals ?? 0)
{
    public override bool HasAnyScale => decimals is null;

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number) =>
        LooseNumber.Read(bytes, Page, point, Scale, out number);

    // It follows the old value in its point and its leading zeros. With no old value, decimals are implied.
    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        string old = Page.Decode(bytes).Trim(' ', '\0');
        int scale = decimals ?? Math.Max(0, number.Scale);
        string text = Show(number, scale);
        while (decimals is null && text.Length > Positions && scale > 0)
            text = Show(number, --scale);
        bool impliesPoint = decimals > 0 && (text.Length > Positions || !old.Contains(point));
        if (impliesPoint)
            text = Number.From(number.ToBigInteger(scale), 0).ToString();
        bool isFull = old.Length == Positions;
        bool hasZeros = impliesPoint
            ? isFull || old == ""
            : isFull && old.TrimStart('+', '-') is ['0', >= '0' and <= '9', ..];
        string sign = text[0] == '-' ? "-" : "";
        string padded = hasZeros
            ? sign + text[sign.Length..].PadLeft(Positions - sign.Length, '0')
            : text.PadLeft(Positions);
        Page.Encode(padded[^Positions..]).CopyTo(bytes);
        return text.Length <= Positions && number.FitsScale(scale);
    }

    private string Show(in Number number, int scale) =>
        Number.From(number.ToBigInteger(scale), scale).ToString().Replace('.', point);
}
