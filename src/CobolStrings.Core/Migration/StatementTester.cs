using CobolStrings.Binding;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

internal sealed record Finding(FindingKind Kind, string Message)
{
    public StartingValues? Values { get; init; }
    public Attempt? From { get; init; }
    public Attempt? To { get; init; }
    public Evidence? Evidence { get; init; }
}

/// <summary>Looks for what would go wrong with a statement, in itself or in a move between two dialects.</summary>
internal sealed class StatementTester
{
    private const int MostRounds = 400;

    private readonly StatementModel model;
    private readonly CobolDialect[] dialects;
    private readonly Trial[] trials;
    private readonly List<Plan> plans = [];
    private readonly List<Finding> refusals = [];
    private readonly Trial? runnable;

    /// <summary>It throws if the statement is at fault under any dialect.</summary>
    public StatementTester(Request request, CobolDialect from, CobolDialect to)
    {
        model = new StatementModel(request with { Dialect = from });
        dialects = from == to ? [from] : [from, to];
        trials = Array.ConvertAll(dialects, dialect => new Trial(request with { Dialect = dialect }));
        var faults = new List<CobolException>();
        for (int i = 0; i < trials.Length; i++)
        {
            try
            {
                plans.Add(trials[i].Plan(model));
                runnable ??= trials[i];
            }
            catch (CobolException fault)
            {
                faults.Add(fault);
                string reason = fault.Message.Split('\n')[0];
                bool namesDialect = fault.Error == CobolError.NotInDialect;
                refusals.Add(
                    new Finding(FindingKind.Refused, namesDialect ? reason : $"Under {dialects[i]}: {reason}")
                );
            }
        }
        if (plans.Count == 0 && !faults.Exists(fault => fault.Error == CobolError.NotInDialect))
            throw faults[0];
    }

    public IEnumerable<Finding> Find(FindingKind kind)
    {
        var faults = new StatementFaults(
            model,
            hasOnePass: !Array.Exists(dialects, dialect => Choose(Option.PassPerOperand, dialect) == Choice.Yes)
        );
        return kind switch
        {
            FindingKind.Refused => refusals,
            _ when runnable is null => [],
            FindingKind.NeverMatches => faults.Unreachable().Select(message => new Finding(kind, message)),
            FindingKind.Overlaps => faults.Overlaps().Select(message => new Finding(kind, message)),
            FindingKind.Differs => FindDifference() is { } difference ? [difference] : [],
            _ => FindLoss() is { } loss ? [loss] : [],
        };
    }

    private static Choice Choose(Option option, CobolDialect dialect) => DialectTable.Of(option)[dialect];

    private static List<Data.Item> SharingStorage(Data.Item item) => (item.Redefines is null ? item : item.Root).Tree();

    private IEnumerable<StartingValues> Inputs(bool isPlain)
    {
        var maker = new InputMaker(model);
        return Enumerable
            .Range(0, Trial.Rounds(plans[0], MostRounds))
            .Select(round => maker.Next(isPlain || round < 40 || round % 2 == 0));
    }

    /// <summary>The rows of the dialect table that the statement depends on, and in which the two differ.</summary>
    private List<DialectTable.Row> DifferingRules()
    {
        IEnumerable<Option> options = plans.SelectMany(plan => plan.Options);
        IEnumerable<Data.Item?> items = model
            .Inputs.Where(input => input.Role >= InputRole.Sought)
            .Select(input => input.Item)
            .Concat(plans[0].Changed.Select(operand => operand.Item).Where(item => item!.IsGroup));
        Data.Item[] seen = [.. items.OfType<Data.Item>().SelectMany(SharingStorage).Where(Attempt.StorageMayDiffer)];
        if (Array.Exists(seen, item => item.Type.IsCharacters))
            options = options.Append(Option.AsciiSign);
        if (Array.Exists(seen, item => item.Type.IsBinary))
            options = options.Append(Option.CompSize);
        return [.. options.Distinct().Select(DialectTable.Of).Where(row => row[dialects[0]] != row[dialects[1]])];
    }

    private Finding? FindDifference()
    {
        if (plans.Count < 2 || DifferingRules() is not { Count: > 0 } rules)
            return null;
        // Two different results are worse than a result and an error, which shows itself.
        int Gravity(StartingValues values)
        {
            Attempt from = trials[0].Run(values);
            Attempt to = trials[1].Run(values);
            if (from.Signature == to.Signature)
                return 0;
            return from.Fault is null && to.Fault is null ? 2 : 1;
        }
        StartingValues? found = null;
        int gravity = 0;
        foreach (StartingValues values in Inputs(isPlain: false).TakeWhile(_ => gravity < 2))
        {
            if (Gravity(values) is var own && own > gravity)
            {
                found = values;
                gravity = own;
            }
        }
        return found is null ? null : Difference(Shrinker.Shrink(found, values => Gravity(values) == gravity), rules);
    }

    private Finding Difference(StartingValues values, List<DialectTable.Row> rules)
    {
        Attempt from = trials[0].Run(values);
        Attempt to = trials[1].Run(values);
        string Known(DialectTable.Row row) =>
            string.Join(
                ", ",
                dialects.Select(dialect => $"{$"{row.EvidenceOf(dialect)}".ToLowerInvariant()} for {dialect}")
            );
        string message =
            $"With {values}: {dialects[0]} gives {from.Beside(to)}; {dialects[1]} gives {to.Beside(from)}. "
            + "Their rules differ on "
            + $"{string.Join("; ", rules.Select(row => $"{row.Topic} ({Known(row)})"))}.";
        return new Finding(FindingKind.Differs, message)
        {
            Values = values,
            From = from,
            To = to,
            Evidence = rules.SelectMany(row => dialects.Select(row.EvidenceOf)).Max(),
        };
    }

    private Finding? FindLoss()
    {
        Statement? main = model.Request.Script.Main(model.Request.Verb);
        bool noticesOverflow =
            main
            is UnstringStatement { Branches.OnOverflow.Length: > 0 }
                or StringStatement { Branches.OnOverflow.Length: > 0 };
        string? Loss(StartingValues values) =>
            runnable!.Run(values).Outcome switch
            {
                { IsTruncated: true } cut => $"{Visible.List(cut.Truncated)} is cut short",
                { Overflow: true } when !noticesOverflow => "it overflows, and has no ON OVERFLOW",
                _ => null,
            };
        if (Inputs(isPlain: true).FirstOrDefault(values => Loss(values) is not null) is not { } found)
            return null;
        found = Shrinker.Shrink(found, values => Loss(values) is not null);
        return new Finding(FindingKind.Loses, $"With {found}: {Loss(found)}.") { Values = found };
    }
}
