using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>What REPLACING compares: a token, or a part of a word between its parentheses and colons.</summary>
/// <param name="Token">The text.</param>
/// <param name="IsJoined">It is in one word with the one before.</param>
internal readonly record struct TextWord(Token Token, bool IsJoined);

internal static class TextWords
{
    private static readonly Regex Parts = new("[():,]|[^():,]+", RegexOptions.Compiled);

    public static List<TextWord> Split(IEnumerable<Token> tokens)
    {
        var words = new List<TextWord>();
        foreach (Token token in tokens)
        {
            if (token.Kind != TokenKind.Word || token.Text.AsSpan().IndexOfAny('(', ')', ':') < 0)
            {
                words.Add(new TextWord(token, IsJoined: false));
                continue;
            }
            foreach (Match part in Parts.Matches(token.Text))
                words.Add(new TextWord(token with { Text = part.Value }, IsJoined: part.Index > 0));
        }
        return words;
    }

    public static List<Token> Join(List<TextWord> words)
    {
        var tokens = new List<Token>();
        int first = 0;
        while (first < words.Count)
        {
            int end = first + 1;
            while (end < words.Count && words[end].IsJoined && AreWords(words[end - 1], words[end]))
                end++;
            tokens.Add(end == first + 1 ? words[first].Token : Joined(words.GetRange(first, end - first)));
            first = end;
        }
        return tokens;
    }

    private static bool AreWords(TextWord one, TextWord other) =>
        one.Token.Kind == TokenKind.Word && other.Token.Kind == TokenKind.Word;

    private static Token Joined(List<TextWord> parts) =>
        parts[0].Token with
        {
            Text = string.Concat(parts.Select(part => part.Token.Text)),
            Place = parts[0].Token.Place.To(parts[^1].Token.Place),
        };
}
