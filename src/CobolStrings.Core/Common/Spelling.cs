using System.Text.RegularExpressions;

namespace CobolStrings;

/// <summary>Finds the word that a user most likely meant.</summary>
internal static class Spelling
{
    private const int LongestWord = 100;

    public static string? Nearest(string word, IEnumerable<string> known, int? mostEdits = null)
    {
        if (word.Length > LongestWord)
            return null;
        int best = (mostEdits ?? Math.Max(1, (word.Length + 1) / 3)) + 1;
        string upper = word.ToUpperInvariant();
        string? nearest = null;
        foreach (string candidate in known)
        {
            if (Math.Abs(candidate.Length - word.Length) >= best)
                continue;
            int distance = Distance(upper, candidate.ToUpperInvariant());
            if (distance < best)
            {
                best = distance;
                nearest = candidate;
            }
        }
        return nearest;
    }

    /// <summary>Whether a name fits a pattern, in which * stands for any text.</summary>
    public static bool IsLike(string name, string pattern) =>
        Regex.IsMatch(name, $"^{Regex.Escape(pattern).Replace(@"\*", ".*")}$", RegexOptions.IgnoreCase);

    /// <summary>What SHOP-NAME, shop_name and ShopName have in common, but for case.</summary>
    public static string WithoutSeparators(string name) => string.Concat(name.Where(c => c is not ('-' or '_' or ' ')));

    public static string Suggest(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest ? $" Did you mean {Visible.Escape(nearest)}?" : "";

    // Edit distance in which two swapped letters, the commonest slip, cost one edit.
    private static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1];
        int[] previous = [.. Enumerable.Range(0, b.Length + 1)];
        int[] row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int insertOrDelete = Math.Min(previous[j], row[j - 1]) + 1;
                int substitute = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(insertOrDelete, substitute);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
            (older, previous, row) = (previous, row, older);
        }
        return previous[b.Length];
    }
}
