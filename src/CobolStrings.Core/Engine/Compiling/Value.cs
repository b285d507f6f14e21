#if NET
using System.Linq.Expressions;
using Tree = System.Linq.Expressions.Expression;

namespace CobolStrings.Engine;

/// <summary>
/// A value in the code being made, with operators so that such code reads as C# does. Known integers are folded.
/// </summary>
internal readonly struct Value(Tree tree, int weight = 0)
{
    private const int WeightOfCall = 2;
    private const int WeightOfVectors = 10;

    public Tree Tree => tree;

    /// <summary>Roughly how many locals the JIT needs for it, with all that it inlines.</summary>
    public int Weight => weight;

    /// <summary>
    /// What its magnitude never exceeds, as far as pictures tell. Checks that cannot fail are left out.
    /// </summary>
    public double Most
    {
        get => Known is { } known ? Math.Abs((double)known) : field;
        init;
    } = double.PositiveInfinity;

    /// <summary>What it is never below.</summary>
    public double Least
    {
        get => Known ?? Math.Max(field, -Most);
        init;
    } = double.NegativeInfinity;

    /// <summary>The integer that it always is, if there is one.</summary>
    public long? Known =>
        tree is System.Linq.Expressions.ConstantExpression { Value: int or long } constant
            ? Convert.ToInt64(constant.Value, null)
            : null;

    public bool IsNever => tree is System.Linq.Expressions.ConstantExpression { Value: false };

    public Value AsLong => Known is { } known ? known : As(typeof(long));

    public Value AsInt => Known is { } known ? (int)known : As(typeof(int));

    public static implicit operator Value(int number) => Of(number);

    public static implicit operator Value(long number) => Of(number);

    public static implicit operator Value(bool truth) => Of(truth);

    public static Value operator +(Value left, Value right) =>
        right.Known == 0
            ? left
            : Apply(ExpressionType.Add, left, right, (a, b) => a + b) with
            {
                Least = left.Least + right.Least,
                Most = left.Most + right.Most,
            };

    public static Value operator -(Value left, Value right) =>
        right.Known == 0
            ? left
            : Apply(ExpressionType.Subtract, left, right, (a, b) => a - b) with
            {
                Least = left.Least - right.Most,
                Most = left.Most + right.Most,
            };

    public static Value operator *(Value left, Value right) =>
        right.Known == 1
            ? left
            : Apply(ExpressionType.Multiply, left, right, (a, b) => a * b) with
            {
                Most = left.Most * right.Most,
            };

    public static Value operator /(Value left, Value right) =>
        right.Known == 1
            ? left
            : Apply(ExpressionType.Divide, left, right, right.Known == 0 ? null : (a, b) => a / b) with
            {
                Most = right.Known is null or 0 ? left.Most : Math.Ceiling(left.Most / right.Most),
            };

    public static Value operator %(Value left, Value right) =>
        Apply(ExpressionType.Modulo, left, right) with
        {
            Most = Math.Min(left.Most, right.Most),
        };

    public static Value operator <(Value left, Value right) => Apply(ExpressionType.LessThan, left, right);

    public static Value operator >(Value left, Value right) => right < left;

    public static Value operator <=(Value left, Value right) => Apply(ExpressionType.LessThanOrEqual, left, right);

    public static Value operator >=(Value left, Value right) => right <= left;

    public static Value operator &(Value left, Value right) => Apply(ExpressionType.AndAlso, left, right);

    public static Value operator |(Value left, Value right) => Apply(ExpressionType.OrElse, left, right);

    public static Value operator !(Value value) => new(Tree.Not(value.Tree), value.Weight);

    /// <summary>An object, under its own class so that calls on it need no look-up.</summary>
    public static Value Of(object constant) => new(Tree.Constant(constant));

    public static Value Call(Type type, string method, params Value[] arguments) =>
        new(Tree.Call(type, method, null, Trees(arguments)), WeightOfCall + WeightOf(arguments));

    /// <summary>Calls a method of <see cref="ShortText"/> for positions of one byte or two.</summary>
    public static Value OnText(int width, string method, params Value[] arguments) =>
        new(
            Tree.Call(typeof(ShortText), method, [width == 1 ? typeof(byte) : typeof(ushort)], Trees(arguments)),
            WeightOfVectors + WeightOf(arguments)
        );

    public static Value Min(Value left, Value right) =>
        left.Known is { } a && right.Known is { } b
            ? (int)Math.Min(a, b)
            : Call(typeof(ShortText), nameof(ShortText.Min), left, right);

    public Value Is(Value other) =>
        Known is { } a && other.Known is { } b ? a == b : Apply(ExpressionType.Equal, this, other);

    public Value IsNot(Value other) => Apply(ExpressionType.NotEqual, this, other);

    /// <summary>One comparison for both ends of a range that is not empty.</summary>
    public Value IsOutside(long least, long greatest)
    {
        if (Known is { } known)
            return known < least || known > greatest;
        if (Least > least - 1.0 && Most < greatest + 1.0)
            return false;
        Value distance = (AsLong - least).As(typeof(ulong));
        return new Value(Tree.GreaterThan(distance.Tree, Tree.Constant((ulong)(greatest - least))), weight);
    }

    /// <summary>For one that has the same value.</summary>
    public Value BoundedAs(Value other) => this with { Least = other.Least, Most = other.Most };

    /// <summary>For a call that inlines more than most do.</summary>
    public Value Weighing(int more) => new(tree, weight + more);

    public Value Get(string member) => new(Tree.PropertyOrField(tree, member), weight);

    public Value At(Value index) => new(Tree.ArrayAccess(tree, index.Tree), weight + index.Weight);

    public Value Call(string method, params Value[] arguments) =>
        new(Tree.Call(tree, method, null, Trees(arguments)), WeightOfCall + weight + WeightOf(arguments));

    public Value Then(Value ifTrue, Value ifFalse) =>
        new(Tree.Condition(tree, ifTrue.Tree, ifFalse.Tree), 1 + WeightOf([this, ifTrue, ifFalse]))
        {
            Most = Math.Max(ifTrue.Most, ifFalse.Most),
        };

    private static Tree[] Trees(Value[] values) => Array.ConvertAll(values, value => value.Tree);

    private static int WeightOf(Value[] values)
    {
        int sum = 0;
        foreach (Value value in values)
            sum += value.Weight;
        return sum;
    }

    private static Value Apply(ExpressionType kind, Value left, Value right, Func<long, long, long>? fold = null)
    {
        bool isLong = left.Tree.Type == typeof(long) || right.Tree.Type == typeof(long);
        if (fold is not null && left.Known is { } a && right.Known is { } b)
            return isLong ? (Value)fold(a, b) : (Value)(int)fold(a, b);
        return new Value(
            isLong
                ? Tree.MakeBinary(kind, left.AsLong.Tree, right.AsLong.Tree)
                : Tree.MakeBinary(kind, left.Tree, right.Tree),
            left.Weight + right.Weight
        );
    }

    private Value As(Type type) =>
        tree.Type == type ? this : new Value(Tree.Convert(tree, type), weight).BoundedAs(this);
}
#endif
