using CobolStrings.Data;

namespace CobolStrings;

/// <summary>One item of a layout: a group, an elementary item or FILLER.</summary>
public sealed class CobolField
{
    internal CobolField(Item item)
    {
        Level = item.Entry!.Level;
        Name = item.Label;
        Picture = item.Type.Picture?.Text;
        Usage = item.IsGroup || item.Type.Category == Category.Group ? "GROUP" : item.Type.UsageName;
        Start = item.Offset - item.Root.Offset + 1;
        Length = item.Size;
        Occurs = item.Occurs == 0 ? null : item.Occurs;
        DependingOn = item.DependingOn?.Name;
        Redefines = item.Entry.Redefines?.Text;
        Conditions = [.. item.Entry.Conditions.Select(condition => condition.Name)];
        Entry = item.Entry;
        for (Item? group = item.Parent; group is { Entry.IsImplicit: false }; group = group.Parent)
            Depth++;
    }

    /// <summary>The level number.</summary>
    public int Level { get; }

    /// <summary>The name as written, or FILLER.</summary>
    public string Name { get; }

    /// <summary>The picture as written; null for a group.</summary>
    public string? Picture { get; }

    /// <summary>The usage, its own or inherited, in its short spelling: DISPLAY, COMP-3. A group has GROUP.</summary>
    public string Usage { get; }

    /// <summary>The first byte in its record, from 1, with every table at its greatest size.</summary>
    public int Start { get; }

    /// <summary>The bytes in one occurrence.</summary>
    public int Length { get; }

    /// <summary>The greatest number of occurrences; null if the item is not a table.</summary>
    public int? Occurs { get; }

    /// <summary>The item that holds a table's present size, if there is one.</summary>
    public string? DependingOn { get; }

    /// <summary>The item whose bytes this one shares, if there is one.</summary>
    public string? Redefines { get; }

    /// <summary>Its level-88 names.</summary>
    public IReadOnlyList<string> Conditions { get; }

    internal int Depth { get; }
    internal Syntax.DataEntry Entry { get; }

    /// <summary>The item's name.</summary>
    public override string ToString() => Name;
}
