#if NET
namespace CobolStrings.Engine;

/// <summary>
/// The fast engine: steps that are interpreted at first, and compiled to machine code once they have run often. The
/// compiled code has every place, size and constant built in. It knows only sound data that fits, and hands anything
/// else to the step that it was made from, so errors and odd cases are stated there alone.
/// </summary>
/// <param name="steps">The steps.</param>
/// <param name="runs">How many runs, and turns of their loops, are interpreted.</param>
internal sealed class HotStep(Step[] steps, int runs) : Step
{
    // Enough to spare the branches of a large program that seldom run.
    private const int RunsOfPart = 20;
    private readonly Lazy<Action<Machine>> code = new(() => Compile(steps));
    private Action<Machine>? compiled;
    private long runsLeft = runs;

    /// <summary>Steps that the method around them has no room for.</summary>
    public static HotStep Part(Step[] steps) =>
        new(steps, RunsOfPart) { MayJump = Array.Exists(steps, step => step.MayJump) };

    /// <summary>Compiles now, or waits for the thread that does.</summary>
    public void Prepare()
    {
        Volatile.Write(ref runsLeft, 0);
        compiled = code.Value;
    }

    public override void Run(Machine machine)
    {
        if (compiled is { } ready)
            ready(machine);
        else
            WarmUp(machine);
    }

    private static Action<Machine> Compile(Step[] steps)
    {
        var code = new Emitter();
        new StepEmitter(code).Emit(steps);
        return code.Compile<Action<Machine>>(result: null);
    }

    private void WarmUp(Machine machine)
    {
        if (Interlocked.Decrement(ref runsLeft) < 0)
        {
            Prepare();
            compiled!(machine);
            return;
        }
        int turnsBefore = machine.Turns;
        RunAll(steps, machine);
        Interlocked.Add(ref runsLeft, turnsBefore - machine.Turns);
    }
}
#endif
