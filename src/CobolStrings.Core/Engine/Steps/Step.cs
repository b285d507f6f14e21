using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>One bound statement, or a part of one. Steps hold no state of their own.</summary>
internal abstract class Step
{
    /// <summary>
    /// It is, or holds, a statement that leaves a loop, a sentence or the text. The binder sets this.
    /// </summary>
    public bool MayJump { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RunAll(Step[] steps, Machine machine)
    {
        foreach (Step step in steps)
        {
            machine.CheckInterruption();
            machine.Spend(Cost.OfStatement);
            step.Run(machine);
            if (machine.Jump != Syntax.Jump.None)
                return;
        }
    }

    public abstract void Run(Machine machine);
}

/// <summary>What UNSTRING and STRING share.</summary>
/// <param name="IsMain">The result describes this statement.</param>
/// <param name="Pointer">The POINTER item, if there is one.</param>
/// <param name="OnOverflow">The ON OVERFLOW branch.</param>
/// <param name="Otherwise">The NOT ON OVERFLOW branch.</param>
/// <param name="IdentifiesLate">
/// Operands are located as their turn comes: the dialect says so, or it can make no difference.
/// </param>
internal sealed record Transfer(bool IsMain, Counter? Pointer, Step[] OnOverflow, Step[] Otherwise, bool IdentifiesLate)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(Machine machine, long pointer, bool isOverflow)
    {
        machine.AnyOverflow |= isOverflow;
        if (IsMain)
        {
            machine.Pointer = pointer;
            machine.Overflow = isOverflow;
        }
        Step.RunAll(isOverflow ? OnOverflow : Otherwise, machine);
    }
}
