using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;

namespace CobolStrings.Records;

/// <summary>
/// Answers <c>$record.NAME</c> directly. A runspace that has not loaded the module, as in ForEach-Object -Parallel,
/// lacks its property adapter, and would read every field as null without a word.
/// </summary>
internal sealed class RecordMembers(Expression target, CobolRecord record)
    : DynamicMetaObject(target, BindingRestrictions.Empty, record)
{
    public static bool Has(CobolRecord record, string name) => record.Shape.Find(name) is not null;

    public static bool HasPlain(CobolRecord record, string name) =>
        record.Shape.Find(name) is { Group: null, Elements: null };

    public static object? Get(CobolRecord record, string name) => record[name];

    public static object? Set(CobolRecord record, string name, object? value) => record[name] = value;

    // The host gets the first try at a group or table, which it may want to wrap.
    public override DynamicMetaObject BindGetMember(GetMemberBinder binder)
    {
        Expression get = Call(nameof(Get), binder.Name);
        return If(
            Call(nameof(HasPlain), binder.Name),
            get,
            binder.FallbackGetMember(this, If(Call(nameof(Has), binder.Name), get, binder.FallbackGetMember(this)))
        );
    }

    public override DynamicMetaObject BindSetMember(SetMemberBinder binder, DynamicMetaObject value) =>
        If(
            Call(nameof(Has), binder.Name),
            Call(nameof(Set), binder.Name, Expression.Convert(value.Expression, typeof(object))),
            binder.FallbackSetMember(this, value)
        );

    // The host's adapter hides the indexer behind a field called Item, but calls of it must still work.
    public override DynamicMetaObject BindInvokeMember(InvokeMemberBinder binder, DynamicMetaObject[] args)
    {
        if (!binder.Name.Equals("Item", StringComparison.OrdinalIgnoreCase) || args.Length is not (1 or 2))
            return base.BindInvokeMember(binder, args);
        Expression name = Expression.Call(
            Expression.Convert(args[0].Expression, typeof(object)),
            nameof(ToString),
            null
        );
        Expression access =
            args.Length == 1
                ? Call(nameof(Get), name)
                : Call(nameof(Set), name, Expression.Convert(args[1].Expression, typeof(object)));
        return new DynamicMetaObject(access, BindingRestrictions.GetTypeRestriction(Expression, typeof(CobolRecord)));
    }

    private MethodCallExpression Call(string method, string name, params Expression[] rest) =>
        Call(method, Expression.Constant(name), rest);

    private MethodCallExpression Call(string method, Expression name, params Expression[] rest) =>
        Expression.Call(
            typeof(RecordMembers).GetMethod(method, BindingFlags.Public | BindingFlags.Static)!,
            [Expression.Convert(Expression, typeof(CobolRecord)), name, .. rest]
        );

    private DynamicMetaObject If(Expression test, Expression access, DynamicMetaObject otherwise) =>
        new(
            Expression.Condition(test, access, Expression.Convert(otherwise.Expression, typeof(object))),
            otherwise.Restrictions.Merge(BindingRestrictions.GetTypeRestriction(Expression, typeof(CobolRecord)))
        );
}
