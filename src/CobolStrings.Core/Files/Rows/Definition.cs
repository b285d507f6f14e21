using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>An item that shares its bytes with others by REDEFINES, in one element of the tables around it.</summary>
internal readonly record struct Definition(Item Item, int Offset)
{
    public bool IsFirst => Item.Redefines is null;

    /// <summary>The definitions within its record that a field is or lies in, innermost first.</summary>
    public static IEnumerable<Definition> Around(Field field)
    {
        for (Item item = field.Item; item.Parent is { } parent; item = parent)
        {
            if (item.IsRedefined || item.Redefines is not null)
                yield return new Definition(item, item.OffsetAt(field.Subscripts.AsSpan(0, parent.Tables.Length)));
        }
    }

    /// <summary>They lie in different definitions of the same bytes.</summary>
    public static bool AreRivals(Field one, Field other) => Around(one).Any(own => Around(other).Any(own.IsRival));

    public bool IsRival(Definition other) => Offset == other.Offset && IsRival(other.Item);

    public bool IsRival(Item other) => other != Item && (other.Redefines ?? other) == (Item.Redefines ?? Item);
}
