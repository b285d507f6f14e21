using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>The level-01 items that a file is to hold, as far as they decide its format.</summary>
internal sealed record WrittenRecord(CobolLayout Layout, params Item[] Roots)
{
    public Item Root => Roots[0];

    /// <summary>They are the items that the source was read into, and so may keep its record length.</summary>
    public bool IsAsRead { get; init; }

    public bool HasComputationalItems => Roots.Any(root => root.Tree().Exists(item => !item.Type.IsCharacters));

    /// <summary>The bytes of a fixed record in a new storage format.</summary>
    public int LengthIn(StorageFormat target, StorageFormat storage, FileFormat? source)
    {
        Array.ForEach(Roots, root => root.RequireWhole());
        bool hasSameSizes =
            target.Unit == storage.Unit && target.Dialect == storage.Dialect && target.IsLegacy == storage.IsLegacy;
        if (IsAsRead && hasSameSizes && source is { Format: RecordFormat.Fixed })
            return source.RecordLength;
        DataMap map = Layout.Map(target);
        return Roots.Max(root => SharesArea ? RecordTypes.AreaSize(map, Twin(map, root)) : Twin(map, root).Extent);
    }

    /// <summary>The records of one FD take the length of the longest.</summary>
    public bool SharesArea { get; init; } = true;

    private static Item Twin(DataMap map, Item root) => map.Records.First(record => record.Entry == root.Entry);
}
