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
internal sealed class Margins(int indicator, int right)
{
    public const int StandardIndicator = 6;
    public const int CodeWidth = 66;
    public const int TagWidth = 8;

    /// <summary>The user or a directive named the format.</summary>
    public bool IsStated { get; init; }

    /// <summary>Some line clearly has a change tag or a remark past the right margin.</summary>
    public bool HasTags { get; init; }

    /// <summary>Nothing past the right margin is code.</summary>
    public bool EndsAtMargin { get; init; }

    /// <summary>The column after the indicator's, from 0.</summary>
    public int CodeStart => indicator + 1;

    public static Margins Of(string[] lines, int first, SourceFormat format) =>
        format switch
        {
            SourceFormat.Fixed => new Margins(StandardIndicator, StandardIndicator + CodeWidth)
            {
                IsStated = true,
                EndsAtMargin = true,
            },
            SourceFormat.Free => new Margins(-1, -1) { IsStated = true },
            _ => MarginDetector.Detect(lines, first),
        };

    public LineKind Classify(string line, bool expectsOperand, out int start)
    {
        if (!IsStated && indicator == StandardIndicator && HasCodeInSequenceArea(line))
        {
            start = 0;
            return LineKind.Code;
        }
        start = Math.Min(line.Length, indicator + 1);
        char mark = indicator >= 0 && indicator < line.Length ? line[indicator] : ' ';
        int first = SourceLines.SkipBlanks(line, start);
        bool isPastMargin = right > 0 && first >= right;
        bool isOnlyTag =
            isPastMargin && (EndsAtMargin || HasTags && (line.Length <= right + TagWidth || first == right));
        if (mark is '*' or '/' or 'D' or 'd' || first == line.Length || isOnlyTag)
            return LineKind.Comment;
        if (mark == '-')
            return LineKind.Continuation;
        if (mark == '|')
            return LineKind.Comment;
        if (!char.IsWhiteSpace(mark))
            start = indicator;
        bool isOperandOfReplacing = SourceLines.WordAt(line, first).TrimEnd('.') is ['/', '/', not '/', .., '/', '/'];
        if (isOperandOfReplacing)
            return LineKind.Code;
        if (line[first] is '*' or '/' && (!expectsOperand || string.CompareOrdinal(line, first, "*>", 0, 2) == 0))
            return LineKind.Comment;
        if (string.Compare(line, first, "\\D", 0, 2, StringComparison.OrdinalIgnoreCase) == 0)
            return LineKind.Comment;
        if (IsStated && indicator >= 0 || first + 1 == line.Length || expectsOperand)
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
        if (margin < 0)
            return line.Length;
        if (HasTags || EndsAtMargin)
            margin = InCharacters(line, margin);
        if (line.Length <= margin)
            return line.Length;
        if (EndsAtMargin)
            return margin;
        string tail = line[margin..].TrimEnd();
        for (int i = start; i < margin; i++)
            openQuote = Quotes.After(openQuote, line[i]);
        if (openQuote != 0)
            return continuedAt is not null && (tail.Length <= TagWidth || HasTags) ? margin : line.Length;
        if (IsClearTag(line, margin) || IsClearRemark(line, margin))
            return margin;

        bool standsApart = line[margin - 1] == ' ';
        bool isLikeTheOthers =
            tail.Length <= TagWidth
                ? tail.Length == TagWidth || standsApart
                : standsApart && tail[0] != ' ' && !Keywords.TakesOperand(LastWord(line[..margin]));
        return HasTags && isLikeTheOthers && LooksLikeTag(tail) ? margin : line.Length;
    }

    /// <summary>Text of any length past the margin, after the period that ends the line's code.</summary>
    public static bool IsClearRemark(string line, int margin)
    {
        if (line.Length <= margin || !line.AsSpan(0, margin).TrimEnd().EndsWith(".".AsSpan(), StringComparison.Ordinal))
            return false;
        string word = SourceLines.WordAt(line, margin);
        bool startsCode =
            Keywords.StartsEntryOrStatement(word) && line.TrimEnd().EndsWith(".", StringComparison.Ordinal);
        return line[margin - 1] == ' ' && word != "" && !startsCode && !word.StartsWith("*>", StringComparison.Ordinal);
    }

    /// <summary>Whether what stands in columns 1 to 7 is plainly code, and no mark.</summary>
    public static bool HasCodeInSequenceArea(string line)
    {
        int start = SourceLines.SkipBlanks(line, 0);
        if (start >= StandardIndicator || start == line.Length)
            return false;
        char mark = line.Length > StandardIndicator ? line[StandardIndicator] : ' ';
        string word = SourceLines.WordAt(line, start);
        int next = SourceLines.SkipBlanks(line, start + word.Length);
        if (Keywords.IsLevel(word))
            return next <= StandardIndicator && next < line.Length && char.IsLetter(line[next]);
        bool runsOn = mark is not (' ' or '*' or '/' or '-' or 'D' or 'd') || next == line.Length;
        return IsHeader(line, start) && mark is not (' ' or '*') || runsOn && Keywords.IsKnown(word.TrimEnd('.'));
    }

    public static bool IsHeader(string line, int start)
    {
        int first = SourceLines.SkipBlanks(line, start);
        string second = SourceLines.WordAt(line, first + SourceLines.WordAt(line, first).Length);
        return SourceLines.IsHeaderWord(second);
    }

    // The compiler counted columns in bytes. A line that is a whole card in UTF-8, or in a double-byte page, shows it.
    private static int InCharacters(string line, int margin)
    {
        if (line.Length == margin + TagWidth || line.AsSpan().IndexOfAnyExceptInRange('\0', '\u007F') < 0)
            return margin;
        int doubleBytes = line.Length + line.Count(c => c > 0xFF && c is not (>= '\uFF61' and <= '\uFF9F'));
        bool isCard =
            doubleBytes == margin + TagWidth || System.Text.Encoding.UTF8.GetByteCount(line) == margin + TagWidth;
        return isCard ? line.Length - TagWidth : margin;
    }

    private static string LastWord(string text) => text.TrimEnd()[(text.TrimEnd().LastIndexOf(' ') + 1)..];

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
        string lastWord = LastWord(before);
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
