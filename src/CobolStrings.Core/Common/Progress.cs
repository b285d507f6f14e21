namespace CobolStrings;

/// <summary>How far some work on a file has come.</summary>
/// <param name="Share">From 0 to 1.</param>
/// <param name="Count">The records, or whatever else it goes through, so far.</param>
internal readonly record struct Progress(double Share, long Count)
{
    public static Progress Done { get; } = new(1, 0);
}
