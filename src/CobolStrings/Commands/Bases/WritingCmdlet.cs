using System.Globalization;
using CobolStrings.Arguments;
using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that store records, results or any objects from the pipeline.</summary>
public abstract class WritingCmdlet : RecordCmdlet
{
    private protected WritingCmdlet() { }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [Alias("C")]
    public CultureInfo? Culture { get; set; }

    private protected long Count { get; private set; }
    private protected long Failed { get; private set; }

    private protected override Work Does =>
        Work.OnRecords | Work.EscapesLines | Work.TakesObjects | Work.TakesDates | Work.WritesRecords;

    /// <summary>The layout, if there is one. It also finds what is wrong in the options.</summary>
    private protected CobolLayout? CheckedLayout()
    {
        _ = Page;
        _ = Options.StatedFormat;
        return Layout is null ? null : CobolLayout.Join(ResolveLayouts()).Checked(Options.Dialect);
    }

    private protected override void Process()
    {
        if (InputObject is null)
            return;
        foreach (object? value in PowerShellValues.Deep(InputObject.BaseObject) as object?[] ?? [InputObject])
            Take(value);
    }

    /// <summary>Tells of the options that the records did not need.</summary>
    private protected void RuleOutFor(RecordSerializer? serializer)
    {
        if (serializer is not { HasStarted: true })
            return;
        RuleOutFor(serializer.Format);
        if (!serializer.HasMatchedNames)
            RuleOut(Work.TakesObjects | Work.SelectsTypes);
    }

    private protected abstract void Write(CobolRecord record);

    private protected abstract void Write(string[] names, object?[] values);

    private static bool IsRecordsOwn(CobolException fault) =>
        fault.Field is not null
        || fault.Error
            is CobolError.InvalidInput
                or CobolError.RecordTooLong
                or CobolError.UnknownVariant
                or CobolError.NotInCodePage
                or CobolError.ValueDoesNotFit;

    private void Take(object? value)
    {
        Count++;
        try
        {
            switch (PowerShellValues.Unwrap(value))
            {
                case CobolRecord record:
                    Write(record);
                    break;
                case StatementResult result:
                    Write(result.Outcome.Record);
                    break;
                case null or string or byte[] or ValueType:
                    throw new CobolException(
                        CobolError.InvalidInput,
                        "It has no fields. "
                            + "Pipe records, results, or objects whose properties are named as the layout's fields."
                    );
                default:
                    var named = new NamedValues(PowerShellValues.NestedMembers);
                    PowerShellValues
                        .Members(value!)
                        .ForEach(member => named.Add(member.Key, PowerShellValues.Deep(member.Value)));
                    Write([.. named.Names], [.. named.Values]);
                    break;
            }
        }
        catch (CobolException fault) when (IsRecordsOwn(fault))
        {
            Failed++;
            Report(fault.InRecord(Count, RecordSource.Of(value)), value);
        }
    }
}
