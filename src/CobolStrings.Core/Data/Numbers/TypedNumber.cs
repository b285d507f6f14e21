using System.Globalization;

namespace CobolStrings.Data;

/// <summary>
/// Numbers as people and spreadsheets type them. Group separators must stand in their places, so that 12,5 is never
/// 125.
/// </summary>
internal static class TypedNumber
{
    private const int GreatestExponent = 400;

    public static bool TryParse(ReadOnlySpan<char> text, out Number number) =>
        TryParse(text, NumberFormatInfo.InvariantInfo, out number);

    public static bool TryParse(ReadOnlySpan<char> text, NumberFormatInfo format, out Number number)
    {
        number = default;
        text = text.Trim();
        if (text is ['+' or '-' or '\u2212', ..] or [.., '+' or '-'])
        {
            bool leads = text[0] is '+' or '-' or '\u2212';
            number.IsNegative = (leads ? text[0] : text[^1]) != '+';
            text = leads ? text[1..] : text[..^1];
        }
        int exponent = 0;
        int mark = text.IndexOfAny('E', 'e');
        if (mark >= 0 && !TryParseExponent(text[(mark + 1)..], out exponent))
            return false;
        text = mark < 0 ? text : text[..mark];
        int point = text.IndexOf(format.NumberDecimalSeparator[0]);
        ReadOnlySpan<char> whole = point < 0 ? text : text[..point];
        ReadOnlySpan<char> fraction = point < 0 ? default : text[(point + 1)..];
        bool hasNoDigit = whole.IsEmpty && fraction.IsEmpty;
        if (hasNoDigit || text.Length > GreatestExponent || !AppendWhole(whole, format, ref number))
            return false;
        while (fraction is [.., '0'] && number.Count + fraction.Length > Limits.Digits)
            fraction = fraction[..^1];
        foreach (char c in fraction)
        {
            if (!char.IsAsciiDigit(c))
                return false;
            number.Append(c - '0');
        }
        number.Scale = fraction.Length - exponent;
        return number.Count < Number.Capacity;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent) =>
        int.TryParse(text.ToString(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is > -GreatestExponent and < GreatestExponent;

    private static bool AppendWhole(ReadOnlySpan<char> whole, NumberFormatInfo format, ref Number number)
    {
        char separator = format.NumberGroupSeparator is [var first, ..] ? first : '\0';
        int run = 0;
        int groups = 0;
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                number.Append(c - '0');
                run++;
                continue;
            }
            bool isSeparator =
                c == separator
                || char.IsWhiteSpace(c) && char.IsWhiteSpace(separator)
                || c == '\'' && separator == '\u2019';
            bool isInPlace = groups == 0 ? run <= 3 : run == format.NumberGroupSizes[^1];
            if (!isSeparator || number.IsZero || !isInPlace)
                return false;
            groups++;
            run = 0;
        }
        return groups == 0 || run == 3;
    }
}
