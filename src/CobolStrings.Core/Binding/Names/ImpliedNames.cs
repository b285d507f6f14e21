using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Binding;

/// <summary>
/// Qualified and subscripted names of items that no copybook describes. Such an item is called by its whole identifier,
/// as in "T(2)" or "A OF G".
/// </summary>
internal static class ImpliedNames
{
    // How many elements a table gets where only the data tells its subscripts.
    private const int Elements = 100;

    /// <summary>The item, or for a table any of its elements; null if a copybook's item is meant, or none.</summary>
    public static Item? Find(DataMap map, NameTerm name)
    {
        if (name.IsBare)
            return null;
        if (FindAs(map, name, name.FullName) is { } exact)
            return exact;

        // A qualifier says nothing about an item that lies in no group.
        return FindAs(map, name, name.Name);
    }

    public static bool HasOwnItem(DataMap map, NameTerm name) => FindAs(map, name, name.FullName) is not null;

    /// <summary>The subscripts of the elements that a name may mean.</summary>
    public static IEnumerable<string> ElementsFor(NameTerm name)
    {
        int varying = name.Subscripts.Count(subscript => subscript is not NumberTerm);
        int size = Math.Max(2, (int)Math.Round(Math.Pow(Elements, 1.0 / Math.Max(1, varying))));
        if (varying > 7)
            throw name.Place.Exceeded("The number of subscripts", 7);
        IEnumerable<long[]> all =
        [
            [],
        ];
        foreach (Term subscript in name.Subscripts)
        {
            IEnumerable<long> values =
                subscript is NumberTerm number && TypedNumber.TryParse(number.Text.AsSpan(), out Number value)
                    ? [value.ToInt64()]
                    : Enumerable.Range(1, size).Select(index => (long)index);
            all = [.. all.SelectMany(before => values.Select(last => (long[])[.. before, last]))];
        }
        return all.Where(subscripts => subscripts.All(value => value >= 1)).Select(ImpliedTable.SubscriptText);
    }

    /// <summary>Enters an item that has just been declared under a name with subscripts.</summary>
    public static void AddElement(DataMap map, string table, string subscripts, Item element)
    {
        // A map shares its tables with the one that it extends, and must not change that one's.
        if (!map.ImpliedTables.TryGetValue(table, out ImpliedTable? own) || own.Home != map)
            map.ImpliedTables[table] = new ImpliedTable(table, map, own);
        map.ImpliedTables[table].Add(subscripts, element);
    }

    private static Item? FindAs(DataMap map, NameTerm name, string key)
    {
        if (name.Subscripts.Length > 0)
            return map.ImpliedTables.GetValueOrDefault(key)?.Elements.First();
        return map.Named(key) is [{ Entry: null } only] ? only : null;
    }
}
