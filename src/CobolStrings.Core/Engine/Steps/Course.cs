using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// The values that a loop's counter can have once the first part of its condition has failed, until it advances. The
/// value after the last fits the counter too.
/// </summary>
internal sealed record Course(Operand Counter, long First, long Step, int Turns)
{
    private const int MostTurns = 100_000;

    public long Last => First + (Turns - 1) * Step;

    /// <summary>Null unless the loop's start, step and limit are constants, and nothing else changes its counter.</summary>
    /// <param name="loop">The loop.</param>
    /// <param name="writes">The receivers of all statements in its turns.</param>
    public static Course? Of(LoopStep loop, IEnumerable<Operand> writes)
    {
        if (loop is not { TestsAfter: false, Start: [ComputeStep start], Advance: [ComputeStep advance] })
            return null;
        Operand counter = advance.Receivers.First();
        if (counter.Type.Codec is not { Scale: 0 } codec || writes.Count(counter.MayShare) != 1)
            return null;
        Test ending = loop.Until is JunctionTest { NeedsAll: false, Parts: [var part, ..] } ? part : loop.Until;
        if (ending is not NumberTest { Parts: (ItemExpression tested, var relation, var bound) })
            return null;
        if (
            !tested.Item.IsSameAs(counter)
            || Integer(start.Calculations[0].Value) is not { } first
            || Integer(advance.Calculations[0].Value) is not { } step
            || Integer(bound) is not { } limit
        )
        {
            return null;
        }

        int turns = 0;
        while (turns < MostTurns && !relation.Accepts((first + turns * step).CompareTo(limit)))
            turns++;
        bool endFits = codec.TryWriteUnits(first + turns * step, new byte[counter.Length]);
        return turns is > 0 and < MostTurns && endFits ? new Course(counter, first, step, turns) : null;
    }

    private static long? Integer(Expression expression) =>
        expression
            is ConstantExpression
            {
                Constant: { SmallDenominator: 1, SmallNumerator: > int.MinValue and < int.MaxValue and var value }
            }
            ? value
            : null;
}
