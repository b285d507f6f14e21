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
                $"It lies past the end of its table. Raise {item.NearestCount.Label} first."
            );
        }
        byte[] stored = place.Bytes.ToArray();
        Values.WriteWhole(value, item.Type, stored);
        if (item.Type.IsNumber && item.Root.Tree().Exists(table => table.DependingOn == item))
            Recount(shape, data, column.Field, stored).CopyTo(data, 0);
        else
            stored.CopyTo(place.Bytes);
        return data;
    }

    // A new count moves what follows its table. Elements that it adds start blank or zero.
    private static byte[] Recount(Shape shape, byte[] data, Field count, byte[] newCount)
    {
        byte[] changed = [.. data];
        Item root = count.Item.Root;
        if (root.IsVariable)
            root.Type.Charset.Pad(shape.BytesOf(changed, root).Bytes);
        foreach (Field field in Field.LeavesOf(root, shape.IsTaken))
        {
            if (!shape.TryLocate(changed, field, out Slice place))
                continue;
            if (field.Item == count.Item && field.Offset == count.Offset)
                newCount.CopyTo(place.Bytes);
            else if (shape.TryLocate(data, field, out Slice old))
                old.Bytes.CopyTo(place.Bytes);
            else
                InitialValues.WriteDefault(field.Item.Type, place.Bytes);
        }
        return changed;
    }
}
