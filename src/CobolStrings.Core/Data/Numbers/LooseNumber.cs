using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>
/// A number in a field as another program left it: padded on either side, perhaps with a sign or a point.
/// </summary>
internal static class LooseNumber
{
    private static readonly System.Globalization.NumberFormatInfo Comma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    /// <summary>Digits with no point have the scale given.</summary>
    public static Content Read(ReadOnlySpan<byte> bytes, CodePage page, char point, int scale, out Number number)
    {
        number = default;
        string text = page.Decode(bytes).Trim(' ', '\0');
        if (text == "")
            return Content.Blank;
        // A sign may stand apart, at the edge of the field.
        if (text[0] is '+' or '-')
            text = text[0] + text[1..].TrimStart(' ');
        else if (text[^1] is '+' or '-')
            text = text[..^1].TrimEnd(' ') + text[^1];
        bool isPlain = text.All(c => char.IsAsciiDigit(c) || c is '+' or '-' or '.' or ',');
        if (
            !isPlain
            || !TypedNumber.TryParse(
                text.AsSpan(),
                point == ',' ? Comma : System.Globalization.NumberFormatInfo.InvariantInfo,
                out number
            )
        )
        {
            return Content.Damaged;
        }
        if (!text.Contains(point))
            number.Scale = scale;
        return Content.Valid;
    }
}
