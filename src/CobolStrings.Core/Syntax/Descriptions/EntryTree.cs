namespace CobolStrings.Syntax;

/// <summary>Builds the hierarchy of a copybook's entries from their level numbers.</summary>
internal sealed class EntryTree(Copybook book)
{
    // These are known to start with a record of their own, and so to add nothing to the one before.
    private static readonly HashSet<string> WholeMembers = Keywords.Set("DFHAID DFHBMSCA DFHATTR DFHMSRCA SQLDA ORACA");

    private readonly List<DataEntry> open = [];
    private DataEntry? firstInFile;
    private bool isInFile;
    private int entries;

    public bool IsEmpty => entries == 0;

    public void StartArea(bool isFile)
    {
        isInFile = isFile;
        firstInFile = null;
        open.Clear();
    }

    public void Add(DataEntry entry)
    {
        entries += entry.Children.Count == 0 ? 1 : entry.Tree().Count();
        if (entries > Limits.Items)
            throw entry.Place.Exceeded("The number of entries", Limits.Items);
        switch (entry.Level)
        {
            case 78:
                book.Constants[entry.Name ?? ""] = entry.Value
                    ?? throw entry.Place.Error(CobolError.InvalidLayout, "A constant needs a VALUE.");
                break;
            case 88 or 66 when open.Count == 0:
                throw entry.Place.Error(
                    CobolError.InvalidLayout,
                    $"A level {entry.Level} entry must follow the item that it describes."
                );
            case 88:
                DataEntry owner = open[0].Aliases.LastOrDefault() ?? open[^1];
                owner.Conditions.AddRange(entry.Conditions);
                break;
            case 66:
                open[0].Aliases.Add(entry);
                break;
            case 1 or 77:
                StartRecord(entry);
                break;
            default:
                Nest(entry);
                break;
        }
    }

    /// <summary>Keeps the place and the name of an entry that cannot be read.</summary>
    public void AddUnreadable(DataEntry entry, CobolException fault)
    {
        if (entry.Level is 66 or 78)
            return;
        var unreadable = new DataEntry(entry.Place, entry.Level, entry.Name) { Fault = fault, IsType = entry.IsType };

        // An 88 fails when a period is missing, and so may have swallowed an item.
        bool hasPlace =
            entry.Level is 1 or 77
            || entry.Level <= 49 && open.LastOrDefault(outer => outer.Level < entry.Level)?.Picture is null;
        if (hasPlace)
            Add(unreadable);
        else
            AddUnread(entry.Place, "", fault);
    }

    /// <summary>
    /// Marks a place where any entries may be missing. Those that follow it at lower levels lie under it.
    /// </summary>
    public void AddUnread(Place place, string member, CobolException fault)
    {
        if (WholeMembers.Contains(member))
        {
            open.Clear();
            return;
        }
        int level = 1;
        if (open.Count > 0 && !open[0].IsElementary)
            level = open[^1].Picture is null ? open[^1].Level + 1 : open[^1].Level;
        if (level > 49)
            level = 49;
        Add(new DataEntry(place, level, null) { Fault = fault, IsImplicit = true });
    }

    private void StartRecord(DataEntry entry)
    {
        if (isInFile && !entry.IsType)
        {
            entry.SharesFileArea = firstInFile;
            firstInFile ??= entry;
        }
        if (entry.IsType)
            book.Types[entry.Name ?? ""] = entry;
        else
            book.Records.Add(entry);
        open.Clear();
        open.Add(entry);
    }

    private void Nest(DataEntry entry)
    {
        if (open.Count == 0 || open[0].Level == 77)
            StartRecord(new DataEntry(entry.Place, 1, null) { IsImplicit = true });
        while (open[^1].Level >= entry.Level)
            open.RemoveAt(open.Count - 1);
        DataEntry parent = open[^1];
        if (parent.Picture is not null)
        {
            throw entry.Place.Error(
                CobolError.InvalidLayout,
                $"This entry is under {parent.Name ?? "FILLER"}, which has a PICTURE and so cannot be a group. "
                    + "Remove that PICTURE, or fix the level number."
            );
        }
        parent.Children.Add(entry);
        open.Add(entry);
    }
}
