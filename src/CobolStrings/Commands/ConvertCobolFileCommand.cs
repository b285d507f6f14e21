using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Files;
using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>Runs a statement on every record, from a file to a file or a table.</summary>
[Cmdlet(VerbsData.Convert, "CobolFile", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(ConversionResult))]
public sealed class ConvertCobolFileCommand : DataFileCmdlet
{
    private readonly FileSet read = new();
    private readonly FileSet written = new();
    private ConvertRequest request = null!;

    [Parameter(Position = 1)]
    public string? Destination { get; set; }

    [Parameter]
    [Lines]
    public string? Statement { get; set; }

    [Parameter]
    public string? StatementPath { get; set; }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    [Alias("ca")]
    public SwitchParameter RestartForClauses { get; set; }

    [Parameter]
    public SwitchParameter Accumulate { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? OutputRecord { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public string? DestinationEncoding { get; set; }

    [Parameter]
    [RecordFormatName]
    public RecordFormat DestinationFormat { get; set; }

    [Parameter]
    public IDictionary? DestinationPrefix { get; set; }

    [Parameter]
    public SwitchParameter NoTrim { get; set; }

    [Parameter]
    public LineEnding LineEnding { get; set; }

    [Parameter]
    [ValidateRange(RecordWriter.LeastBlock, Limits.LineLength)]
    public int BlockSize { get; set; }

    [Parameter]
    public string? RejectPath { get; set; }

    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter KeepSkipped { get; set; }

    [Parameter]
    public TableFormat As { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[] Property { get; set; } = [];

    [Parameter]
    public SwitchParameter Nested { get; set; }

    private protected override void Begin()
    {
        ReadRequest reading = NewReadRequest();
        (Slot[] slots, object?[] variables) = PowerShellValues.Variables(Variable);
        request = new ConvertRequest(
            reading,
            new Request(ParseStatement(), null)
            {
                Variables = slots,
                Dialect = Options.Dialect,
                RestartsForClauses = RestartForClauses,
            }
        )
        {
            Variables = variables,
            Destination = Destination is null ? null : Paths.Literal(SessionState, Destination),
            RejectPath = RejectPath is null ? null : Paths.Literal(SessionState, RejectPath),
            Output = new CobolFileOptions
            {
                Encoding = DestinationEncoding,
                RecordFormat = DestinationFormat,
                RecordName = OutputRecord,
                Prefix = Prefixes.From(DestinationPrefix),
                NoTrim = NoTrim,
                LineEnding = LineEnding,
                BlockSize = BlockSize,
            },
            Table = NewTableRequest(),
            MayReplace = Force,
            Accumulates = Accumulate,
            KeepsSkipped = KeepSkipped,
            Warn = WriteWarning,
            Display = Display,
            Threads = ThrottleLimit,
        };
        FileConverter.Check(request).ForEach(WarnOnce);
    }

    private protected override void Process()
    {
        List<string> files = Files();
        files.ForEach(path => read.Add(path));
        // Every name is claimed first, so that a clash is found before any file is written.
        List<ConvertRequest> requests = files.ConvertAll(path =>
            request with
            {
                Destination = Claim(request.Destination, path, request.Table?.Extension ?? ""),
                RejectPath = Claim(request.RejectPath, path, ".rejects"),
            }
        );
        for (int i = 0; i < files.Count; i++)
        {
            if (
                (requests[i].Destination ?? requests[i].RejectPath) is not { } target
                || ShouldProcess(target, $"Convert '{files[i]}'")
            )
            {
                Convert(files[i], requests[i]);
            }
        }
    }

    private TableRequest? NewTableRequest()
    {
        if (MyInvocation.BoundParameters.ContainsKey(nameof(As)))
            return new TableRequest(As) { Properties = Property, IsNested = Nested };
        return Property.Length > 0 || Nested
            ? throw PlainForms.Invalid("-Property and -Nested are for tables. Give -As too, such as -As Csv.")
            : null;
    }

    private Script ParseStatement()
    {
        if (StatementPath is null)
            return Statement is null ? new Script([], []) : ScriptParser.Parse(Statement, verb: null, SourceFormat);
        string path = Statement is null
            ? Paths.Single(SessionState, StatementPath)
            : throw PlainForms.Invalid("Give -Statement or -StatementPath, not both.");
        return ScriptParser.Parse(SourceFile.Read(path).Decode(), verb: null, SourceFormat, path);
    }

    private string? Claim(string? target, string source, string suffix)
    {
        if (Directory.Exists(target))
            target = System.IO.Path.Combine(target, System.IO.Path.GetFileName(source) + suffix);
        if (target is not null && read.Contains(target) && !FileNames.AreSame(target, source))
        {
            throw PlainForms.Invalid(
                $"'{Visible.Escape(target)}' is one of the sources, and would be lost. Write to another file."
            );
        }
        return target is null || written.Add(target)
            ? target
            : throw PlainForms.Invalid(
                $"Several files would be written to '{Visible.Escape(target)}'. For several sources, name a folder."
            );
    }

    private void Convert(string path, ConvertRequest own)
    {
        var progress = new FileProgress(this, "Converting records", path);
        ConvertTotals totals = FileConverter.Convert(path, own, progress.Show);
        WriteVerbose(totals.Reading);
        totals.Warnings.ForEach(WarnOnce);
        if (totals.FirstFault is { } fault)
        {
            WriteWarning(
                $"{Visible.Count(totals.Rejected, "record")} went to '{Visible.Escape(own.RejectPath!)}'. "
                    + $"The first: {fault.Message}"
            );
        }
        if (totals.Truncated > 0)
        {
            WriteWarning(
                $"In {Visible.Count(totals.Truncated, "record")} an item was cut short: "
                    + $"{Visible.List(totals.TruncatedItems)}."
            );
        }
        WriteObject(new ConversionResult(path, own.Destination, totals));
    }
}
