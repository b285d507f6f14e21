using CobolStrings.Binding;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

/// <summary>Looks for what would go wrong with a statement, in itself or in a move between two platforms.</summary>
internal sealed class StatementTester
{
    private readonly StatementModel model;
    private readonly Platform from;
    private readonly Platform to;
    private readonly DifferenceSearch search;
    private readonly List<(Platform Side, PlatformRunner Runner, Plan Plan)> bound = [];
    private readonly List<Finding> refusals = [];

    /// <summary>It throws if the statement is at fault on both sides.</summary>
    /// <param name="request">The statement.</param>
    /// <param name="from">The old side.</param>
    /// <param name="to">The new side.</param>
    /// <param name="prelude">The text of the MOVEs and INITIALIZEs that always run just before it.</param>
    public StatementTester(Request request, Platform from, Platform to, string prelude = "")
    {
        this.from = from;
        this.to = to;
        Script above = Above(prelude, request);
        model = new StatementModel(
            (request with { Dialect = from.Dialect, Page = from.Page }).Reduced(above),
            above.Statements
        );
        search = new DifferenceSearch(model, from, to);
        var faults = new List<(bool IsOld, CobolException Fault)>();
        foreach (bool isOld in from == to ? [true] : new[] { true, false })
        {
            PlatformRunner runner = search.RunnerOf(isOld, borrowed: null);
            try
            {
                bound.Add((isOld ? from : to, runner, runner.Plan(model)));
            }
            catch (CobolException fault)
            {
                faults.Add((isOld, fault));
            }
        }
        if (bound.Count == 0 && !faults.Exists(one => DependsOnDialect(one.IsOld)))
            throw faults[0].Fault;
        refusals.AddRange(faults.Select(one => Refusal(one.IsOld, one.Fault)));
        refusals.AddRange(
            bound.Take(from.Dialect == to.Dialect ? 1 : 2).SelectMany(one => Refusals(one.Side.Dialect, one.Plan))
        );
    }

    /// <summary>The names that were taken to be new items, though the program must declare them somewhere.</summary>
    public IReadOnlyList<string> GuessedNames =>
        model.Map is { } map
        && bound.Count > 0
        && (map.Problems.Count > 0 || map.Books.Exists(book => book.ProgramName is not null))
            ? bound[0].Plan.NewNames
            : [];

    /// <summary>A search was made, and every input ended in an error on both sides.</summary>
    public bool NeverRan { get; private set; }

    /// <summary>
    /// Every statement is searched, whatever rules it consulted. Tests hold the short cut against this.
    /// </summary>
    public bool TakesNoShortCut { get; init; }

    private Suggester Suggester => field ??= new Suggester(model, search, from, to, bound[0].Plan);

    public IEnumerable<Finding> Find(FindingKind kind)
    {
        IEnumerable<Finding> found = kind switch
        {
            FindingKind.Refused => refusals,
            _ when bound.Count == 0 => [],
            FindingKind.NeverMatches => Faults().Unreachable(),
            FindingKind.Overlaps => Faults().Overlaps(),
            FindingKind.Differs => [.. KnownToDiffer(), .. FindDifferences()],
            _ => FindLoss() is { } loss ? [loss] : [],
        };
        return bound.Count == 0 ? found : found.Select(finding => finding with { Suggestion = Suggester.For(finding) });
    }

    private static Script Above(string prelude, Request request)
    {
        try
        {
            DecimalPoint point = Copybook.PointOf(request.Layouts.Select(layout => layout.Book));
            return prelude == ""
                ? new Script([], [])
                : ScriptParser.Parse(prelude, verb: null, SourceFormat.Free).With(point);
        }
        catch (CobolException)
        {
            // Nothing is then taken as given.
            return new Script([], []);
        }
    }

    private static string FirstLine(CobolException fault) => fault.Message.Split('\n')[0];

