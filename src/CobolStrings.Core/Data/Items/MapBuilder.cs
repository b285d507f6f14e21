using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Lays a copybook's entries out in storage.</summary>
internal sealed class MapBuilder(DataMap map, Copybook book)
{
    private static readonly UsageClause National = new(Usage.National, "NATIONAL");
    private readonly Rules rules = map.Format.NewRules();
    private readonly List<Item> added = [];
    private readonly long recordLimit = (long)Limits.RecordSize * map.Format.Unit;

    private FieldTypes Types => field ??= new FieldTypes(map.Format, book, rules);

    /// <summary>
    /// Adds the records, but for those whose names the map has already: an input's own record wins over a second copy
    /// of its layout.
    /// </summary>
    public void AddRecords()
    {
        if (map.Books.Exists(other => other.Texts.SequenceEqual(book.Texts)))
            return;
        map.Books.Add(book);
        map.Problems.AddRange(book.Problems);
        var taken = new HashSet<string?>(
            map.Roots.Where(root => root.Name is not null).Select(root => root.Name),
            StringComparer.OrdinalIgnoreCase
        );
        Add(book.Records.Where(entry => !taken.Contains(entry.Name)));
    }

    public void Add(IEnumerable<DataEntry> records)
    {
        var roots = new Dictionary<DataEntry, Item>();
        foreach (DataEntry entry in records)
        {
            Item? shared = null;
            if (entry.Redefines is not null)
                shared = Attempt(entry, () => Redefined(entry, map.Roots), out _);
            else if (entry.SharesFileArea is not null)
                shared = roots.GetValueOrDefault(entry.SharesFileArea);
            Item root = BuildOrSetAside(
                entry,
                parent: null,
                shared?.Offset ?? map.Size,
                usage: null,
                sign: null,
                out _
            );
            roots[entry] = root;
            root.Redefines = shared;
            root.Slides = map.Format.Slides;
            map.AddRoot(root);
            if (map.Size > (long)Limits.StorageSize * map.Format.Unit)
                throw entry.Place.Exceeded("The size of all records together", Limits.StorageSize);
            foreach (DataEntry alias in entry.Aliases)
                Attempt(alias, () => AddAlias(alias, root), out _);
        }
        foreach (Item table in added.Where(item => item.Occurs > 0))
            table.Entry!.Indexes.ForEach(name => AddIndex(name, table));
        List<Item> tables = added.FindAll(item => item.Entry!.DependingOn is not null && item.Entry.Fault is null);
        VariableTables.Link(tables.FindAll(TryLink), roots.Values);
        foreach (Item root in roots.Values)
            DateFormats.Mark(root, map.Format.Dates);
    }

    public void AddSupplied(DataEntry record) =>
        map.AddRoot(Build(record, parent: null, map.Size, usage: null, sign: null, out _));

    /// <summary>In a program, a fault is noted and gives null.</summary>
    private Item? Attempt(DataEntry entry, Func<Item> make, out CobolException? fault)
    {
        fault = null;
        try
        {
            return make();
        }
        catch (CobolException problem) when (book.IsProgram)
        {
            map.Problems.Add(new Problem(entry.Name ?? "FILLER", problem));
            fault = problem;
            return null;
        }
    }

    private bool TryLink(Item table)
    {
        map.Supply(table.Entry!.DependingOn!.Name);
        table.DependingOn = Attempt(table.Entry, () => VariableTables.CountOf(table, map), out CobolException? fault);
        if (fault is not null)
            (table.Parent ?? table).SetAside(fault, hidesSize: true);
        return fault is null;
    }

