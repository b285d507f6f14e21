using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>
/// What the main statement did, recorded as it ran. A machine has one only when it was asked to explain.
/// </summary>
internal sealed class Trace
{
    // Of a statement in a long loop, the last runs are kept.
    private const int MostSections = 100;

    public List<TraceSection> Sections { get; } = [];

    /// <summary>One character for each position, so that marks can stand under them.</summary>
    public static string Positions(Charset charset, Slice stored) => charset.DecodePositions(stored.Bytes);

    public TraceSection Start(string title, string text)
    {
        if (Sections.Count == MostSections)
            Sections.RemoveAt(0);
        Sections.Add(new TraceSection(title) { Text = text });
        return Sections[^1];
    }
}

/// <summary>
/// A phrase, receiver or sender: its matches, the region that BEFORE and AFTER left it, and what else there is to say
/// of it.
/// </summary>
internal sealed class TraceEntry(string phrase)
{
    public string Phrase { get; } = phrase;

    public List<CobolStep> Steps { get; } = [];

    public (int Start, int End)? Region { get; set; }

    /// <summary>The positions of the delimiter that ended a transfer.</summary>
    public (int Start, int End)? Delimiter { get; set; }

    public List<string> Notes { get; } = [];
}

/// <summary>One pass over one text.</summary>
internal sealed class TraceSection(string title)
{
    public string Title { get; } = title;

    public string Text { get; set; } = "";

    /// <summary>The text after replacing.</summary>
    public string? Afterwards { get; set; }

    public List<TraceEntry> Entries { get; } = [];

    /// <summary>In the order in which they happened.</summary>
    public List<CobolStep> Steps { get; } = [];

    public List<string> Notes { get; } = [];

    public TraceEntry Add(string phrase)
    {
        Entries.Add(new TraceEntry(phrase));
        return Entries[^1];
    }

    public void Record(TraceEntry entry, int start, string matched, string action)
    {
        Steps.Add(new CobolStep(start + 1, matched.Length, entry.Phrase, matched, action));
        entry.Steps.Add(Steps[^1]);
    }
}
