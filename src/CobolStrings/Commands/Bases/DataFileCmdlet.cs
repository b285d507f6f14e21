using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read data files by a layout, with the options that only reading has.</summary>
public abstract class DataFileCmdlet : RecordCmdlet
{
    private protected DataFileCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long Skip
    {
        get => Options.Skip ?? 0;
        set => Options.Skip = value;
    }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long First
    {
        get => Options.First;
        set => Options.First = value;
    }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[]? SelectBy
    {
        get;
        set
        {
            field = value;
            Options.SelectBy = [.. (value ?? []).SelectMany(names => names.Split(','))];
        }
    }

    [Parameter]
    public IDictionary? Variant
    {
        get;
        set
        {
            field = value;
            Options.Variants = PowerShellValues.TextPairs(value);
        }
    }

    [Parameter]
    public SwitchParameter PadLines
    {
        get => Options.PadLines;
        set => Options.PadLines = value;
    }

    private protected ReadRequest NewReadRequest() => new(CobolLayout.Join(ResolveLayouts()), Options);

    private protected List<string> Files() =>
        Paths.Files(this, Path, ParameterSetName == LiteralPathSet ? LiteralPath : null);
}