    private Item BuildOrSetAside(
        DataEntry entry,
        Item? parent,
        int offset,
        UsageClause? usage,
        SignClause? sign,
        out int alignment
    )
    {
        if (!book.IsProgram)
            return Build(entry, parent, offset, usage, sign, out alignment);
        CobolException? fault = entry.IsImplicit ? null : entry.Fault;
        int own = 1;
        int before = added.Count;
        Item? item = fault is null
            ? Attempt(entry, () => Build(entry, parent, offset, usage, sign, out own), out fault)
            : null;
        alignment = own;
        if (item is null)
        {
            // What was built under it has no storage after all.
            foreach (Item inner in added.Skip(before))
                inner.Fault = fault;
            bool hasInnerItems = added.Count > before;
            added.RemoveRange(before, added.Count - before);
            return StandIn(entry, parent, offset, fault!, registersInner: !hasInnerItems);
        }
        if (entry.Fault is not null)
            item.SetAside(entry.Fault, hidesSize: true);
        if (entry.Value is not null && !item.Type.IsElastic && item.Gap is null)
            CheckValue(item);
        return item;
    }

    /// <summary>An item with no storage, whose name and those under it lead to a fault.</summary>
    private Item StandIn(DataEntry entry, Item? parent, int offset, CobolException fault, bool registersInner = true)
    {
        var bare = new DataEntry(entry.Place, entry.Level, entry.Name) { Fault = fault };
        bare.Conditions.AddRange(entry.Conditions);
        var item = new Item(
            entry.Name,
            new FieldType(Category.Group, TextClass.Alphanumeric, map.Format.Charset),
            parent,
            bare
        )
        {
            Offset = offset,
        };
        item.SetAside(fault, hidesSize: true);
        map.Register(item);
        if (registersInner)
            entry.Children.ForEach(child => StandIn(child, item, offset, fault));
        return item;
    }

    private void CheckValue(Item item)
    {
        Item WriteValue()
        {
            InitialValues.WriteValue(item, new byte[item.Size]);
            return item;
        }

        if (Attempt(item.Entry!, WriteValue, out CobolException? fault) is null)
            item.SetAside(fault!, hidesSize: false);
    }

    private static Item Redefined(DataEntry entry, List<Item> earlier)
    {
        Token name = entry.Redefines!;
        Item? target = earlier.FindLast(item =>
            name.Is(item.Name ?? "FILLER") || item.Redefines?.Name is { } first && name.Is(first)
        );
        if (target is not null)
            return target.Redefines ?? target;
        string suggestion = Spelling.Suggest(name.Text, earlier.Select(item => item.Label));
        throw name.Place.Error(
            CobolError.InvalidLayout,
            $"REDEFINES must name an earlier item of the same level, and {name.Shown} is not one.{suggestion}"
        );
    }

    private Item Build(
        DataEntry entry,
        Item? parent,
        int offset,
        UsageClause? usage,
        SignClause? sign,
        out int alignment
    )
    {
        Interruption.Check();
        usage = entry.Usage ?? (entry.IsNationalGroup ? National : usage);
        sign = entry.Sign ?? sign;
        Item item =
            entry.Children.Count == 0 && entry.Fault is null
                ? Elementary(entry, parent, offset, usage, sign, out alignment)
                : Group(entry, parent, offset, usage, sign, out alignment);
        if (item.Offset - item.Root.Offset + (long)item.Size * Math.Max(1, item.Occurs) > recordLimit)
            throw entry.Place.Exceeded("The size of the record", Limits.RecordSize);
        map.Register(item);
        added.Add(item);
        return item;
    }

    private Item Elementary(
        DataEntry entry,
        Item? parent,
        int offset,
        UsageClause? usage,
        SignClause? sign,
        out int alignment
    )
    {
        FieldType type = Types.Of(entry, usage, sign, out int size);
        Option[] typeRules = rules.TakeConsulted();
        alignment = Alignment.Of(entry, parent, type, map.Format, rules);
        NotePlacingRules(parent);
        int slack =
            parent is null || entry.Redefines is not null ? 0 : Alignment.Slack(offset - parent.Root.Offset, alignment);
        return new Item(entry.Name, type, parent, entry)
        {
            Offset = offset + slack,
            Size = size,
            TypeRules = typeRules,
        };
    }

    private void NotePlacingRules(Item? group)
    {
        if (rules.TakeConsulted() is [_, ..] consulted && group is not null)
            group.PlacingRules = [.. group.PlacingRules.Union(consulted)];
    }

