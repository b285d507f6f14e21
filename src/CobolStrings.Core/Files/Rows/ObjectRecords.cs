using System.Globalization;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Makes records of named values, such as the rows of a CSV file. A field that no value names has its initial value.
/// </summary>
internal sealed class ObjectRecords
{
    private readonly RecordTypes? variants;
    private readonly RowType[] types;
    private readonly NumberFormatInfo? numbers;
    private readonly BoundedCache<string, RowHeading> headings = new(64);
    private RowHeading? heading;

    public ObjectRecords(DataMap map, ReadRequest request, NumberFormatInfo? numbers)
    {
        this.numbers = numbers;
        variants = request.Options.NamesVariants ? new RecordTypes(map, request) : null;
        IEnumerable<Shape> shapes = variants?.All.Select(type => type.Shape)
            ?? PlainShapes(map, request.Options.RecordName);
        types = [.. shapes.Select(shape => new RowType(shape))];
        map.Format.Dates?.Check(map, types.Select(type => type.Root).Where(root => root.IsGroup || types.Length == 1));
    }

    /// <summary>Names that matched no field, and so were not written.</summary>
    public HashSet<string> Unmatched { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Fields whose times lost a part of a second.</summary>
    public HashSet<string> CutTimes { get; } = [];

    public static bool IsEmpty(object? value) => value is null or "";

    public CobolRecord Build(string[] names, object?[] values)
    {
        if (heading is null || !names.SequenceEqual(heading.Names))
        {
            string key = string.Join("\0", names);
            heading = headings.Find(key) ?? headings.Keep(key, new RowHeading(names, types, variants?.Selectors ?? []));
        }
        RowType? stated = heading.HasSelectors ? TypeOf(SelectorBytes(heading.SelectorCells(values), values)) : null;
        CobolRecord record = heading.PlanFor(values, stated, Unmatched).Build(values, numbers, CutTimes);
        if (stated is null && variants is { HasVariants: true })
            RequireOwnType(record);
        return record;
    }

    private static IEnumerable<Shape> PlainShapes(DataMap map, string? recordName)
    {
        Item first = RecordTypes.FirstRecord(map, recordName);
        IEnumerable<Item> roots = recordName is null ? map.Records : [first];
        return roots.Select(root => new Shape(map, root, RecordView.Standard, Shape.RecordColumns)
        {
            IsRecordOnly = true,
        });
    }

    private byte[] SelectorBytes(IEnumerable<Cell> selectors, object?[] values)
    {
        byte[] record = new byte[variants!.Size];
        foreach (Cell cell in selectors)
        {
            Item item = cell.Field.Item;
            try
            {
                Values.WriteWhole(values[cell.Index], item.Type, record.AsSpan(cell.Start, item.Size), numbers);
            }
            catch (CobolException fault)
            {
                throw fault.InField(item.Label);
            }
        }
        return record;
    }

    private RowType TypeOf(byte[] record)
    {
        Shape shape = variants!.Of(record).Shape;
        return Array.Find(types, type => type.Shape == shape) ?? throw variants.UnknownFault(record);
    }

    // With no column for the type field, its VALUE must make the record read back as what it was written as.
    private void RequireOwnType(CobolRecord record)
    {
        Shape read = variants!.Of(record.Data).Shape;
        if (!read.IsUnknown && read.Chosen.SetEquals(record.Shape.Chosen))
            return;
        throw new CobolException(
            CobolError.UnknownVariant,
            "The row has no value for this field of -SelectBy. Add that column."
        ).InField(string.Join(",", variants.Selectors.Select(selector => selector.Label)));
    }
}
