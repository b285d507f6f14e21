using System.Text;

namespace CobolStrings.Syntax;

/// <summary>Cuts text into lines whose columns can be counted.</summary>
internal static class SourceLines
{
    private const int TabStop = 8;

    public static string[] Split(string text)
    {
        text = text.TrimStart('\uFEFF');
        int end = text.Length;
        while (end > 0 && (text[end - 1] is '\u001A' or '\0' || char.IsWhiteSpace(text[end - 1])))
            end--;
        string[] lines = text[..end].Replace("\r\n", "\n").Split('\n', '\r');
        // Where no-break spaces stand between words they are a paste's doing, and those in literals were spaces too.
        bool pasted = text.Contains('\u00A0') && lines.Any(HasNoBreakSpaceInCode);
        for (int i = 0; i < lines.Length; i++)
            lines[i] = ExpandTabs(pasted ? lines[i].Replace('\u00A0', ' ') : lines[i]);
        return lines;
    }

    public static int SkipBlanks(string line, int start)
    {
        while (start < line.Length && char.IsWhiteSpace(line[start]))
            start++;
        return Math.Min(start, line.Length);
    }

    public static string WordAt(string line, int start)
    {
        int from = SkipBlanks(line, start);
        int to = from;
        while (to < line.Length && !char.IsWhiteSpace(line[to]))
            to++;
        return line[from..to];
    }

    /// <summary>Whether the line speaks to the compiler, and the format that it sets, if any.</summary>
    public static bool IsDirective(string line, out SourceFormat? format)
    {
        format = null;
        bool hasSequenceArea = line.Length > 6 && line.AsSpan(0, 6).IndexOfAny('*', '"', '\'') < 0;
        bool followsSequenceArea = hasSequenceArea && StartsDirective(line, SkipBlanks(line, 6));
        if (!followsSequenceArea && !StartsDirective(line, SkipBlanks(line, 0)))
            return false;
        // Text under >>IF must not be taken as if it were unconditional, so those lines stay for the parser to refuse.
        if (
            line.Contains(">>IF", StringComparison.OrdinalIgnoreCase)
            || line.Contains(">>EVALUATE", StringComparison.OrdinalIgnoreCase)
        )
        {
            return false;
        }
        if (line.Contains("SOURCE", StringComparison.OrdinalIgnoreCase))
            format = FormatNamedIn(line);
        return true;
    }

    private static SourceFormat FormatNamedIn(string line)
    {
        if (line.Contains("FREE", StringComparison.OrdinalIgnoreCase))
            return SourceFormat.Free;
        return line.Contains("FIXED", StringComparison.OrdinalIgnoreCase) ? SourceFormat.Fixed : SourceFormat.Auto;
    }

    private static bool StartsDirective(string line, int at) =>
        string.CompareOrdinal(line, at, ">>", 0, 2) == 0
        || string.Compare(line, at, "$SET ", 0, 5, StringComparison.OrdinalIgnoreCase) == 0;

    private static bool HasNoBreakSpaceInCode(string line)
    {
        char open = '\0';
        foreach (char c in line)
        {
            open = Quotes.After(open, c);
            if (open == 0 && c == '\u00A0')
                return true;
        }
        return false;
    }

    private static string ExpandTabs(string line)
    {
        if (!line.Contains('\t'))
            return line;
        var expanded = new StringBuilder();
        char open = '\0';
        foreach (char c in line)
        {
            open = Quotes.After(open, c);
            if (c == '\t' && open == 0)
                expanded.Append(' ', TabStop - expanded.Length % TabStop);
            else
                expanded.Append(c);
        }
        return expanded.ToString();
    }
}
