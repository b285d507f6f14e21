namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read or write stored records, with the options that serve both ways.</summary>
public abstract class RecordCmdlet : LayoutCmdlet
{
    private protected RecordCmdlet() { }

    [Parameter]
    public RecordFormat RecordFormat
    {
        get => Options.RecordFormat;
        set => Options.RecordFormat = value;
    }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int RecordLength
    {
        get => Options.RecordLength;
        set => Options.RecordLength = value;
    }

    [Parameter]
    public ByteOrder ByteOrder
    {
        get => Options.ByteOrder;
        set => Options.ByteOrder = value;
    }

    [Parameter]
    public WidthUnit WidthUnit
    {
        get => Options.WidthUnit;
        set => Options.WidthUnit = value;
    }

    [Parameter]
    public OccursLayout OccursLayout
    {
        get => Options.OccursLayout;
        set => Options.OccursLayout = value;
    }

    [Parameter]
    public LineEscapes LineEscapes
    {
        get => Options.LineEscapes;
        set => Options.LineEscapes = value;
    }

    [Parameter]
    public LineSplit SplitAt
    {
        get => Options.SplitAt;
        set => Options.SplitAt = value;
    }

    [Parameter]
    public SwitchParameter LegacyStorage
    {
        get => Options.LegacyStorage;
        set => Options.LegacyStorage = value;
    }
}
