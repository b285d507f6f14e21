namespace CobolStrings.Syntax;

/// <summary>A parser's cursor over tokens, which end with one of kind End.</summary>
internal sealed class TokenReader(List<Token> tokens)
{
    public int Position { get; set; }

    public Token Current => tokens[Position];

    public Token Previous => tokens[Math.Max(0, Position - 1)];

    public bool AtEnd => Current.Kind == TokenKind.End;

    public bool AtSentenceEnd => Current.Kind is TokenKind.End or TokenKind.Period or TokenKind.Unread;

    public Token Peek(int ahead = 1) => tokens[Math.Min(Position + ahead, tokens.Count - 1)];

    /// <summary>Whether a sign touches its digits and not what is before it, and so may start a literal.</summary>
    public bool AtSignedNumber =>
        Current.Is("+", "-")
        && Peek().IsNumber
        && Current.Place.Touches(Peek().Place)
        && !Previous.Place.Touches(Current.Place);

    public void ReplaceCurrent(IEnumerable<Token> others)
    {
        tokens.RemoveAt(Position);
        tokens.InsertRange(Position, others);
    }

    public Token Next()
    {
        Interruption.Check();
        return AtEnd ? Current : tokens[Position++];
    }

    public bool Accept(string word)
    {
        if (!Current.Is(word))
            return false;
        Position++;
        return true;
    }

    public bool Accept(string word, string synonym) => Accept(word) || Accept(synonym);

    /// <summary>Reads words if they all stand next, in this order.</summary>
    public bool AcceptAll(params string[] words)
    {
        for (int ahead = 0; ahead < words.Length; ahead++)
        {
            if (!Peek(ahead).Is(words[ahead]))
                return false;
        }
        Position += words.Length;
        return true;
    }

    public void SkipToSentenceEnd()
    {
        while (!AtSentenceEnd)
            Next();
    }

    public void Expect(string word, string context)
    {
        if (!Accept(word))
            throw Expected($"{word} {context}", word);
    }

    /// <summary>The text from a place to the last token read.</summary>
    public Place Since(Place start) => start.To(Previous.Place);

    /// <summary>
    /// An error at the current token, or at a word just before it that is a misspelling of what was wanted.
    /// </summary>
    public CobolException Expected(string what, params string[] keywords)
    {
        if (Current.Kind == TokenKind.Symbol && Quotes.IsQuote(Current.Text[0]))
            return Lexer.Unclosed(Current.Place);
        for (int i = Position; i >= Math.Max(0, Position - 3); i--)
        {
            Token token = tokens[i];
            bool isSuspect = token.Kind == TokenKind.Word && (i == Position || token.Text.Length > 3);
            bool isStrange = !Keywords.IsKnown(token.Text) || token.Is("CHARACTER");
            if (isSuspect && isStrange && Spelling.Nearest(token.Text, keywords) is { } meant)
                return Misspelt(token, meant);
        }
        return Current.Place.Error(CobolError.SyntaxError, $"Expected {what}, but found {Current.Shown}.");
    }

    public static CobolException Misspelt(Token token, string meant) =>
        token.Place.Error(CobolError.SyntaxError, $"{token.Shown} is not allowed here. Did you mean {meant}?");
}
