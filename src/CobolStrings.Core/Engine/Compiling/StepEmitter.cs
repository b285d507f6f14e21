#if NET
using System.Linq.Expressions;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>Makes the code of steps in a row, and of the choices and loops around them.</summary>
internal sealed class StepEmitter(Emitter code)
{
    private const int TurnsBetweenChecks = 256;
    private const int MostRegisters = 6;

    // A long text is cut into a tree of methods, since a chain of them would need as much stack.
    private const int PartsOfRest = 8;
    private readonly CodecEmitter codecs = new(code);

    private Value Jump => code.Machine.Get(nameof(Machine.Jump));

    public void Emit(Step[] steps) =>
        code.Section(left =>
        {
            foreach (Step step in InParts(steps))
            {
                Emit(step);
                if (step.MayJump)
                    code.LeaveIf(Jump.IsNot(Value.Of(Syntax.Jump.None)), left);
            }
        });

    // Whether a step still fits is known only once those before it have been made.
    private IEnumerable<Step> InParts(Step[] steps)
    {
        int done = 0;
        for (; done < steps.Length && !NeedsOwnMethod(steps[done]); done++)
            yield return steps[done];
        foreach (Step[] part in steps.Skip(done).Chunk(Math.Max(PartsOfRest, (steps.Length - done) / PartsOfRest)))
            yield return HotStep.Part(part);
    }

    // A loop is best kept in one piece.
    private bool NeedsOwnMethod(Step step) =>
        code.IsFull || step is LoopStep && code.TurnsLeft is null && code.Weight > Emitter.MostWeight / 2;

    private void Emit(Step step)
    {
        if (step is HotStep part)
        {
            code.NoteCost();
            code.Do(Value.Of(part).Call(nameof(HotStep.Run), code.Machine));
            codecs.ReloadRegisters();
        }
        else if (!TryEmit(step))
        {
            code.Do(code.Interpret(nameof(Interpreted.Run), step));
            codecs.ReloadRegisters();
        }
    }

    private bool TryEmit(Step step) =>
        step switch
        {
            TemplateStep template => new MoveEmitter(code).Emit(template),
            MoveStep move => new MoveEmitter(code).TryEmit(move),
            InitializeStep initialize => new MoveEmitter(code).TryEmit(initialize),
            ComputeStep compute => new ComputeEmitter(code, compute).TryEmit(),
            UnstringStep unstring => new TransferEmitter(code).TryEmit(unstring.Statement),
            StringStep join => new TransferEmitter(code).TryEmit(join.Statement),
            InspectStep inspect => new InspectEmitter(code, inspect).TryEmit(),
            LoopStep loop => Emit(loop),
            ChoiceStep choice => Emit(choice),
            SentenceStep sentence => Emit(sentence),
            JumpStep jump => Emit(jump),
            _ => false,
        };

    private bool Emit(JumpStep step)
    {
        code.Set(Jump, Value.Of(step.Jump));
        return true;
    }

    private bool Emit(SentenceStep sentence)
    {
        Emit(sentence.Body);
        Land(Syntax.Jump.NextSentence);
        return true;
    }

    private bool Emit(ChoiceStep choice)
    {
        code.Section(chosen =>
        {
            for (int i = 0; i < choice.Alternatives.Length; i++)
            {
                if (i > 0 && code.IsFull)
                {
                    Emit([new ChoiceStep(choice.Alternatives[i..]) { MayJump = choice.MayJump }]);
                    return;
                }
                (Test test, Step[] body) = choice.Alternatives[i];
                code.Section(next =>
                {
                    new TestEmitter(code).LeaveIf(test, holds: false, next);
                    Emit(body);
                    code.Leave(chosen);
                });
            }
        });
        return true;
    }

    private bool Emit(LoopStep loop)
    {
        Emit(loop.Start);
        code.Attempt(
            isDamaged => EmitTurns(loop, isDamaged),
            () =>
            {
                code.Do(code.Interpret(nameof(Interpreted.RunTurns), loop));
                codecs.ReloadRegisters();
            }
        );
        return true;
    }

    private void EmitTurns(LoopStep loop, LabelTarget isDamaged)
    {
        (Operand, Value)[] outerRegisters = [.. code.Registers];
        foreach (Operand counter in loop.Counters.TakeWhile(_ => code.Registers.Count < MostRegisters))
            codecs.AddRegister(counter, isDamaged);
        Value? turnsAtEnd = loop.Course is null ? null : Follow(loop.Course, isDamaged);
        Value? timesLeft = loop.Times is null
            ? default(Value?)
            : code.Variable(new NumberEmitter(code).Whole(loop.Times).AsLong);
        Value? outerTurns = code.TurnsLeft;
        Value turns = outerTurns ?? code.Variable(TurnsBetweenChecks);
        code.TurnsLeft = turns;

        code.Loop(done =>
        {
            if (timesLeft is { } times)
            {
                code.LeaveIf(times <= 0, done);
                code.Set(times, times - 1);
            }
            if (turnsAtEnd is null)
                CountTurns(turns, 1);
            Turn(loop, done);
        });
        if (turnsAtEnd is { } taken)
            CountTurns(turns, taken);

        // What was known of a counter in this loop does not hold after it.
        code.Registers.Clear();
        code.Registers.AddRange(outerRegisters);
        code.TurnsLeft = outerTurns;
        if (outerTurns is null)
            code.Do(code.Machine.Call(nameof(Machine.CountTurns), TurnsBetweenChecks - turns));
        if (loop.MayJump && !loop.IsInner)
            Land(Syntax.Jump.ExitLoop);
    }

    /// <summary>For a short course, gives the turns that its counter will show, so that they need no counting.</summary>
    private Value? Follow(Course course, LabelTarget startsElsewhere)
    {
        if (codecs.Narrow(course, startsElsewhere) is not { } counter || course.Turns > TurnsBetweenChecks)
            return null;
        Value distance = course.Step > 0 ? counter - course.First : course.First - counter;
        return (distance / Math.Abs(course.Step)).AsInt + 1;
    }

    private void CountTurns(Value turns, Value taken)
    {
        code.Set(turns, turns - taken);
        code.IfRarely(turns <= 0, () =>
        {
            code.Do(code.Machine.Call(nameof(Machine.CheckLimits), TurnsBetweenChecks - turns));
            code.Set(turns, TurnsBetweenChecks);
        });
    }

    private void Turn(LoopStep loop, LabelTarget done)
    {
        int costlyBefore = code.CostlyPlaces;
        if (!loop.TestsAfter)
            new TestEmitter(code).LeaveIf(loop.Until, holds: true, done);
        Emit(loop.Body);
        if (loop.MayJump)
        {
            Land(Syntax.Jump.NextTurn);
            code.LeaveIf(Jump.IsNot(Value.Of(Syntax.Jump.None)), done);
        }
        if (loop.TestsAfter)
            new TestEmitter(code).LeaveIf(loop.Until, holds: true, done);
        Emit(loop.Advance);
        if (code.CostlyPlaces > costlyBefore)
            code.Do(code.Machine.Call(nameof(Machine.CheckLimits), 0));
    }

    private void Land(Jump jump) => code.If(Jump.Is(Value.Of(jump)), () => code.Set(Jump, Value.Of(Syntax.Jump.None)));
}
#endif
