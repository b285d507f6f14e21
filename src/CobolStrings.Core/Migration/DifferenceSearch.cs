using CobolStrings.Binding;
using CobolStrings.Dialects;

namespace CobolStrings.Migration;

/// <summary>Looks for inputs on which two platforms differ, and for the rule that is the cause.</summary>
internal sealed class DifferenceSearch(StatementModel model, Platform from, Platform to)
{
    private const int MostRounds = 400;

    // Once every rule has a finding, the search goes on only to find a graver one.
    private const int RoundsForWorse = 120;

    // Finding the cause takes several runs, and the first few differences show nearly all causes.
    private const int MostStudied = 30;

    private readonly Dictionary<(bool, string?), PlatformRunner> runners = [];

    public PlatformRunner Old => RunnerOf(isOld: true, borrowed: null);

    public PlatformRunner New => RunnerOf(isOld: false, borrowed: null);

    /// <summary>Whether any input so far ran on either side.</summary>
    public bool HasRun { get; private set; }

    /// <summary>The same inputs every time, each once.</summary>
    public IEnumerable<StartingValues> Inputs(Plan plan, bool arePlain = false)
    {
        var maker = new InputMaker(model, to.Page);
        var seen = new HashSet<string>();
        return Enumerable
            .Range(0, model.Inputs.Count == 0 ? 1 : PlatformRunner.Rounds(plan, MostRounds))
            .Select(round => maker.Next(arePlain || round < 40 || round % 2 == 0))
            .Where(values => seen.Add(values.Key));
    }

    /// <summary>The rules that the plans consulted, and in which the two sides differ.</summary>
    public List<string> DifferingRules(Plan[] plans)
    {
        bool Differs(Option option) => DialectTable.Of(option)[from.Dialect] != DialectTable.Of(option)[to.Dialect];
        List<string> rules =
        [
            .. plans.SelectMany(plan => plan.Options).Distinct().Where(Differs).Select(option => $"{option}"),
        ];
        if (from.Page != to.Page && Array.Exists(plans, plan => plan.UsesCodePage))
            rules.Insert(0, RuleNames.CodePage);
        return rules;
    }

    /// <summary>One difference for each rule that causes any.</summary>
    public List<Finding> Find(Plan plan, List<string> rules)
    {
        var found = new Dictionary<string, (StartingValues Values, int Gravity)>();
        int[] studied = new int[3];
        int tried = 0;
        foreach (StartingValues values in Inputs(plan))
        {
            if (++tried > RoundsForWorse && rules.TrueForAll(found.ContainsKey))
                break;
            int gravity = Gravity(values);
            bool IsOpen(string rule) => found.GetValueOrDefault(rule).Gravity < gravity;
            if (gravity == 0 || !rules.Exists(IsOpen) || studied[gravity]++ >= MostStudied)
                continue;
            foreach (string rule in Causes(values, rules).Where(IsOpen))
                found[rule] = (values, gravity);
            if (gravity == 2 && !rules.Exists(IsOpen))
                break;
        }
        return
        [
            .. rules
                .Where(found.ContainsKey)
                .Select(rule => Describe(rule, Shrunk(rule, found[rule].Values, found[rule].Gravity, rules))),
        ];
    }

    /// <summary>Two different results are worse than a result and an error, which shows itself.</summary>
    public int Gravity(StartingValues values)
    {
        Attempt old = Old.Run(values);
        Attempt now = New.Run(values);
        HasRun |= old.Fault is null || now.Fault is null;
        if (old.IsSameAs(now))
            return 0;
        return old.Fault is null && now.Fault is null ? 2 : 1;
    }

    /// <summary>One side, with one rule of the other.</summary>
    public PlatformRunner RunnerOf(bool isOld, string? borrowed)
    {
        if (runners.TryGetValue((isOld, borrowed), out PlatformRunner? known))
            return known;
        (Platform own, Platform other) = isOld ? (from, to) : (to, from);
        Request request = model.Request with
        {
            Dialect = own.Dialect,
            Page = borrowed == RuleNames.CodePage ? other.Page : own.Page,
            Borrowed = Enum.TryParse(borrowed, out Option option) ? new BorrowedRule(option, other.Dialect) : null,
        };
        return runners[(isOld, borrowed)] = new PlatformRunner(request, from.Page);
    }

    private StartingValues Shrunk(string rule, StartingValues values, int gravity, List<string> rules) =>
        Shrinker.Shrink(values, smaller => Gravity(smaller) == gravity && Causes(smaller, rules).Contains(rule));

    // A rule is at work if the old result changes with it alone. Some act only together with the new code page.
    private List<string> Causes(StartingValues values, List<string> rules)
    {
        List<string> AtWork(bool isOld)
        {
            Attempt own = RunnerOf(isOld, null).Run(values);
            return rules.FindAll(rule => !RunnerOf(isOld, rule).Run(values).IsSameAs(own));
        }
        if (rules.Count == 1)
            return rules;
        if (AtWork(isOld: true) is [_, ..] alone)
            return alone;
        return [AtWork(isOld: false).FirstOrDefault() ?? rules[0]];
    }

    private Finding Describe(string rule, StartingValues values)
    {
        Attempt old = Old.Run(values);
        Attempt now = New.Run(values);
        bool isUndefined = old.IsUndefined || now.IsUndefined;
        DialectTable.Row? row = Enum.TryParse(rule, out Option option) ? DialectTable.Of(option) : null;
        Evidence evidence = row is null
            ? Evidence.Documented
            : new[] { from, to }.Max(side => row.EvidenceOf(side.Dialect));
        evidence = isUndefined ? Evidence.Assumed : evidence;
        string given = values.Entries.Count == 0 ? "" : $"With {values}: ";
        string message =
            $"{given}{Gives(from.NameBeside(to), old, now)}; {Gives(to.NameBeside(from), now, old)}. {Reason(row, isUndefined)}";
        return new Finding(
            FindingKind.Differs,
            rule,
            evidence == Evidence.Assumed ? FindingSeverity.Warning : FindingSeverity.Error,
            message
        )
        {
            Values = values,
            From = old,
            To = now,
            Evidence = evidence,
        };
    }

    private static string Gives(string side, Attempt own, Attempt other) =>
        own.IsUndefined ? $"{side} leaves the result undefined" : $"{side} gives {own.Beside(other)}";

    private string Reason(DialectTable.Row? row, bool isUndefined)
    {
        if (row is null)
            return $"The result depends on the code page, which changes from {from.Page.Name} to {to.Page.Name}.";
        if (isUndefined)
            return $"The cause is {row.Topic}. Make sure that the program never has such input.";
        string Known(Platform side) => $"{$"{row.EvidenceOf(side.Dialect)}".ToLowerInvariant()} for {side.Dialect}";
        return $"Their rules differ on {row.Topic} ({Known(from)}, {Known(to)}).";
    }
}
