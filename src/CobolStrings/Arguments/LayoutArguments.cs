namespace CobolStrings.Arguments;

/// <summary>What the other parameters say about how to read -Layout.</summary>
internal sealed record LayoutArguments(SourceFormat Format, CobolDialect Dialect, string[] CopyPaths)
{
    /// <summary>Is told what was set aside in a layout that is read on the user's behalf.</summary>
    public Action<string>? Warn { get; init; }
}
