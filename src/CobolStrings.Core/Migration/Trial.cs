using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Running;

namespace CobolStrings.Migration;

/// <summary>What a statement made of some starting values.</summary>
internal sealed record Attempt(Outcome? Outcome, CobolException? Fault)
{
    /// <summary>Equal for equal results. Numbers count by value, however they are stored.</summary>
    public string Signature => field ??= Outcome is { } outcome ? SignatureOf(outcome) : "error";

    /// <summary>What it has that the other has not, in a few words.</summary>
    public string Beside(Attempt other)
    {
        if (Outcome is not { } outcome)
            return $"the error {Fault!.Error}";
        List<string> own = [.. Facts(outcome).Except(other.Outcome is { } theirs ? Facts(theirs) : ["no overflow"])];
        return string.Join(", ", (own.Count > 0 ? own : Facts(outcome)).Take(6));
    }

    // The padding of an item of fixed size says nothing.
    private static IEnumerable<string> Facts(Outcome outcome)
    {
        CobolRecord fields = outcome.Fields;
        foreach (Records.Column column in fields.Shape.Columns)
        {
            object? value = fields.Get(column);
            value = value is string text && !column.Field.Item.Type.IsElastic ? text.TrimEnd(' ') : value;
            yield return $"{Visible.Escape(column.Name)}={CobolRecord.Show(value)}";
        }
        yield return outcome.Overflow ? "overflow" : "no overflow";
    }

    private static string SignatureOf(Outcome outcome)
    {
        static bool HoldsStoredNumbers(Item item) => item.IsGroup && item.Tree().Exists(StorageMayDiffer);
        CobolRecord fields = outcome.Fields;
        bool isMixed = Array.Exists(fields.Shape.Columns, column => HoldsStoredNumbers(column.Field.Item));
        CobolRecord shown = isMixed ? outcome.Record : fields;
        return outcome.Overflow + string.Join("\uFFFF", shown.Shape.Columns.Select(shown.Get).Select(Values.ToText));
    }

    /// <summary>Dialects differ in how they store signs and binary numbers.</summary>
    public static bool StorageMayDiffer(Item item) =>
        !item.IsGroup && (!item.Type.IsCharacters || item.Type.Codec is ZonedCodec { IsSigned: true });
}

/// <summary>Runs a statement under one dialect, just as a cmdlet does that is given the values in -Variable.</summary>
internal sealed class Trial(Request request)
{
    private readonly BoundedCache<CacheKey, CompiledStatement> statements = new(256, statement => statement.Bytes);

    /// <summary>It throws if the statement is refused.</summary>
    public BoundStatement Bind(StartingValues values) => StatementFor(values).ForNoInput;

    public Attempt Run(StartingValues values)
    {
        Interruption.Check();
        try
        {
            object?[] variables = [.. values.Entries.Select(entry => entry.Value)];
            CompiledStatement statement = StatementFor(values);
            var runner = new StatementRunner(statement, variables, accumulates: false);
            runner.Prepare(statement.ForNoInput);
            return new Attempt(runner.Run(), null);
        }
        catch (CobolException fault)
        {
            return new Attempt(null, fault);
        }
    }

    /// <summary>The plan for some input, or the reason why there is none for any.</summary>
    public Plan Plan(StatementModel model)
    {
        if (model.Map is not null)
            return Bind(new StartingValues()).Plan;
        var maker = new InputMaker(model);
        return Bind(maker.Next(isPlain: true)).Plan;
    }

    /// <summary>How many inputs to try. Each run copies all storage, so a very large program gets fewer.</summary>
    public static int Rounds(Plan plan, int most) =>
        Math.Max(most / 8, Math.Min(most, (200 << 20) / (plan.Map.Size + 1)));

    private CompiledStatement StatementFor(StartingValues values)
    {
        // One plan serves all lengths of a declared item's value.
        Slot[] slots =
        [
            .. values.Entries.Select(entry =>
                entry.Input.IsUndeclared
                    ? Slot.OfVariable(entry.Name, entry.Value)
                    : new Slot(entry.Name, IsNumber: false)
            ),
        ];
        var key = new CacheKey([.. slots]);
        return statements.Find(key) ?? statements.Keep(key, new(request with { Variables = slots }));
    }
}
