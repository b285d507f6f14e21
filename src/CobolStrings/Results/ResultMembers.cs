using System.Dynamic;
using System.Linq.Expressions;
using System.Reflection;

namespace CobolStrings;

/// <summary>
/// Answers <c>$result.NAME</c> with that item of Fields, unless the result has a member of that name.
/// </summary>
internal sealed class ResultMembers(Expression target, StatementResult result)
    : DynamicMetaObject(target, BindingRestrictions.Empty, result)
{
    private const BindingFlags AnyCase = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;

    public static bool Has(StatementResult result, string name) => result.Outcome.Fields.Shape.Find(name) is not null;

    public static object? Get(StatementResult result, string name) => result.Outcome.Fields[name];

    public override DynamicMetaObject BindGetMember(GetMemberBinder binder)
    {
        DynamicMetaObject usual = binder.FallbackGetMember(this);
        if (LimitType.GetMember(binder.Name, AnyCase).Length > 0)
            return usual;
        var item = new DynamicMetaObject(
            Expression.Condition(
                Call(nameof(Has), binder.Name),
                Call(nameof(Get), binder.Name),
                Expression.Convert(usual.Expression, typeof(object))
            ),
            usual.Restrictions.Merge(BindingRestrictions.GetTypeRestriction(Expression, LimitType))
        );

        // The host gets the first try, for what Add-Member has added.
        return binder.FallbackGetMember(this, item);
    }

    private MethodCallExpression Call(string method, string name) =>
        Expression.Call(
            typeof(ResultMembers).GetMethod(method, BindingFlags.Public | BindingFlags.Static)!,
            Expression.Convert(Expression, typeof(StatementResult)),
            Expression.Constant(name)
        );
}
