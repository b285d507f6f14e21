using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>
/// The value of a constant: a literal, or whole-number arithmetic. Compilers work a level 78 strictly from left to
/// right, and CONSTANT AS by precedence.
/// </summary>
internal sealed class ConstantExpression(
    TokenReader reader,
    Func<string, Term?> constants,
    bool hasPrecedence,
    Func<NameTerm, int>? lengthOf
)
{
    private int depth;

    public static Term Parse(
        TokenReader reader,
        Func<string, Term?> constants,
        bool hasPrecedence,
        Func<NameTerm, int>? lengthOf = null
    ) => new ConstantExpression(reader, constants, hasPrecedence, lengthOf).Chain(strength: 0);

    /// <summary>
    /// The rest of a sentence, with the parentheses that words of an entry hold as tokens of their own.
    /// </summary>
    public static TokenReader Sentence(TokenReader reader)
    {
        var tokens = new List<Token>();
        while (!reader.AtSentenceEnd)
        {
            Token token = reader.Next();
            string[] pieces =
                token.Kind == TokenKind.Word
                    ? token
                        .Text.Replace("(", " ( ")
                        .Replace(")", " ) ")
                        .Split([' '], StringSplitOptions.RemoveEmptyEntries)
                    : [token.Text];
            tokens.AddRange(pieces.Select(piece => token with { Text = piece }));
        }
        tokens.Add(reader.Current with { Kind = TokenKind.End });
        return new TokenReader(tokens);
    }

    private static long Whole(Term term) =>
        term is NumberTerm number
        && long.TryParse(number.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw term.Place.Error(
                CobolError.InvalidLayout,
                "Arithmetic in a constant takes whole numbers of up to 18 digits."
            );

    private static long Apply(long left, Token symbol, long right)
    {
        try
        {
            return symbol.Text.ToUpperInvariant() switch
            {
                "+" => checked(left + right),
                "-" => checked(left - right),
                "*" => checked(left * right),
                "/" => left / right,
                "AND" => left & right,
                "OR" => left | right,
                _ => checked((long)Math.Pow(left, right)),
            };
        }
        catch (ArithmeticException)
        {
            throw symbol.Place.Error(CobolError.InvalidLayout, "This constant divides by zero, or is too large.");
        }
    }

    /// <summary>How tightly the operator at hand binds; 0 if there is none.</summary>
    private int Strength()
    {
        int strength =
            reader.Current.Kind == TokenKind.Literal
                ? 0
                : reader.Current.Text.ToUpperInvariant() switch
                {
                    "+" or "-" or "AND" or "OR" => 1,
                    "*" or "/" => 2,
                    "**" => 3,
                    _ => 0,
                };
        return hasPrecedence ? strength : Math.Min(strength, 1);
    }

    private Term Chain(int strength)
    {
        Term value = Operand();
        while (Strength() > strength)
        {
            int own = Strength();
            Token symbol = reader.Next();
            value = Number(value.Place, Apply(Whole(value), symbol, Whole(Chain(own))));
        }
        return value;
    }

    private NumberTerm Number(Place start, long value) =>
        new(reader.Since(start), value.ToString(CultureInfo.InvariantCulture));

    private Term Operand()
    {
        Place start = reader.Current.Place;
        if (reader.Accept("("))
        {
            if (++depth > Limits.Nesting)
                throw start.Exceeded("The depth of parentheses", Limits.Nesting);
            Term inner = Chain(strength: 0);
            reader.Expect(")", "to close the parenthesis");
            depth--;
            return inner;
        }
        if (
            lengthOf is not null
            && constants(reader.Current.Text) is null
            && (reader.Accept("LENGTH", "BYTE-LENGTH") || reader.Accept("SIZE"))
        )
        {
            reader.Accept("OF");
            return Number(start, lengthOf(EntryParser.ParseName(reader)));
        }
        return LiteralParser.TryParse(reader, constants)
            ?? throw reader.Expected("a literal, an earlier constant or LENGTH OF an earlier item");
    }
}
