namespace CobolStrings.Syntax;

/// <summary>
/// A statement to the compiler that cannot be obeyed leaves a gap, so that the rest of a program can be read.
/// </summary>
internal static class UnreadSource
{
    public static Token For(Token name, CobolException fault) => name with { Kind = TokenKind.Unread, Fault = fault };

    /// <summary>The tokens that the sentence at hand stands for, or else a gap in its place.</summary>
    public static List<Token> Around(TokenReader reader, Token name, Func<List<Token>> obey)
    {
        int start = reader.Position;
        try
        {
            return obey();
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            // Text that is never closed runs to the end of the source.
            if (reader.AtEnd)
                reader.Position = start;
            if (reader.Position == start || reader.Previous.Kind != TokenKind.Period)
            {
                reader.SkipToSentenceEnd();
                reader.Next();
            }
            return [For(name, fault)];
        }
    }
}
