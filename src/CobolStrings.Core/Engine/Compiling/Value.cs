#if NET
using System.Linq.Expressions;
using Tree = System.Linq.Expressions.Expression;

namespace CobolStrings.Engine;

/// <summary>
/// A value in the code being made, with operators so that such code reads as C# does. Known integers are folded.
/// </summary>
internal readonly struct Value(Tree tree)
{
    public Tree Tree => tree;

    /// <summary>The integer that it always is, if there is one.</summary>
    public long? Known =>
        tree is System.Linq.Expressions.ConstantExpression { Value: int or long } constant
            ? Convert.ToInt64(constant.Value, null)
            : null;

    public Value AsLong => Known is { } known ? known : new Value(Tree.Convert(tree, typeof(long)));
    public Value AsInt => Known is { } known ? (int)known : new Value(Tree.Convert(tree, typeof(int)));

    public static implicit operator Value(int number) => Of(number);

    public static implicit operator Value(long number) => Of(number);

    public static implicit operator Value(bool truth) => Of(truth);

    public static Value operator +(Value left, Value right) =>
        right.Known == 0 ? left : Apply(ExpressionType.Add, left, right, (a, b) => a + b);

    public static Value operator -(Value left, Value right) =>
        right.Known == 0 ? left : Apply(ExpressionType.Subtract, left, right, (a, b) => a - b);

    public static Value operator *(Value left, Value right) =>
        right.Known == 1 ? left : Apply(ExpressionType.Multiply, left, right, (a, b) => a * b);

    public static Value operator /(Value left, Value right) =>
        right.Known == 1 ? left : Apply(ExpressionType.Divide, left, right);

    public static Value operator %(Value left, Value right) => Apply(ExpressionType.Modulo, left, right);

    public static Value operator <(Value left, Value right) => Apply(ExpressionType.LessThan, left, right);

    public static Value operator >(Value left, Value right) => right < left;

    public static Value operator <=(Value left, Value right) => Apply(ExpressionType.LessThanOrEqual, left, right);

    public static Value operator >=(Value left, Value right) => right <= left;

    public static Value operator &(Value left, Value right) => Apply(ExpressionType.AndAlso, left, right);

    public static Value operator |(Value left, Value right) => Apply(ExpressionType.OrElse, left, right);

    public static Value operator !(Value value) => new(Tree.Not(value.Tree));

    /// <summary>An object, under its own class so that calls on it can be inlined.</summary>
    public static Value Of(object constant) => new(Tree.Constant(constant));

    public static Value Call(Type type, string method, params Value[] arguments) =>
        new(Tree.Call(type, method, null, Trees(arguments)));

    /// <summary>Calls a method of <see cref="ShortText"/> for positions of one byte or two.</summary>
    public static Value OnText(int width, string method, params Value[] arguments) =>
        new(Tree.Call(typeof(ShortText), method, [width == 1 ? typeof(byte) : typeof(ushort)], Trees(arguments)));

    public static Value Min(Value left, Value right) =>
        left.Known is { } a && right.Known is { } b
            ? (int)Math.Min(a, b)
            : Call(typeof(ShortText), nameof(ShortText.Min), left, right);

    public Value Is(Value other) => Apply(ExpressionType.Equal, this, other);

    public Value IsNot(Value other) => Apply(ExpressionType.NotEqual, this, other);

    public Value Get(string member) => new(Tree.PropertyOrField(tree, member));

    public Value Call(string method, params Value[] arguments) => new(Tree.Call(tree, method, null, Trees(arguments)));

    public Value Then(Value ifTrue, Value ifFalse) => new(Tree.Condition(tree, ifTrue.Tree, ifFalse.Tree));

    private static Tree[] Trees(Value[] values) => Array.ConvertAll(values, value => value.Tree);

    private static Value Apply(ExpressionType kind, Value left, Value right, Func<long, long, long>? fold = null)
    {
        bool isLong = left.Tree.Type == typeof(long) || right.Tree.Type == typeof(long);
        if (fold is not null && left.Known is { } a && right.Known is { } b)
            return isLong ? (Value)fold(a, b) : (Value)(int)fold(a, b);
        return new Value(
            isLong
                ? Tree.MakeBinary(kind, left.AsLong.Tree, right.AsLong.Tree)
                : Tree.MakeBinary(kind, left.Tree, right.Tree)
        );
    }
}
#endif
