using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>
/// Items and their places in one block of storage. A map that extends another keeps that one's places, so its storage
/// can be copied whole.
/// </summary>
internal sealed class DataMap
{
    private readonly Dictionary<string, List<Item>> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly DataMap? basis;
    private readonly Dictionary<string, List<(Item Owner, ConditionName Values)>> conditions = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly LargeLayout? large;
    private byte[]? image;

    public DataMap(StorageFormat format) => Format = format;

    public DataMap(DataMap basis, StorageFormat format)
    {
        this.basis = basis;
        Format = format;
        large = basis.large;
        Size = basis.Size;
        Roots.AddRange(basis.Roots);
        Elastics.AddRange(basis.Elastics);
        Books.AddRange(basis.Books);
        Problems.AddRange(basis.Problems);
        foreach (KeyValuePair<string, ImpliedTable> table in basis.ImpliedTables)
            ImpliedTables[table.Key] = table.Value;
    }

    /// <summary>A map of none of a layout's records, until <see cref="Include"/> asks for them.</summary>
    public DataMap(LargeLayout large)
    {
        this.large = large;
        Format = large.Whole.Format;
        Books.Add(large.Book);
        Problems.AddRange(large.Whole.Problems);
    }

    public StorageFormat Format { get; }

    /// <summary>Bytes of storage, not counting elastic items.</summary>
    public int Size { get; private set; }

    public List<Item> Roots { get; } = [];

    public List<Item> Elastics { get; } = [];

    public List<Copybook> Books { get; } = [];

    public DecimalPoint Point => Copybook.PointOf(Books);

    public List<Problem> Problems { get; } = [];

