using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>All that a user said about making a layout of a source.</summary>
internal sealed record LayoutOptions : CopybookOptions
{
    public CobolDialect Dialect { get; init; }

    /// <summary>Which program of a file that holds several. By default the first.</summary>
    public string? Program { get; init; }
}
