using System.Text;
using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>Between the words of a program's source, which run to a space, and the text of its statements.</summary>
internal static class ProcedureWords
{
    // A name with its :TAG: or (TAG) parts, or any other character.
    private static readonly Regex Pieces = new(
        @"(?::[A-Za-z][\w-]*:|(?<=-)\([\w-]+\)|(?<![\w)])\([\w-]+\)(?=-[A-Za-z])|[^():,])+|.",
        RegexOptions.Compiled
    );

    /// <summary>Cuts a word at its parentheses, so that REPLACING finds the name in NAME(1:2).</summary>
    public static void Split(Token token, List<Token> tokens)
    {
        if (token.Kind != TokenKind.Word || token.Text.AsSpan().IndexOfAny('(', ')') < 0)
        {
            tokens.Add(token);
            return;
        }
        foreach (Match piece in Pieces.Matches(token.Text))
        {
            int start = token.Place.Start + piece.Index;
            tokens.Add(
                token with
                {
                    Text = piece.Value,
                    Place = new Place(token.Place.Source, start, start + piece.Length),
                }
            );
        }
    }

    /// <summary>The words on one line.</summary>
    public static string Join(IEnumerable<Token> tokens)
    {
        var text = new StringBuilder();
        Token? previous = null;
        foreach (Token token in tokens)
        {
            if (previous?.Place.Touches(token.Place) == false)
                text.Append(' ');
            text.Append(token.Kind == TokenKind.Literal ? Quoted(token) : token.Text);
            previous = token;
        }
        return text.ToString();
    }

    private static string Quoted(Token literal)
    {
        string quote = literal.Place.Source?.Code[literal.Place.End - 1] == '\'' ? "'" : "\"";
        return literal.Prefix + quote + literal.Text.Replace(quote, quote + quote) + quote;
    }
}
