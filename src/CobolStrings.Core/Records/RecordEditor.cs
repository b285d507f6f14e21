using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;

namespace CobolStrings.Records;

/// <summary>Sets a record's properties. A value that does not fit leaves the record as it was.</summary>
internal static class RecordEditor
{
    /// <summary>
    /// Gives the record's bytes afterwards, which are new only if an elastic item changed its length.
    /// </summary>
    public static byte[] Set(Shape shape, byte[] data, Column column, object? value)
    {
        value = Unwrapped(value);
        Item item = column.Field.Item;
        if (column.Group is not null || column.Elements is not null)
        {
            throw new CobolException(
                CobolError.InvalidInput,
                "A group or table cannot be set as a whole. "
                    + "Set its fields, or read the file without -Nested to set a table's elements."
            );
        }
        if (item.Type.IsElastic)
        {
            Machine machine = shape.ToMachine(data);
            Assignment.Put(machine, OperandBinder.Whole(item), value);
            return Snapshot.Take(machine);
        }
        if (!shape.TryLocate(data, column.Field, out Slice place))
        {
            throw new CobolException(
                CobolError.OutOfRange,
                $"It is beyond the end of its table. Raise {item.NearestCount.Label} first."
            );
        }
        byte[] stored = place.Bytes.ToArray();
        Values.WriteWhole(value, item.Type, stored);
        if (item.IsCount)
            Recount(shape, data, column.Field, stored).CopyTo(data, 0);
        else
            stored.CopyTo(place.Bytes);
        if (item.IsCount || IsRedefinition(item))
            RecentRecord.Forget();
        return data;
    }

    // PowerShell passes what a cmdlet gave, such as Get-Date's date, in a wrapper. The core cannot name its type.
    private static object? Unwrapped(object? value) =>
        value?.GetType() is { Name: "PSObject" } wrapper ? wrapper.GetProperty("BaseObject")?.GetValue(value) : value;

    private static bool IsRedefinition(Item? item) =>
        item is not null && (item.Redefines is not null || item.IsRedefined || IsRedefinition(item.Parent));

    // A new count moves what follows its table. Elements that it adds start blank or zero.
    private static byte[] Recount(Shape shape, byte[] data, Field count, byte[] newCount)
    {
        byte[] changed = [.. data];
        Item root = count.Item.Root;
        if (root.IsVariable)
            root.Type.Charset.Pad(shape.BytesOf(changed, root).Bytes);

        TableCursor? oldCursor = TableCursor.For(root);
        TableCursor? newCursor = TableCursor.For(root);
        foreach (Field field in Field.LeavesOf(root, shape.IsTaken))
        {
            if (!field.Locate(changed, shape.Origin, out int offset, out int size, newCursor))
                continue;
            Span<byte> place = changed.AsSpan(offset, size);
            if (field.Item == count.Item && field.Offset == count.Offset)
                newCount.CopyTo(place);
            else if (field.Locate(data, shape.Origin, out int oldOffset, out _, oldCursor))
                data.AsSpan(oldOffset, size).CopyTo(place);
            else
                InitialValues.WriteDefault(field.Item.Type, place);
        }
        return changed;
    }
}
