using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>Runs a statement on one platform, just as a cmdlet does that is given the values in -Variable.</summary>
internal sealed class PlatformRunner
{
    private readonly Request request;
    private readonly BoundedCache<CacheKey, StatementRunner> runners = new(256, runner => 3 * runner.Statement.Bytes);
    private readonly HighValues highValues;

    /// <param name="request">The statement, with the platform's dialect and code page.</param>
    /// <param name="valuesPage">The code page that the values were made for, if it is another.</param>
    public PlatformRunner(Request request, CodePage? valuesPage = null)
    {
        this.request = request with { HasMadeUpValues = true };
        highValues = valuesPage is null ? default : HighValues.Between(valuesPage, Page);
    }

    private CodePage Page => request.Page ?? CodePage.Latin1;

    /// <summary>How many inputs to try. Each run copies all storage, so a very large item gets fewer.</summary>
    public static int Rounds(Plan plan, int most) =>
        Math.Max(most / 8, Math.Min(most, (20 << 20) / (plan.Map.Size + 1)));

    public Attempt Run(StartingValues values)
    {
        Interruption.Check();
        try
        {
            StatementRunner runner = RunnerFor(values);
            return new Attempt(runner.RunWith([.. values.Entries.Select(ValueOf)]), null)
            {
                Displayed = [.. runner.Displayed],
                HighValues = highValues,
            };
        }
        catch (CobolException fault)
        {
            return new Attempt(null, fault);
        }
    }

    /// <summary>The plan for some input. It throws the reason if there is none for any.</summary>
    public Plan Plan(StatementModel model) =>
        StatementFor(
            SlotsOf(model.Map is null ? new InputMaker(model).Next(isPlain: true) : new StartingValues())
        ).ForNoInput.Plan;

    public bool Binds(StatementModel model)
    {
        try
        {
            Plan(model);
            return true;
        }
        catch (CobolException)
        {
            return false;
        }
    }

    private object ValueOf(StartingValue entry)
    {
        if (entry.Input.Given is Syntax.LiteralTerm { HasBytes: true } literal)
            return GivenValues.TextOf(literal, entry.Input.Size, Page);
        return entry.Value is string text ? highValues.Swap(text) : entry.Value;
    }

    // One plan serves all lengths of a declared item's value.
    private static Slot[] SlotsOf(StartingValues values) =>
        [
            .. values.Entries.Select(entry =>
                entry.Input.IsUndeclared
                    ? Slot.OfVariable(entry.Name, entry.Value)
                    : new Slot(entry.Name, IsNumber: false)
            ),
        ];

    private CompiledStatement StatementFor(Slot[] slots) => new(request with { Variables = slots });

    private StatementRunner RunnerFor(StartingValues values)
    {
        Slot[] slots = SlotsOf(values);
        var key = new CacheKey([.. slots]);
        if (runners.Find(key) is { } known)
            return known;
        var runner = new StatementRunner(StatementFor(slots), [], accumulates: false);
        runner.Prepare(runner.Statement.ForNoInput);
        return runners.Keep(key, runner);
    }
}
