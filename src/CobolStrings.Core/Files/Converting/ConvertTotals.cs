namespace CobolStrings.Files;

/// <summary>What a conversion, or one thread's share of it, has done.</summary>
internal sealed class ConvertTotals(IReadOnlyList<string> counters)
{
    public IReadOnlyList<string> Counters { get; } = counters;

    /// <summary>How the source was read, in a sentence.</summary>
    public string Reading { get; init; } = "";

    public string[] Files { get; init; } = [];

    public long Records { get; set; }

    public long Rejected { get; set; }

    public long Overflows { get; set; }

    public long Truncated { get; set; }

    public long[] Tallies { get; } = new long[counters.Count];

    public SortedSet<string> TruncatedItems { get; } = new(StringComparer.Ordinal);

    public CobolException? FirstFault { get; set; }

    public IEnumerable<string> Warnings(string? rejectPath)
    {
        if (FirstFault is not null)
        {
            yield return $"{Visible.Count(Rejected, "record")} went to '{Visible.Escape(rejectPath!)}'. "
                + $"The first: {FirstFault.Message}";
        }
        if (Truncated > 0)
            yield return $"In {Visible.Count(Truncated, "record")} an item was cut short: {Visible.List(TruncatedItems)}.";
    }

    public void Add(ConvertTotals other)
    {
        Records += other.Records;
        Rejected += other.Rejected;
        Overflows += other.Overflows;
        Truncated += other.Truncated;
        for (int i = 0; i < Tallies.Length; i++)
            Tallies[i] += other.Tallies[i];
        TruncatedItems.UnionWith(other.TruncatedItems);
        if (FirstFault is null || other.FirstFault?.RecordNumber < FirstFault.RecordNumber)
            FirstFault = other.FirstFault;
    }
}
