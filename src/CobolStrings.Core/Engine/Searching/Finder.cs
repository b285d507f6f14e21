using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Finds one pattern again and again, from ever later starts, in time linear in the text. A short pattern goes to the
/// base library's vectorised search. A long one could make that quadratic on near-matches, so it gets
/// Knuth-Morris-Pratt, which resumes where it stopped.
/// </summary>
internal struct Finder
{
    public const int None = int.MaxValue;
    public const int ShortPattern = 32;

    // A search through less than this is over before anyone could notice.
    private const int LongText = 4096;

    private ArraySegment<int> borders;
    private int scanned;
    private int matched;

    public static int First<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, Machine machine)
        where T : unmanaged, IEquatable<T> => default(Finder).Next(text, pattern, 0, machine);

    /// <summary>How many positions at the start are whole repeats of the pattern.</summary>
    public static int LeadingRun<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern)
        where T : unmanaged, IEquatable<T>
    {
        if (pattern.Length == 1)
        {
            int other = text.IndexOfAnyExcept(pattern[0]);
            return other >= 0 ? other : text.Length;
        }
        int run = 0;
        while (pattern.Length > 0 && text[run..].StartsWith(pattern))
            run += pattern.Length;
        return run;
    }

    public static int TrailingRun<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern)
        where T : unmanaged, IEquatable<T>
    {
        if (pattern.Length == 1)
            return text.Length - 1 - text.LastIndexOfAnyExcept(pattern[0]);
        int run = 0;
        while (pattern.Length > 0 && text[..^run].EndsWith(pattern))
            run += pattern.Length;
        return run;
    }

    /// <summary>The first match at or after a position, or None. An empty pattern never matches.</summary>
    public int Next<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, int from, Machine machine)
        where T : unmanaged, IEquatable<T>
    {
        if (pattern.Length == 0 || text.Length - from < pattern.Length)
            return None;
        if (text.Length - from > LongText)
            Interruption.Check();
        bool isLong = pattern.Length > ShortPattern;
        int found = isLong ? NextLong(text, pattern, from, machine) : NextShort(text, pattern, from);
        long searched = Math.Min(found, text.Length) - from;
        machine.Spend(isLong ? Cost.OfOneByte * searched : searched);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextShort<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, int from)
        where T : unmanaged, IEquatable<T>
    {
        int found = pattern.Length == 1 ? text[from..].IndexOf(pattern[0]) : text[from..].IndexOf(pattern);
        return found < 0 ? None : from + found;
    }

    private int NextLong<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, int from, Machine machine)
        where T : unmanaged, IEquatable<T>
    {
        if (borders.Array is null)
        {
            borders = machine.Numbers(pattern.Length);
            Prepare(pattern, borders.AsSpan());
        }
        ReadOnlySpan<int> border = borders.AsSpan();
        if (from > scanned)
        {
            scanned = from;
            matched = 0;
        }
        while (scanned < text.Length)
        {
            T unit = text[scanned++];
            while (matched > 0 && (matched == pattern.Length || !pattern[matched].Equals(unit)))
                matched = border[matched - 1];
            if (pattern[matched].Equals(unit))
                matched++;
            if (matched == pattern.Length && scanned - matched >= from)
                return scanned - matched;
        }
        return None;
    }

    private static void Prepare<T>(ReadOnlySpan<T> pattern, Span<int> border)
        where T : unmanaged, IEquatable<T>
    {
        border[0] = 0;
        for (int i = 1, length = 0; i < pattern.Length; i++)
        {
            while (length > 0 && !pattern[i].Equals(pattern[length]))
                length = border[length - 1];
            if (pattern[i].Equals(pattern[length]))
                length++;
            border[i] = length;
        }
    }
}
