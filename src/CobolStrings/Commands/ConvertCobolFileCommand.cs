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
    private readonly List<string> sources = [];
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
    [Alias("ca", "C")]
    public SwitchParameter RestartForClauses { get; set; }

    [Parameter]
    [Alias("A")]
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
    [Alias("T")]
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

    private protected override Work Does
    {
        get
        {
            Work work = Work.Reads;
            if (Statement is not null || StatementPath is not null)
                work |= Work.ParsesStatement | Work.RunsStatement;
            if (Where is not null)
                work |= Work.Filters;
            if (RejectPath is not null)
                work |= Work.WritesRejects;
            if (request.Table is { } table)
                work |= Work.WritesTable | Work.ShowsValues | (table.IsText ? Work.WritesTextTable : Work.None);
            else if (Destination is not null)
                work |= Work.WritesRecords;
            return work;
        }
    }

    private protected override void Begin()
    {
        (Slot[] slots, object?[] variables) = PowerShellValues.Variables(Variable);
        ReadRequest reading = NewReadRequest() with
        {
            Variables = [.. slots.Zip(variables, (slot, value) => (slot, value))],
        };
        string? statementFile = StatementFile();
        Request statement = ParseStatement(statementFile);
        request = new ConvertRequest(
            reading,
            statement with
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
            Replacing = new ReplaceOptions
            {
                KeepsOldFile = Force ? null : "Use -Force to replace it.",
                ReplacesReadOnly = Force,
                Warn = WarnOnce,
            },
            TextFiles =
            [
                .. new[] { statementFile }.OfType<string>(),
                .. FilesOfLayoutLines(),
                .. statement.Pasted?.Book.Paths ?? [],
            ],
            Accumulates = Accumulate,
            KeepsSkipped = KeepSkipped,

            Display = Display,
            Opened = format => RuleOutFor(format),
            Threads = ThrottleLimit,
        };
        FileConverter.Check(request).ForEach(WarnOnce);
    }

    // Nothing is written until all sources are known, since a later one may clash with an earlier one's destination.
    private protected override void Process()
    {
        if (Destination is null && RejectPath is null)
            Files().ForEach(path => Convert(path, request));
        else
            sources.AddRange(Files());
    }

    private protected override void End()
    {
        List<(string Source, ConvertRequest Request)> all = [.. sources.Select(path => (path, RequestFor(path)))];
        all.RemoveAll(one =>
            !ShouldProcess(
                Visible.Escape(one.Request.Destination ?? one.Request.RejectPath!),
                $"Convert '{Visible.Escape(one.Source)}'"
            )
        );
        FileConverter.CheckDestinations(all);
        all.ForEach(one => Convert(one.Source, one.Request));
    }

    private static string? TargetFor(string source, string? target, string suffix) =>
        Directory.Exists(target) ? System.IO.Path.Combine(target, System.IO.Path.GetFileName(source) + suffix) : target;

    private ConvertRequest RequestFor(string source) =>
        request with
        {
            Destination = TargetFor(source, request.Destination, request.Table?.Extension ?? ""),
            RejectPath = TargetFor(source, request.RejectPath, ".rejects"),
        };

    private TableRequest? NewTableRequest()
    {
        if (IsGiven(nameof(As)))
            return new TableRequest(As) { Properties = Property, IsNested = Nested };
        return Property.Length > 0 || Nested
            ? throw PlainForms.Invalid("-Property and -Nested are for tables. Give -As too, such as -As Csv.")
            : null;
    }

    private string? StatementFile()
    {
        if (StatementPath is not null && Statement is not null)
            throw PlainForms.Invalid("Give -Statement or -StatementPath, not both.");
        return StatementPath is null ? null : Paths.Single(SessionState, StatementPath);
    }

    private Request ParseStatement(string? path)
    {
        string? text = path is null ? Statement : SourceFile.Read(path).Decode();
        return text is null ? new Request(new Script([], []), null) : ParseStatement(text, verb: null, path);
    }

    private void Convert(string path, ConvertRequest own)
    {
        var progress = new FileProgress(this, "Converting records", path);
        ConvertTotals totals = FileConverter.Convert(path, own, progress.Show);
        WriteVerbose(totals.Reading);
        WriteObject(new ConversionResult(path, own.Destination, totals));
    }
}
