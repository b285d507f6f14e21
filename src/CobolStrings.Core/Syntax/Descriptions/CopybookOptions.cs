using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>What a copybook's text does not say about itself.</summary>
internal record CopybookOptions
{
    public SourceFormat Format { get; init; }

    /// <summary>Where COPY looks, after the folder of the file that holds it.</summary>
    public IReadOnlyList<string> CopyPaths { get; init; } = [];

    public CodePage? Encoding { get; init; }

    public bool DecimalComma { get; init; }

    /// <summary>The procedure's words are wanted too, with its members copied in.</summary>
    public bool KeepsProcedure { get; init; }
}
