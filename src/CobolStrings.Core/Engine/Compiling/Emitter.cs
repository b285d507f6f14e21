#if NET
using System.Linq.Expressions;
using Tree = System.Linq.Expressions.Expression;

namespace CobolStrings.Engine;

/// <summary>Gathers the statements of one method, which takes a machine.</summary>
internal sealed class Emitter
{
    private readonly ParameterExpression machine = Tree.Parameter(typeof(Machine));
    private readonly ParameterExpression constants = Tree.Variable(typeof(byte[]));
    private readonly List<ParameterExpression> variables = [];
    private readonly List<byte> pool = [];
    private List<Tree> block = [];

    public Emitter() => Storage = Let(Machine.Get(nameof(Engine.Machine.Storage)));

    public Value Machine => new(machine);
    public Value Storage { get; }

    /// <summary>Puts bytes among the method's constants.</summary>
    public Stretch Constant(ReadOnlySpan<byte> bytes)
    {
        pool.AddRange(bytes);
        return new Stretch(new Value(constants), pool.Count - bytes.Length, bytes.Length);
    }

    /// <summary>The value as it is now, worked out once.</summary>
    public Value Let(Value value) => value.Known is null ? Variable(value) : value;

    public Value Variable(Value start)
    {
        variables.Add(Tree.Variable(start.Tree.Type));
        var variable = new Value(variables[^1]);
        Set(variable, start);
        return variable;
    }

    public void Set(Value variable, Value value) => block.Add(Tree.Assign(variable.Tree, value.Tree));

    public void Do(Value call) => block.Add(call.Tree);

    public void If(Value condition, Action then, Action? otherwise = null) =>
        block.Add(Tree.IfThenElse(condition.Tree, Block(then), Block(otherwise)));

    public void LeaveIf(Value condition, LabelTarget exit) => block.Add(Tree.IfThen(condition.Tree, Tree.Goto(exit)));

    public void Leave(LabelTarget exit) => block.Add(Tree.Goto(exit));

    /// <summary>Code that can be left early.</summary>
    public void Section(Action<LabelTarget> body)
    {
        LabelTarget exit = Tree.Label();
        body(exit);
        block.Add(Tree.Label(exit));
    }

    public void Loop(Action<LabelTarget> body) => Section(exit => block.Add(Tree.Loop(Block(() => body(exit)))));

    /// <summary>Quick code, and what to do if that gives up by leaving.</summary>
    public void Attempt(Action<LabelTarget> quick, Action instead) =>
        Section(done =>
        {
            Section(giveUp =>
            {
                quick(giveUp);
                Leave(done);
            });
            instead();
        });

    public void Interpret(Step step) =>
        Do(Value.Call(typeof(Interpreted), nameof(Interpreted.Run), Value.Of(step), Machine));

    public void Lose(Operand item) =>
        Do(Value.Call(typeof(Interpreted), nameof(Interpreted.Lose), Value.Of(item), Machine));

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
