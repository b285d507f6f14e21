using System.Text;

namespace CobolStrings.Syntax;

/// <summary>
/// Copies the code of one line after another, leaving out inline comments, and remembers what is still open.
/// </summary>
internal sealed class LineScan
{
    private int parentheses;
    private bool endsInPicture;
    private bool isInExec;

    public char OpenQuote { get; private set; }

    /// <summary>The last line ended in a quote and a hyphen, the free-format way to continue a literal.</summary>
    public bool HasFloatingContinuation { get; private set; }

    /// <summary>Whether an asterisk or slash that starts the next line belongs to a picture or to arithmetic.</summary>
    public bool ExpectsOperand => parentheses > 0 || endsInPicture;

    public void StartLine(StringBuilder code)
    {
        OpenQuote = '\0';
        if (code.Length > 0)
            code.Append('\n');
    }

    public void Append(StringBuilder code, string line, int start, int end)
    {
        HasFloatingContinuation = false;
        isInExec |= Holds(line, start, end, "EXEC SQL");
        int i = start;
        for (; i < end; i++)
        {
            char c = line[i];
            char next = i + 1 < end ? line[i + 1] : ' ';
            if (OpenQuote == 0 && (c == '*' && next == '>' || c == '|' && StartsRemark(line, i)))
                break;
            bool closesQuote = OpenQuote != 0 && c == OpenQuote;
            if (closesQuote && next == '-' && SourceLines.SkipBlanks(line, i + 2) >= end)
            {
                HasFloatingContinuation = true;
                break;
            }
            OpenQuote = Quotes.After(OpenQuote, c);
            if (OpenQuote == 0 && c == '(')
                parentheses++;
            else if (OpenQuote == 0 && c == ')' && parentheses > 0)
                parentheses--;
        }
        code.Append(line, start, i - start);
        isInExec &= !Holds(line, start, i, "END-EXEC");
        ReadOnlySpan<char> text = line.AsSpan(start, i - start).TrimEnd();
        if (text.EndsWith(".".AsSpan(), StringComparison.Ordinal))
            parentheses = 0;
        endsInPicture = EndsWith(text, " PIC") || EndsWith(text, " PICTURE") || EndsWith(text, " IS");
    }

    // ACUCOBOL's inline comment. A word between bars is a tag, and in SQL two bars join texts.
    private bool StartsRemark(string line, int bar)
    {
        string word = SourceLines.WordAt(line, bar);
        bool standsApart = bar == 0 || line[bar - 1] is ' ' or '.';
        return standsApart && !(isInExec ? word[1..] : word.TrimStart('|')).Contains('|');
    }

    private static bool Holds(string line, int start, int end, string words) =>
        line.AsSpan(start, end - start).Contains(words.AsSpan(), StringComparison.OrdinalIgnoreCase);

    private static bool EndsWith(ReadOnlySpan<char> text, string word) =>
        text.EndsWith(word.AsSpan(), StringComparison.OrdinalIgnoreCase);
}
