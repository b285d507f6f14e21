#if NET
using System.Linq.Expressions;
using Tree = System.Linq.Expressions.Expression;

namespace CobolStrings.Engine;

/// <summary>Gathers the statements of one method, which takes a machine.</summary>
internal sealed class Emitter
{
    public const int MostWeight = 450;

    private readonly ParameterExpression machine = Tree.Parameter(typeof(Machine));
    private readonly ParameterExpression constants = Tree.Variable(typeof(byte[]));
    private readonly List<ParameterExpression> variables = [];
    private readonly List<byte> pool = [];
    private readonly HashSet<LabelTarget> exitsTaken = [];
    private List<Tree> block = [];
    private bool isFallback;

    public Emitter() => Storage = Let(Machine.Get(nameof(Engine.Machine.Storage)));

    public Value Machine => new(machine);
    public Value Storage { get; }

    /// <summary>Roughly how many locals the JIT needs so far.</summary>
    public int Weight { get; private set; }

    /// <summary>Beyond this the JIT stops inlining, so the rest goes into a method of its own.</summary>
    public bool IsFull => Weight > MostWeight;

    /// <summary>The counters of the loops that are being made, each with the variable that mirrors it.</summary>
    public List<(Operand Item, Value Units)> Registers { get; } = [];

    /// <summary>The turns until the limits are checked again; null outside loops.</summary>
    public Value? TurnsLeft { get; set; }

    /// <summary>Counts the places where work of any size may be done, which a loop must check on each turn.</summary>
    public int CostlyPlaces { get; private set; }

    /// <summary>Puts bytes among the method's constants.</summary>
    public Stretch Constant(ReadOnlySpan<byte> bytes)
    {
        pool.AddRange(bytes);
        return new Stretch(new Value(constants), pool.Count - bytes.Length, bytes.Length) { Fixed = bytes.ToArray() };
    }

    /// <summary>The value as it is now, worked out once.</summary>
    public Value Let(Value value) => value.Known is null ? Variable(value).BoundedAs(value) : value;

    public Value Variable(Value start)
    {
        variables.Add(Tree.Variable(start.Tree.Type));
        var variable = new Value(variables[^1]);
        Weight++;
        Set(variable, start);
        return variable;
    }

    public void Set(Value variable, Value value) => Add(Tree.Assign(variable.Tree, value.Tree), value);

    public void Do(Value call) => Add(call.Tree, call);

    public void If(Value condition, Action then, Action? otherwise = null) =>
        Add(Tree.IfThenElse(condition.Tree, Block(then), Block(otherwise)), condition);

    /// <summary>With no profile to go by, the JIT lays out the first branch as the usual path, so this is the second.</summary>
    public void IfRarely(Value condition, Action then) => If(!condition, () => { }, then);

    public void LeaveIf(Value condition, LabelTarget exit)
    {
        if (!condition.IsNever)
            IfRarely(condition, () => Leave(exit));
    }

    /// <summary>The JIT knows that such a path is rare, and that nothing follows it.</summary>
    public void ThrowIf(Value condition, Value fault)
    {
        if (!condition.IsNever)
            Add(Tree.IfThen(condition.Tree, Tree.Throw(fault.Tree)), condition);
    }

    public void Leave(LabelTarget exit)
    {
        exitsTaken.Add(exit);
        block.Add(Tree.Goto(exit));
    }

    /// <summary>Code that can be left early.</summary>
    public void Section(Action<LabelTarget> body)
    {
        LabelTarget exit = Tree.Label();
        body(exit);
        block.Add(Tree.Label(exit));
    }

    public void Loop(Action<LabelTarget> body) => Section(exit => block.Add(Tree.Loop(Block(() => body(exit)))));

    /// <summary>
    /// Quick code, and what to do if that gives up by leaving. Where it cannot, there is no such code, and the result is
    /// false.
    /// </summary>
    public bool Attempt(Action<LabelTarget> quick, Action instead)
    {
        LabelTarget giveUp = Tree.Label();
        quick(giveUp);
        if (!exitsTaken.Contains(giveUp))
            return false;
        Section(done =>
        {
            Leave(done);
            block.Add(Tree.Label(giveUp));
            bool wasFallback = isFallback;
            isFallback = true;
            instead();
            isFallback = wasFallback;
        });
        return true;
    }

    /// <summary>A call of <see cref="Interpreted"/>, on a part of the plan and the machine.</summary>
    public Value Interpret(string method, object part, params Value[] rest)
    {
        NoteCost();
        return Value.Call(typeof(Interpreted), method, [Value.Of(part), Machine, .. rest]);
    }

    // A fallback works on the same operands as the quick code before it.
    public void NoteCost() => CostlyPlaces += isFallback ? 0 : 1;

    public void Lose(Operand item) => Do(Machine.Call(nameof(Engine.Machine.Lose), Value.Of(item.Label)));

    public TDelegate Compile<TDelegate>(Value? result)
        where TDelegate : Delegate
    {
        byte[] withSlack = [.. pool, .. new byte[Slice.Slack]];
        Tree[] body =
        [
            pool.Count == 0 ? Tree.Empty() : Tree.Assign(constants, Tree.Constant(withSlack)),
            .. block,
            result?.Tree ?? Tree.Empty(),
        ];
        return Tree.Lambda<TDelegate>(Tree.Block([constants, .. variables], body), machine).Compile();
    }

    private void Add(Tree statement, Value part)
    {
        block.Add(statement);
        Weight += part.Weight;
    }

    private BlockExpression Block(Action? body)
    {
        List<Tree> outer = block;
        block = [];
        body?.Invoke();
        BlockExpression made = Tree.Block(typeof(void), [.. block, Tree.Empty()]);
        block = outer;
        return made;
    }
}
#endif
