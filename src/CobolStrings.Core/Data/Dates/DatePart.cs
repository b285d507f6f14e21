using System.Globalization;

namespace CobolStrings.Data;

/// <summary>A run of one letter in a date format, or one character that stands for itself.</summary>
internal sealed record DatePart(char Letter, int Length, char Literal = '\0')
{
    public const int MostFractionDigits = 7;

    public bool IsLiteral => Letter == '\0';

    /// <summary>It is as long in every date, and if it is no literal it is digits.</summary>
    public bool IsFixed =>
        Letter switch
        {
            '\0' or 'f' => true,
            'y' => Length is 2 or 4,
            'D' => Length == 3,
            'M' or 'd' or 'H' or 'm' or 's' => Length == 2,
            _ => false,
        };

    public bool IsKnown =>
        Letter is 'f' or 'F' ? Length <= MostFractionDigits : IsLiteral || "yMdDHhmst".Contains(Letter);

    /// <summary>The ticks in one unit of a fraction of a second with so many digits.</summary>
    public static long TicksIn(int fractionDigits) => Units.Power(MostFractionDigits - fractionDigits);

    public static DatePart[] Split(string format)
    {
        var parts = new List<DatePart>();
        char? quote = null;
        for (int at = 0; at < format.Length; at++)
        {
            char c = format[at];
            if (c == '\\' && at + 1 < format.Length)
                parts.Add(OfLiteral(format[++at]));
            else if (c == quote || quote is null && c is '\'' or '"')
                quote = quote is null ? c : null;
            else if (quote is not null || StandsForItself(c))
                parts.Add(OfLiteral(c));
            else if (at > 0 && format[at - 1] == c && parts[^1].Letter == c)
                parts[^1] = parts[^1] with { Length = parts[^1].Length + 1 };
            else
                parts.Add(new DatePart(c, 1));
        }
        return quote is { } open ? [.. parts, new DatePart(open, 1)] : [.. parts];
    }

    /// <summary>The text of a fixed part.</summary>
    public string Format(DateTime date)
    {
        if (IsLiteral)
            return $"{Literal}";
        long value = Letter switch
        {
            'y' => date.Year % Units.Power(Length),
            'M' => date.Month,
            'd' => date.Day,
            'D' => date.DayOfYear,
            'H' => date.Hour,
            'm' => date.Minute,
            's' => date.Second,
            _ => date.Ticks % TimeSpan.TicksPerSecond / TicksIn(Length),
        };
        return value.ToString(CultureInfo.InvariantCulture).PadLeft(Length, '0');
    }

    private static DatePart OfLiteral(char c) => new('\0', 1, c);

    // Any other letter is more likely a slip than a part of the date.
    private static bool StandsForItself(char c) =>
        c is 'T' or 'Z' or not ((>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or '%' or '\\');
}
