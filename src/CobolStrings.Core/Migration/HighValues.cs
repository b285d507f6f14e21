using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>
/// HIGH-VALUE is hex FF in every code page, and so is another character in each. Data that holds it moves as that byte.
/// </summary>
internal readonly record struct HighValues(char Old, char New)
{
    public static HighValues Between(CodePage old, CodePage now) =>
        new(old.SingleBytes.ToChar(0xFF), now.SingleBytes.ToChar(0xFF));

    /// <summary>Turns the text of either side into that of the other.</summary>
    public string Swap(string text)
    {
        if (Old == New || text.AsSpan().IndexOfAny(Old, New) < 0)
            return text;
        char[] swapped = text.ToCharArray();
        for (int i = 0; i < swapped.Length; i++)
        {
            if (swapped[i] == Old || swapped[i] == New)
                swapped[i] = swapped[i] == Old ? New : Old;
        }
        return new string(swapped);
    }
}
