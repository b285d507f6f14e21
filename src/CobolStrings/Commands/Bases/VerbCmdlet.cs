using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>What a statement cmdlet emits.</summary>
public enum OutputKind
{
    Result,
    Value,
    Record,
}

/// <summary>What an overflow leads to.</summary>
public enum OverflowAction
{
    Continue,
    Warn,
    Error,
}

/// <summary>The base of the three cmdlets that each have one verb, and a plain form of it.</summary>
public abstract class VerbCmdlet : StatementCmdlet
{
    // Serves scripts that call a cmdlet once for each record.
    private static readonly BoundedCache<CacheKey, CompiledStatement> Cache = new(128, statement => statement.Bytes);

    private StatementRunner runner = null!;
    private object? kind;
    private bool hasToldOfOverflow;

    private protected VerbCmdlet() { }

    [Parameter]
    public OutputKind As { get; set; }

    [Parameter]
    public override object[]? Layout { get; set; }

    [Parameter]
    public OverflowAction OverflowAction { get; set; }

    [Parameter]
    public SwitchParameter Explain { get; set; }

    [Parameter]
    [Alias("ca", "C")]
    public SwitchParameter RestartForClauses { get; set; }

    private protected abstract Verb Verb { get; }

    /// <summary>The -Property that names the subject.</summary>
    private protected abstract string? Subject { get; }

    /// <summary>Every value that <see cref="PlainRequest"/> depends on.</summary>
    private protected abstract object?[] PlainValues { get; }

    private string OverflowCause =>
        Verb switch
        {
            Verb.Unstring => "UNSTRING had text left after its last receiver, or its pointer was outside the text",
            Verb.String => "STRING had more text than its receiver holds, or its pointer was outside the receiver",
            _ => "an UNSTRING or STRING did not finish",
        };

    private protected abstract Request PlainRequest();

    private protected abstract StatementResult ResultOf(in Outcome outcome);

    private protected override void Begin()
    {
        try
        {
            (CompiledStatement statement, object?[] variables) = Compile();
            CheckBeforeInput(statement);
            runner = new StatementRunner(statement, variables, Accumulate);
        }
        catch (CobolException fault) when (fault.Line == 1 && !TakesInput && Layout is null && Variable is null)
        {
            throw fault.WithHint(
                "\nThe first argument is the COBOL statement. "
                    + "The text to work on is piped in, or given to -InputObject."
            );
        }
        catch (CobolException fault) when (fault.Error == CobolError.SyntaxError && Statement?.Contains(' ') == false)
        {
            // One word is most likely a delimiter or a pattern, which needs its parameter's name.
            string advice = ScriptParser.AdviceFor(Verb);
            throw fault.Message.Contains(advice)
                ? fault
                : fault.WithHint($"\nThe first argument is the COBOL statement. {advice}");
        }
    }

    private protected (CompiledStatement Statement, object?[] Variables) Compile()
    {
        List<CobolLayout> layouts = ResolveLayouts();
        (Slot[] slots, object?[] variables) = PowerShellValues.Variables(Variable);
        var options = new StatementOptions(Verb, SourceFormat, Options.Dialect)
        {
            RestartsForClauses = RestartForClauses,
            Explains = Explain,
            WidthUnit = WidthUnit,
        };
        List<object?> parts = [Statement, Subject, RecordName, Encoding, options];
        parts.AddRange(layouts);
        parts.AddRange(slots);
        foreach (object? value in Statement is null ? PlainValues : [])
            parts.Add(value is string[] list ? new CacheKey([.. list]) : value);
        var key = new CacheKey(parts);
        if (Cache.Find(key) is { } known)
            return (known, variables);
        var statement = new CompiledStatement(NewRequest(layouts, slots));

        // A pasted program may copy members, which can change.
        bool hasMembers = statement.Request.Pasted?.Book is { Files.Count: > 0 } or { LacksMembers: true };
        return (hasMembers ? statement : Cache.Keep(key, statement), variables);
    }

