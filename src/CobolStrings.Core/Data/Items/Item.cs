using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>A data item at its place in storage. It does not change once its map is built.</summary>
internal sealed class Item
{
    private bool? holdsMoreThanText;

    public Item(string? name, FieldType type, Item? parent = null, DataEntry? entry = null)
    {
        Name = name;
        Type = type;
        Parent = parent;
        Entry = entry;
        Root = parent?.Root ?? this;
        Occurs = entry?.Occurs ?? 0;
        Tables = Occurs > 0 ? [.. parent?.Tables ?? [], this] : parent?.Tables ?? [];
    }

    /// <summary>Null for FILLER, and for piped text that the statement does not name.</summary>
    public string? Name { get; }

    public FieldType Type { get; }

    public Item? Parent { get; }

    public Item Root { get; }

    /// <summary>Null for an item that no copybook describes.</summary>
    public DataEntry? Entry { get; }

    public List<Item> Children { get; } = [];

    /// <summary>
    /// Bytes from the start of storage to the first occurrence, with every table at its greatest size.
    /// </summary>
    public int Offset { get; set; }

    /// <summary>Bytes in one occurrence at its greatest size.</summary>
    public int Size { get; set; }

    /// <summary>Where the machine keeps an elastic item.</summary>
    public int Slot { get; set; } = -1;

    public int Occurs { get; }

    /// <summary>The tables that this item is or lies in, outermost first: one for each subscript.</summary>
    public Item[] Tables { get; }

    public Item? DependingOn { get; set; }

    public Item? Redefines { get; set; }

    public bool IsRedefined { get; set; }

    /// <summary>A table with DEPENDING ON lies under it.</summary>
    public bool IsVariable { get; set; }

    /// <summary>Its place depends on the size of a table before it.</summary>
    public bool IsMoved { get; set; }

    /// <summary>Some item under it is moved, so its tables' sizes cannot simply be taken off its end.</summary>
    public bool HoldsMovedItems { get; set; }

    /// <summary>The children that finding a moved item must look at: those that vary or hold a table's count.</summary>
    public List<Item>? Walked { get; set; }

    /// <summary>
    /// For a table's count whose own place varies, its number among such counts in the record; else -1.
    /// </summary>
    public int CountSlot { get; set; } = -1;

    /// <summary>For a record, how many such counts it has.</summary>
    public int CountSlots { get; set; }

    /// <summary>For an item that walks pass through, its number among those in the record; else -1.</summary>
    public int WalkSlot { get; set; } = -1;

    /// <summary>For a record, how many such items it has.</summary>
    public int WalkSlots { get; set; }

    /// <summary>Some table depends on it.</summary>
    public bool IsCount { get; set; }

    /// <summary>
    /// For a record, whether items follow the last present element of a table rather than its full size.
    /// </summary>
    public bool Slides { get; set; }

    /// <summary>The dialect's rules that its type and size came from.</summary>
    public Option[] TypeRules { get; set; } = [];

    /// <summary>For a group, the rules that placed the items in it.</summary>
    public Option[] PlacingRules { get; set; } = [];

    /// <summary>The rules that its bytes depend on.</summary>
    public Option[] StorageRules =>
        field ??= [.. TypeRules.Union(PlacingRules).Union(Children.SelectMany(child => child.StorageRules))];

    /// <summary>
    /// It has a sign, a packed or binary number or a hexadecimal VALUE, whose bytes no code page translates.
    /// </summary>
    public bool HoldsMoreThanText =>
        holdsMoreThanText ??=
            !Type.IsCharacters
            || Type.Codec is ZonedCodec { IsSigned: true }
            || Entry?.Value is LiteralTerm { HasBytes: true }
            || Children.Exists(child => child.HoldsMoreThanText);

    /// <summary>Why it cannot be used: it, or something in it, was set aside.</summary>
    public CobolException? Fault { get; set; }

    /// <summary>Why its size is not known.</summary>
    public CobolException? Gap { get; set; }

    /// <summary>It stands for a missing member.</summary>
    public bool IsUnread => Entry is { IsImplicit: true, Fault: not null };

    /// <summary>A copybook or program declares it.</summary>
    public bool IsDescribed => Entry is { IsSupplied: false } && !IsIndex;

    public bool IsIndex { get; init; }

    public string Label =>
        Name
        ?? Entry switch
        {
            null => "Value",
            { IsImplicit: true } => "the record",
            _ => "FILLER",
        };

    public bool IsGroup => Children.Count > 0;

    /// <summary>Users see it as one property, and not as those of the items in it.</summary>
    public bool IsOneValue => !IsGroup || Type.Date is not null;

    public int Positions => Size / Type.Charset.Width;

    public int Extent => Size * Math.Max(1, Occurs);

    /// <summary>
    /// The DEPENDING ON item of the innermost table around it that has one. There must be such a table.
    /// </summary>
    public Item NearestCount => Tables.Last(table => table.DependingOn is not null).DependingOn!;

    /// <summary>Notes a fault on the item and on the groups that hold it.</summary>
    public void SetAside(CobolException fault, bool hidesSize)
    {
        Fault ??= fault;
        if (hidesSize)
            Gap ??= fault;
        Parent?.SetAside(fault, hidesSize);
    }

    /// <summary>Throws the fault that leaves the places of a record's bytes in doubt, if there is one.</summary>
    public void RequireWhole()
    {
        if (Gap is not null)
            throw Gap.Because($"The places of the fields in {Visible.Escape(Label)} are not known.");
    }

    public bool IsWithin(Item other) => this == other || Parent?.IsWithin(other) == true;

    public int OffsetAt(ReadOnlySpan<int> subscripts)
    {
        int offset = Offset;
        for (int i = 0; i < subscripts.Length; i++)
            offset += (subscripts[i] - 1) * Tables[i].Size;
        return offset;
    }

    /// <summary>The item and all under it, in written order.</summary>
    public List<Item> Tree(List<Item>? items = null)
    {
        items ??= [];
        items.Add(this);
        foreach (Item child in Children)
            child.Tree(items);
        return items;
    }
}
