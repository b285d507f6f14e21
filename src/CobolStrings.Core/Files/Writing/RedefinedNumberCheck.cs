using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// The places that a record's definition takes for text, but that a redefinition or another level 01 takes for a packed
/// or binary number. Translating such a number would ruin it.
/// </summary>
internal sealed class RedefinedNumberCheck
{
    private readonly Item root;
    private readonly CodePage page;
    private readonly int unit;
    private readonly List<Field> hiddenNumbers = [];
    private readonly Field[] ownNumbers = [];
    private readonly bool[] isOwnNumber = [];
    private bool hasOtherDefinitions;

    public RedefinedNumberCheck(Shape shape, Item root)
    {
        this.root = root;
        page = shape.Map.Format.Charset.Narrowed;
        unit = shape.Map.Format.Unit;
        AddRedefinitions(root, shape);
        if (root == shape.Record && !shape.Chosen.Contains(root))
        {
            foreach (Item other in OtherRecords(shape.Map))
                AddNumbersOf(other);
        }
        if (!hasOtherDefinitions)
            return;
        ownNumbers =
        [
            .. Field.LeavesOf(root, shape.IsTaken).Where(own => !own.Item.Type.IsCharacters && !own.IsVariable),
        ];
        isOwnNumber = new bool[root.Extent];
        foreach (Field own in ownNumbers)
            isOwnNumber.AsSpan(own.Offset - root.Offset, own.Item.Size).Fill(true);
    }

    /// <summary>
    /// Throws if a record's bytes in such a place are not text, or are text in place of its own number.
    /// </summary>
    public void Check(ReadOnlySpan<byte> record)
    {
        foreach (Field own in ownNumbers)
        {
            ReadOnlySpan<byte> stored = record.Slice(own.Offset - root.Offset, own.Item.Size);
            NumberCodec codec = own.Item.Type.Codec!;
            bool isUnsound =
                codec.Check(stored) == Content.Damaged || codec is BinaryCodec binary && binary.IsBeyondPicture(stored);
            if (isUnsound && !own.Item.Type.Charset.IsBlank(stored) && IsText(stored, own.Item.Type))
            {
                throw Fault(
                    own,
                    $"Its bytes {Visible.Hex(stored)} look like text, but the layout says a number, so they would not be translated."
                );
            }
        }
        foreach (Field hidden in hiddenNumbers)
        {
            if (!TryLocate(hidden, record, out int offset) || offset + hidden.Item.Size > record.Length)
                continue;
            ReadOnlySpan<byte> stored = record.Slice(offset, hidden.Item.Size);
            bool isTranslated = isOwnNumber.AsSpan(offset, stored.Length).IndexOf(false) >= 0;
            if (!isTranslated || IsText(stored, hidden.Item.Type))
                continue;
            throw Fault(
                hidden,
                $"Its bytes {Visible.Hex(stored)} are not text, so a change of encoding would ruin them."
            );
        }
    }

    private static CobolException Fault(Field field, string fault) =>
        new CobolException(
            CobolError.UnknownVariant,
            $"{fault} Say with -SelectBy and -Variant which definition each record has."
        ).InField($"{field}");

    private static bool TryLocate(Field hidden, ReadOnlySpan<byte> record, out int offset)
    {
        try
        {
            return hidden.Locate(record, hidden.Item.Root.Offset, out offset, out _);
        }
        catch (CobolException)
        {
            // Its table has no good count here, so the record is not of that kind.
            offset = 0;
            return false;
        }
    }

    // The records of an FD are sure to be alternatives. Outside one, any group may be.
    private IEnumerable<Item> OtherRecords(DataMap map)
    {
        Item[] others = [.. map.Including(map.Names).Records.Where(other => other != root)];
        Item[] inSameArea = Array.FindAll(others, other => other.Offset == root.Offset);
        return inSameArea.Length > 0 ? inSameArea : others.Where(other => other.IsGroup);
    }

    private void AddRedefinitions(Item group, Shape shape)
    {
        HashSet<Item> settled = [.. group.Children.Where(shape.Chosen.Contains).Select(item => item.Redefines ?? item)];
        foreach (Item child in group.Children)
        {
            if (shape.IsTaken(child))
                AddRedefinitions(child, shape);
            else if (!settled.Contains(child.Redefines ?? child))
                AddNumbersOf(child);
        }
    }

    private void AddNumbersOf(Item item)
    {
        hasOtherDefinitions = true;
        foreach (Item number in item.Tree().Where(inner => !inner.Type.IsCharacters))
            hiddenNumbers.AddRange(Field.Occurrences(number, []));
    }

    private bool IsText(ReadOnlySpan<byte> stored, FieldType hidden)
    {
        // Low-values are the same in every code page.
        if (stored.IndexOfAnyExcept((byte)0) < 0)
            return true;
        // Low-values may pad text, but in a binary number they are as likely to be its zeros.
        bool mayBeBinary =
            hidden.Codec is FloatCodec || hidden.Codec is BinaryCodec binary && !binary.IsBeyondPicture(stored);
        string text = hidden.Charset.DecodePositions(stored);
        bool isUtf8 = hidden.Charset.CanSplit && unit == 1 && !page.IsEbcdic;
        foreach (char c in mayBeBinary || hidden.Usage == Usage.UnsignedPacked ? text : text.TrimEnd('\0', ' '))
        {
            bool isShift = hidden.Charset.IsMixed && c is (char)ShiftCodec.ShiftOut or (char)ShiftCodec.ShiftIn;
            if (char.IsControl(c) && !isShift && !(isUtf8 && c > 0x7F))
                return false;
        }

        // In EBCDIC many pairs of digits are the bytes of rare letters, and few words are a sound packed number.
        bool hasUsualSign = (stored[^1] & 0xF) is 0xC or 0xD or 0xF;
        return !(
            page.IsEbcdic
            && hidden.Usage == Usage.Packed
            && hasUsualSign
            && hidden.Codec!.Check(stored) == Content.Valid
        );
    }
}
