using CobolStrings.Files;

namespace CobolStrings;

/// <summary>What Convert-CobolFile did with one file.</summary>
public sealed class ConversionResult
{
    private readonly ConvertTotals totals;

    internal ConversionResult(string path, string? destination, ConvertTotals totals)
    {
        Path = path;
        Destination = destination;
        this.totals = totals;
    }

    public string Path { get; }

    public string? Destination { get; }

    /// <summary>The files written. With a table for each record type, they are named after the destination.</summary>
    public string[] Files => totals.Files;

    /// <summary>
    /// The records that the statements were given, rejected ones too. Those that were skipped do not count.
    /// </summary>
    public long Records => totals.Records;

    public long Rejected => totals.Rejected;

    /// <summary>The records in which an UNSTRING or STRING overflowed.</summary>
    public long Overflows => totals.Overflows;

    /// <summary>The records in which an item lost something.</summary>
    public long Truncated => totals.Truncated;

    /// <summary>For each counter, all that was added to it, whatever its picture could hold.</summary>
    public PSObject Tallies
    {
        get
        {
            var tallies = new PSObject();
            for (int i = 0; i < totals.Counters.Count; i++)
            {
                tallies.Properties.Add(
                    new PSNoteProperty(RecordAdapter.PropertyName(totals.Counters[i]), totals.Tallies[i])
                );
            }
            return tallies;
        }
    }
}
