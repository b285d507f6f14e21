using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>Statements or a condition as text, which is cut into words only when its decimal point is known.</summary>
/// <param name="source">The text.</param>
/// <param name="start">Where in its code the statements start.</param>
internal sealed class StatementText(SourceText source, int start = 0)
{
    /// <summary>Whether the decimal point makes any difference to it.</summary>
    public bool HasCommaBeforeDigit { get; } = source.Code.Contains(',') && Regex.IsMatch(source.Code, ",[0-9]");

    public bool FollowsData => start > 0;

    public static SourceText SourceOf(string text, SourceFormat format, string? path = null) =>
        text.Length > Limits.StatementSize
            ? throw Limits.Exceeded("The length of the statement text", Limits.StatementSize)
            : new SourceText(text, format, path);

    /// <param name="point">The decimal point.</param>
    /// <param name="parse">Parses the tokens.</param>
    /// <param name="doubt">A warning if the text makes sense with either point, and nothing says which.</param>
    public T Parse<T>(DecimalPoint point, Func<TokenReader, T> parse, out string? doubt)
    {
        doubt = null;
        if (point != DecimalPoint.Unstated || !HasCommaBeforeDigit)
            return parse(new TokenReader(Tokens(point)));
        List<Token> withComma = Tokens(DecimalPoint.Comma);
        if (withComma.Zip(withComma.Skip(1), IsPlainlyDecimalComma).Any(isPlain => isPlain))
            return parse(new TokenReader(withComma));
        try
        {
            T parsed = parse(new TokenReader(Tokens(DecimalPoint.Period)));
            doubt = DoubtOf(withComma);
            return parsed;
        }
        catch (CobolException fault)
        {
            return ParseOrThrow(withComma, parse, fault);
        }
    }

    // After a verb or an operator, as in MOVE ,25, a comma has nothing to separate.
    private static bool IsPlainlyDecimalComma(Token before, Token token)
    {
        bool followsOperand = before.Is(")") || TermParser.StartsOperand(before) && !Keywords.IsKnown(before.Text);
        return token.IsNumber && token.Text.TrimStart('+', '-')[0] == ',' && !followsOperand;
    }

    private static T ParseOrThrow<T>(List<Token> tokens, Func<TokenReader, T> parse, CobolException firstFault)
    {
        try
        {
            return parse(new TokenReader(tokens));
        }
        catch (CobolException)
        {
            throw firstFault;
        }
    }

    // Subscripts and arguments are often written with no space, so only the numbers outside parentheses count.
    private static string? DoubtOf(List<Token> withComma)
    {
        int open = 0;
        foreach (Token token in withComma)
        {
            open += (token.Is("(") ? 1 : 0) - (token.Is(")") ? 1 : 0);
            if (open == 0 && token.IsNumber && token.Text.Contains(','))
            {
                return $"The comma in {token.Shown} is read as a separator, since no layout has DECIMAL-POINT IS COMMA. "
                    + "For a decimal point write a period; for a separator put a space after the comma.";
            }
        }
        return null;
    }

    private List<Token> Tokens(DecimalPoint point) =>
        Directives.Apply(Lexer.Statements(source, point == DecimalPoint.Comma, start));
}
