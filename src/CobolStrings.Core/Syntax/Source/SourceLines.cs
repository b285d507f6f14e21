using System.Text;
using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>Cuts text into lines whose columns can be counted.</summary>
internal static class SourceLines
{
    private const int TabStop = 8;

    // What a terminal leaves in text that was copied from it. Inside a literal, it is data.
    private static readonly Regex ColourOrLiteral = new("\u001B\\[[0-9;]*[mK]|(\"[^\"]*\"|'[^']*')");

    public static string[] Split(string text)
    {
        text = text.TrimStart('\uFEFF');
        int end = text.Length;
        while (end > 0 && (text[end - 1] is '\u001A' or '\0' || char.IsWhiteSpace(text[end - 1])))
            end--;
        string[] lines = WithLineFeeds(text[..end]).Split('\n');
        // Where no-break spaces stand between words they are a paste's doing, and those in literals were spaces too.
        bool pasted = text.Contains('\u00A0') && lines.Any(HasNoBreakSpaceInCode);
        for (int i = 0; i < lines.Length; i++)
            lines[i] = ExpandTabs(pasted ? lines[i].Replace('\u00A0', ' ') : lines[i]);
        if (text.Contains('\u001B'))
            lines = Array.ConvertAll(lines, line => ColourOrLiteral.Replace(line, "$1"));
        BlankOptionLines(lines);
        return lines;
    }

    // The compiler's options stand before all else, in any column.
    private static void BlankOptionLines(string[] lines)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            string[] words = lines[i].ToUpperInvariant().Split([' '], 3, StringSplitOptions.RemoveEmptyEntries);
            if (words is [var number, _, _] && number.All(char.IsAsciiDigit) && number.Length > 2)
                words = [words[1], words[2]];
            if (
                words is ["CBL" or "PROCESS" or "@OPTIONS", var option, ..]
                && !Keywords.IsKnown(option)
                && !IsHeaderWord(option)
            )
            {
                lines[i] = "";
            }
            else if (words.Length > 0 && !IsComment(lines[i]))
            {
                return;
            }
        }
    }

    public static bool IsHeaderWord(string word) => word.TrimEnd('.').ToUpperInvariant() is "DIVISION" or "SECTION";

    /// <summary>A carriage return ends a line, except in a comment of a text whose lines end otherwise.</summary>
    public static string WithLineFeeds(string text)
    {
        text = text.Replace("\r\n", "\n");
        if (!text.Contains('\r') || text.AsSpan().Count('\r') > text.AsSpan().Count('\n'))
            return text.Replace('\r', '\n');
        return string.Join("\n", text.Split('\n').Select(line => line.Replace('\r', IsComment(line) ? ' ' : '\n')));
    }

    /// <summary>Whether a line is a comment under the usual margins, or under none.</summary>
    public static bool IsComment(string line) =>
        line.Length > Margins.StandardIndicator && line[Margins.StandardIndicator] is '*' or '/'
        || line.AsSpan().TrimStart() is ['*', ..];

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

    /// <summary>Where a line that speaks to the compiler starts; else -1.</summary>
    public static int DirectiveStart(string line)
    {
        int start = SkipBlanks(line, 0);
        if (StartsDirective(line, start))
            return start;
        bool hasSequenceArea = line.Length > 6 && start < 6 && line.AsSpan(0, 6).IndexOfAny('*', '"', '\'') < 0;
        start = SkipBlanks(line, 6);
        return hasSequenceArea && StartsDirective(line, start) ? start : -1;
    }

    /// <summary>The format that a directive sets, if any.</summary>
    public static SourceFormat? FormatSetBy(string directive)
    {
        bool setsFormat =
            directive.Contains(">>SOURCE", StringComparison.OrdinalIgnoreCase)
            || directive.Contains(">> SOURCE", StringComparison.OrdinalIgnoreCase)
            || directive.Contains("SOURCEFORMAT", StringComparison.OrdinalIgnoreCase)
            || directive.Contains("SOURCE-FORMAT", StringComparison.OrdinalIgnoreCase);
        return setsFormat ? FormatNamedIn(directive) : null;
    }

    private static SourceFormat FormatNamedIn(string line)
    {
        if (line.Contains("FREE", StringComparison.OrdinalIgnoreCase))
            return SourceFormat.Free;
        return line.Contains("FIXED", StringComparison.OrdinalIgnoreCase) ? SourceFormat.Fixed : SourceFormat.Auto;
    }

    private static bool StartsDirective(string line, int at)
    {
        if (at == line.Length || line[at] is not ('>' or '$' or '-' or '+'))
            return false;
        string word = WordAt(line, at).ToUpperInvariant();
        if (word == "$")
            word += WordAt(line, at + 1).ToUpperInvariant();

        // A picture may start a line with a dollar too, but has few letters.
        bool isDollarWord =
            word is ['$', >= 'A' and <= 'Z', ..]
            && word.Skip(1).TakeWhile(char.IsLetter).Any(c => !"ZBVPCRD".Contains(c));
        return isDollarWord || word.StartsWith(">>", StringComparison.Ordinal) || word is "-INC" or "++INCLUDE";
    }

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
