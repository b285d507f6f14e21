namespace CobolStrings;

/// <summary>One receiver that UNSTRING filled.</summary>
public sealed class CobolPart
{
    internal CobolPart(string name, object? value, string delimiter, int count)
    {
        Name = name;
        Value = value;
        Delimiter = delimiter;
        Count = count;
    }

    /// <summary>The receiver's name.</summary>
    public string Name { get; }

    /// <summary>Its value afterwards: text exactly as stored, or a number.</summary>
    public object? Value { get; }

    /// <summary>The delimiter that ended the part; empty if none did.</summary>
    public string Delimiter { get; }

    /// <summary>The characters examined for it, whether or not they all fitted.</summary>
    public int Count { get; }

    /// <summary>The name and the value.</summary>
    public override string ToString() => $"{Visible.Escape(Name)}={CobolRecord.Show(Value)}";
}
