using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>Literals and figurative constants, as both statements and VALUE clauses have them.</summary>
internal static class LiteralParser
{
    public static Figurative? AsFigurative(Token token) =>
        token.Kind != TokenKind.Word
            ? null
            : token.Text.ToUpperInvariant() switch
            {
                "SPACE" or "SPACES" => Figurative.Space,
                "ZERO" or "ZEROS" or "ZEROES" => Figurative.Zero,
                "QUOTE" or "QUOTES" => Figurative.Quote,
                "LOW-VALUE" or "LOW-VALUES" or "NULL" or "NULLS" => Figurative.LowValue,
                "HIGH-VALUE" or "HIGH-VALUES" => Figurative.HighValue,
                _ => null,
            };

    /// <summary>Reads a literal, number or figurative constant, if one is next.</summary>
    public static Term? TryParse(TokenReader reader)
    {
        Token first = reader.Current;
        bool isAll =
            first.Is("ALL") && (reader.Peek().Kind == TokenKind.Literal || AsFigurative(reader.Peek()) is not null);
        if (isAll)
            reader.Next();
        if (reader.Current.IsNumber)
            return new NumberTerm(first.Place, reader.Next().Text.Replace(',', '.'));
        if (reader.Current is { Kind: TokenKind.Literal, Prefix: "H" })
            return HexNumber(reader.Next());
        if (AsFigurative(reader.Current) is { } figurative && !reader.Peek().Is("&"))
        {
            return new FigurativeTerm(
                first.Place.To(reader.Current.Place),
                figurative,
                (isAll ? "ALL " : "") + reader.Next().Text
            );
        }
        if (reader.Current.Kind != TokenKind.Literal && AsFigurative(reader.Current) is null)
            return null;

        var parts = new List<LiteralPart>();
        TextClass? textClass = null;
        do
        {
            Token token = reader.Current;
            parts.Add(Part(token) ?? throw reader.Expected("a literal after &"));
            if (token.Kind == TokenKind.Literal)
                textClass ??= ClassOf(token);
            if (token.Kind == TokenKind.Literal && textClass != ClassOf(token))
            {
                throw token.Place.Error(
                    CobolError.InvalidOperand,
                    "Literals joined by & must be of one class. Give them the same prefix."
                );
            }
            reader.Next();
        } while (reader.Accept("&"));
        return new LiteralTerm(reader.Since(first.Place), textClass ?? TextClass.Any, [.. parts], isAll);
    }

    private static TextClass ClassOf(Token token) =>
        token.Prefix switch
        {
            "N" or "NX" => TextClass.National,
            "G" or "GX" => TextClass.Dbcs,
            "B" or "BX" => TextClass.Boolean,
            _ => TextClass.Alphanumeric,
        };

    private static LiteralPart? Part(Token token) =>
        token.Kind == TokenKind.Literal ? QuotedPart(token) : FigurativePart(token);

    private static LiteralPart? FigurativePart(Token token) =>
        AsFigurative(token) switch
        {
            Figurative.Space => new(" "),
            Figurative.Zero => new("0"),
            Figurative.Quote => new("\""),
            Figurative.LowValue => new("\0"),
            Figurative.HighValue => new("", [0xFF]),
            _ => null,
        };

    private static LiteralPart QuotedPart(Token token) =>
        token.Prefix switch
        {
            "X" => new("", [.. HexUnits(token, 2).Select(unit => (byte)unit)]),
            "NX" or "GX" => new(string.Concat(HexUnits(token, 4).Select(unit => (char)unit))),
            "BX" => new(string.Concat(HexUnits(token, 1).Select(unit => Convert.ToString(unit, 2).PadLeft(4, '0')))),
            "B" when token.Text.Any(c => c is not ('0' or '1')) => throw token.Place.Error(
                CobolError.SyntaxError,
                "A boolean literal holds only 0 and 1."
            ),
            "Z" => new(token.Text + "\0"),
            _ => new(token.Text),
        };

    private static NumberTerm HexNumber(Token token) =>
        ulong.TryParse(token.Text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong value)
            ? new NumberTerm(token.Place, value.ToString(CultureInfo.InvariantCulture))
            : throw token.Place.Error(CobolError.SyntaxError, "An H literal holds up to 16 digits of 0-9 and A-F.");

    private static IEnumerable<int> HexUnits(Token token, int digits)
    {
        if (token.Text.Length % digits != 0 || !token.Text.All(Uri.IsHexDigit))
        {
            throw token.Place.Error(
                CobolError.SyntaxError,
                $"An {token.Prefix} literal needs {Visible.Count(digits, "digit")} of 0-9 and A-F for each character."
            );
        }
        return Enumerable
            .Range(0, token.Text.Length / digits)
            .Select(unit => Convert.ToInt32(token.Text.Substring(unit * digits, digits), 16));
    }
}
