using System.Text;

namespace CobolStrings.Syntax;

/// <summary>One "x BY y" of COPY REPLACING or REPLACE.</summary>
internal sealed class TextReplacement(List<Token> from, List<Token> to, bool isLeading, bool isTrailing)
{
    private readonly List<Token> from = from;
    private readonly List<Token> to = to;

    // :TAG: and (TAG) are words of their own in COBOL, and so are replaced inside longer names.
    private bool IsTag => from is [{ Kind: TokenKind.Word, Text: [':', .., ':'] or ['(', .., ')'] }];

    public static List<TextReplacement> ParseAll(TokenReader reader)
    {
        var all = new List<TextReplacement>();
        do
        {
            bool isLeading = reader.Accept("LEADING");
            bool isTrailing = reader.Accept("TRAILING");
            List<Token> from = ParseOperand(reader);
            if (from.Count == 0)
            {
                throw reader.Previous.Place.Error(
                    CobolError.SyntaxError,
                    "The text to replace is empty. Put it between the == marks."
                );
            }
            reader.Expect("BY", "and the new text");
            all.Add(new TextReplacement(from, ParseOperand(reader), isLeading, isTrailing));
            if (all.Count > Limits.Operators)
                throw reader.Previous.Place.Exceeded("The number of replacements in one statement", Limits.Operators);
        } while (!reader.AtSentenceEnd);
        return all;
    }

    public static List<Token> Apply(List<Token> tokens, List<TextReplacement> replacements)
    {
        if (replacements.Count == 0)
            return tokens;
        var result = new List<Token>();
        long characters = 0;
        for (int i = 0; i < tokens.Count; )
        {
            Interruption.Check();
            Place place = tokens[i].Place;
            if (replacements.Find(replacement => replacement.MatchesAt(tokens, i)) is { } whole)
            {
                result.AddRange(whole.to.Select(token => token with { Place = place }));
                i += whole.from.Count;
            }
            else
            {
                Token token = tokens[i++];
                string text =
                    token.Kind == TokenKind.Word
                        ? replacements.Aggregate(token.Text, (word, replacement) => replacement.WithinWord(word))
                        : token.Text;
                characters += text.Length;
                if (text.Length > 0 || token.Kind != TokenKind.Word)
                    result.Add(token with { Text = text });
            }
            if (result.Count > Limits.Tokens || characters > Limits.CopybookSize)
                throw place.Exceeded("The number of words after replacing", Limits.Tokens);
        }
        return result;
    }

    private static List<Token> ParseOperand(TokenReader reader)
    {
        if (!reader.Accept("=="))
        {
            return TermParser.StartsOperand(reader.Current)
                ? [reader.Next()]
                : throw reader.Expected("a word, a literal or ==text==");
        }
        var tokens = new List<Token>();
        while (!reader.Accept("=="))
            tokens.Add(reader.AtEnd ? throw reader.Expected("== to close the text") : reader.Next());
        return tokens;
    }

    private bool MatchesAt(List<Token> tokens, int start)
    {
        for (int i = 0; i < from.Count; i++)
        {
            if (start + i == tokens.Count || !AreAlike(tokens[start + i], from[i]))
                return false;
        }
        return true;
    }

    private static bool AreAlike(Token one, Token other)
    {
        StringComparison comparison =
            one.Kind == TokenKind.Literal ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return one.Kind == other.Kind && one.Text.Equals(other.Text, comparison);
    }

    private string WithinWord(string word)
    {
        if (from.Count != 1 || to.Count > 1)
            return word;
        string old = from[0].Text;
        string text = to.Count == 0 ? "" : to[0].Text;
        if (isLeading)
            return word.StartsWith(old, StringComparison.OrdinalIgnoreCase) ? text + word[old.Length..] : word;
        if (isTrailing)
            return word.EndsWith(old, StringComparison.OrdinalIgnoreCase) ? word[..^old.Length] + text : word;
        return IsTag ? ReplaceAll(word, old, text) : ReplaceAll(word, $"({old})", $"({text})");
    }

    private string ReplaceAll(string word, string old, string text)
    {
        var result = new StringBuilder();
        int start = 0;
        int found = word.IndexOf(old, StringComparison.OrdinalIgnoreCase);
        while (found >= 0)
        {
            result.Append(word, start, found - start).Append(text);
            if (result.Length > Limits.StatementSize)
                throw from[0].Place.Exceeded("The length of a word after replacing", Limits.StatementSize);
            start = found + old.Length;
            found = word.IndexOf(old, start, StringComparison.OrdinalIgnoreCase);
        }
        return start == 0 ? word : result.Append(word, start, word.Length - start).ToString();
    }
}
