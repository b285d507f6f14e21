using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>Writes records, results or any objects to a data file.</summary>
[Cmdlet(VerbsData.Export, "CobolRecord", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCobolRecordCommand : WritingCmdlet, IDisposable
{
    private RecordExporter? exporter;
    private NewErrors errors = null!;
    private string destination = "";

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    public string? Path { get; set; }

    [Parameter]
    public override object[]? Layout { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    public SwitchParameter NoTrim
    {
        get => Options.NoTrim;
        set => Options.NoTrim = value;
    }

    [Parameter]
    public LineEnding LineEnding
    {
        get => Options.LineEnding;
        set => Options.LineEnding = value;
    }

    [Parameter]
    public SwitchParameter Append { get; set; }

    [Parameter]
    [Alias("NoOverwrite", "N", "No")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    [Alias("F")]
    public SwitchParameter Force { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP", "Li")]
    public string? LiteralPath { get; set; }

    [Parameter]
    [ValidateRange(RecordWriter.LeastBlock, Limits.LineLength)]
    public int BlockSize
    {
        get => Options.BlockSize;
        set => Options.BlockSize = value;
    }

    /// <summary>PowerShell calls this however the pipeline ends, so no temporary file stays behind.</summary>
    public void Dispose() => exporter?.Dispose();

    private protected override void Begin()
    {
        CobolLayout? layout = CheckedLayout();
        destination = Paths.Literal(SessionState, Path ?? LiteralPath!);
        if (Path is not null && Path.IndexOfAny(['*', '?']) >= 0)
            destination = Paths.Single(SessionState, Path);
        if (TableRequest.FormatNamedBy(destination) is not null)
        {
            WriteWarning(
                $"'{Visible.Escape(System.IO.Path.GetFileName(destination))}' is named like a table, but gets fixed-width "
                    + "records. For a table, use Export-Csv or Convert-CobolFile -As."
            );
        }
        if (!ShouldProcess(Visible.Escape(destination), Append ? "Append records" : "Write records"))
            return;
        var replacing = new ReplaceOptions
        {
            KeepsOldFile = NoClobber && !Append ? "To replace it, leave -NoClobber off." : null,
            ReplacesReadOnly = Force,
            TakesRisks = Force,
            Warn = WarnOnce,
        };
        exporter = new RecordExporter(destination, replacing, layout, Options, Culture?.NumberFormat)
        {
            Appends = Append,
        };
        exporter.Protect(FilesOfLayoutLines());
        exporter.Reads.MayHaveRead = path => EarlierReads.IsNamedBefore(this, path);
        errors = new NewErrors(SessionState);
        if (EarlierReads.Of(destination, MyInvocation) is { } earlier)
            exporter.Reads.Add(earlier);
    }

    private protected override void Write(CobolRecord record) => exporter?.Write(record);

    private protected override void Write(string[] names, object?[] values) => exporter?.Write(names, values);

    private protected override void End()
    {
        if (Failed > 0)
        {
            string message =
                $"'{Visible.Escape(destination)}' is left as it was, "
                + $"because {Failed} of {Visible.Count(Count, "record")} could not be written. "
                + "Fix or leave out those records.";
            Report(new CobolException(CobolError.NotWritten, message), destination);
        }
        else if (exporter is not null)
        {
            RuleOutFor(exporter.Serializer);
            exporter.Reads.HasErrors |= errors.Any();
            exporter.Commit();
        }
    }
}
