using CobolStrings.Arguments;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read files named by -Path, by -LiteralPath or in the pipeline.</summary>
public abstract class PathCmdlet : CobolCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";

    private protected PathCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public string? Encoding { get; set; }

    [Parameter]
    public CobolDialect Dialect
    {
        get => GivenDialect ?? CobolDialect.Default;
        set => GivenDialect = value;
    }

    private protected CobolDialect? GivenDialect { get; private set; }

    private protected List<string> Files() =>
        ParameterSetName == LiteralPathSet
            ? [.. LiteralPath!.Select(path => Paths.Literal(SessionState, path))]
            : [.. Path!.SelectMany(path => Paths.Files(SessionState, path))];
}
