using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Running;

namespace CobolStrings.Migration;

/// <summary>What a statement made of some starting values.</summary>
internal sealed record Attempt(Outcome? Outcome, CobolException? Fault)
{
    public string[] Displayed { get; init; } = [];

    /// <summary>Turns its text into that of the other side.</summary>
    public HighValues HighValues { get; init; }

    /// <summary>The error is ours, where a compiler gives no error and the manuals do not say what it gives.</summary>
    public bool IsUndefined =>
        Fault?.Error is CobolError.NotNumeric or CobolError.OutOfRange or CobolError.SizeMismatch;

    /// <summary>Numbers count by value, however they are stored. All errors count as the same.</summary>
    public bool IsSameAs(Attempt other)
    {
        if (Outcome is not { } one || other.Outcome is not { } two)
            return Outcome is null && other.Outcome is null;
        CobolRecord own = one.Fields;
        CobolRecord theirs = two.Fields;
        Column[] columns = own.Shape.Columns;
        if (one.Overflow != two.Overflow || columns.Length != theirs.Shape.Columns.Length)
            return false;
        for (int i = 0; i < columns.Length; i++)
        {
            // A mistake may name the same items in another order.
            Column twin = theirs.Shape.Columns[i];
            twin = twin.Name == columns[i].Name ? twin : theirs.Shape.Find(columns[i].Name) ?? twin;
            if (
                !HaveSameText(own, columns[i].Field, theirs, twin.Field)
                && TextOf(own, columns[i]) != other.TextOf(theirs, twin)
            )
            {
                return false;
            }
        }
        return Displayed.Select(HighValues.Swap).SequenceEqual(other.Displayed.Select(other.HighValues.Swap));
    }

    /// <summary>What it has that the other has not, in a few words.</summary>
    public string Beside(Attempt other)
    {
        if (Outcome is null)
            return IsUndefined ? "undefined" : $"the error {Fault!.Error}";
        List<string> own = [.. Facts().Except(other.Outcome is null ? ["no overflow"] : other.Facts())];
        return string.Join(", ", (own.Count > 0 ? own : Facts()).Take(6));
    }

    private static bool HaveSameText(CobolRecord one, Field field, CobolRecord other, Field twin) =>
        field.Item.Type.IsCharacters
        && !field.Item.HoldsMoreThanText
        && Stored(one, field).Bytes.SequenceEqual(Stored(other, twin).Bytes);

    // With a damaged count, a table is taken at its greatest size.
    private static Engine.Slice Stored(CobolRecord record, Field field)
    {
        try
        {
            return record.Shape.TryLocate(record.Data, field, out Engine.Slice stored) ? stored : new Engine.Slice([]);
        }
        catch (CobolException)
        {
            return new Engine.Slice(record.Data, field.Offset, field.Item.Size);
        }
    }

    // A group is told by its fields if it holds numbers, whose bytes may differ while their values do not.
    private static IEnumerable<(string Name, object? Value, Item Item)> ValuesOf(CobolRecord fields, Column column)
    {
        bool isParted = column.Field.Item is { IsGroup: true, HoldsMoreThanText: true };
        foreach (Field field in isParted ? column.Field.Leaves(Field.IsFirstDefinition) : [column.Field])
        {
            Engine.Slice stored = Stored(fields, field);
            bool isAbsent = stored.Length == 0 && !field.Item.Type.IsElastic;
            yield return (
                isParted ? $"{field}" : column.Name,
                isAbsent ? null : Values.Read(field.Item.Type, stored.Bytes, showsDamage: true),
                field.Item
            );
        }
    }

    // The padding of an item of fixed size says nothing.
    private IEnumerable<string> Facts()
    {
        CobolRecord fields = Outcome!.Value.Fields;
        foreach (
            (string name, object? value, Item item) in fields.Shape.Columns.SelectMany(column =>
                ValuesOf(fields, column)
            )
        )
        {
            yield return $"{Visible.Escape(name)}={CobolRecord.Show(value is string text && !item.Type.IsElastic ? text.TrimEnd(' ') : value)}";
        }
        foreach (string line in Displayed)
            yield return $"the line {Visible.Quote(line)}";
        yield return Outcome.Value.Overflow ? "overflow" : "no overflow";
    }

    private string TextOf(CobolRecord fields, Column column) =>
        HighValues.Swap(string.Join("\uFFFF", ValuesOf(fields, column).Select(one => Values.ToText(one.Value))));
}
