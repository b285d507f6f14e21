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
    private const int MostWeight = 18;
    private const int Heavy = 5;

    /// <summary>Gathers neighbouring statements into runs that are compiled together.</summary>
    public static Step[] Group(List<Step> steps, int runs)
    {
        var grouped = new List<Step>();
        var run = new List<Step>();
        int weightOfRun = 0;
        void Close()
        {
            if (run.Count > 0)
                grouped.Add(new HotStep([.. run], runs));
            run.Clear();
            weightOfRun = 0;
        }
        foreach (Step step in steps)
        {
            int weight = WeightOf(step);
            if (weightOfRun + weight > MostWeight)
                Close();
            weightOfRun += weight > MostWeight ? 0 : weight;
            (weight > MostWeight ? grouped : run).Add(step);
        }
        Close();
        return [.. grouped];
    }

    public static Test Wrap(Test test, int runs) => new HotTest(test, runs);

    // A loop or choice that is too heavy stays with the interpreter, which calls its compiled parts.
    private static int WeightOf(Step step) =>
        step switch
        {
            HotStep hot => hot.Steps.Sum(WeightOf),
            LoopStep loop => 2 + loop.Start.Concat(loop.Body).Concat(loop.Advance).Sum(WeightOf),
            ChoiceStep choice => choice.Alternatives.Sum(one => 2 + one.Body.Sum(WeightOf)),
            MoveStep or ComputeStep => 2,
            UnstringStep or StringStep or InspectStep => Heavy,
            _ => 1,
        };

    private static void Emit(Emitter code, Step[] steps) =>
        code.Section(left =>
        {
            foreach (Step step in steps)
            {
                Emit(code, step);
                if (step is not (TemplateStep or MoveStep or InspectStep))
                    code.LeaveIf(ControlEmitter.HasJumped(code), left);
            }
        });

    private static Value Emit(Emitter code, Test test) =>
        new TestEmitter(code).Emit(test is HotTest hot ? hot.Test : test);

    private static void Emit(Emitter code, Step step)
    {
        if (step is HotStep hot)
        {
            Emit(code, hot.Steps);
            return;
        }
        var control = new ControlEmitter(code, steps => Emit(code, steps), test => Emit(code, test));
        bool isEmitted = step switch
        {
            TemplateStep template => new MoveEmitter(code).Emit(template),
            MoveStep move => new MoveEmitter(code).TryEmit(move),
            ComputeStep compute => new ComputeEmitter(code).TryEmit(compute),
            UnstringStep unstring => new TransferEmitter(code).TryEmit(unstring.Statement),
            StringStep join => new TransferEmitter(code).TryEmit(join.Statement),
            InspectStep inspect => new InspectEmitter(code, inspect).TryEmit(),
            LoopStep loop => control.Emit(loop),
            ChoiceStep choice => control.Emit(choice),
            _ => false,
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

        public Step[] Steps => steps;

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
            Emit(code, steps);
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

        public Test Test => test;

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
