namespace CobolStrings.Syntax;

/// <summary>
/// Finds the margins of text that does not state its format, whether they are in place, stripped or shifted.
/// </summary>
internal static class MarginDetector
{
    private const int LeftmostTag = 60;

    public static Margins Detect(string[] all, int first)
    {
        var lines = new List<string>();
        for (int i = first; i < all.Length; i++)
        {
            if (SourceLines.DirectiveStart(all[i]) < 0)
            {
                if (!string.IsNullOrWhiteSpace(all[i]))
                    lines.Add(all[i]);
            }
            else if (SourceLines.FormatSetBy(all[i]) is not null)
            {
                break;
            }
        }
        bool isStandard = HasStandardMargin(lines, 0) || IsMostlyStandard(lines);
        int indicator = isStandard ? Margins.StandardIndicator : ShiftedIndicator(lines);
        int usualRight = indicator < 0 ? -1 : indicator + Margins.CodeWidth;
        int tagColumn = TagColumn(lines, usualRight);
        int right = tagColumn < 0 ? usualRight : tagColumn;
        return new Margins(indicator, right)
        {
            HasTags = tagColumn >= 0,
            EndsAtMargin = tagColumn >= 0 && MostlyEndAt(lines, right),
        };
    }

    // Headers and records that start in area A outweigh a few odd marks before it.
    private static bool IsMostlyStandard(List<string> lines)
    {
        int inAreaA = lines.Count(StartsInAreaA);
        int inMargin = lines.Count(Margins.HasCodeInSequenceArea);
        return inAreaA > 3 * inMargin;
    }

    private static bool StartsInAreaA(string line)
    {
        const int Start = Margins.StandardIndicator + 1;
        if (line.Length <= Start || line[Start - 1] != ' ' || SourceLines.SkipBlanks(line, Start) >= Start + 4)
            return false;
        string word = SourceLines.WordAt(line, Start);
        return word is "01" or "77" or "FD" || Margins.IsHeader(line, Start);
    }

    private static bool MostlyEndAt(List<string> lines, int right)
    {
        string[] longer = [.. lines.Where(line => line.TrimEnd().Length > right && !SourceLines.IsComment(line))];
        int clear = longer.Count(line => Margins.IsClearTag(line, right) || Margins.IsClearRemark(line, right));
        return clear >= 3 && clear > 4 * (longer.Length - clear);
    }

    private static bool HasStandardMargin(List<string> lines, int shift)
    {
        int indicator = shift + Margins.StandardIndicator;
        bool isFirst = true;
        bool hasShortNumbers = lines.Exists(line => ShowsShortNumber(line, shift));
        foreach (string line in lines)
        {
            int start = SourceLines.SkipBlanks(line, 0);
            char mark = line.Length > indicator ? line[indicator] : ' ';
            bool isMarked = mark is '*' or '/' or '-' or 'D' or 'd';
            char afterMark = line.Length > indicator + 1 ? line[indicator + 1] : ' ';
            bool isWordWithD = mark is 'D' or 'd' && afterMark != ' ' && !char.IsAsciiDigit(afterMark);
            if (start < shift || isWordWithD)
                return false;
            if (start > indicator || line[start] is '*' or '/')
            {
                isFirst &= line[start] is '*' or '/';
                continue;
            }
            string area = line[shift..Math.Min(indicator, line.Length)].Trim();
            bool isNumbered = area.Length > (hasShortNumbers ? 0 : 2) && area.All(char.IsAsciiDigit);
            string next = SourceLines.WordAt(line, indicator + 1);
            bool hasFullNumber = isNumbered && area.Length == Margins.StandardIndicator;
            if (!isMarked && mark != ' ' && !hasFullNumber || FormulaLines.Starts(area))
                return false;
            bool hasTag = area.Length > 0 && !isNumbered && mark != '*';
            // A period alone on its line ends a sentence. With code after it, it is a mark.
            bool isPeriodMark = area == "." && next != "";
            if (hasTag && (IsCode(area) && !isPeriodMark || isFirst && !Keywords.StartsEntryOrStatement(next)))
                return false;
            isFirst &= mark == '*';
        }
        return true;
    }

    // A number of two digits may be a level. It is a sequence number if a comment mark or a level follows it.
    private static bool ShowsShortNumber(string line, int shift)
    {
        int indicator = shift + Margins.StandardIndicator;
        return line.Length > indicator
            && SourceLines.SkipBlanks(line, 0) < indicator
            && Keywords.IsLevel(line[..indicator].Trim())
            && (
                line[indicator] == '*'
                || line[indicator] == ' ' && Keywords.IsLevel(SourceLines.WordAt(line, indicator))
            );
    }

    private static bool IsCode(string area)
    {
        string word = SourceLines.WordAt(area, 0);
        return Keywords.IsLevel(word)
            || Keywords.IsKnown(word)
            || area.EndsWith(".", StringComparison.Ordinal)
            || area.Any(c => c == '(' || Quotes.IsQuote(c));
    }

    // Sequence numbers or tags that have moved: all lines are indented alike, or all numbers end in one column.
    private static int ShiftedIndicator(List<string> lines)
    {
        int shift = int.MaxValue;
        int numbersEnd = -1;
        foreach (string line in lines)
        {
            int start = SourceLines.SkipBlanks(line, 0);
            int end = start;
            while (end < line.Length && char.IsAsciiDigit(line[end]))
                end++;
            shift = Math.Min(shift, start);
            numbersEnd = end - start > 2 && (numbersEnd == -1 || numbersEnd == end) ? end : -2;
        }
        if (numbersEnd > 0)
            return numbersEnd;
        return shift is > 0 and < int.MaxValue && HasStandardMargin(lines, shift)
            ? shift + Margins.StandardIndicator
            : -1;
    }

    private static int TagColumn(List<string> lines, int expected)
    {
        foreach (string line in lines)
        {
            if (expected <= 0 || line.Length <= expected)
                continue;
            if (
                Margins.IsClearTag(line, expected)
                || !SourceLines.IsComment(line) && Margins.IsClearRemark(line, expected)
            )
            {
                return expected;
            }
        }
        foreach (string line in lines)
        {
            // Away from column 73, only a word after the entry's period, or eight digits, is surely a tag.
            string text = line.TrimEnd();
            int column = text.LastIndexOf(' ') + 1;
            if (column < LeftmostTag || text.Contains('*') || !Margins.IsClearTag(text, column))
                continue;
            bool followsPeriod = text[..column].TrimEnd().EndsWith(".", StringComparison.Ordinal);
            bool isEightDigits = text.Length - column == Margins.TagWidth && text[column..].All(char.IsAsciiDigit);
            if (isEightDigits || followsPeriod && !Keywords.StartsEntryOrStatement(text[column..]))
                return column;
        }
        return -1;
    }
}
