namespace CobolStrings.Files;

/// <summary>What a user said about replacing files.</summary>
internal sealed record ReplaceOptions
{
    /// <summary>If set, a file that exists is refused, and this sentence says how to replace it.</summary>
    public string? KeepsOldFile { get; init; }

    public bool ReplacesReadOnly { get; init; }

    /// <summary>A file is replaced where the loss of records is possible, but not known.</summary>
    public bool TakesRisks { get; init; }

    /// <summary>Is told of what is about to be lost, and may throw to keep the old files.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The system's call, for which tests put in one that fails.</summary>
    public ReplaceCall Replace { get; init; } = File.Replace;
}
