using System.Text;

namespace CobolStrings.Syntax;

/// <summary>One "x BY y" of COPY REPLACING or REPLACE.</summary>
internal sealed class TextReplacement(List<Token> from, List<Token> to, TextReplacement.Part part)
{
    internal enum Part
    {
        Whole,
        Leading,
        Trailing,
    }

    private readonly List<Token> from = from;
    private readonly List<Token> to = to;

    // :TAG: and (TAG) are words of their own in COBOL, and so are replaced inside longer names.
    private bool IsTag => from is [{ Kind: TokenKind.Word, Text: [':', .., ':'] or ['(', .., ')'] }];

    /// <summary>Carries out the REPLACE statements among the tokens, each on what follows it.</summary>
    public static List<Token> ObeyReplaceStatements(List<Token> tokens)
    {
        if (!tokens.Exists(token => token.Is("REPLACE")))
            return tokens;
        var reader = new TokenReader(tokens);
        var inForce = new List<List<TextReplacement>>();
        List<Token> result = [];
        List<Token> pending = [];
        while (true)
        {
            bool isReplace =
                reader.Current.Is("REPLACE")
                && (reader.Peek().Is("==", "OFF") || reader.Peek().Is("ALSO", "LAST") || reader.Peek(2).Is("=="));
            if (!isReplace && !reader.AtEnd)
            {
                pending.Add(reader.Next());
                continue;
            }
            result.AddRange(Apply(pending, [.. inForce.SelectMany(list => list)]));
            pending = [];
            if (reader.AtEnd)
                return [.. result, reader.Current];
            ReadReplaceStatement(reader, inForce);
        }
    }

    public static List<TextReplacement> ParseAll(TokenReader reader)
    {
        var all = new List<TextReplacement>();
        do
        {
            Part part = Part.Whole;
            if (reader.Accept("LEADING"))
                part = Part.Leading;
            else if (reader.Accept("TRAILING"))
                part = Part.Trailing;
            List<Token> from = ParseOperand(reader);
            if (from.Count == 0)
            {
                throw reader.Previous.Place.Error(
                    CobolError.SyntaxError,
                    "The text to replace is empty. Put it between the == marks."
                );
            }
            reader.Expect("BY", "and the new text");
            List<Token> to = part != Part.Whole && reader.Accept("SPACE", "SPACES") ? [] : ParseOperand(reader);
            if (part != Part.Whole && (from.Count > 1 || to.Count > 1))
            {
                throw from[0]
                    .Place.Error(
                        CobolError.SyntaxError,
                        "LEADING and TRAILING replace a part of one word by at most one word."
                    );
            }
            all.Add(new TextReplacement(from, to, part));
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
            if (
                tokens[i].Kind != TokenKind.Hole
                && replacements.Find(replacement => replacement.MatchesAt(tokens, i)) is { } whole
            )
            {
                int first = result.Count;
                result.AddRange(whole.to.Select(token => token with { Place = place }));
                i += whole.from.Count;
                if (whole.from is [{ Kind: TokenKind.Literal }] && whole.to is [] or [{ Kind: TokenKind.Word }])
                    JoinToName(result, first, tokens, ref i);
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

    private static void ReadReplaceStatement(TokenReader reader, List<List<TextReplacement>> inForce)
    {
        reader.Next();
        if (reader.AcceptAll("LAST", "OFF"))
        {
            if (inForce.Count > 0)
                inForce.RemoveAt(0);
        }
        else
        {
            if (!reader.Accept("ALSO"))
                inForce.Clear();
            if (!reader.Accept("OFF"))
                inForce.Insert(0, ParseAll(reader));
            if (inForce.Sum(list => list.Count) > Limits.Operators)
                throw reader.Previous.Place.Exceeded("The number of replacements in force", Limits.Operators);
        }
        reader.Next();
    }

    /// <summary>
    /// A quoted tag may be joined to a name, as in 'TAG'-KEY. What replaces it is then part of that name.
    /// </summary>
    private static void JoinToName(List<Token> result, int first, List<Token> tokens, ref int next)
    {
        Token tag = tokens[next - 1];
        if (
            next > 1
            && tokens[next - 2].Kind == TokenKind.Word
            && tokens[next - 2].Place.Touches(tag.Place)
            && first > 0
        )
        {
            first--;
        }
        if (next < tokens.Count && tokens[next].Kind == TokenKind.Word && tag.Place.Touches(tokens[next].Place))
            result.Add(tokens[next++]);
        if (result.Count - first < 2)
            return;
        Token joined = result[first] with { Text = string.Concat(result.Skip(first).Select(token => token.Text)) };
        result.RemoveRange(first, result.Count - first);
        result.Add(joined);
    }

    private static List<Token> ParseOperand(TokenReader reader)
    {
        if (!reader.Accept("=="))
        {
            List<Token> words = TermParser.StartsOperand(reader.Current)
                ? [reader.Next()]
                : throw reader.Expected("a word, a literal or ==text==");
            while (reader.Current.Is("OF", "IN"))
                words.AddRange([reader.Next(), reader.Next()]);
            return words;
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
        if (from.Count != 1)
            return word;
        string old = from[0].Text;
        bool isPartial = old is ['-', _, ..] or [_, .., '-'] && part == Part.Whole;
        if ((isPartial || IsTag && to.Count > 1) && word.Contains(old, StringComparison.OrdinalIgnoreCase))
        {
            throw from[0]
                .Place.Error(
                    CobolError.SyntaxError,
                    $"This form of replacement cannot be applied inside the word '{Visible.Shorten(word)}'. Use "
                        + "LEADING, TRAILING or a :TAG:, with one word after BY."
                );
        }
        if (to.Count > 1)
            return word;
        string text = to.Count == 0 ? "" : to[0].Text;
        if (part == Part.Leading)
            return word.StartsWith(old, StringComparison.OrdinalIgnoreCase) ? text + word[old.Length..] : word;
        if (part == Part.Trailing)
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
