using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Data;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that read or write stored records, with the options that serve both ways.</summary>
public abstract class RecordCmdlet : LayoutCmdlet
{
    private protected RecordCmdlet() { }

    [Parameter]
    public virtual IDictionary? DateFormat { get; set; }

    [Parameter]
    [RecordFormatName]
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
    [ValidateNotNull]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[] DefaultVariant
    {
        get => Options.DefaultVariant;
        set => Options.DefaultVariant = value;
    }

    [Parameter]
    [Alias("W")]
    public WidthUnit WidthUnit
    {
        get => Options.WidthUnit;
        set => Options.WidthUnit = value;
    }

    [Parameter]
    [Alias("B")]
    public ByteOrder ByteOrder
    {
        get => Options.ByteOrder;
        set => Options.ByteOrder = value;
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
    public IDictionary? Prefix { get; set; }

    [Parameter]
    public string? LengthBy
    {
        get => Options.LengthBy;
        set => Options.LengthBy = value;
    }

    [Parameter]
    public FloatFormat FloatFormat
    {
        get => Options.FloatFormat;
        set => Options.FloatFormat = value;
    }

    [Parameter]
    public SignFormat SignFormat
    {
        get => Options.SignFormat;
        set => Options.SignFormat = value;
    }

    [Parameter]
    public SwitchParameter LegacyStorage
    {
        get => Options.LegacyStorage;
        set => Options.LegacyStorage = value;
    }

    // An error in a setter would be PowerShell's own, with none of our ids.
    private protected override void TakeOptions()
    {
        base.TakeOptions();
        Options.Prefix = Prefixes.From(Prefix);
        if (DateFormat is { Count: > 0 })
        {
            Options.Dates = new DateFormats(
                PowerShellValues.Members(DateFormat).Select(entry => (entry.Key, Values.ToText(entry.Value)))
            );
        }
    }
}
