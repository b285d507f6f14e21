using CobolStrings.Arguments;
using CobolStrings.Data;

namespace CobolStrings.Commands;

/// <summary>
/// The base of the cmdlets that read COBOL source named by -Path, by -LiteralPath or in the pipeline.
/// </summary>
public abstract class PathCmdlet : CobolCmdlet
{
    private protected PathCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    private protected override Work Does => Work.ParsesLayout | Work.UsesDialect | Work.Decodes;

    private protected LayoutOptions NewLayoutOptions() =>
        new()
        {
            Format = SourceFormat,
            CopyPaths = CopyFolders(),
            Encoding = Page,
            Dialect = Dialect,
        };

    private protected List<string> Files() =>
        Paths.Files(this, Path, ParameterSetName == LiteralPathSet ? LiteralPath : null);
}
