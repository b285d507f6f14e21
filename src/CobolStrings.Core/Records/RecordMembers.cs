using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;

namespace CobolStrings.Records;

/// <summary>
/// Answers <c>$record.NAME</c> where nothing else does. A runspace that has not loaded the module, as in ForEach-Object -Parallel,
/// lacks its property adapter, and would read every field as null without a word.
/// </summary>
internal sealed class RecordMembers(Expression target, CobolRecord record) : DynamicMetaObject(target, BindingRestrictions.Empty, record)
{
    public static bool Has(CobolRecord record, string name) => record.Shape.Find(name) is not null;

    public static object? Get(CobolRecord record, string name) => record[name];

    public static object? Set(CobolRecord record, string name, object? value) => record[name] = value;

    public override DynamicMetaObject BindGetMember(GetMemberBinder binder) =>
        binder.FallbackGetMember(this, IfField(binder.Name, Call(nameof(Get), binder.Name), binder.FallbackGetMember(this)));

    public override DynamicMetaObject BindSetMember(SetMemberBinder binder, DynamicMetaObject value) =>
        binder.FallbackSetMember(this, value, IfField(binder.Name, Call(nameof(Set), binder.Name, Expression.Convert(value.Expression, typeof(object))), binder.FallbackSetMember(this, value)));

    private MethodCallExpression Call(string method, string name, params Expression[] rest) => Expression.Call(
        typeof(RecordMembers).GetMethod(method, BindingFlags.Public | BindingFlags.Static)!, [Expression.Convert(Expression, typeof(CobolRecord)), Expression.Constant(name), .. rest]);

    private DynamicMetaObject IfField(string name, Expression access, DynamicMetaObject otherwise) => new(
        Expression.Condition(Call(nameof(Has), name), access, Expression.Convert(otherwise.Expression, typeof(object))),
        otherwise.Restrictions.Merge(BindingRestrictions.GetTypeRestriction(Expression, typeof(CobolRecord))));
}
