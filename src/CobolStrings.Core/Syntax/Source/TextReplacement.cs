namespace CobolStrings.Syntax;

/// <summary>One "x BY y" of COPY REPLACING or REPLACE.</summary>
internal sealed class TextReplacement
{
    private readonly List<TextWord> from;
    private readonly List<TextWord> to;
    private readonly Part part;
    private readonly string oldText;

    private TextReplacement(List<Token> from, List<Token> to, Part part)
    {
        this.from = TextWords.Split(from);
        this.to = TextWords.Split(to);
        this.part = part;
        oldText = from[0].Text;
    }

    private enum Part
    {
        Whole,
        Leading,
        Trailing,
    }

    public Token First => from[0].Token;

    /// <summary>
    /// A quoted tag may be joined to a name, as in 'TAG'-KEY. What replaces it is then part of that name.
    /// </summary>
    public bool IsQuotedTag =>
        from is [{ Token.Kind: TokenKind.Literal }] && to is [] or [{ Token.Kind: TokenKind.Word }];

    public static List<TextReplacement> ParseAll(TokenReader reader)
    {
        var all = new List<TextReplacement>();
        do
        {
            all.Add(Parse(reader));
            if (all.Count > Limits.Operators)
                throw reader.Previous.Place.Exceeded("The number of replacements in one statement", Limits.Operators);
        } while (!reader.AtSentenceEnd);
        return all;
    }

    /// <summary>
    /// Whether it looks meant for a part of a word, which it does not replace, though some compilers would.
    /// </summary>
    public bool SeemsMeantFor(Token word) =>
        part == Part.Whole
        && from is [{ Token: { Kind: TokenKind.Word, Text: ['-', _, ..] or [_, .., '-'] } }]
        && word.Kind == TokenKind.Word
        && word.Text.Contains(oldText, StringComparison.OrdinalIgnoreCase);

    /// <summary>What takes the place of the words at a position; null if they do not match.</summary>
    public List<TextWord>? Match(List<TextWord> words, int start, out int count)
    {
        count = from.Count;
        if (part != Part.Whole)
            return MatchPart(words, start, out count);
        for (int i = 0; i < count; i++)
        {
            if (start + i == words.Count || !AreAlike(words[start + i].Token, from[i].Token))
                return null;
        }
        return to;
    }

    private static TextReplacement Parse(TokenReader reader)
    {
        Part part = Part.Whole;
        if (reader.Accept("LEADING") || IsBetweenSlashes(reader.Current))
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
        return new TextReplacement(from, to, part);
    }

    // Programs for OpenCOBOL write //AA-// for the start of a word.
    private static bool IsBetweenSlashes(Token token) =>
        token is { Kind: TokenKind.Word, Text: ['/', '/', .., '/', '/'] };

    private static List<Token> ParseOperand(TokenReader reader)
    {
        if (IsBetweenSlashes(reader.Current))
            return reader.Next().Text[2..^2] is not "" and var text ? [reader.Previous with { Text = text }] : [];
        if (!reader.Accept("=="))
            return ParseIdentifier(reader);
        var tokens = new List<Token>();
        while (!reader.Accept("=="))
            tokens.Add(reader.AtEnd ? throw reader.Expected("== to close the text") : reader.Next());
        return tokens;
    }

    private static List<Token> ParseIdentifier(TokenReader reader)
    {
        List<Token> words = TermParser.StartsOperand(reader.Current)
            ? [reader.Next()]
            : throw reader.Expected("a word, a literal or ==text==");
        while (reader.Current.Is("OF", "IN"))
            words.AddRange([reader.Next(), reader.Next()]);

        // Its subscripts.
        int open = words[^1].Text.Count(c => c == '(') - words[^1].Text.Count(c => c == ')');
        while (
            reader.Current is { Kind: TokenKind.Word, Text: var text }
            && (open > 0 || text[0] == '(' && !reader.Peek().Is("BY"))
        )
        {
            open += text.Count(c => c == '(') - text.Count(c => c == ')');
            words.Add(reader.Next());
        }
        return words;
    }

    private static bool AreAlike(Token one, Token other)
    {
        StringComparison comparison =
            one.Kind == TokenKind.Literal ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return one.Kind == other.Kind && one.Prefix == other.Prefix && one.Text.Equals(other.Text, comparison);
    }

    // An operand with a tag in it, such as :TAG:-, spans as many text words in the source.
    private List<TextWord>? MatchPart(List<TextWord> words, int start, out int count)
    {
        count = 1;
        Token word = words[start].Token;
        string text = word.Text;
        for (; count < from.Count && start + count < words.Count && words[start + count].IsJoined; count++)
            text += words[start + count].Token.Text;
        bool matches =
            part == Part.Leading
                ? text.StartsWith(oldText, StringComparison.OrdinalIgnoreCase)
                : text.EndsWith(oldText, StringComparison.OrdinalIgnoreCase);
        if (!matches || word.Kind != TokenKind.Word)
            return null;
        string newText = string.Concat(to.Select(one => one.Token.Text));
        text = part == Part.Leading ? newText + text[oldText.Length..] : text[..^oldText.Length] + newText;
        return text == "" ? [] : [new TextWord(word with { Text = text }, IsJoined: false)];
    }
}
