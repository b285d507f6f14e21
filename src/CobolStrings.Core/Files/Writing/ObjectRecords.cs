using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Makes records of named values, such as the rows of a CSV file. A field that no value names has its initial value.
/// </summary>
internal sealed class ObjectRecords(DataMap map, string? recordName, NumberFormatInfo? numbers)
{
    private readonly Item[] roots = recordName is null
        ? [.. map.Records]
        : [SubjectFinder.NamedRecord(map, recordName)];
    private readonly Dictionary<Item, FieldNames> namesByRoot = [];
    private string[] lastNames = [];
    private (Shape Shape, (Field Field, int Value)[] Pairs) match;

    /// <summary>Names that matched no field, and so were not written.</summary>
    public HashSet<string> Unmatched { get; } = new(StringComparer.OrdinalIgnoreCase);

    public CobolRecord Build(string[] names, object?[] values)
    {
        if (match.Shape is null || !names.SequenceEqual(lastNames))
        {
            match = Match(names);
            lastNames = names;
        }
        Item root = match.Shape.Record!;
        byte[] data = map.Image.AsSpan(root.Offset, root.Extent).ToArray();
        int end = 0;
        TableCursor? cursor = TableCursor.For(root);
        foreach ((Field field, int index) in match.Pairs)
        {
            object? value = index < 0 ? null : values[index];
            bool isEmpty = value is null or "";
            try
            {
                if (!field.Locate(data, root.Offset, out int offset, out int size, cursor))
                {
                    if (!isEmpty)
                    {
                        throw new CobolException(
                            CobolError.OutOfRange,
                            $"It has a value, but lies past the count in {field.Item.NearestCount.Label}."
                        );
                    }
                    continue;
                }
                // Columns for other record types are empty, and must not blank the bytes that they share with this
                // one's.
                bool mayBlank = offset >= end && FieldNames.IsFirstDefinition(field.Item);
                if (index < 0 && offset >= end)
                    map.Image.AsSpan(field.Offset, size).CopyTo(data.AsSpan(offset));
                else if (index >= 0 && (!isEmpty || mayBlank))
                    Values.WriteWhole(value, field.Item.Type, data.AsSpan(offset, size), numbers);
                end = Math.Max(end, offset + size);
            }
            catch (CobolException fault)
            {
                throw fault.InField($"{field}");
            }
        }
        if (root.IsVariable)
            root.Type.Charset.Pad(data.AsSpan(new RecordType(match.Shape).SizeOf(data)));
        return new CobolRecord(match.Shape, data, null);
    }

    private (Shape, (Field, int)[]) Match(string[] names)
    {
        Item root = roots
            .OrderByDescending(candidate => Find(candidate, names).Count(field => field is not null))
            .FirstOrDefault()
            ?? throw new CobolException(CobolError.InvalidLayout, "The layout describes no record.");
        root.RequireWhole();
        var given = new List<(Field Field, int Value)>();
        Field?[] found = Find(root, names);
        for (int i = 0; i < names.Length; i++)
        {
            if (found[i] is { } field)
                given.Add((field, i));
            else
                Unmatched.Add(names[i]);
        }
        if (given.Count == 0)
        {
            string fields = Visible.List(
                root.Tree().Where(item => item.Name is not null && !item.IsGroup).Select(item => item.Label)
            );
            string mend =
                names is [var only] && only.IndexOfAny([';', '\t', '|']) >= 0
                    ? " If it comes from Import-Csv, give that a -Delimiter."
                    : "";
            throw new CobolException(
                CobolError.UnknownName,
                $"None of the input's properties ({Visible.List(names)}) is a field of {root.Label} ({fields}).{mend}"
            );
        }
        // Items that a table moves need their initial values put in their new places. Counts come before their tables,
        // so order is enough.
        var named = new HashSet<(Item, int)>(given.Select(pair => (pair.Field.Item, pair.Field.Offset)));
        IEnumerable<(Field, int)> moved = !root.IsVariable
            ? []
            : Field
                .LeavesOf(root, Field.IsFirstDefinition)
                .Where(field => field.IsVariable && !named.Contains((field.Item, field.Offset)))
                .Select(field => (field, -1));
        return (
            new Shape(map, root, RecordView.Standard, Shape.RecordColumns) { IsRecordOnly = true },
            [.. given.Concat(moved).OrderBy(pair => pair.Item1.Offset)]
        );
    }

    private Field?[] Find(Item root, string[] names)
    {
        if (!namesByRoot.TryGetValue(root, out FieldNames? known))
        {
            known = new FieldNames(map, root);
            namesByRoot[root] = known;
        }
        return known.Find(names);
    }
}
