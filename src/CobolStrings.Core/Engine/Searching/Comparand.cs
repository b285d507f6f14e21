using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>One operand of INSPECT, or one delimiter of UNSTRING, during a run.</summary>
internal struct Comparand
{
    public PhraseKind Kind;
    public Slice Pattern;

    /// <summary>Empty when tallying.</summary>
    public Slice Replacement;

    /// <summary>The positions in which it may match: from Start up to, and not including, End.</summary>
    public int Start;
    public int End;

    /// <summary>Where it can match next.</summary>
    public int Next;
    public Finder Finder;
    public int Count;

    /// <summary>Its number among the phrases of its TALLYING or REPLACING.</summary>
    public int Phrase;

    /// <summary>The positions that one match takes.</summary>
    public readonly int Length<T>()
        where T : unmanaged => Kind == PhraseKind.Characters ? 1 : Pattern.Units<T>().Length;

    public readonly ReadOnlySpan<T> Region<T>(ReadOnlySpan<T> text) => Start < End ? text[Start..End] : default;

    /// <summary>Where the run of repeats that closes its region begins.</summary>
    public readonly int TrailingStart<T>(ReadOnlySpan<T> text)
        where T : unmanaged, IEquatable<T> => End - Finder.TrailingRun<T>(Region(text), Pattern.Units<T>());

    /// <summary>Counts the matches that fill a stretch, and replaces them if it has a replacement.</summary>
    public void Take<T>(Span<T> text, int start, int length)
        where T : unmanaged
    {
        int each = Length<T>();
        Count += length == each ? 1 : length / each;
        ReadOnlySpan<T> replacement = Replacement.Units<T>();
        if (replacement.Length == 1)
            text.Slice(start, length).Fill(replacement[0]);
        for (int at = start; replacement.Length > 1 && at < start + length; at += each)
            replacement.CopyTo(text[at..]);
    }
}
