using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Commands;

/// <summary>Tells what a data file is, and where it is damaged.</summary>
[Cmdlet(VerbsDiagnostic.Test, "CobolFile", DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileReport))]
public sealed class TestCobolFileCommand : DataFileCmdlet
{
    private static readonly string[] Framing =
    [
        nameof(RecordFormat),
        nameof(Prefix),
        nameof(LengthBy),
        nameof(RecordLength),
    ];
    private static readonly string[] NotForReaders =
    [
        nameof(Path),
        nameof(LiteralPath),
#if NETFRAMEWORK
        // Windows PowerShell refuses a call that both names and splats a parameter, as scripts do with this one.
        nameof(Layout),
#endif
        nameof(MaximumProblems),
        nameof(Quiet),
        .. CommonParameters,
    ];
    private CobolLayout? layout;

    [Parameter(Position = 1)]
    [AllowEmptyString]
    public new object[]? Layout
    {
        get => base.Layout;
        set => base.Layout = value;
    }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    public SwitchParameter Quiet { get; set; }

    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int MaximumProblems { get; set; } = 100;

    private protected override Work Does =>
        Layout is null
            ? Work.Decodes
                | Work.Frames
                | Work.CutsFixedRecords
                | Work.ReadsBytes
                | Work.SplitsLines
                | Work.EscapesLines
            : base.Does;

    private protected override void Begin()
    {
        if (Layout is null)
            return;
        ReadRequest request = NewReadRequest();
        DataFile.Check(request);
        layout = request.Layout;
    }

    private protected override void Process()
    {
        foreach (string path in Files())
        {
            var progress = new FileProgress(this, "Checking records", path);
            FileFindings findings = new FileChecker(MaximumProblems, progress.Show).Check(path, layout, Options);
            if (findings.Format is not null)
                RuleOutFor(findings.Format);
            var report = new FileReport(findings, ParametersOf(findings));
            WriteObject(Quiet ? report.IsValid : report);
        }
    }

    private Hashtable ParametersOf(FileFindings findings)
    {
        var parameters = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach (
            string name in MyInvocation
                .BoundParameters.Keys.Except(NotForReaders)
                .Except(findings.OverrulesUser ? Framing : [])
        )
        {
            parameters[name] = MyInvocation.BoundParameters[name];
        }
        foreach (Setting setting in findings.Settings)
        {
            parameters[setting.Name] = setting.Value switch
            {
                RecordPrefix prefix => Prefixes.ToTable(prefix),
                Enum word => $"{word}",
                var other => other,
            };
        }
        return parameters;
    }
}
