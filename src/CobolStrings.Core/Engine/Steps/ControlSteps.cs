using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed class ChoiceStep((Test Test, Step[] Body)[] alternatives) : Step
{
    public (Test Test, Step[] Body)[] Alternatives => alternatives;

    public override void Run(Machine machine)
    {
        foreach ((Test test, Step[] body) in alternatives)
        {
            if (!test.Holds(machine))
                continue;
            RunAll(body, machine);
            return;
        }
    }
}

internal sealed class LoopStep(Test until, Step[] body) : Step
{
    public Test Until => until;

    public Step[] Body => body;

    public required Step[] Start { get; init; }

    public required Step[] Advance { get; init; }

    public required Expression? Times { get; init; }

    public required bool TestsAfter { get; init; }

    /// <summary>The items at fixed places that its turns change by arithmetic or as pointers, and in no other way.</summary>
    public Operand[] Counters { get; set; } = [];

    /// <summary>Null unless its counter's values are known beforehand.</summary>
    public Course? Course { get; set; }

    /// <summary>EXIT PERFORM leaves the loop around it too.</summary>
    public required bool IsInner { get; init; }

    public override void Run(Machine machine)
    {
        RunAll(Start, machine);
        RunTurns(machine);
    }

    public void RunTurns(Machine machine)
    {
        for (long left = Times?.Whole(machine) ?? long.MaxValue; left > 0; left--)
        {
            machine.CheckLimits(turns: 1);
            if (!TestsAfter && until.Holds(machine))
                return;
            RunAll(body, machine);
            if (machine.Jump == Jump.NextTurn)
                machine.Jump = Jump.None;
            if (machine.Jump != Jump.None)
                break;
            if (TestsAfter && until.Holds(machine))
                return;
            RunAll(Advance, machine);
        }
        if (machine.Jump == Jump.ExitLoop && !IsInner)
            machine.Jump = Jump.None;
    }
}

internal sealed class JumpStep(Jump jump) : Step
{
    public Jump Jump => jump;

    public override void Run(Machine machine) => machine.Jump = jump;
}

internal sealed class SentenceStep(Step[] body) : Step
{
    public Step[] Body => body;

    public override void Run(Machine machine)
    {
        RunAll(body, machine);
        if (machine.Jump == Jump.NextSentence)
            machine.Jump = Jump.None;
    }
}