    public Dictionary<string, ImpliedTable> ImpliedTables { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The records that copybooks describe.</summary>
    public IEnumerable<Item> Records => Roots.Where(root => root.IsDescribed && !root.Type.IsElastic);

    /// <summary>Storage as it is after the VALUE clauses. Callers do not write to it.</summary>
    public byte[] Image => image ??= InitialValues.Of(this);

    public IEnumerable<string> Names => (basis ?? large?.Whole)?.Names.Concat(names.Keys) ?? names.Keys;

    /// <summary>The same as a large layout, if it is one.</summary>
    public LargeLayout? AsLarge => field ??= LargeLayout.Of(this);

    /// <summary>Lays out those records of a large layout that some identifiers or conditions need.</summary>
    public void Include(IEnumerable<string> texts)
    {
        if (large is null)
            return;

        // The whole layout's problems are listed already.
        int problems = Problems.Count;
        new MapBuilder(this, large.Book).Add(Lacking(texts));
        Problems.RemoveRange(problems, Problems.Count - problems);
    }

    /// <summary>This map or, if it lacks a record that the texts need, one that extends it.</summary>
    public DataMap Including(IEnumerable<string> texts)
    {
        if (large is null || Lacking(texts).Length == 0)
            return this;
        var wider = new DataMap(this, Format);
        wider.Include(texts);
        return wider;
    }

    /// <summary>The same copybooks laid out in another format.</summary>
    public DataMap In(StorageFormat format)
    {
        var map = new DataMap(format);
        Books.ForEach(book => new MapBuilder(map, book).AddRecords());
        return map;
    }

    public void Register(Item item)
    {
        foreach (ConditionName condition in item.Entry?.Conditions ?? [])
        {
            if (!conditions.ContainsKey(condition.Name))
                conditions[condition.Name] = [];
            conditions[condition.Name].Add((item, condition));
        }
        if (item.Name is not null)
            AddName(item.Name, item);
        if (item.Entry?.Word is { } word)
            AddName(word, item);
    }

    public void AddRoot(Item root)
    {
        if (root.Type.IsElastic)
        {
            root.Slot = Elastics.Count;
            Elastics.Add(root);
        }
        Roots.Add(root);
        Size = Math.Max(Size, root.Offset + root.Extent);
    }

    /// <summary>Adds an item that no copybook describes. It hides any earlier item of its name.</summary>
    public Item Declare(string? name, FieldType type, int size = 0)
    {
        if (size > Limits.RecordSize * Format.Unit || (long)Size + size > (long)Limits.StorageSize * Format.Unit)
            throw Limits.Exceeded($"The size of {Visible.Shorten(name ?? "the text")}", Limits.RecordSize);
        var item = new Item(name, type) { Offset = Size, Size = size };
        if (name is not null)
            names.Remove(name);
        Register(item);
        AddRoot(item);
        return item;
    }

    public List<Item> Named(string name)
    {
        List<Item>? own = names.GetValueOrDefault(name);
        if (basis is null || own is [{ Entry: null }, ..])
            return own ?? [];
        return own is null ? basis.Named(name) : [.. basis.Named(name), .. own];
    }

    public List<(Item Owner, ConditionName Values)> ConditionsNamed(string name) =>
        [.. basis?.ConditionsNamed(name) ?? [], .. conditions.GetValueOrDefault(name) ?? []];

    /// <summary>The level-88 entry that a name means, with its item; null if there is none.</summary>
    public (Item Owner, ConditionName Values)? FindCondition(NameTerm name, Item? near = null)
    {
        bool IsMeant(Item owner) => IsQualifiedBy(new Item(null, owner.Type, owner), name.Qualifiers);
        List<(Item Owner, ConditionName Values)> found = ConditionsNamed(name.Name)
            .FindAll(condition => IsMeant(condition.Owner));
        if (found.Count > 1 && found.Exists(condition => condition.Owner.Root == near))
            found.RemoveAll(condition => condition.Owner.Root != near);
        if (found.Count > 1)
        {
            throw name.Place.Error(
                CobolError.AmbiguousName,
                $"{Visible.Escape(name.Name)} names {found.Count} conditions. Say which with OF: "
                    + $"{Visible.List(found.Select(condition => condition.Owner.Label))}."
            );
        }
        return found.Count == 0 ? null : found[0];
    }

    /// <summary>Declares what a compiler would under a name that nothing else has.</summary>
    public void Supply(string name)
    {
        if (Named(name).Count > 0 || Constant(name) is not null || SuppliedItems.RecordWith(name) is not { } record)
            return;
        new MapBuilder(this, new Copybook()).AddSupplied(record);
    }

    public Term? Constant(string name)
    {
        foreach (Copybook book in Books)
        {
            if (book.Constants.TryGetValue(name, out Term? value))
                return value;
        }
        return null;
    }

    /// <summary>The item that a name means. Of several, the one in the record <paramref name="near"/> wins.</summary>
    public Item Resolve(NameTerm name, Item? near = null)
    {
        List<Item> found = Named(name.Name);
        if (found.Count == 0)
            throw Unknown(name);
        if (name.Qualifiers.Length > 0)
            found = found.FindAll(item => IsQualifiedBy(item, name.Qualifiers));
        if (found.Count > 1 && near is not null && found.FindAll(item => item.Root == near) is { Count: > 0 } inRecord)
            found = inRecord;
        return found.Count switch
        {
            1 => found[0],
            0 => throw name.Place.Error(
                CobolError.UnknownName,
                $"There is no {Visible.Escape($"{name}")}. There is: {FullNames(Named(name.Name))}."
            ),
            _ => throw name.Place.Error(
                CobolError.AmbiguousName,
                $"{Visible.Escape(name.Name)} names {found.Count} items. Say which: {FullNames(found)}."
            ),
        };
    }

    /// <summary>The item that a user's parameter means, by its exact name or as an identifier.</summary>
    public Item Resolve(string name, Item? near = null) =>
        Resolve(Named(name).Count > 0 ? new NameTerm(name) : TermParser.ParseIdentifier(name), near);

    public static bool IsQualifiedBy(Item item, string[] qualifiers)
    {
        int matched = 0;
        for (Item? group = item.Parent; group is not null && matched < qualifiers.Length; group = group.Parent)
            matched += qualifiers[matched].Equals(group.Name, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        return matched == qualifiers.Length;
    }

    private DataEntry[] Lacking(IEnumerable<string> texts)
    {
        HashSet<DataEntry?> present = [.. Roots.Select(root => root.Entry)];
        return [.. large!.RecordsFor(texts.SelectMany(LargeLayout.WordsOf)).Where(record => !present.Contains(record))];
    }

    private void AddName(string name, Item item)
    {
        if (!names.TryGetValue(name, out List<Item>? items))
        {
            items = [];
            names[name] = items;
        }
        items.Add(item);
    }

    private static string FullNames(List<Item> items) =>
        Visible.List(items.Select(item => item.Parent?.Name is { } group ? $"{item.Name} OF {group}" : item.Label), 4);

    private CobolException Unknown(NameTerm name)
    {
        string shown = Visible.Shorten(name.Name);
        string? owner = ConditionsNamed(name.Name).Select(condition => condition.Owner.Label).FirstOrDefault();
        if (owner is not null)
        {
            return name.Place.Error(
                CobolError.InvalidOperand,
                $"{shown} is a level-88 condition, which holds no data. Use {owner}."
            );
        }
        string advice = Spelling.Suggest(
            name.Name,
            Names
                .Concat(["SPACE", "SPACES", "ZERO", "ZEROS", "QUOTE", "LOW-VALUE", "HIGH-VALUE", "SIZE"])
                .Where(known => known.Length > 1)
        );
        if (advice == "" && name.Name.Length > 3)
            advice = Spelling.Suggest(name.Name, Keywords.StatementWords);
        if (advice == "")
        {
            advice =
                (Names.Any() ? $" Known names: {Visible.List(Names.Distinct())}." : "")
                + " Declare it with -Layout or -Variable; if it is meant as text, put it in quotes.";
        }
        if (Problems.Find(problem => problem.Name.Equals(name.Name, StringComparison.OrdinalIgnoreCase)) is { } own)
            return own.Fault.Because($"{shown} could not be read.");
        string[] missing =
        [
            .. Problems
                .Where(problem => problem.Fault.Error == CobolError.FileNotFound)
                .Select(problem => problem.Name)
                .Distinct(),
        ];
        if (missing.Length > 0)
        {
            advice =
                $" It may be in a member that was not found: {Visible.List(missing)}. Give its folder to -CopyPath.";
        }
        return name.Place.Error(CobolError.UnknownName, $"{shown} is not a known item.{advice}");
    }
}
