using CobolStrings.Binding;

namespace CobolStrings.Files;

/// <summary>All that a user said about converting a file.</summary>
internal sealed record ConvertRequest(ReadRequest Reading, Request Statement)
{
    public IReadOnlyList<object?> Variables { get; init; } = [];

    public string? Destination { get; init; }

    public CobolFileOptions Output { get; init; } = new();

    public string? RejectPath { get; init; }

    public bool MayReplace { get; init; }

    public bool Accumulates { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>What a conversion, or one thread's share of it, has done.</summary>
internal sealed class ConvertTotals(int counters)
{
    public long Records { get; set; }

    public long Rejected { get; set; }

    public long Overflows { get; set; }

    public long Truncated { get; set; }

    public long[] Tallies { get; } = new long[counters];

    public SortedSet<string> TruncatedItems { get; } = new(StringComparer.Ordinal);

    public CobolException? FirstFault { get; set; }

    public void Add(ConvertTotals other)
    {
        (Records, Rejected, Overflows, Truncated) = (Records + other.Records, Rejected + other.Rejected, Overflows + other.Overflows, Truncated + other.Truncated);
        for (int i = 0; i < Tallies.Length; i++)
            Tallies[i] += other.Tallies[i];
        TruncatedItems.UnionWith(other.TruncatedItems);
        if (FirstFault is null || other.FirstFault?.RecordNumber < FirstFault.RecordNumber)
            FirstFault = other.FirstFault;
    }
}
