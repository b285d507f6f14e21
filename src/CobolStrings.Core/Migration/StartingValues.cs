using CobolStrings.Data;

namespace CobolStrings.Migration;

internal readonly record struct StartingValue(string Name, CaseInput Input, object Value);

/// <summary>Values for some of a statement's items, in the order in which they are set.</summary>
internal sealed class StartingValues
{
    public List<StartingValue> Entries { get; private init; } = [];

    public object? Find(string name) =>
        Entries.Find(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public void Add(string name, CaseInput input, object value)
    {
        if (Find(name) is null)
            Entries.Add(new StartingValue(name, input, value));
    }

    /// <summary>The same with one value changed, or for null left out.</summary>
    public StartingValues With(int index, object? value)
    {
        var changed = new StartingValues { Entries = [.. Entries] };
        if (value is null)
            changed.Entries.RemoveAt(index);
        else
            changed.Entries[index] = Entries[index] with { Value = value };
        return changed;
    }

    public override string ToString() =>
        string.Join(", ", Entries.Select(entry => $"{Visible.Escape(entry.Name)}={CobolRecord.Show(entry.Value)}"));

    /// <summary>Equal for equal values.</summary>
    public string Key => string.Join("\uFFFF", Entries.Select(entry => entry.Name + Values.ToText(entry.Value)));

    public int Length => Entries.Sum(entry => Values.ToText(entry.Value).Length);
}
