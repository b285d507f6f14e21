namespace CobolStrings.Syntax;

internal enum TokenKind
{
    Word,
    Literal,
    Symbol,
    Period,

    /// <summary>A whole line that speaks to the compiler.</summary>
    Directive,

    /// <summary>The place of a member that could not be copied.</summary>
    Unread,
    End,
}

/// <summary>A word, number or picture; a literal's content; or punctuation.</summary>
/// <param name="Kind">Which of those it is.</param>
/// <param name="Text">The text as written; for a literal, what stands between the quotes.</param>
/// <param name="Place">Where it stands.</param>
/// <param name="Prefix">The letters before a literal's opening quote, in upper case.</param>
internal sealed record Token(TokenKind Kind, string Text, Place Place, string Prefix = "")
{
    /// <summary>For a gap, what went wrong.</summary>
    public CobolException? Fault { get; init; }

    /// <summary>A separating comma or semicolon stands before it, which ends an argument or a subscript.</summary>
    public bool FollowsComma { get; init; }

    public bool Is(string word, string other) => Is(word) || Is(other);

    public bool Is(string word) =>
        Kind is TokenKind.Word or TokenKind.Symbol && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public bool IsIn(HashSet<string> words) => Kind == TokenKind.Word && words.Contains(Text);

    public bool IsVerb => Kind == TokenKind.Word && Keywords.IsVerb(Text);

    public bool IsNumber
    {
        get
        {
            if (Kind != TokenKind.Word)
                return false;
            int i = Text.Length > 0 && Text[0] is '+' or '-' ? 1 : 0;
            int digits = 0;
            int points = 0;
            for (; i < Text.Length && (char.IsAsciiDigit(Text[i]) || Text[i] is '.' or ',' && ++points == 1); i++)
                digits += char.IsAsciiDigit(Text[i]) ? 1 : 0;
            if (points == 1 && i + 1 < Text.Length && Text[i] is 'E' or 'e')
            {
                return digits > 0
                    && Text[(i + 1)..].TrimStart('+', '-') is { Length: > 0 and < 4 } exponent
                    && exponent.All(char.IsAsciiDigit);
            }
            return digits > 0 && i == Text.Length;
        }
    }

    public string Shown =>
        Kind switch
        {
            TokenKind.End => "the end of the text",
            TokenKind.Period => "a period",
            TokenKind.Literal => Prefix + Visible.Quote(Text, 30),
            _ => $"'{Visible.Shorten(Text, 40)}'",
        };
}
