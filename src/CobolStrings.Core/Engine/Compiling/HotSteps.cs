namespace CobolStrings.Engine;

/// <summary>
/// The fast engine: statements that are interpreted at first, and compiled to machine code once they have run often.
/// The compiled code has every place, size and constant built in. It knows only sound data that fits, and hands
/// anything else to the step that it was made from, so errors and odd cases are stated there alone.
/// </summary>
internal static class HotSteps
{
#if NET
    // Beyond this the JIT stops inlining, and takes longer than it saves.
    private const int MostWeight = 6;

    /// <summary>Gathers neighbouring statements into runs that are compiled together.</summary>
    public static Step[] Group(List<Step> steps, int runs)
    {
        var grouped = new List<Step>();
        var run = new List<Step>();
        void Close()
        {
            if (run.Count > 0)
                grouped.Add(new HotStep([.. run], runs));
            run.Clear();
        }
        foreach (Step step in steps)
        {
            int weight = WeightOf(step);
            if (weight == 0 || weight + run.Sum(WeightOf) > MostWeight)
                Close();
            (weight == 0 ? grouped : run).Add(step);
        }
        Close();
        return [.. grouped];
    }

    public static Test Wrap(Test test, int runs) => new HotTest(test, runs);

    // A statement that has branches may leave its loop or sentence, and so stands alone.
    private static int WeightOf(Step step) =>
        step switch
        {
            TemplateStep => 1,
            MoveStep or ComputeStep { Parts.Branches: null } => 2,
            ComputeStep or UnstringStep or StringStep or InspectStep => MostWeight,
            _ => 0,
        };

    private static void Emit(Emitter code, Step step)
    {
        bool isEmitted = step switch
        {
            TemplateStep template => new MoveEmitter(code).Emit(template),
            MoveStep move => new MoveEmitter(code).TryEmit(move),
            ComputeStep compute => new ComputeEmitter(code).TryEmit(compute),
            UnstringStep unstring => new TransferEmitter(code).TryEmit(unstring.Statement),
            StringStep join => new TransferEmitter(code).TryEmit(join.Statement),
            _ => new InspectEmitter(code, (InspectStep)step).TryEmit(),
        };
        if (!isEmitted)
            code.Interpret(step);
    }

    /// <summary>
    /// Counts runs. Of all threads, the one that makes the last of them compiles, and the others go on interpreting.
    /// </summary>
    private struct Heat(int runs)
    {
        private int left = runs;

        public bool IsReached() => left >= 0 && Interlocked.Decrement(ref left) == -1;
    }

    private sealed class HotStep(Step[] steps, int runs) : Step
    {
        private Heat heat = new(runs);
        private Action<Machine>? compiled;

        public override void Run(Machine machine)
        {
            if (compiled is { } code)
                code(machine);
            else
                WarmUp(machine);
        }

        private void WarmUp(Machine machine)
        {
            if (!heat.IsReached())
            {
                RunAll(steps, machine);
                return;
            }
            var code = new Emitter();
            Array.ForEach(steps, step => Emit(code, step));
            Action<Machine> made = code.Compile<Action<Machine>>(result: null);
            // The first call waits for the JIT, which the other threads need not do.
            try
            {
                made(machine);
            }
            finally
            {
                compiled = made;
            }
        }
    }

    private sealed class HotTest(Test test, int runs) : Test
    {
        private Heat heat = new(runs);
        private Func<Machine, bool>? compiled;

        public override bool Holds(Machine machine) => compiled is { } code ? code(machine) : WarmUp(machine);

        private bool WarmUp(Machine machine)
        {
            if (!heat.IsReached())
                return test.Holds(machine);
            var code = new Emitter();
            compiled = code.Compile<Func<Machine, bool>>(new TestEmitter(code).Emit(test));
            return compiled(machine);
        }
    }
#else
    // .NET Framework lacks the vectors that make compiling worth while.
    public static Step[] Group(List<Step> steps, int _) => [.. steps];

    public static Test Wrap(Test test, int _) => test;
#endif
}
