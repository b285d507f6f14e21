using System.Globalization;
using CobolStrings.Arguments;
using CobolStrings.Files;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>Writes records, results or any objects to a data file.</summary>
[Cmdlet(VerbsData.Export, "CobolRecord", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCobolRecordCommand : RecordCmdlet, IDisposable
{
    private RecordExporter? exporter;
    private NewErrors errors = null!;
    private string destination = "";
    private long count;
    private long failed;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public SwitchParameter Append { get; set; }

    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>PowerShell calls this however the pipeline ends, so no temporary file stays behind.</summary>
    public void Dispose() => exporter?.Dispose();

    private protected override void Begin()
    {
        CobolLayout? layout = Layout is null ? null : CobolLayout.Join(ResolveLayouts()).Checked(Options.Dialect);
        if (Encoding is not null)
            CodePageNames.Parse(Encoding);
        destination = Paths.Literal(SessionState, Path ?? LiteralPath!);
        if (Path is not null && Path.IndexOfAny(['*', '?']) >= 0)
            destination = Paths.Single(SessionState, Path);
        if (!ShouldProcess(destination, Append ? "Append records" : "Write records"))
            return;
        exporter = new RecordExporter(
            new AtomicFile(destination, mayReplace: !NoClobber || Append, Force),
            layout,
            Options,
            Append,
            Culture?.NumberFormat
        );
        errors = new NewErrors(SessionState);
        if (EarlierReads.Of(destination, MyInvocation) is { } earlier)
            exporter.Upstream.Add(earlier);
    }

    private protected override void Process()
    {
        if (exporter is null || InputObject is null)
            return;
        foreach (object? value in PowerShellValues.Deep(InputObject.BaseObject) as object?[] ?? [InputObject])
            Export(exporter, value);
    }

    private protected override void End()
    {
        if (failed > 0)
        {
            string message =
                $"'{Visible.Escape(destination)}' is left as it was, "
                + $"because {failed} of {Visible.Count(count, "record")} could not be written. "
                + "Mend or leave out those records.";
            Report(new CobolException(CobolError.NotWritten, message), destination);
        }
        else if (exporter is not null)
        {
            exporter.Upstream.HasErrors |= errors.Any();
            exporter.Commit(mayEmpty: Force);
            exporter.Warnings.ToList().ForEach(WarnOnce);
        }
    }

    private void Export(RecordExporter output, object? value)
    {
        count++;
        try
        {
            switch (PowerShellValues.Unwrap(value))
            {
                case CobolRecord record:
                    output.Write(record);
                    break;
                case StatementResult result:
                    output.Write(result.Outcome.Record);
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
                    output.Write([.. named.Names], [.. named.Values]);
                    break;
            }
        }
        catch (CobolException fault)
            when (fault.Field is not null
                || fault.Error
                    is CobolError.InvalidInput
                        or CobolError.RecordTooLong
                        or CobolError.UnknownVariant
                        or CobolError.NotInCodePage
                        or CobolError.ValueDoesNotFit
            )
        {
            failed++;
            Report(fault.InRecord(count, RecordSource.Of(value)), value);
        }
    }
}
