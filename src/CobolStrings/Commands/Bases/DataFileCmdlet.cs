using CobolStrings.Arguments;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read data files.</summary>
public abstract class DataFileCmdlet : ReadingCmdlet
{
    private protected DataFileCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet, ValueFromPipeline = true)]
    [SupportsWildcards]
    [Alias("Pa")]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP", "Li")]
    public string[]? LiteralPath { get; set; }

    private protected List<string> Files() =>
        WithoutPipedFolders(Paths.Files(this, Path, ParameterSetName == LiteralPathSet ? LiteralPath : null));
}
