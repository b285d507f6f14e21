using System.Globalization;
using System.Text;

namespace CobolStrings;

/// <summary>Shows data in messages and views so that padding is seen and nothing drives the terminal.</summary>
internal static class Visible
{
    public static string Escape(string text)
    {
        var shown = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
            shown.Append(Cell(text, i));
        return shown.ToString();
    }

    /// <summary>Escapes a text that may have lines and tabs of its own.</summary>
    public static string EscapeLines(string text)
    {
        var shown = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is '\n' or '\t' or >= ' ' and <= '~')
                shown.Append(text[i]);
            else
                shown.Append(Cell(text, i));
        }
        return shown.ToString();
    }

    /// <summary>The form of one position. A surrogate pair is shown whole by its first half.</summary>
    public static string Cell(string text, int index)
    {
        if (char.IsSurrogatePair(text, index))
            return text.Substring(index, 2);
        if (index > 0 && char.IsSurrogatePair(text, index - 1))
            return "";
        char c = text[index];
        return char.GetUnicodeCategory(c) switch
        {
            UnicodeCategory.Control => $"\\x{(int)c:X2}",
            UnicodeCategory.Format
            or UnicodeCategory.Surrogate
            or UnicodeCategory.PrivateUse
            or UnicodeCategory.LineSeparator
            or UnicodeCategory.ParagraphSeparator => $"\\u{(int)c:X4}",
            _ => c.ToString(),
        };
    }

    public static string Quote(string text, int most = 60) =>
        text.Length <= most ? $"\"{Escape(text)}\"" : $"\"{Escape(text[..most])}\"... ({text.Length} long)";

    public static string Shorten(string text, int most = 60) =>
        text.Length <= most ? Escape(text) : Escape(text[..most]) + "...";

    /// <summary>Lines of at most a width, broken after a separator where there is one.</summary>
    public static IEnumerable<string> Wrap(string text, int width, string separator = " ")
    {
        while (text.Length > width)
        {
            int found = text.LastIndexOf(separator, width, StringComparison.Ordinal);
            int cut = found > width / 4 ? found + separator.Length : width;
            yield return text[..cut].TrimEnd();
            text = text[cut..];
        }
        yield return text;
    }

    public static string Hex(ReadOnlySpan<byte> bytes) =>
        BitConverter.ToString(bytes[..Math.Min(bytes.Length, 40)].ToArray()).Replace("-", "")
        + (bytes.Length > 40 ? "..." : "");

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> names, int most = 8)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most).Select(name => Shorten(name)))
            + (all.Length > most ? $" and {all.Length - most} more" : "");
    }
}
