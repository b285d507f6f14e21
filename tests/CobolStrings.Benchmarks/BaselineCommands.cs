using System.Management.Automation;

namespace CobolStrings.Benchmarks;

/// <summary>The least that a binary cmdlet can do with its input: emit one small object.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "SmallObject")]
public sealed class MeasureSmallObjectCommand : PSCmdlet
{
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    protected override void ProcessRecord() => WriteObject(new Tuple<object?, int>(InputObject?.BaseObject, 1));
}

/// <summary>A cmdlet that takes the same arguments as a statement cmdlet, and does nothing.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "Nothing")]
public sealed class MeasureNothingCommand : PSCmdlet
{
    [Parameter(Position = 0)]
    public string? Statement { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public object[]? Layout { get; set; }
}
