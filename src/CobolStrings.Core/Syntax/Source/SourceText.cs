using System.Text;

namespace CobolStrings.Syntax;

/// <summary>
/// The code of a text: margins and comments gone, continued lines joined, and each character traceable to its line.
/// </summary>
internal sealed class SourceText
{
    /// <summary>Starts the line of a directive in the code. It is a noncharacter, which no text holds.</summary>
    public const char DirectiveMark = '\uFDD0';

    private readonly string[] lines;
    private readonly List<Piece> pieces = [];

    public SourceText(string text, SourceFormat format, string? path = null)
    {
        Path = path;
        lines = SourceLines.Split(text);
        Code = Join(format);
    }

    public string? Path { get; }

    public string Code { get; }

    public (int Number, string Line, int Column) Locate(int index)
    {
        int found = pieces.BinarySearch(
            new Piece(index, int.MaxValue, 0),
            Comparer<Piece>.Create((one, other) => (one.Start, one.Line).CompareTo((other.Start, other.Line)))
        );
        Piece piece = ~found > 0 ? pieces[~found - 1] : new Piece(0, 0, 0);
        string line = lines[piece.Line];
        return (piece.Line + 1, line, Math.Min(line.Length, piece.Column + index - piece.Start));
    }

    private string Join(SourceFormat format)
    {
        var code = new StringBuilder();
        var margins = Margins.Of(lines, 0, format);
        var scan = new LineScan();
        for (int number = 0; number < lines.Length; number++)
        {
            Interruption.Check();
            string line = lines[number];
            int directive = SourceLines.DirectiveStart(line);
            if (directive >= 0)
            {
                AddDirective(code, number, directive, margins);
                if (format == SourceFormat.Auto && SourceLines.FormatSetBy(line) is { } next)
                    margins = Margins.Of(lines, number + 1, next);
                continue;
            }
            bool isOperand = scan.ExpectsOperand || FormulaLines.GoesOn(line, margins.CodeStart, code);
            LineKind kind = margins.Classify(line, isOperand, out int start);
            if (kind == LineKind.Comment)
                continue;
            if (kind == LineKind.Continuation || scan.HasFloatingContinuation)
                start = Continue(code, scan, line, start);
            else
                scan.StartLine(code);
            int? continuedAt = margins.ContinuedAt(lines, number);
            int end = Math.Max(start, margins.CodeEnd(line, start, scan.OpenQuote, continuedAt));
            pieces.Add(new Piece(code.Length, number, start));
            scan.Append(code, line, start, end);
            // A continued literal runs to the right margin, even where an editor has trimmed its spaces.
            if (scan.OpenQuote != 0 && continuedAt is { } margin && !scan.HasFloatingContinuation)
                code.Append(' ', Math.Max(0, margin - end));
        }
        return code.ToString();
    }

    private void AddDirective(StringBuilder code, int number, int start, Margins margins)
    {
        string line = lines[number];
        code.Append('\n').Append(DirectiveMark);
        pieces.Add(new Piece(code.Length, number, start));
        new LineScan().Append(
            code,
            line,
            start,
            Math.Max(start, margins.CodeEnd(line, start, openQuote: '\0', continuedAt: null))
        );
        code.Append('\n');
    }

    private static int Continue(StringBuilder code, LineScan scan, string line, int start)
    {
        start = SourceLines.SkipBlanks(line, start);
        while (scan.OpenQuote == 0 && code.Length > 0 && char.IsWhiteSpace(code[^1]))
            code.Length--;
        if (start == line.Length || !Quotes.IsQuote(line[start]))
            return start;
        // After a quote in column 72, two more mean one quote inside the literal; a single one starts a new literal.
        bool followsQuote = code.Length > 0 && code[^1] == line[start];
        bool isDoubled = start + 1 < line.Length && line[start + 1] == line[start];
        if (scan.OpenQuote != 0 || followsQuote && isDoubled)
            return start + 1;
        if (followsQuote)
            code.Append(' ');
        return start;
    }

    private sealed record Piece(int Start, int Line, int Column);
}
