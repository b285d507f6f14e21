namespace CobolStrings.Data;

/// <summary>One occurrence of an item.</summary>
internal sealed class Field(Item item, int[] subscripts)
{
    public Field(Item item)
        : this(item, []) { }

    public Item Item { get; } = item;

    public int[] Subscripts { get; } = subscripts;

    /// <summary>Its place with every table at its greatest size.</summary>
    public int Offset { get; } = item.OffsetAt(subscripts);

    public bool IsVariable { get; } = TableWalk.IsNeededFor(item);

    public string SubscriptText => Subscripts.Length == 0 ? "" : $"({string.Join(",", Subscripts)})";

    /// <summary>Every occurrence of an item under the subscripts given.</summary>
    public static List<Field> Occurrences(Item item, int[] subscripts)
    {
        if (
            item.Tables.Skip(subscripts.Length).Aggregate(1L, (count, table) => count * table.Occurs)
            > Limits.Properties
        )
        {
            throw TooMany();
        }
        return subscripts.Length == item.Tables.Length
            ? [new Field(item, subscripts)]
            :
            [
                .. Enumerable
                    .Range(1, item.Tables[subscripts.Length].Occurs)
                    .SelectMany(subscript => Occurrences(item, [.. subscripts, subscript])),
            ];
    }

    /// <summary>The elementary fields of a whole record, which may itself be a table.</summary>
    public static IEnumerable<Field> LeavesOf(Item root, Func<Item, bool> isTaken) =>
        Occurrences(root, []).SelectMany(record => record.Leaves(isTaken));

    /// <summary>
    /// The elementary fields under this one, FILLER too, taking the children that <paramref name="isTaken"/> picks
    /// among redefinitions.
    /// </summary>
    public List<Field> Leaves(Func<Item, bool> isTaken) => Gather([], isTaken, item => !item.IsGroup);

    /// <summary>The same, but a group that is a date counts as one field.</summary>
    public List<Field> Values(Func<Item, bool> isTaken) => Gather([], isTaken, item => item.IsOneValue);

    public static bool IsFirstDefinition(Item item) => item.Redefines is null;

    /// <summary>
    /// Its offset and size in the part of storage that starts at the origin; false if its table is shorter at present.
    /// </summary>
    public bool Locate(ReadOnlySpan<byte> storage, int origin, out int offset, out int size, TableCursor? cursor = null)
    {
        offset = Offset - origin;
        size = Item.Size;
        return !IsVariable || TableWalk.Locate(Item, Subscripts, storage, origin, out offset, out size, cursor: cursor);
    }

    public override string ToString() => Item.Label + SubscriptText;

    private List<Field> Gather(List<Field> leaves, Func<Item, bool> isTaken, Predicate<Item> isLeaf)
    {
        if (isLeaf(Item))
        {
            leaves.Add(leaves.Count < Limits.Properties ? this : throw TooMany());
            return leaves;
        }
        foreach (Item child in Item.Children.Where(isTaken))
        {
            foreach (Field field in child.Occurs == 0 ? [new Field(child, Subscripts)] : Occurrences(child, Subscripts))
                field.Gather(leaves, isTaken, isLeaf);
        }
        return leaves;
    }

    private static CobolException TooMany() =>
        Limits
            .Exceeded("The number of fields in the record, counting each element of a table,", Limits.Properties)
            .WithHint("Describe the table as one PIC X item.");
}
