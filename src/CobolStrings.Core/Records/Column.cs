using CobolStrings.Data;

namespace CobolStrings.Records;

/// <summary>One property of a record: a field, or in the nested view a group or a table.</summary>
internal sealed class Column(string name, Field field)
{
    public string Name { get; set; } = name;

    public Field Field { get; } = field;

    /// <summary>A group's own properties.</summary>
    public Shape? Group { get; init; }

    /// <summary>A table's elements.</summary>
    public Column[]? Elements { get; init; }

    /// <summary>The property of an input object that it came from, or -1.</summary>
    public int Property { get; init; } = -1;
}
