using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Storage before anything runs: each item's VALUE, or else spaces or zero.</summary>
internal static class InitialValues
{
    public static byte[] Of(DataMap map)
    {
        byte[] storage = new byte[map.Size];
        map.Format.Charset.Pad(storage);
        foreach (Item root in map.Roots)
        {
            if (root.Redefines is null && !root.Type.IsElastic)
                WriteAll(root, storage);
        }
        foreach (Item root in map.Roots)
        {
            if (root.HoldsMovedItems && root.Slides && root.Redefines is null)
                Slide(root, storage);
        }
        return storage;
    }

    /// <summary>
    /// One record. If it shares an area with an earlier one that has no VALUE, its own fields decide.
    /// </summary>
    public static byte[] OfRecord(DataMap map, Item root)
    {
        byte[] storage = map.Image;
        if (root.Redefines is { } first && !HasValue(first))
        {
            storage = new byte[root.Offset + root.Extent];
            map.Format.Charset.Pad(storage);
            WriteAll(root, storage);
        }
        return storage.AsSpan(root.Offset, root.Extent).ToArray();
    }

    public static bool HasValue(Item item) => item.Entry?.Value is not null || item.Children.Exists(HasValue);

    public static void WriteDefault(FieldType type, Span<byte> stored)
    {
        type.Charset.Pad(stored);
        if (type.Codec is not null)
            type.Codec.Write(default, stored);
        else if (type.Category is Category.Boolean or Category.AlphanumericEdited)
            Mover.Move(type.AsText(), default, type, stored, Choice.Refused);
    }

    /// <summary>Unlike MOVE, a VALUE that is text is neither edited nor justified.</summary>
    public static void WriteValue(Item item, Span<byte> stored)
    {
        Term value = item.Entry!.Value!;
        (FieldType from, byte[] bytes) = Constants.AsSender(value, item.Type);
        bool isText = from.Codec is null && !from.IsRepeating;
        bool isHexadecimal = value is LiteralTerm { Parts: [{ Bytes: not null }] };
        if (isText && !isHexadecimal && !item.Type.IsCharacters)
        {
            throw value.Place.Error(
                CobolError.InvalidLayout,
                $"{item.Label} is {item.Type.UsageName}, so its VALUE must be a number."
            );
        }
        bool isQuotedNumber = item.Type.Codec is ZonedCodec && !from.IsRepeating && IsAllDigits(value);
        bool takesDigits = from.Codec is not null || item.Type.Category == Category.Boolean || isQuotedNumber;
        if (!Mover.Move(from, bytes, takesDigits ? item.Type : item.Type.AsText(), stored, Choice.Refused))
        {
            throw value.Place.Error(
                CobolError.InvalidLayout,
                $"This VALUE does not fit {item.Label}, "
                    + $"which is {(item.IsGroup ? $"{item.Positions} long" : Mover.Describe(item.Type))}. "
                    + "Fix the VALUE or the picture."
            );
        }
    }

    private static bool IsAllDigits(Term value) =>
        value is LiteralTerm { Parts: [var only] } && only.Text != "" && only.Text.All(char.IsAsciiDigit);

    private static void WriteAll(Item item, byte[] storage)
    {
        Span<byte> first = storage.AsSpan(item.Offset, item.Size);
        if (!item.IsGroup)
            WriteDefault(item.Type, first);
        foreach (Item child in item.Children)
        {
            if (child.Redefines is null)
                WriteAll(child, storage);
        }
        if (item.Entry?.Value is not null && item.Fault is null)
            WriteValue(item, first);
        Mover.Fill(first, storage.AsSpan(item.Offset, item.Extent));
    }

    // Values were written at the places of full tables; those after a table now move up to its count.
    private static void Slide(Item root, byte[] storage)
    {
        if (root.Entry!.Value is not null || !root.Tree().Exists(item => item.DependingOn?.Entry?.Value is not null))
            return;
        byte[] full = [.. storage];
        TableCursor? cursor = TableCursor.For(root);
        foreach (Field field in new Field(root, root.Occurs > 0 ? [1] : []).Leaves(Field.IsFirstDefinition))
        {
            if (field.Item.IsMoved && field.Locate(storage, 0, out int offset, out int size, cursor))
                full.AsSpan(field.Offset, size).CopyTo(storage.AsSpan(offset));
        }
    }
}
