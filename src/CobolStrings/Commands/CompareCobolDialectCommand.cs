using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Running;

namespace CobolStrings.Commands;

/// <summary>Runs one statement under each dialect, and shows where they part.</summary>
[Cmdlet(VerbsData.Compare, "CobolDialect", DefaultParameterSetName = StatementSet)]
[OutputType(typeof(DialectOutcome))]
public sealed class CompareCobolDialectCommand : StatementCmdlet
{
    private readonly HashSet<string> shownRefusals = [];
    private DialectComparer comparer = null!;
    private bool isBound;

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? Property { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public new CobolDialect[]? Dialect { get; set; }

    [Parameter]
    public SwitchParameter DifferencesOnly { get; set; }

    private protected override void Begin()
    {
        (Slot[] slots, object?[] variables) = PowerShellValues.Variables(Variable);
        Request request = WithOptions(Parse(verb: null), ResolveLayouts(), slots) with { Property = Property };
        comparer = new DialectComparer(request, variables, Accumulate, Dialect);
        CheckBeforeInput(comparer.Reference);
    }

    private protected override void Take(in Job job)
    {
        Job own = job;
        List<Verdict> verdicts;
        try
        {
            verdicts = comparer.Compare(own.Bind, own.Run);
            isBound = true;
            own.Bind(comparer.Reference).Plan.Warnings.ForEach(WarnOnce);
        }
        catch (CobolException fault) when (isBound)
        {
            Report(fault.InRecord(RecordNumber, RecordSource.Of(job.Input)), job.Input);
            return;
        }
        // A dialect that refuses the statement refuses it for every record, which is worth saying only once.
        if (DifferencesOnly)
            verdicts.RemoveAll(verdict => verdict.RefusesStatement && !shownRefusals.Add(verdict.Summary));
        if (verdicts.Count > 1 || !DifferencesOnly)
            verdicts.ForEach(verdict => WriteObject(new DialectOutcome(verdict, Math.Max(1, RecordNumber), own.Input)));
        else if (verdicts is [{ Fault: { } shared, RefusesStatement: false }])
            Report(shared.InRecord(Math.Max(1, RecordNumber), RecordSource.Of(job.Input)), job.Input);
    }
}