    private Item Group(
        DataEntry entry,
        Item? parent,
        int offset,
        UsageClause? usage,
        SignClause? sign,
        out int alignment
    )
    {
        TextClass textClass =
            entry.IsNationalGroup || parent?.Type.Class == TextClass.National
                ? TextClass.National
                : TextClass.Alphanumeric;
        var type = new FieldType(Category.Group, textClass, map.Format.CharsetOf(textClass))
        {
            Usage = textClass == TextClass.National ? Usage.National : Usage.Display,
        };
        var group = new Item(entry.Name, type, parent, entry) { Offset = offset };
        int end = offset;
        alignment = 1;
        foreach (DataEntry childEntry in entry.Children)
        {
            CobolException? fault = null;
            Item? shared = childEntry.Redefines is null
                ? null
                : Attempt(childEntry, () => Redefined(childEntry, group.Children), out fault);
            if (fault is not null)
                group.SetAside(fault, hidesSize: true);
            int start = shared?.Offset ?? end - childEntry.Overlap * map.Format.Unit;
            Item child = BuildOrSetAside(childEntry, group, start, usage, sign, out int childAlignment);
            child.Redefines = shared;
            if (shared is not null)
                shared.IsRedefined = true;
            group.Children.Add(child);
            end = Math.Max(end, child.Offset + child.Extent);
            // A compiler that puts slack before the last item forgets, at each inner group, the items before that
            // group.
            bool forgets = child.IsGroup && childAlignment < alignment && rules.Has(Option.SlackBeforeLastItem);
            NotePlacingRules(group);
            alignment = forgets ? childAlignment : Math.Max(alignment, childAlignment);
        }

        bool startsWithSlack = group.IsGroup && group.Children[0].Offset != group.Offset;
        if (startsWithSlack && entry.Redefines is null && rules.Has(Option.SlackBeforeGroup))
            group.Offset = group.Children[0].Offset;
        group.Size = end - group.Offset;
        if (entry.Occurs > 1)
            PadElement(group, alignment);
        NotePlacingRules(group);
        return group;
    }

    // Slack in each element keeps the SYNC items of the next one aligned.
    private void PadElement(Item table, int alignment)
    {
        int slack = Alignment.Slack(table.Size, alignment);
        table.Size += slack;
        Item last = table.Children[^1];
        if (slack > 0 && !last.IsGroup && last.Redefines is null && rules.Has(Option.SlackBeforeLastItem))
            last.Offset += slack;
    }

    private Item AddAlias(DataEntry alias, Item root)
    {
        Item first = map.Resolve(
            alias.Renames ?? throw alias.Place.Error(CobolError.InvalidLayout, "A level-66 entry needs RENAMES."),
            root
        );
        Item last = alias.RenamesThrough is null ? first : map.Resolve(alias.RenamesThrough, root);
        bool areInRecord = first.Root == root && last.Root == root;
        bool isInTable = first.Tables.Length + last.Tables.Length > 0;
        if (!areInRecord || isInTable || last.Offset + last.Size <= first.Offset)
        {
            throw alias.Place.Error(
                CobolError.InvalidLayout,
                "RENAMES takes items of the record before it, in their order, and none in a table."
            );
        }
        FieldType type =
            first == last ? first.Type : new FieldType(Category.Group, TextClass.Alphanumeric, map.Format.Charset);
        var item = new Item(alias.Name, type, root, alias)
        {
            Offset = first.Offset,
            Size = last.Offset + last.Size - first.Offset,
            Fault = first == last ? first.Fault : root.Gap,
        };
        map.Register(item);
        return item;
    }

    private void AddIndex(string name, Item table)
    {
        var entry = new DataEntry(table.Entry!.Place, 77, name) { Value = new NumberTerm(default, "1") };
        var index = new Item(name, Types.Of(entry, UsageWords.Parse("INDEX"), null, out int size), null, entry)
        {
            Offset = map.Size,
            Size = size,
            IsIndex = true,
        };
        map.Register(index);
        map.AddRoot(index);
    }
}
