using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Migration;

internal sealed record TestCase(string Name, StartingValues Given, Outcome Outcome);

/// <summary>Chooses, from many inputs, a few that between them show all that any of them does.</summary>
internal static class CaseChooser
{
    private const int Candidates = 600;
    private const int MostInName = 3;

    /// <summary>With a count, the first so many; past the chosen ones come other inputs.</summary>
    public static List<TestCase> Choose(Request request, int? count)
    {
        var model = new StatementModel(request.Reduced());
        List<Candidate> candidates = Gather(model, Math.Max(Candidates, 4 * (count ?? 0)));
        var cases = new List<TestCase>();
        var shown = new HashSet<string>();
        while (candidates.Count > 0 && cases.Count < (count ?? int.MaxValue))
        {
            // A name has room for a few traits, so a case that adds more is no better. The shortest wins.
            Candidate best = candidates
                .OrderByDescending(one => Math.Min(MostInName, one.Traits.Count(trait => !shown.Contains(trait))))
                .First();
            string[] added = [.. best.Traits.Where(shown.Add)];
            if (added.Length == 0 && cases.Count > 0)
                break;
            candidates.Remove(best);
            cases.Add(new TestCase(NameOf(added), best.Given, best.Outcome));
        }
        foreach ((string mistake, Script script) in Mistakes.In(model.Request.Script))
        {
            if (cases.Count < (count ?? int.MaxValue) && Exposing(model, script, cases, candidates) is { } exposing)
            {
                candidates.Remove(exposing);
                string name = $"it catches {mistake}";
                cases.Add(
                    new TestCase(
                        shown.Add(name) ? name : $"{name} (case {cases.Count + 1})",
                        exposing.Given,
                        exposing.Outcome
                    )
                );
            }
        }
        foreach (Candidate other in candidates.Take((count ?? 0) - cases.Count))
            cases.Add(new TestCase($"{NameOf(other.Traits)} (case {cases.Count + 1})", other.Given, other.Outcome));
        return cases;
    }

    /// <summary>An input on which a wrong version differs, if no case so far is one.</summary>
    private static Candidate? Exposing(
        StatementModel model,
        Script wrong,
        List<TestCase> cases,
        List<Candidate> candidates
    )
    {
        var runner = new PlatformRunner(model.Request with { Script = wrong });
        bool Exposes(StartingValues given, Outcome right) =>
            runner.Run(given) is { Fault: null } attempt && !attempt.IsSameAs(new Attempt(right, null));
        if (!runner.Binds(model) || cases.Exists(one => Exposes(one.Given, one.Outcome)))
            return null;
        return candidates.Find(one => Exposes(one.Given, one.Outcome));
    }

    private static string NameOf(IEnumerable<string> traits) =>
        string.Join(", ", traits.Take(MostInName + 1).DefaultIfEmpty("it runs"));

    private static List<Candidate> Gather(StatementModel model, int most)
    {
        var runner = new PlatformRunner(model.Request with { Explains = true });
        Plan plan = runner.Plan(model);
        if (plan.Refusals.Values.FirstOrDefault() is { } refusal)
            throw refusal;
        int rounds = PlatformRunner.Rounds(plan, most);
        var maker = new InputMaker(model);
        var candidates = new List<Candidate>();
        var tried = new HashSet<string>();
        CobolException? fault = null;
        for (int round = 0; round < rounds; round++)
        {
            bool isPlain = round % 3 > 0;
            StartingValues given = maker.Next(isPlain);
            if (!tried.Add(given.Key))
                continue;
            Attempt attempt = runner.Run(given);
            fault ??= attempt.Fault;
            if (attempt.Outcome is { } outcome)
            {
                candidates.Add(
                    new Candidate(given, outcome, new CaseTraits(model, maker, given, outcome).List(), isPlain)
                );
            }
        }
        return candidates.Count == 0
            ? throw fault!.WithHint("No starting values were found with which the statement runs.")
            : [.. candidates.OrderBy(one => !one.IsPlain).ThenBy(one => one.Given.Length)];
    }

    private sealed record Candidate(StartingValues Given, Outcome Outcome, List<string> Traits, bool IsPlain);
}
