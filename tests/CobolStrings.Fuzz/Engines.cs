using CobolStrings.Binding;
using CobolStrings.Engine;
using CobolStrings.Running;

namespace CobolStrings.Fuzz;

/// <summary>Holds the interpreter's short cuts and the compiled code to the plain engine.</summary>
internal static class Engines
{
    // More storage only slows the fuzzer down.
    private const int MostStorage = 50_000;

    /// <param name="request">The statement.</param>
    /// <param name="data">Takes the place of the first bytes of storage.</param>
    public static void Compare(Request request, byte[] data)
    {
        request = request with { HasNoResult = true, HasMadeUpValues = true };
        if (Outcome(request with { IsPlain = true }, data) is not { } plain)
            return;
        RequireSame(plain, Outcome(request with { CompilesAfter = int.MaxValue }, data));
        RequireSame(plain, Outcome(request with { CompilesAfter = 0 }, data));
    }

    public static void RequireSame(string plain, string? other)
    {
        if (other is not null && other != plain)
            throw new InvalidOperationException($"The engines differ:\n{plain}\n{other}");
    }

    /// <summary>Null at a limit, which the engines check at different times.</summary>
    private static string? Outcome(Request request, byte[] data)
    {
        Plan plan = Planner.Plan(request, new Input(InputKind.None));
        if (plan.Map.Size > MostStorage)
            return null;
        Machine machine = new Workspace(plan, [], refilled: null).Machine;
        data.AsSpan(0, Math.Min(data.Length, plan.Map.Size)).CopyTo(machine.Storage);
        try
        {
            Step.RunAll(plan.Steps, machine);
        }
        catch (CobolException fault)
        {
            return fault.Error == CobolError.LimitExceeded ? null : fault.Message;
        }

        return string.Join(
            " | ",
            Convert.ToHexString(Snapshot.Take(machine)),
            machine.AnyOverflow,
            string.Join(",", machine.Totals),
            string.Join(",", machine.Truncated.Order()),
            string.Join("\n", machine.Displayed)
        );
    }
}
