using System.Text.RegularExpressions;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>
/// A layout so large that a statement gets only the records that it names. Every run copies its storage, and every
/// result keeps a copy, so an unused table would cost both time and memory.
/// </summary>
internal sealed class LargeLayout
{
    private const int LargeSize = 16 << 10;
    private const int ManyRecords = 100;

    private readonly Item[] records;
    private readonly ILookup<string, int> byName;
    private readonly ILookup<Item, int> byArea;
    private readonly ILookup<Item, string> counts;
    private readonly ILookup<string, Item> tablesByIndex;

    private LargeLayout(DataMap whole)
    {
        Whole = whole;
        records = [.. whole.Roots.Where(root => root.IsDescribed)];
        IEnumerable<int> numbers = Enumerable.Range(0, records.Length);
        byArea = numbers.ToLookup(number => AreaOf(records[number]));
        Item[] tables = [.. records.SelectMany(record => record.Tree()).Where(item => item.Occurs > 0)];
        counts = tables
            .Where(table => table.Entry!.DependingOn is not null)
            .ToLookup(table => table.Root, table => table.Entry!.DependingOn!.Name);
        tablesByIndex = tables
            .SelectMany(table => table.Entry!.Indexes.Select(name => (Name: name, Table: table)))
            .ToLookup(pair => pair.Name, pair => pair.Table, StringComparer.OrdinalIgnoreCase);
        byName = numbers
            .SelectMany(number => NamesIn(records[number].Entry!).Select(name => (Name: name, Number: number)))
            .ToLookup(pair => pair.Name, pair => pair.Number, StringComparer.OrdinalIgnoreCase);
    }

    public DataMap Whole { get; }

    public Copybook Book => Whole.Books[0];

    /// <summary>Null if the map is small enough to be used whole.</summary>
    public static LargeLayout? Of(DataMap whole) =>
        whole.Size > LargeSize || whole.Roots.Count > ManyRecords ? new LargeLayout(whole) : null;

    /// <summary>What may be names in a text, such as an identifier or a condition.</summary>
    public static IEnumerable<string> WordsOf(string text) => [text, .. Regex.Split(text, @"[\s(),;:=<>+*/]+")];

    /// <summary>The records that hold some names, and those that they depend on, in written order.</summary>
    public IEnumerable<DataEntry> RecordsFor(IEnumerable<string> names) =>
        ItemsFor(names, withFirst: true).Select(record => record.Entry!);

    /// <summary>
    /// Only the items that some names need, for a statement that is studied on made-up values. The others are left out
    /// of their records too, so the records' sizes are not the program's.
    /// </summary>
    public Copybook Reduced(IEnumerable<string> names)
    {
        var wanted = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        Item[] needed = [.. ItemsFor(wanted, withFirst: false)];
        wanted.UnionWith(needed.SelectMany(record => counts[record]));
        HashSet<Item> named = [.. wanted.SelectMany(ItemsNamed)];
        HashSet<Item> around = [.. named.SelectMany(Ancestry)];
        DataEntry Reduce(Item item)
        {
            bool dependsOnPlaces = item.IsRedefined || item.Redefines is not null || item.Entry!.Value is not null;
            bool isWhole = named.Contains(item) || dependsOnPlaces || item.Gap is not null;
            List<Item> kept = isWhole ? [] : item.Children.FindAll(child => around.Contains(child.Redefines ?? child));
            return kept.Count == 0 ? item.Entry! : item.Entry!.WithChildren(kept.ConvertAll(Reduce));
        }
        return Book.With(
            [.. needed.Select(record => CanBeReduced(record) ? Reduce(record) : record.Entry!)],
            Whole.Problems
        );
    }

    private static IEnumerable<Item> Ancestry(Item item)
    {
        for (Item? outer = item; outer is not null; outer = outer.Parent)
            yield return outer.Redefines ?? outer;
    }

    private bool CanBeReduced(Item record) =>
        byArea[AreaOf(record)].Count() == 1 && record.Entry!.Aliases.Count == 0 && !record.HoldsMovedItems;

    private IEnumerable<Item> ItemsNamed(string name) =>
        Whole
            .Named(name)
            .Concat(Whole.ConditionsNamed(name).Select(condition => condition.Owner))
            .Concat(tablesByIndex[name]);

    private IEnumerable<Item> ItemsFor(IEnumerable<string> names, bool withFirst)
    {
        var needed = new SortedSet<int>();

        // A statement that names no subject works on the first record.
        int first = withFirst ? Array.FindIndex(records, record => !record.Type.IsElastic) : -1;
        var waiting = new Stack<int>(names.SelectMany(name => byName[name]).Append(first).Where(number => number >= 0));
        while (waiting.Count > 0)
        {
            int number = waiting.Pop();
            if (!needed.Add(number))
                continue;
            IEnumerable<int> holdingCounts = counts[records[number]].SelectMany(name => byName[name]);
            foreach (int other in byArea[AreaOf(records[number])].Concat(holdingCounts))
                waiting.Push(other);
        }
        return needed.Select(number => records[number]);
    }

    private static Item AreaOf(Item record) => record.Redefines is { } first ? AreaOf(first) : record;

    private static IEnumerable<DataEntry> Tree(DataEntry entry) =>
        entry.Children.Concat(entry.Aliases).SelectMany(Tree).Prepend(entry);

    private static IEnumerable<string> NamesIn(DataEntry record) =>
        Tree(record)
            .SelectMany(entry =>
                (string?[])[entry.Name, entry.Word, .. entry.Indexes, .. entry.Conditions.Select(one => one.Name)]
            )
            .OfType<string>();
}