    private static IEnumerable<Finding> Refusals(CobolDialect dialect, Plan plan)
    {
        Finding Refused(Option option, string message) =>
            new(FindingKind.Refused, $"{option}", FindingSeverity.Error, message)
            {
                Evidence = DialectTable.EvidenceOfCells(dialect),
            };
        foreach (KeyValuePair<Option, CobolException> refusal in plan.Refusals)
            yield return Refused(refusal.Key, FirstLine(refusal.Value));
        foreach (Option option in plan.Options.Where(option => DialectTable.Of(option).IsRefusedByCompiler(dialect)))
            yield return Refused(option, $"{dialect}'s compiler does not have {DialectTable.Of(option).Topic}.");
    }

    private StatementFaults Faults() =>
        new(
            model,
            hasOnePass: !bound.Exists(one => DialectTable.Of(Option.PassPerOperand)[one.Side.Dialect] == Choice.Yes)
        );

    // The Default dialect accepts every extension, so what it refuses too is a fault of the statement's own.
    private bool DependsOnDialect(bool isOld) =>
        (isOld ? from : to).Dialect != CobolDialect.Default
        && new PlatformRunner(model.Request with { Dialect = CobolDialect.Default }).Binds(model);

    private Finding Refusal(bool isOld, CobolException fault)
    {
        Platform side = isOld ? from : to;
        List<string> rules = search.DifferingRules([.. bound.Select(one => one.Plan)]);
        string rule = rules.Find(one => search.RunnerOf(isOld, one).Binds(model)) ?? RuleNames.Refused;
        bool isAssumed =
            Enum.TryParse(rule, out Option option)
            && DialectTable.Of(option).EvidenceOf(side.Dialect) == Evidence.Assumed;
        return new Finding(
            FindingKind.Refused,
            rule,
            isAssumed ? FindingSeverity.Warning : FindingSeverity.Error,
            $"Under {side.Dialect}: {FirstLine(fault)}"
        );
    }

    /// <summary>
    /// The points on which a compiler is known to differ from our imitation of it, so that no search can show them.
    /// </summary>
    private IEnumerable<Finding> KnownToDiffer()
    {
        foreach ((Platform side, _, Plan plan) in from.Dialect == to.Dialect ? [] : bound)
        {
            foreach (
                Option option in plan.Options.Where(option => DialectTable.Of(option).DiffersInCompiler(side.Dialect))
            )
            {
                string message =
                    $"{side.Dialect}'s compiler differs from the manuals on {DialectTable.Of(option).Topic}. "
                    + "Test this statement with the compiler itself.";
                yield return new Finding(FindingKind.Differs, $"{option}", FindingSeverity.Warning, message)
                {
                    Evidence = DialectTable.EvidenceOfCells(side.Dialect),
                };
            }
        }
    }

    private List<Finding> FindDifferences()
    {
        if (bound.Count < 2)
            return [];
        List<string> rules = search.DifferingRules([.. bound.Select(one => one.Plan)]);
        if (rules.Count == 0 && !TakesNoShortCut)
            return [];
        List<Finding> found = search.Find(bound[0].Plan, rules.Count > 0 ? rules : [RuleNames.CodePage]);
        NeverRan = !search.HasRun;
        return found;
    }

    private Finding? FindLoss()
    {
        Statement? main = model.Request.Script.Main(model.Request.Verb);
        bool noticesOverflow =
            main
            is UnstringStatement { Branches.OnOverflow.Length: > 0 }
                or StringStatement { Branches.OnOverflow.Length: > 0 };
        (string Rule, string Loss)? LossOn(StartingValues values) =>
            bound[0].Runner.Run(values).Outcome switch
            {
                { IsTruncated: true } cut => (RuleNames.Truncation, $"{Visible.List(cut.Truncated)} is cut short"),
                { Overflow: true } when !noticesOverflow => (
                    RuleNames.Overflow,
                    "it overflows, and has no ON OVERFLOW"
                ),
                _ => null,
            };
        if (
            search.Inputs(bound[0].Plan, arePlain: true).FirstOrDefault(values => LossOn(values) is not null)
            is not { } found
        )
        {
            return null;
        }
        found = Shrinker.Shrink(found, values => LossOn(values) is not null);
        (string rule, string loss) = LossOn(found)!.Value;
        return new Finding(FindingKind.Loses, rule, FindingSeverity.Information, $"With {found}: {loss}.")
        {
            Values = found,
        };
    }
}
