namespace CobolStrings.Data;

/// <summary>
/// A table that no copybook describes. Each element is an item of its own, and so has its own length.
/// </summary>
internal sealed class ImpliedTable(string name, DataMap home, ImpliedTable? earlier)
{
    private readonly Dictionary<string, Item> elements = earlier is null ? [] : new(earlier.elements);

    public DataMap Home => home;

    public string Name => name;

    public IEnumerable<Item> Elements => elements.Values;

    public static string SubscriptText(IEnumerable<long> subscripts) => $"({string.Join(",", subscripts)})";

    public Item? Find(string subscripts) => elements.GetValueOrDefault(subscripts);

    public void Add(string subscripts, Item element) => elements[subscripts] = element;

    public CobolException Lacks(string subscripts) =>
        new(
            CobolError.OutOfRange,
            $"{Visible.Escape(Name)} has no element {subscripts}: it has {Visible.List(elements.Keys, 2)}. "
                + "Give it more with -Variable, or declare it with -Layout."
        );
}
