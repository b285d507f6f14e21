namespace CobolStrings.Records;

/// <summary>
/// An object's values under the identifiers of the fields that they belong to: groups and tables are opened up.
/// </summary>
/// <param name="membersOf">Gives the members of a host's own kind of object; null for a plain value.</param>
internal sealed class NamedValues(Func<object, IEnumerable<KeyValuePair<string, object?>>?>? membersOf = null)
{
    public List<string> Names { get; } = [];

    public List<object?> Values { get; } = [];

    public static NamedValues Of(CobolRecord record)
    {
        var named = new NamedValues();
        foreach (KeyValuePair<string, object?> member in MembersOf(record))
            named.Add(member.Key, member.Value);
        return named;
    }

    public void Add(string name, object? value) => Add(name, value, "", 0);

    private static IEnumerable<KeyValuePair<string, object?>> MembersOf(CobolRecord record) =>
        record.Shape.Columns.Select(column => new KeyValuePair<string, object?>(column.Name, record.Get(column)));

    private IEnumerable<KeyValuePair<string, object?>>? InnerMembers(object? value) =>
        value switch
        {
            CobolRecord group => MembersOf(group),
            null or string => null,
            _ => membersOf?.Invoke(value),
        };

    private void Add(string name, object? value, string subscripts, int depth)
    {
        if (depth > Limits.Nesting || Names.Count > Limits.Properties)
        {
            throw Limits.Exceeded(
                "The depth or size of the object",
                depth > Limits.Nesting ? Limits.Nesting : Limits.Properties
            );
        }
        if (value is object?[] elements)
        {
            for (int i = 0; i < elements.Length; i++)
                Add(name, elements[i], $"{subscripts}{(subscripts == "" ? "" : ",")}{i + 1}", depth + 1);
        }
        else if (InnerMembers(value) is { } members)
        {
            foreach (KeyValuePair<string, object?> member in members)
                Add($"{member.Key} OF {name}", member.Value, subscripts, depth + 1);
        }
        else
        {
            Names.Add(subscripts == "" ? name : $"{name}({subscripts})");
            Values.Add(value);
        }
    }
}
