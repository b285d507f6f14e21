namespace CobolStrings.Data;

/// <summary>Which fields hold dates, and in what format, by names and wildcards.</summary>
internal sealed class DateFormats : IEquatable<DateFormats>
{
    // A null pattern takes a field out of a wildcard.
    private readonly (string Key, DatePattern? Pattern)[] entries;
    private readonly string identity;

    public DateFormats(IEnumerable<(string Key, string Format)> formats)
    {
        (string Key, string Format)[] all = [.. formats.OrderBy(entry => entry.Key, StringComparer.Ordinal)];
        entries = Array.ConvertAll(all, entry =>
            (entry.Key, entry.Format == "" ? null : new DatePattern(entry.Format))
        );
        identity = string.Join("\0", all.Select(entry => $"{entry.Key}\0{entry.Format}"));
    }

    /// <summary>Gives a codec to each item of a record that has a format and can hold it.</summary>
    public static void Mark(Item item, DateFormats? formats)
    {
        DatePattern? pattern = item.Entry?.DateFormat is { } own ? new DatePattern(own) : null;
        if (formats?.EntriesFor(item) is [var entry, ..])
            pattern = entry.Pattern;
        if (pattern is not null && Misfit(item, pattern) is null)
            item.Type.Date = new DateCodec(pattern, item.Type);
        else
            item.Children.ForEach(child => Mark(child, formats));
    }

    /// <summary>
    /// Refuses a name that is no field, and a field of these records that cannot be what it is said to be.
    /// </summary>
    public void Check(DataMap map, IEnumerable<Item> records)
    {
        List<Item> all = [.. map.Records.SelectMany(record => record.Tree())];
        foreach ((string key, _) in entries)
        {
            if (
                !all.Exists(item =>
                    Names(key, item) && (!item.IsGroup || item.Type.Date is not null || !IsWildcard(key))
                )
            )
            {
                throw new CobolException(
                    CobolError.UnknownName,
                    $"-DateFormat names {Visible.Quote(key)}, which is no field.{Spelling.Suggest(key, map.Names)}"
                );
            }
        }
        foreach (Item record in records)
            Check(record);
    }

    public bool Equals(DateFormats? other) => identity == other?.identity;

    public override bool Equals(object? obj) => Equals(obj as DateFormats);

    public override int GetHashCode() => identity.GetHashCode();

    private static bool IsWildcard(string key) => key.Contains('*');

    private static bool Names(string key, Item item)
    {
        if (item.Name is not { } name)
            return false;
        string[] words = key.ToUpperInvariant().Split([" OF "], StringSplitOptions.None);
        string plain = Spelling.WithoutSeparators(name);
        bool isNamed = IsWildcard(key)
            ? Spelling.IsLike(name, words[0])
            : plain.Equals(Spelling.WithoutSeparators(words[0]), StringComparison.OrdinalIgnoreCase);
        return isNamed && DataMap.IsQualifiedBy(item, [.. words.Skip(1)]);
    }

    private static string? Misfit(Item item, DatePattern pattern)
    {
        if (item.Type.IsElastic || item.Tree().Exists(inner => inner.IsCount))
            return "it is a count, or has no fixed size";
        bool isExactText = item.Positions == pattern.Width && !item.HoldsMoreThanText;
        return item.IsGroup && !isExactText
            ? "a group must be plain text or digits, and just as long as the format"
            : new DateCodec(pattern, item.Type).Misfit(item.Positions);
    }

    // A name wins over a wildcard.
    private (string Key, DatePattern? Pattern)[] EntriesFor(Item item)
    {
        (string Key, DatePattern? Pattern)[] found = Array.FindAll(entries, entry => Names(entry.Key, item));
        return Array.FindAll(found, entry => !IsWildcard(entry.Key)) is [_, ..] exact ? exact : found;
    }

    private void Check(Item item)
    {
        (string Key, DatePattern? Pattern)[] found = EntriesFor(item);

        // A wildcard that happens to fit the name of a larger group is meant for the fields in it.
        bool isMeant =
            found is [var first, ..] && (!item.IsGroup || item.Type.Date is not null || !IsWildcard(first.Key));
        if (isMeant && found.Select(entry => entry.Pattern?.Text).Distinct().Count() > 1)
        {
            throw new CobolException(
                CobolError.AmbiguousName,
                $"-DateFormat has several formats for {Visible.Escape(item.Label)}: under "
                    + $"{Visible.List(found.Select(entry => entry.Key))}. Give it one under its own name."
            );
        }
        if (isMeant && found[0].Pattern is { } pattern && Misfit(item, pattern) is { } why)
        {
            string advice = IsWildcard(found[0].Key)
                ? " Give it a format of its own, or $null if it is not a date."
                : "";
            throw new CobolException(
                CobolError.InvalidArgument,
                $"{Visible.Escape(item.Label)} cannot hold dates of the form {Visible.Escape(pattern.Text)}: {why}.{advice}"
            );
        }
        if (item.Type.Date is null)
            item.Children.ForEach(Check);
    }
}
