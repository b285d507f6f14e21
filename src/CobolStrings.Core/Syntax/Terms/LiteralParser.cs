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

    /// <summary>Reads a number, or literals and figurative constants joined by &amp;, if that is next.</summary>
    /// <param name="reader">The text.</param>
    /// <param name="constants">Gives the value of a constant's name, where one may stand for a literal.</param>
    /// <param name="joinedNumber">The error for a number beside &amp;. Statements and layouts have each their own.</param>
    public static Term? TryParse(
        TokenReader reader,
        Func<string, Term?>? constants = null,
        CobolError joinedNumber = CobolError.InvalidOperand
    )
    {
        Place start = reader.Current.Place;
        bool isAll = AcceptAll(reader, constants);
        Term? first = TryParseOne(reader, constants);
        if (first is null)
            return null;
        Term value = reader.Current.Is("&") ? Join(first, reader, constants, joinedNumber) : first;
        return value switch
        {
            LiteralTerm literal => literal with { Place = reader.Since(start), IsAll = isAll || literal.IsAll },
            FigurativeTerm figurative when isAll => new FigurativeTerm(
                reader.Since(start),
                figurative.Kind,
                $"ALL {figurative}"
            ),
            _ => value,
        };
    }

    private static bool AcceptAll(TokenReader reader, Func<string, Term?>? constants) =>
        reader.Current.Is("ALL") && IsRepeatable(reader.Peek(), constants) && reader.Accept("ALL");

    private static bool IsRepeatable(Token token, Func<string, Term?>? constants) =>
        token is { Kind: TokenKind.Literal }
        || AsFigurative(token) is not null
        || constants?.Invoke(token.Text) is LiteralTerm;

    private static Term? TryParseOne(TokenReader reader, Func<string, Term?>? constants)
    {
        Token token = reader.Current;
        Term? value = token switch
        {
            { Kind: TokenKind.Word } when constants?.Invoke(token.Text) is { } constant => constant with
            {
                Place = token.Place,
            },
            { IsNumber: true } => new NumberTerm(token.Place, token.Text.Replace(',', '.')),
            { Kind: TokenKind.Literal, Prefix: "H" } => HexNumber(token),
            { Kind: TokenKind.Literal } => new LiteralTerm(token.Place, ClassOf(token), [QuotedPart(token)]),
            _ when AsFigurative(token) is { } figurative => new FigurativeTerm(token.Place, figurative, token.Text),
            _ => null,
        };
        if (value is not null)
            reader.Next();
        return value;
    }

    private static LiteralTerm Join(
        Term first,
        TokenReader reader,
        Func<string, Term?>? constants,
        CobolError joinedNumber
    )
    {
        static TextClass ClassOf(Term term) => (term as LiteralTerm)?.Class ?? TextClass.Any;
        List<LiteralPart> parts = [.. PartsOf(first, joinedNumber)];
        TextClass textClass = ClassOf(first);
        while (reader.Accept("&"))
        {
            // A part has no length of its own to fill, so with ALL it stands once.
            AcceptAll(reader, constants);
            Term next = TryParseOne(reader, constants) ?? throw reader.Expected("a literal after &");
            parts.AddRange(PartsOf(next, joinedNumber));
            if (parts.Count > Limits.Items)
                throw first.Place.Exceeded("The number of joined literals", Limits.Items);
            if (textClass == TextClass.Any)
                textClass = ClassOf(next);
            else if (ClassOf(next) != TextClass.Any && ClassOf(next) != textClass)
                throw MixedClasses(next.Place);
        }
        return new LiteralTerm(first.Place, textClass, [.. parts], first is LiteralTerm { IsAll: true });
    }

    private static TextClass ClassOf(Token token) =>
        token.Prefix switch
        {
            "N" or "NX" => TextClass.National,
            "G" or "GX" => TextClass.Dbcs,
            "B" or "BX" => TextClass.Boolean,
            _ => TextClass.Alphanumeric,
        };

    private static CobolException MixedClasses(Place place) =>
        place.Error(CobolError.InvalidOperand, "Literals joined by & must be of one class. Give them the same prefix.");

    private static LiteralPart[] PartsOf(Term term, CobolError joinedNumber) =>
        term switch
        {
            LiteralTerm literal => literal.Parts,
            FigurativeTerm figurative => [FigurativePart(figurative.Kind)],
            _ => throw term.Place.Error(joinedNumber, "A number cannot be joined by &. Put it in quotes."),
        };

    private static LiteralPart FigurativePart(Figurative kind) =>
        kind switch
        {
            Figurative.Space => new(" "),
            Figurative.Zero => new("0"),
            Figurative.Quote => new("\""),
            Figurative.LowValue => new("\0"),
            _ => new("", [0xFF]),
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
