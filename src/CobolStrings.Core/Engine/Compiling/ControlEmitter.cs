#if NET
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Makes the code of choices and loops, around that of their steps and tests.</summary>
internal sealed class ControlEmitter(Emitter code, Action<Step[]> run, Func<Test, Value> holds)
{
    private Value Jump => code.Machine.Get(nameof(Machine.Jump));

    public static Value HasJumped(Emitter code) =>
        code.Machine.Get(nameof(Machine.Jump)).IsNot(Value.Of(Syntax.Jump.None));

    public bool Emit(ChoiceStep choice)
    {
        code.Section(chosen =>
        {
            foreach ((Test test, Step[] body) in choice.Alternatives)
            {
                code.If(holds(test), () =>
                {
                    run(body);
                    code.Leave(chosen);
                });
            }
        });
        return true;
    }

    public bool Emit(LoopStep loop)
    {
        run(loop.Start);
        Value? left = loop.Times is null
            ? default(Value?)
            : code.Variable(new NumberEmitter(code).Whole(loop.Times).AsLong);
        code.Loop(done =>
        {
            if (left is { } turns)
            {
                code.LeaveIf(turns <= 0, done);
                code.Set(turns, turns - 1);
            }
            code.Do(code.Machine.Call(nameof(Machine.BeginTurn)));
            if (!loop.TestsAfter)
                code.LeaveIf(holds(loop.Until), done);
            run(loop.Body);
            Land(Syntax.Jump.NextTurn);
            code.LeaveIf(HasJumped(code), done);
            if (loop.TestsAfter)
                code.LeaveIf(holds(loop.Until), done);
            run(loop.Advance);
        });
        if (!loop.IsInner)
            Land(Syntax.Jump.ExitLoop);
        return true;
    }

    private void Land(Jump jump) => code.If(Jump.Is(Value.Of(jump)), () => code.Set(Jump, Value.Of(Syntax.Jump.None)));
}
#endif
