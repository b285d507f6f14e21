using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>A bound condition.</summary>
internal abstract class Test
{
    public abstract bool Holds(Machine machine);
}

internal sealed class NumberTest(Expression left, Relation relation, Expression right) : Test
{
    public (Expression Left, Relation Relation, Expression Right) Parts => (left, relation, right);

    public override bool Holds(Machine machine) => relation.Accepts((left.Value(machine) - right.Value(machine)).Sign);
}

/// <summary>Only the right side may be a figurative constant.</summary>
internal sealed class TextTest(Operand left, Relation relation, Operand right, Collation order) : Test
{
    public (Operand Left, Relation Relation, Operand Right, Collation Order) Parts => (left, relation, right, order);

    public override bool Holds(Machine machine)
    {
        ReadOnlySpan<byte> one = Mover.Recode(left.Type.Charset, left.Locate(machine).Bytes, order.Charset);
        ReadOnlySpan<byte> other = Mover.Recode(right.Type.Charset, right.Locate(machine).Bytes, order.Charset);
        return relation.Accepts(order.Compare(one, other, right.Type.IsRepeating, machine));
    }
}

/// <summary>Every character is of a class. Empty text is of none.</summary>
internal sealed class ClassTest(Operand text, HashSet<int> ranks, Collation order) : Test
{
    public Operand Text => text;

    /// <summary>For each rank below 256, 1 if it is in the class.</summary>
    public byte[] Members { get; } = [.. Enumerable.Range(0, 256).Select(rank => (byte)(ranks.Contains(rank) ? 1 : 0))];

    public override bool Holds(Machine machine)
    {
        ReadOnlySpan<byte> stored = text.Locate(machine).Bytes;
        machine.Spend((long)Cost.OfOneByte * stored.Length);
        return HasAll(stored);
    }

    [MethodImpl(Hot.Path)]
    public bool HasAll(ReadOnlySpan<byte> stored)
    {
        byte[] members = Members;
        if (order.IsThatOfBytes)
        {
            foreach (byte code in stored)
            {
                if (members[code] == 0)
                    return false;
            }
            return !stored.IsEmpty;
        }
        for (int i = 0; i < stored.Length / order.Charset.Width; i++)
        {
            int rank = order.RankAt(stored, i);
            if (rank < members.Length ? members[rank] == 0 : !ranks.Contains(rank))
                return false;
        }
        return !stored.IsEmpty;
    }
}

internal sealed class NotTest(Test inner) : Test
{
    public Test Inner => inner;

    public override bool Holds(Machine machine) => !inner.Holds(machine);
}

/// <summary>AND or OR, which stops at the first part that settles it.</summary>
internal sealed class JunctionTest(bool needsAll, Test[] parts) : Test
{
    public bool NeedsAll => needsAll;
    public Test[] Parts => parts;

    public override bool Holds(Machine machine)
    {
        foreach (Test part in parts)
        {
            if (part.Holds(machine) != needsAll)
                return !needsAll;
        }
        return needsAll;
    }
}
