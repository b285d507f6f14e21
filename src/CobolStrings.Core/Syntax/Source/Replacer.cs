namespace CobolStrings.Syntax;

/// <summary>
/// Carries out COPY REPLACING and REPLACE. The first operand that matches takes the words, and what it gives is not
/// searched again.
/// </summary>
internal sealed class Replacer
{
    private readonly HashSet<TextReplacement> doubted = [];

    /// <summary>The operands that look meant for a part of a word, and so replaced nothing.</summary>
    public List<Problem> Problems { get; } = [];

    /// <summary>Carries out the REPLACE statements among the tokens, each on what follows it.</summary>
    public List<Token> ObeyReplaceStatements(List<Token> tokens)
    {
        if (!tokens.Exists(token => token.Is("REPLACE")))
            return tokens;
        var reader = new TokenReader(tokens);
        var inForce = new List<List<TextReplacement>>();
        List<Token> result = [];
        while (true)
        {
            List<Token> pending = [];
            while (!reader.AtEnd && !AtReplace(reader))
                pending.Add(reader.Next());
            result.AddRange(Apply(pending, [.. inForce.SelectMany(list => list)]));
            if (reader.AtEnd)
                return [.. result, reader.Current];
            result.AddRange(UnreadSource.Around(reader, reader.Current, () => ReadReplaceStatement(reader, inForce)));
        }
    }

    public List<Token> Apply(List<Token> tokens, List<TextReplacement> replacements)
    {
        if (replacements.Count == 0)
            return tokens;
        List<TextWord> words = TextWords.Split(tokens);
        var result = new List<TextWord>();
        long characters = 0;
        int at = 0;
        while (at < words.Count)
        {
            Interruption.Check();
            Place place = words[at].Token.Place;
            int before = result.Count;
            at += ReplaceAt(words, at, replacements, result);
            for (int added = before; added < result.Count; added++)
                characters += result[added].Token.Text.Length;
            if (result.Count > Limits.Tokens || characters > Limits.CopybookSize)
                throw place.Exceeded("The number of words after replacing", Limits.Tokens);
        }
        return TextWords.Join(result);
    }

    private static bool AtReplace(TokenReader reader) =>
        reader.Current.Is("REPLACE")
        && (reader.Peek().Is("==", "OFF") || reader.Peek().Is("ALSO", "LAST") || reader.Peek(2).Is("=="));

    private static List<Token> ReadReplaceStatement(TokenReader reader, List<List<TextReplacement>> inForce)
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
                inForce.Insert(0, TextReplacement.ParseAll(reader));
            if (inForce.Sum(list => list.Count) > Limits.Operators)
                throw reader.Previous.Place.Exceeded("The number of replacements in force", Limits.Operators);
        }
        reader.Next();
        return [];
    }

    private static bool Touches(List<TextWord> words, int index) =>
        index > 0 && index < words.Count && words[index - 1].Token.Place.Touches(words[index].Token.Place);

    /// <summary>Adds what the words at a position become, and gives how many that took.</summary>
    private int ReplaceAt(List<TextWord> words, int at, List<TextReplacement> replacements, List<TextWord> result)
    {
        Token token = words[at].Token;
        foreach (TextReplacement replacement in replacements)
        {
            if (token.Kind == TokenKind.Unread || replacement.Match(words, at, out int count) is not { } others)
                continue;
            int next = at + count;
            bool joinsBefore = words[at].IsJoined || replacement.IsQuotedTag && Touches(words, at);
            Place place = token.Place.To(words[next - 1].Token.Place);
            result.AddRange(
                others.Select(
                    (word, index) =>
                        new TextWord(word.Token with { Place = place }, index == 0 ? joinsBefore : word.IsJoined)
                )
            );
            if (next < words.Count)
            {
                bool joinsAfter = words[next].IsJoined || replacement.IsQuotedTag && Touches(words, next);
                words[next] = words[next] with { IsJoined = joinsAfter && (others.Count > 0 || joinsBefore) };
            }
            return count;
        }
        foreach (TextReplacement replacement in replacements)
        {
            if (replacement.SeemsMeantFor(token) && doubted.Add(replacement))
                Problems.Add(NotReplaced(replacement.First, token));
        }
        result.Add(words[at]);
        return 1;
    }

    private static Problem NotReplaced(Token operand, Token word) =>
        new(
            operand.Text,
            operand.Place.Error(
                CobolError.SyntaxError,
                $"{operand.Shown} is only a part of the word {word.Shown}, so it is not replaced there. Use LEADING, TRAILING or a :TAG:."
            )
        );
}