    private protected override void Take(in Job job)
    {
        Outcome outcome;
        // The first input shows what is wrong with the statement. After that, one that cannot be bound is a bad record.
        if (kind is null)
            Prepare(job);
        try
        {
            if (job.Kind != kind)
                Prepare(job);
            outcome = RunAndDisplay(job);
        }
        catch (CobolException fault) when (job.Input is not null)
        {
            Report(fault.InRecord(RecordNumber, RecordSource.Of(job.Input)), job.Input);
            return;
        }
        Emit(outcome, job.Input);
    }

    private protected void Emit(in Outcome outcome, PSObject? input)
    {
        if (outcome.Overflow && OverflowAction != OverflowAction.Continue && !PassOverflow(outcome, input))
            return;
        if (As == OutputKind.Result)
        {
            StatementResult result = ResultOf(outcome);
            WriteObject(outcome.IsExplained ? result.Explained() : result);
            return;
        }
        // These two forms have no Overflow or Truncated member to show a loss in, and no view to explain in.
        if (outcome.Overflow && !hasToldOfOverflow && !IsGiven(nameof(OverflowAction)))
            TellOfOverflow(outcome);
        foreach (string name in outcome.Truncated)
        {
            WarnOnce(
                $"{Visible.Escape(name)} was cut short in at least one record. "
                    + "Without -As, each result's Truncated shows where."
            );
        }
        if (outcome.IsExplained)
            WarnOnce("-Explain shows in results only. Leave -As off to see it.");
        WriteObject(As == OutputKind.Value ? outcome.Value : outcome.Record);
    }

    private void TellOfOverflow(in Outcome outcome)
    {
        string cause = OverflowCause;
        if (Verb == Verb.Unstring && outcome.Pointer >= 1 && outcome.Pointer <= outcome.Text.Length)
        {
            // As in a cut item, the spaces that pad a field are no loss.
            string rest = outcome.Text[((int)outcome.Pointer - 1)..].TrimEnd(' ');
            if (rest == "")
                return;
            cause =
                $"{Visible.Quote(rest)} was left over after the last receiver. Add a receiver, or give the last one "
                + "all the rest, as Get-Help Invoke-CobolUnstring -Examples shows";
        }
        hasToldOfOverflow = true;
        WriteWarning(
            $"Overflow in record {Math.Max(1, RecordNumber)}: {cause}. "
                + "To see every overflow, give -OverflowAction Warn. To see none, give Continue."
        );
    }

    private Outcome RunAndDisplay(in Job job)
    {
        if (!runner.Current!.Plan.Displays)
            return job.Run(runner);
        try
        {
            return job.Run(runner);
        }
        finally
        {
            if (!Stopping)
                runner.Displayed.ForEach(Display);
        }
    }

    private Request NewRequest(List<CobolLayout> layouts, Slot[] slots) =>
        WithOptions(Statement is null ? PlainRequest() : Parse(Verb), layouts, slots) with
        {
            Property = Subject,
            Dialect = Options.Dialect,
            RestartsForClauses = RestartForClauses,
            Explains = Explain,
        };

    private void Prepare(in Job job)
    {
        BoundStatement bound = job.Bind(runner.Statement);
        runner.Prepare(bound);
        kind = job.Kind;
        foreach (string warning in bound.Plan.Warnings)
            WarnOnce(warning);
    }

    private bool PassOverflow(in Outcome outcome, PSObject? input)
    {
        string where = Verb == Verb.Inspect ? "" : $" at position {outcome.Pointer}";
        CobolException fault = new CobolException(CobolError.Overflow, $"Overflow{where}: {OverflowCause}.").InRecord(
            Math.Max(1, RecordNumber),
            RecordSource.Of(input)
        );
        if (OverflowAction == OverflowAction.Warn)
            WriteWarning(fault.Message);
        else
            Report(fault, input);
        return OverflowAction == OverflowAction.Warn;
    }

    private sealed record StatementOptions(Verb Verb, SourceFormat SourceFormat, CobolDialect? Dialect)
    {
        public bool RestartsForClauses { get; init; }
        public bool Explains { get; init; }
        public WidthUnit WidthUnit { get; init; }
    }
}
