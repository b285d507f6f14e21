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
    // The core keeps compiled code for a statement that it has seen, and knows one by its tree.
    private static readonly BoundedCache<CacheKey, Request> Parsed = new(16);
    private static readonly Request NoStatement = new(new Script([], []), null);
    private readonly List<(string Source, ConvertRequest Request)> waiting = [];
    private ConvertRequest request = null!;

    // PowerShell lists a class's own parameters first, so the everyday ones of the base classes are declared again.
    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter(Position = 1)]
    [ScriptedPath]
    public string? Destination { get; set; }

    [Parameter]
    public TableFormat As { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    [Lines]
    public string? Statement { get; set; }

    [Parameter]
    [Lines]
    public override string? Where { get; set; }

    [Parameter]
    public override IDictionary? DateFormat { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[] Property { get; set; } = [];

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    [ScriptedPath]
    public string? RejectPath { get; set; }

    [Parameter]
    public char Delimiter { get; set; } = ',';

    [Parameter]
    public InvalidNumberAction OnInvalid { get; set; }

    [Parameter]
    public NameStyle NameStyle { get; set; }

    [Parameter]
    public SwitchParameter NoTrim { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public string? DestinationEncoding { get; set; }

    [Parameter]
    [RecordFormatName]
    public RecordFormat DestinationFormat { get; set; }

    [Parameter]
    public LineEnding LineEnding { get; set; }

    [Parameter]
    public string? StatementPath { get; set; }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? OutputRecord { get; set; }

    [Parameter]
    public SwitchParameter Nested { get; set; }

    [Parameter]
    public SwitchParameter KeepSkipped { get; set; }

    [Parameter]
    [Alias("A")]
    public SwitchParameter Accumulate { get; set; }

    [Parameter]
    [Alias("ca", "C")]
    public SwitchParameter RestartForClauses { get; set; }

    [Parameter]
    public IDictionary? DestinationPrefix { get; set; }

    [Parameter]
    [ValidateRange(RecordWriter.LeastBlock, Limits.LineLength)]
    public int BlockSize { get; set; }

    [Parameter]
    [ValidateRange(1, 1024)]
    [Alias("T")]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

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
            if (request.Table?.Format == TableFormat.Csv)
                work |= Work.WritesCsv;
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
            Destination = Resolved(Destination),
            RejectPath = Resolved(RejectPath),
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
        List<string> sources = Files();
        if (sources.Count > 0 && waiting.Count == 0)
            FileConverter.Anticipate(sources[0], request);
        if (Destination is null && RejectPath is null)
            sources.ForEach(path => Convert(path, request));
        else
            waiting.AddRange(sources.Select(path => (path, RequestFor(path))));
    }

    private protected override void End()
    {
        waiting.RemoveAll(one =>
            !ShouldProcess(
                Visible.Escape(one.Request.Destination ?? one.Request.RejectPath!),
                $"Convert '{Visible.Escape(one.Source)}'"
            )
        );
        FileConverter.CheckDestinations(waiting);
        waiting.ForEach(one => WarnOfName(one.Source, one.Request));
        waiting.ForEach(one => Convert(one.Source, one.Request));
    }

    // A script block's path is known only with each source.
    private string? Resolved(string? path) =>
        path is null || ScriptedPathAttribute.ScriptOf(path) is not null ? path : Paths.Literal(SessionState, path);

    private string? TargetFor(string source, string parameter, string? target, string suffix)
    {
        if (ScriptedPathAttribute.ScriptOf(target) is { } script)
        {
            target = Paths.OfScript(
                SessionState,
                parameter,
                script,
                Paths.PipedObject(this) ?? (object)new FileInfo(source)
            );
        }
        return Directory.Exists(target)
            ? System.IO.Path.Combine(target, System.IO.Path.GetFileName(source) + suffix)
            : target;
    }

    private ConvertRequest RequestFor(string source) =>
        request with
        {
            Destination = TargetFor(source, nameof(Destination), request.Destination, request.Table?.Extension ?? ""),
            RejectPath = TargetFor(source, nameof(RejectPath), request.RejectPath, ".rejects"),
        };

    // A source that is named like a table, such as a CSV file read as lines, may well give another such file.
    private void WarnOfName(string source, ConvertRequest own)
    {
        if (own.Destination is null || TableRequest.FormatNamedBy(own.Destination) is not { } named)
            return;
        if (named == (own.Table?.Format ?? TableRequest.FormatNamedBy(source)))
            return;
        string content = own.Table is null ? "records like the source's" : $"{own.Table.Format}";
        WarnOnce(
            $"The destination has the extension of {named}, but gets {content}. To get {named}, give -As {named}."
        );
    }

    private TableRequest? NewTableRequest()
    {
        if (IsGiven(nameof(As)))
        {
            return new TableRequest(As)
            {
                Properties = Property,
                IsNested = Nested,
                Delimiter = Delimiter,
                OnInvalid = OnInvalid,
                NameStyle = NameStyle,
            };
        }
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
        if (text is null)
            return NoStatement;
        var key = new CacheKey([text, path, SourceFormat, Dialect]);
        if (Parsed.Find(key) is { } known)
            return known;

        // A pasted program is parsed on each call, since the members that it copies can change.
        Request statement = ParseStatement(text, verb: null, path);
        return statement.Pasted is null ? Parsed.Keep(key, statement) : statement;
    }

    private void Convert(string path, ConvertRequest own)
    {
        var progress = new FileProgress(this, "Converting records", path);
        ConvertTotals totals = FileConverter.Convert(path, own, progress.Show);
        WriteVerbose(totals.Reading);
        WriteObject(new ConversionResult(path, own.Destination, totals));
    }
}
