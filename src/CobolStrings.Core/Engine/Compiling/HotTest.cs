#if NET
namespace CobolStrings.Engine;

/// <summary>A condition that is compiled once it has been tested so often, as a <see cref="HotStep"/> is.</summary>
internal sealed class HotTest(Test test, int runs) : Test
{
    private Func<Machine, bool>? compiled;
    private long runsLeft = runs;

    public override bool Holds(Machine machine) => compiled is { } ready ? ready(machine) : WarmUp(machine);

    // One thread compiles, and the others go on interpreting.
    private bool WarmUp(Machine machine)
    {
        if (Interlocked.Decrement(ref runsLeft) != -1)
            return test.Holds(machine);
        var code = new Emitter();
        Value holds = code.Variable(false);
        code.Section(fails =>
        {
            new TestEmitter(code).LeaveIf(test, holds: false, fails);
            code.Set(holds, true);
        });
        compiled = code.Compile<Func<Machine, bool>>(holds);
        return compiled(machine);
    }
}
#endif
