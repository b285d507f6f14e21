namespace CobolStrings.Syntax;

internal enum LineKind
{
    Code,
    Comment,
    Continuation,
}

/// <summary>Where the code of each line starts and ends.</summary>
/// <param name="indicator">The indicator's column from 0, or -1 if no column is kept for it.</param>
/// <param name="right">The column at which change tags would start, or -1 if there are none.</param>
/// <param name="isStrict">The format was stated, so nothing past the right margin is code.</param>
/// <param name="hasTags">Some line clearly has a change tag.</param>
internal sealed class Margins(int indicator, int right, bool isStrict, bool hasTags)
{
    public const int StandardIndicator = 6;
    public const int CodeWidth = 66;
    public const int TagWidth = 8;

    public static Margins Of(string[] lines, int first, SourceFormat format) =>
        format switch
        {
            SourceFormat.Fixed => new Margins(
                StandardIndicator,
                StandardIndicator + CodeWidth,
                isStrict: true,
                hasTags: false
            ),
            SourceFormat.Free => new Margins(-1, -1, isStrict: true, hasTags: false),
            _ => MarginDetector.Detect(lines, first),
        };

    public LineKind Classify(string line, bool expectsOperand, out int start)
    {
        start = Math.Min(line.Length, indicator + 1);
        char mark = indicator >= 0 && indicator < line.Length ? line[indicator] : ' ';
        int first = SourceLines.SkipBlanks(line, start);
        bool isPastMargin = right > 0 && first >= right;
        bool isOnlyTag = isPastMargin && (isStrict || hasTags && line.Length <= right + TagWidth);
        if (mark is '*' or '/' or 'D' or 'd' || first == line.Length || isOnlyTag)
            return LineKind.Comment;
        if (mark == '-')
            return LineKind.Continuation;
        if (!char.IsWhiteSpace(mark))
            start = indicator;
        if (line[first] is '*' or '/' && (!expectsOperand || string.CompareOrdinal(line, first, "*>", 0, 2) == 0))
            return LineKind.Comment;
        if (isStrict && indicator >= 0 || first + 1 == line.Length || expectsOperand)
            return LineKind.Code;
        // With the margin stripped or shifted, the indicator is the first thing on its line.
        string next = SourceLines.WordAt(line, first + 1);
        if (line[first] == '-' && (line[first + 1] == ' ' || Quotes.IsQuote(line[first + 1])))
        {
            start = first + 1;
            return LineKind.Continuation;
        }
        bool isDebugLine =
            line[first] is 'D' or 'd'
            && line[first + 1] == ' '
            && (Keywords.IsLevel(next) || next.Equals("DISPLAY", StringComparison.OrdinalIgnoreCase));
        return isDebugLine ? LineKind.Comment : LineKind.Code;
    }

    /// <summary>The right margin of a line that the next one continues; otherwise null.</summary>
    public int? ContinuedAt(string[] lines, int number)
    {
        for (int next = number + 1; next < lines.Length; next++)
        {
            LineKind kind = Classify(lines[next], expectsOperand: false, out int start);
            if (kind != LineKind.Comment)
                return kind == LineKind.Continuation ? start - 1 + CodeWidth : null;
        }
        return null;
    }

    /// <summary>Tells a change tag from code that runs past the right margin.</summary>
    public int CodeEnd(string line, int start, char openQuote, int? continuedAt)
    {
        int margin = continuedAt ?? right;
        if (margin < 0 || line.Length <= margin)
            return line.Length;
        if (isStrict && right > 0)
            return margin;
        string tail = line[margin..].TrimEnd();
        if (tail.Length > TagWidth)
            return line.Length;
        for (int i = start; i < margin; i++)
            openQuote = Quotes.After(openQuote, line[i]);
        if (openQuote != 0)
            return continuedAt is null ? line.Length : margin;
        bool isTag =
            IsClearTag(line, margin)
            || hasTags && LooksLikeTag(tail) && (tail.Length == TagWidth || line[margin - 1] == ' ');
        return isTag ? margin : line.Length;
    }

    /// <summary>
    /// A word at the margin after a gap or a closing period, or eight digits that fill the tag's columns.
    /// </summary>
    public static bool IsClearTag(string line, int margin)
    {
        if (
            line.Length <= margin
            || line[margin..].TrimEnd() is not { Length: > 0 and <= TagWidth } tail
            || !LooksLikeTag(tail)
        )
        {
            return false;
        }
        string before = line[..margin];
        string lastWord = before.TrimEnd()[(before.TrimEnd().LastIndexOf(' ') + 1)..];
        if (tail.Length == TagWidth && tail.All(char.IsAsciiDigit) && !Keywords.TakesOperand(lastWord))
            return before[^1] is ' ' or '.';
        return before.EndsWith(". ", StringComparison.Ordinal)
            || before.EndsWith("  ", StringComparison.Ordinal)
                && (tail.Length == TagWidth && tail.Any(char.IsAsciiDigit) || !Keywords.TakesOperand(lastWord));
    }

    private static bool LooksLikeTag(string tail) =>
        !tail.EndsWith(".", StringComparison.Ordinal)
        && !tail.Any(c => c is '(' or ')' || Quotes.IsQuote(c))
        && !Keywords.IsKnown(SourceLines.WordAt(tail, 0));
}
