using System.Dynamic;
using System.Linq.Expressions;
using CobolStrings.Running;

namespace CobolStrings;

/// <summary>
/// What a statement gave for one input. It is immutable, and its members are worked out from one copy of storage when
/// they are read.
/// </summary>
public abstract class StatementResult : IDynamicMetaObjectProvider
{
    internal readonly Outcome Outcome;

    private protected StatementResult(in Outcome outcome) => Outcome = outcome;

    /// <summary>One property for each item that the statement can change.</summary>
    public PSObject Fields => new(Outcome.Fields);

    /// <summary>The names of items that lost something.</summary>
    public string[] Truncated => Outcome.Truncated;

    /// <summary>With -Explain, each match or transfer.</summary>
    public CobolStep[]? Steps => Outcome.Steps;

    /// <summary>With -Explain, the steps drawn under the text.</summary>
    public string? Explanation => Outcome.Explanation;

    /// <summary>The exact characters of any item afterwards.</summary>
    public string GetText(string identifier) => Outcome.Record.GetText(identifier);

    /// <summary>The number in any item afterwards, or its text if it is not numeric.</summary>
    public object? GetValue(string identifier) => Outcome.Record.GetValue(identifier);

    /// <summary>The bytes of any item afterwards.</summary>
    public byte[] GetBytes(string identifier) => Outcome.Record.GetBytes(identifier);

    /// <summary>The bytes of the subject, or for STRING of the receiver.</summary>
    public byte[] GetBytes() => Outcome.Bytes;

    /// <summary>The text of Value.</summary>
    public override string ToString() => Outcome.Text;

    DynamicMetaObject IDynamicMetaObjectProvider.GetMetaObject(Expression parameter) =>
        new ResultMembers(parameter, this);

    /// <summary>The result under the type name whose view is its explanation.</summary>
    internal PSObject Explained()
    {
        var explained = new PSObject(this);
        explained.TypeNames.Insert(0, "CobolStrings.StatementResult#Explained");
        return explained;
    }
}
