using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Lays a copybook's entries out in storage.</summary>
internal sealed class MapBuilder(DataMap map, Copybook book)
{
    private static readonly UsageClause National = new(Usage.National, "NATIONAL");
    private readonly FieldTypes types = new(map.Format, book);
    private readonly List<Item> added = [];
    private readonly long recordLimit = (long)Limits.RecordSize * map.Format.Unit;

    /// <summary>
    /// Adds the records, but for those whose names the map has already: an input's own record wins over a second copy
    /// of its layout.
    /// </summary>
    public void AddRecords()
    {
        if (map.Books.Exists(other => other.Texts.SequenceEqual(book.Texts)))
            return;
        map.Books.Add(book);
        var taken = new HashSet<string?>(
            map.Roots.Where(root => root.Name is not null).Select(root => root.Name),
            StringComparer.OrdinalIgnoreCase
        );
        var roots = new Dictionary<DataEntry, Item>();
        foreach (DataEntry entry in book.Records.Where(entry => !taken.Contains(entry.Name)))
        {
            Item? shared = null;
            if (entry.Redefines is not null)
                shared = Redefined(entry, map.Roots);
            else if (entry.SharesFileArea is not null)
                shared = roots.GetValueOrDefault(entry.SharesFileArea);
            Item root = Build(entry, parent: null, shared?.Offset ?? map.Size, usage: null, sign: null, out _);
            roots[entry] = root;
            root.Redefines = shared;
            root.Slides = map.Format.Slides;
            map.AddRoot(root);
            if (map.Size > (long)Limits.StorageSize * map.Format.Unit)
                throw entry.Place.Exceeded("The size of all records together", Limits.StorageSize);
            entry.Aliases.ForEach(alias => AddAlias(alias, root));
        }
        foreach (Item table in added.Where(item => item.Occurs > 0))
            table.Entry!.Indexes.ForEach(name => AddIndex(name, table));
        VariableTables.Link(map, added, roots.Values);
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
            $"REDEFINES must name an earlier item of the same level, and {name.Shown} is none.{suggestion}"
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
            entry.Children.Count == 0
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
        FieldType type = types.Of(entry, usage, sign, out int size);
        alignment = Alignment.Of(entry, parent, type, map.Format);
        int slack =
            parent is null || entry.Redefines is not null ? 0 : Alignment.Slack(offset - parent.Root.Offset, alignment);
        return new Item(entry.Name, type, parent, entry) { Offset = offset + slack, Size = size };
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
            Item? shared = childEntry.Redefines is null ? null : Redefined(childEntry, group.Children);
            Item child = Build(childEntry, group, shared?.Offset ?? end, usage, sign, out int childAlignment);
            child.Redefines = shared;
            if (shared is not null)
                shared.IsRedefined = true;
            group.Children.Add(child);
            end = Math.Max(end, child.Offset + child.Extent);
            // A compiler that puts slack before the last item forgets, at each inner group, the items before that
            // group.
            bool forgets = child.IsGroup && map.Format.Has(Option.SlackBeforeLastItem);
            alignment = forgets ? childAlignment : Math.Max(alignment, childAlignment);
        }

        if (entry.Redefines is null && map.Format.Has(Option.SlackBeforeGroup))
            group.Offset = group.Children[0].Offset;
        group.Size = end - group.Offset;
        if (entry.Occurs > 1)
            PadElement(group, alignment);
        return group;
    }

    // Slack in each element keeps the SYNC items of the next one aligned.
    private void PadElement(Item table, int alignment)
    {
        int slack = Alignment.Slack(table.Size, alignment);
        table.Size += slack;
        Item last = table.Children[^1];
        if (!last.IsGroup && last.Redefines is null && map.Format.Has(Option.SlackBeforeLastItem))
            last.Offset += slack;
    }

    private void AddAlias(DataEntry alias, Item root)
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
        map.Register(
            new Item(alias.Name, type, root, alias)
            {
                Offset = first.Offset,
                Size = last.Offset + last.Size - first.Offset,
            }
        );
    }

    private void AddIndex(string name, Item table)
    {
        var entry = new DataEntry(table.Entry!.Place, 77, name) { Value = new NumberTerm(default, "1") };
        var index = new Item(name, types.Of(entry, UsageWords.Parse("INDEX"), null, out int size), null, entry)
        {
            Offset = map.Size,
            Size = size,
            IsIndex = true,
        };
        map.Register(index);
        map.AddRoot(index);
    }
}
