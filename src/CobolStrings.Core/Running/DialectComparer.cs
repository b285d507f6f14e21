using CobolStrings.Binding;
using CobolStrings.Dialects;

namespace CobolStrings.Running;

/// <summary>One distinct outcome or refusal, and the dialects that give it.</summary>
internal sealed record Verdict(string Summary, Outcome? Outcome, CobolException? Fault, bool RefusesStatement)
{
    public List<(string Dialect, Evidence Evidence)> Dialects { get; } = [];
}

/// <summary>Runs one statement under every dialect, and under -ca.</summary>
internal sealed class DialectComparer
{
    private readonly List<Candidate> candidates = [];

    /// <summary>With no dialects named, all are compared.</summary>
    public DialectComparer(
        Request request,
        IReadOnlyList<object?> variables,
        bool accumulates,
        IReadOnlyList<CobolDialect>? dialects
    )
    {
        Reference = new CompiledStatement(request with { Dialect = CobolDialect.Default });
        foreach (CobolDialect dialect in (dialects ?? Rules.All).Distinct())
            Add($"{dialect}", request with { Dialect = dialect });
        if (dialects?.Contains(Rules.HomeOfRestart) != false)
        {
            Add(
                $"{Rules.HomeOfRestart} -ca",
                request with
                {
                    Dialect = Rules.HomeOfRestart,
                    RestartsForClauses = true,
                }
            );
        }

        void Add(string name, Request own) =>
            candidates.Add(
                new Candidate(name, new StatementRunner(new CompiledStatement(own), variables, accumulates))
            );
    }

    /// <summary>The statement under the Default dialect, whose faults are the statement's own.</summary>
    public CompiledStatement Reference { get; }

    public List<Verdict> Compare(Func<CompiledStatement, BoundStatement> bind, Func<StatementRunner, Outcome> run)
    {
        var verdicts = new List<Verdict>();
        BoundStatement kind = bind(Reference);
        foreach (Candidate candidate in candidates)
        {
            (Outcome? outcome, CobolException? fault) = candidate.Run(kind, bind, run);
            Evidence evidence = candidate.Refuses(kind)
                ? candidate.EvidenceOfRefusal
                : candidate.Runner.Current!.Plan.Evidence;
            // Refusals name their dialect, so they are told apart by the rest of what they say.
            string summary = fault is null
                ? Summarise(outcome!.Value)
                : $"{fault.Error}: {Rule(fault, candidate.Name.Split(' ')[0])}";
            Verdict? same = verdicts.Find(verdict =>
                verdict.Summary == summary && (outcome is null || Agree(verdict.Outcome!.Value, outcome.Value))
            );
            if (same is null)
            {
                same = new Verdict(summary, outcome, fault, candidate.Refuses(kind));
                verdicts.Add(same);
            }
            same.Dialects.Add((candidate.Name, evidence));
        }
        return verdicts;
    }

    private static string Rule(CobolException fault, string dialect)
    {
        string first = fault.Message.Split('\n')[0].Replace(dialect + " does not allow ", "refuses ");
        int end = first.IndexOf(". Dialects that do", StringComparison.Ordinal);
        return end > 0 ? first[..end] : first;
    }

    private static string Summarise(Outcome outcome)
    {
        CobolRecord fields = outcome.Fields;
        string values = string.Join(
            ", ",
            fields
                .Shape.Columns.Take(12)
                .Select(column => $"{Visible.Escape(column.Name)}={CobolRecord.Show(fields.Get(column))}")
        );
        return values + (fields.Shape.Columns.Length > 12 ? ", ..." : "") + (outcome.Overflow ? ", overflow" : "");
    }

    // Numbers are compared by value: how a sign or a COMP item is stored is no difference in what the statement did.
    private static bool Agree(Outcome one, Outcome other)
    {
        CobolRecord a = one.Record;
        CobolRecord b = other.Record;
        return one.Tally == other.Tally
            && one.Pointer == other.Pointer
            && a.Shape.Columns.Length == b.Shape.Columns.Length
            && a.Shape.Columns.Zip(b.Shape.Columns, (x, y) =>
                    x.Field.Item.IsGroup
                    || x.Elements is not null
                    || Data.Values.ToText(a.Get(x)) == Data.Values.ToText(b.Get(y))
                )
                .All(same => same);
    }

    private sealed class Candidate(string name, StatementRunner runner)
    {
        private (BoundStatement Kind, CobolException Fault)? refusal;

        public string Name => name;

        public StatementRunner Runner => runner;

        /// <summary>A blank cell never refuses, so a refusal is as well known as the dialect itself.</summary>
        public Evidence EvidenceOfRefusal =>
            new Rules(runner.Statement.Request.Dialect!.Value, restartsForClauses: false).Evidence;

        public bool Refuses(BoundStatement kind) => refusal?.Kind == kind;

        public (Outcome?, CobolException?) Run(
            BoundStatement kind,
            Func<CompiledStatement, BoundStatement> bind,
            Func<StatementRunner, Outcome> run
        )
        {
            if (Refuses(kind))
                return (null, refusal!.Value.Fault);
            bool isBound = false;
            try
            {
                runner.Prepare(bind(runner.Statement));
                isBound = true;
                return (run(runner), null);
            }
            catch (CobolException fault)
            {
                refusal = isBound ? refusal : (kind, fault);
                return (null, fault);
            }
        }
    }
}
