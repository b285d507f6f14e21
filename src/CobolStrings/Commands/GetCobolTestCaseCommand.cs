using System.Collections;
using System.Collections.Specialized;
using CobolStrings.Binding;
using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>Makes test cases of a statement.</summary>
[Cmdlet(VerbsCommon.Get, "CobolTestCase", DefaultParameterSetName = StatementSet)]
[OutputType(typeof(Hashtable))]
public sealed class GetCobolTestCaseCommand : MigrationCmdlet
{
    [Parameter]
    [ValidateRange(1, 10_000)]
    public int Count { get; set; }

    private protected override List<object> Study(Request request) =>
        [.. CaseChooser.Choose(request, Count > 0 ? Count : null).Select(Show)];

    private PSObject Show(TestCase test)
    {
        CobolRecord fields = test.Outcome.Fields;
        var expected = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        Array.ForEach(fields.Shape.Columns, column => expected[column.Name] = fields.Get(column));
        var entries = new Hashtable(new SteadyKeys())
        {
            ["Name"] = test.Name,
            ["Given"] = StatementFinding.ToDictionary(test.Given),
            ["Expected"] = expected,
            ["Overflow"] = test.Outcome.Overflow,
            ["Truncated"] = test.Outcome.Truncated,
        };
        if (InputObject is { } source)
        {
            entries["Statement"] = source.Statement;
            entries["Path"] = source.Path;
            entries["Line"] = source.Line;
        }
        var shown = new PSObject(entries);
        shown.TypeNames.Insert(0, "CobolStrings.TestCase");
        return shown;
    }

    /// <summary>A string's own hash differs in each process, and so would the order of a case's keys in JSON.</summary>
    private sealed class SteadyKeys : IEqualityComparer
    {
        bool IEqualityComparer.Equals(object? x, object? y) =>
            ((IEqualityComparer)StringComparer.OrdinalIgnoreCase).Equals(x, y);

        public int GetHashCode(object obj) => $"{obj}".Length;
    }
}
