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

    private MethodCallExpression Call(string method, string name, params Expression[] rest) =>
        Expression.Call(
            typeof(RecordMembers).GetMethod(method, BindingFlags.Public | BindingFlags.Static)!,
            [Expression.Convert(Expression, typeof(CobolRecord)), Expression.Constant(name), .. rest]
        );

    private DynamicMetaObject If(Expression test, Expression access, DynamicMetaObject otherwise) =>
        new(
            Expression.Condition(test, access, Expression.Convert(otherwise.Expression, typeof(object))),
            otherwise.Restrictions.Merge(BindingRestrictions.GetTypeRestriction(Expression, typeof(CobolRecord)))
        );
}
