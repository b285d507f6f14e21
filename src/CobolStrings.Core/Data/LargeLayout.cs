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

    private LargeLayout(DataMap whole)
    {
        Whole = whole;
        records = [.. whole.Roots.Where(root => root.IsDescribed)];
        IEnumerable<int> numbers = Enumerable.Range(0, records.Length);
        byArea = numbers.ToLookup(number => AreaOf(records[number]));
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
    public IEnumerable<DataEntry> RecordsFor(IEnumerable<string> names)
    {
        var needed = new SortedSet<int>();

        // A statement that names no subject works on the first record.
        int first = Array.FindIndex(records, record => !record.Type.IsElastic);
        var waiting = new Stack<int>(names.SelectMany(name => byName[name]).Append(first).Where(number => number >= 0));
        while (waiting.Count > 0)
        {
            int number = waiting.Pop();
            if (!needed.Add(number))
                continue;
            IEnumerable<int> counts = CountsIn(records[number].Entry!).SelectMany(name => byName[name]);
            foreach (int other in byArea[AreaOf(records[number])].Concat(counts))
                waiting.Push(other);
        }
        return needed.Select(number => records[number].Entry!);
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

    private static IEnumerable<string> CountsIn(DataEntry record) =>
        Tree(record).Select(entry => entry.DependingOn?.Name).OfType<string>();
}
