using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read records by a layout, with the options that only reading has.</summary>
public abstract class ReadingCmdlet : RecordCmdlet
{
    private protected ReadingCmdlet() { }

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter]
    [Lines]
    public virtual string? Where { get; set; }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    [Alias("Sk", "Ski")]
    public long Skip
    {
        get => Options.Skip ?? 0;
        set => Options.Skip = value;
    }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    [Alias("F")]
    public long First
    {
        get => Options.First;
        set => Options.First = value;
    }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long SkipLast
    {
        get => Options.SkipLast;
        set => Options.SkipLast = value;
    }

    [Parameter]
    public SwitchParameter LooseNumbers
    {
        get => Options.LooseNumbers;
        set => Options.LooseNumbers = value;
    }

    [Parameter]
    public SwitchParameter IncludeRedefines
    {
        get => Options.IncludeRedefines;
        set => Options.IncludeRedefines = value;
    }

    [Parameter]
    public SwitchParameter TrimLowValues
    {
        get => Options.TrimLowValues;
        set => Options.TrimLowValues = value;
    }

    [Parameter]
    public SwitchParameter PadLines
    {
        get => Options.PadLines;
        set => Options.PadLines = value;
    }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long SkipBytes
    {
        get => Options.SkipBytes;
        set => Options.SkipBytes = value;
    }

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long SkipLastBytes
    {
        get => Options.SkipLastBytes;
        set => Options.SkipLastBytes = value;
    }

    private protected override Work Does => Work.Reads | Work.ShowsValues;

    private protected override void TakeOptions()
    {
        base.TakeOptions();
        Options.Where = Where;
    }

    private protected ReadRequest NewReadRequest() => new(CobolLayout.Join(ResolveLayouts()), Options);
}
