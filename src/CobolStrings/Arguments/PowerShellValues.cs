using System.Collections;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Arguments;

/// <summary>Takes PowerShell's wrappers off values, so that the core sees plain .NET ones.</summary>
internal static class PowerShellValues
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>A dictionary's entries, or any other object's properties.</summary>
    public static List<KeyValuePair<string, object?>> Members(object value)
    {
        var members = new List<KeyValuePair<string, object?>>();
        if (Unwrap(value) is IDictionary dictionary)
        {
            foreach (DictionaryEntry entry in dictionary)
                members.Add(new(Values.ToText(Unwrap(entry.Key)), Unwrap(entry.Value)));
            return members;
        }
        foreach (PSPropertyInfo property in PSObject.AsPSObject(value).Properties)
            members.Add(new(property.Name, Read(property)));
        return members;
    }

    /// <summary>The members of a nested object, with lists as arrays; null for a plain value.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? NestedMembers(object value) =>
        value is PSObject or IDictionary
            ? Members(value).Select(member => new KeyValuePair<string, object?>(member.Key, Deep(member.Value)))
            : null;

    public static object? Deep(object? value) =>
        value is byte[] or not IList ? value : ((IList)value).Cast<object?>().Select(Unwrap).ToArray();

    public static string[] Texts(object? value) =>
        Unwrap(value) is IList list
            ? [.. list.Cast<object?>().Select(element => Values.ToText(Unwrap(element)))]
            : [Values.ToText(Unwrap(value))];

    public static List<(string[] Key, string[] Value)> TextPairs(IDictionary? dictionary)
    {
        var pairs = new List<(string[], string[])>();
        foreach (DictionaryEntry entry in dictionary ?? new Hashtable())
            pairs.Add((Texts(entry.Key), Texts(entry.Value)));
        return pairs;
    }

    public static (Slot[] Slots, object?[] Values) Variables(IDictionary? variables)
    {
        if (variables is null)
            return ([], []);
        var slots = new List<Slot>();
        var values = new List<object?>();
        foreach (KeyValuePair<string, object?> variable in Members(variables))
        {
            var named = new NamedValues(value => value is IDictionary ? NestedMembers(value) : null);
            named.Add(variable.Key, Deep(variable.Value));
            slots.AddRange(
                named.Names.Select(
                    (name, index) => Slot.OfVariable(name, named.Values[index]) with { IsMember = name != variable.Key }
                )
            );
            values.AddRange(named.Values);
        }
        return ([.. slots], [.. values]);
    }

    private static object? Read(PSPropertyInfo property)
    {
        try
        {
            return property.IsGettable ? Unwrap(property.Value) : null;
        }
        catch (GetValueException)
        {
            // As in PowerShell itself, a property that cannot be read is null.
            return null;
        }
    }
}
