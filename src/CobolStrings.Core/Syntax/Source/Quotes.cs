namespace CobolStrings.Syntax;

/// <summary>The marks around literals, with the curly ones that web pages and word processors put in.</summary>
internal static class Quotes
{
    public static bool IsQuote(char c) => Straight(c) != 0;

    /// <summary>A literal opened by a straight quote may hold curly ones as data.</summary>
    public static bool Closes(char opening, char c) =>
        c == opening || opening is not ('"' or '\'') && Straight(c) == Straight(opening);

    /// <summary>The quote that is open after one more character, or NUL.</summary>
    public static char After(char open, char c)
    {
        if (open == 0)
            return IsQuote(c) ? c : '\0';
        return Closes(open, c) ? '\0' : open;
    }

    private static char Straight(char c) =>
        c switch
        {
            '"' or '\u201C' or '\u201D' or '\u201E' => '"',
            '\'' or '\u2018' or '\u2019' => '\'',
            _ => '\0',
        };
}
