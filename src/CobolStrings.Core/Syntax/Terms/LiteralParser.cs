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

    /// <summary>The same, or the name of a constant, alone or joined to literals.</summary>
    public static Term? TryParse(TokenReader reader, Func<string, Term?> constants)
    {
        Place start = reader.Current.Place;
        bool isAll = reader.Current.Is("ALL") && constants(reader.Peek().Text) is LiteralTerm && reader.Accept("ALL");
        Term? Next() =>
            reader.Current.Kind == TokenKind.Word && constants(reader.Current.Text) is { } constant
                ? constant with
                {
                    Place = reader.Next().Place,
                }
                : TryParse(reader, joins: false);
        Term? value = Next();
        while (value is not null && reader.Accept("&"))
        {
            Term next = Next() ?? throw reader.Expected("a literal after &");
            LiteralPart[] parts = [.. PartsOf(value), .. PartsOf(next)];
            if (parts.Length > Limits.Items)
                throw start.Exceeded("The number of joined literals", Limits.Items);
            TextClass? one = (value as LiteralTerm)?.Class;
            TextClass? other = (next as LiteralTerm)?.Class;
            if (one != other && one is not (null or TextClass.Any) && other is not (null or TextClass.Any))
                throw MixedClasses(next.Place);
            value = new LiteralTerm(
                reader.Since(start),
                one ?? other ?? TextClass.Any,
                parts,
                value is LiteralTerm { IsAll: true }
            );
        }
        return isAll && value is LiteralTerm literal ? literal with { IsAll = true } : value;
    }

    /// <summary>Reads a literal, number or figurative constant, if one is next.</summary>
    public static Term? TryParse(TokenReader reader, bool joins = true)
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
        if (AsFigurative(reader.Current) is { } figurative && !(joins && reader.Peek().Is("&")))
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
                throw MixedClasses(token.Place);
            }
            reader.Next();
        } while (joins && reader.Accept("&"));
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
        token.Kind == TokenKind.Literal ? QuotedPart(token) : FigurativePart(AsFigurative(token));

    private static CobolException MixedClasses(Place place) =>
        place.Error(CobolError.InvalidOperand, "Literals joined by & must be of one class. Give them the same prefix.");

    private static LiteralPart[] PartsOf(Term term) =>
        term switch
        {
            LiteralTerm literal => literal.Parts,
            FigurativeTerm figurative => [FigurativePart(figurative.Kind)!],
            _ => throw term.Place.Error(CobolError.InvalidOperand, "A number cannot be joined by &. Put it in quotes."),
        };

    private static LiteralPart? FigurativePart(Figurative? kind) =>
        kind switch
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
