using System.Runtime.CompilerServices;
using CobolStrings.Engine;

namespace CobolStrings.Files;

/// <summary>What a conversion, or one thread's share of it, has done.</summary>
internal sealed class ConvertTotals(IReadOnlyList<string> counters)
{
    private string? lastTruncated;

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

    /// <summary>Counts what the statement could not fit in the record that it has just run on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteLosses(Machine machine)
    {
        Overflows += machine.AnyOverflow ? 1 : 0;
        if (machine.Truncated.Count > 0)
            NoteTruncation(machine.Truncated);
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

    private void NoteTruncation(List<string> names)
    {
        Truncated++;
        foreach (string name in names)
        {
            if (!ReferenceEquals(name, lastTruncated))
                TruncatedItems.Add(name);
            lastTruncated = name;
        }
    }
}
