using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Encodes literals once, in the form of the item that they will meet.</summary>
internal static class Constants
{
    public static bool IsConstant(Term term) => term is LiteralTerm or FigurativeTerm or NumberTerm;

    public static bool IsRepeating(Term term) => term is FigurativeTerm or LiteralTerm { IsAll: true };

    /// <summary>The characters of a constant. A figurative one is a single position.</summary>
    public static byte[] Encode(Term term, Charset charset, TextClass textClass)
    {
        bool isWide = textClass is TextClass.National or TextClass.Dbcs;
        try
        {
            return term switch
            {
                NumberTerm number => charset.Encode(number.Text.TrimStart('+', '-').Replace(".", "")),
                LiteralTerm { Parts: [{ Bytes: null } only] } => charset.Encode(only.Text),
                LiteralTerm literal =>
                [
                    .. literal.Parts.SelectMany(part =>
                        part.Bytes is null ? charset.Encode(part.Text) : FromBytes(part.Bytes, charset)
                    ),
                ],
                FigurativeTerm { Kind: Figurative.HighValue, Order: { } order } when !isWide => charset.FromBytes([
                    order.In(charset.Narrowed).Highest,
                ]),
                FigurativeTerm { Kind: Figurative.LowValue, Order: { } order, IsNull: false } when !isWide =>
                    charset.FromBytes([order.In(charset.Narrowed).Lowest]),
                FigurativeTerm { Kind: Figurative.HighValue } => isWide || charset.Width == 2 && !charset.IsCharacters
                    ? [0xFF, 0xFF]
                    : charset.FromBytes([0xFF]),
                FigurativeTerm { Kind: Figurative.LowValue } => new byte[charset.Width],
                FigurativeTerm figurative => charset.Encode(
                    figurative.Kind switch
                    {
                        Figurative.Space => " ",
                        Figurative.Zero => "0",
                        _ => "\"",
                    }
                ),
                _ => throw new ArgumentOutOfRangeException(nameof(term)),
            };
        }
        catch (CobolException fault)
        {
            throw term.Place.Error(fault.Error, fault.Message);
        }
    }

    /// <summary>A constant as the sender of a MOVE to an item of the type given.</summary>
    public static (FieldType Type, byte[] Bytes) AsSender(Term term, FieldType to)
    {
        string? number = term switch
        {
            NumberTerm typed => typed.Text,
            FigurativeTerm { Kind: Figurative.Zero } => "0",
            _ => null,
        };
        if (number is not null && (to.Codec is not null || to.IsElastic))
        {
            return TypedNumber.TryParse(number.AsSpan(), out Number value)
                ? (FieldType.ElasticNumber(Charset.Latin1Bytes), Charset.Latin1Bytes.Encode(value.ToString()))
                : throw term.Place.Exceeded("The number of digits", Limits.Digits);
        }
        var type = new FieldType(Category.Alphanumeric, to.Class, to.Charset) { IsRepeating = IsRepeating(term) };
        return (type, Encode(term, to.Charset, to.Class));
    }

    private static byte[] FromBytes(byte[] bytes, Charset charset) =>
        charset.Width == 2 && !charset.IsCharacters
            ? charset.Encode(CodePage.Latin1.Decode(bytes))
            : charset.FromBytes(bytes);
}
