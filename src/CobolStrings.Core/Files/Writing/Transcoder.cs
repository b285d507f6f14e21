using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Copies a record into another storage format: text and zoned signs are converted, packed and binary bytes left alone.
/// </summary>
internal sealed class Transcoder
{
    private readonly Item from;
    private readonly StorageFormat source;
    private readonly StorageFormat target;
    private readonly (Field From, Field To)[] fields;
    private readonly RedefinedNumberCheck? numberCheck;

    // Between single-byte pages with the same places, the whole record is translated at once, and then the other fields
    // are put right.
    private readonly Translation<byte>? translation;
    private readonly (Field From, Field To)[] special = [];
    private readonly byte[] lacking = [];

    public Transcoder(Shape shape, Item root, StorageFormat format)
    {
        from = root;
        source = shape.Map.Format;
        target = format;
        if (source.Page != target.Page || source.IsText != target.IsText)
            numberCheck = new RedefinedNumberCheck(shape, root);
        Map = shape.Map.In(format);
        Root = Map.Records.First(record => record.Entry == root.Entry);
        Dictionary<Syntax.DataEntry, Item> twins = Root.Tree().ToDictionary(item => item.Entry!);
        fields =
        [
            .. Field
                .LeavesOf(root, shape.IsTaken)
                .Select(field => (field, new Field(twins[field.Item.Entry!], field.Subscripts))),
        ];
        bool hasSamePlaces =
            source.Slides == target.Slides
            && root.Extent == Root.Extent
            && Array.TrueForAll(fields, pair => PlaceOf(pair.From) == PlaceOf(pair.To));
        if (!source.Charset.IsSingleByte || !target.Charset.IsSingleByte || !hasSamePlaces)
        {
            return;
        }
        byte[] all = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        translation = new Translation<byte>(
            all,
            Array.ConvertAll(all, value => (byte)source.Page.Translate(value, target.Page))
        );
        lacking = Array.FindAll(all, value => source.Page.Translate(value, target.Page) < 0);
        special = Array.FindAll(fields, pair => !IsTranslatedAsText(pair.From.Item.Type));
    }

    public Item Root { get; }
    public DataMap Map { get; }

    /// <summary>
    /// Binary items whose bytes stay as they are, though the new format would by default read them the other way round.
    /// </summary>
    public IEnumerable<string> ReversedBinaries =>
        source.ByteOrder != target.ByteOrder
            ? []
            : fields
                .Where(pair => IsReversed(pair.From.Item.Type, pair.To.Item.Type))
                .Select(pair => pair.From.Item.Label)
                .Distinct();

    public void Copy(ReadOnlySpan<byte> record, Span<byte> copy)
    {
        numberCheck?.Check(record);
        if (translation is null || lacking.Length > 0 && record.IndexOfAny(lacking) >= 0)
        {
            CopyFields(record, copy);
            return;
        }
        record.CopyTo(copy);
        translation.Apply(copy);
        TableCursor? cursor = TableCursor.For(from);
        foreach ((Field field, Field twin) in special)
        {
            if (!field.Locate(record, from.Offset, out int offset, out int size, cursor))
                continue;
            if (field.Item.Type.Codec is ZonedCodec zoned && size == zoned.Positions)
                ConvertSign(field.Item.Type, record.Slice(offset, size), twin.Item.Type, copy.Slice(offset, size));
            else
                CopyField(field, record.Slice(offset, size), twin.Item.Type, copy.Slice(offset, size));
        }
    }

    /// <summary>Bytes that no field describes count as text.</summary>
    public ReadOnlySpan<byte> Undescribed(ReadOnlySpan<byte> bytes) =>
        Mover.Recode(source.Charset, bytes, target.Charset);

    // Another dialect may align a field elsewhere, though its size stays.
    private static (int Start, int Size) PlaceOf(Field field) =>
        (field.Offset - field.Item.Root.Offset, field.Item.Size);

    private static bool IsTranslatedAsText(FieldType type) =>
        type.Usage == Syntax.Usage.Display && type.Codec is not ZonedCodec { HasSeparateSign: false };

    private static bool IsReversed(FieldType type, FieldType twin) =>
        type.Codec is BinaryCodec { Positions: > 1 } one
        && twin.Codec is BinaryCodec other
        && one.IsBigEndian != other.IsBigEndian;

    private static void ConvertSign(FieldType type, ReadOnlySpan<byte> stored, FieldType twin, Span<byte> copy)
    {
        var codec = (ZonedCodec)type.Codec!;
        var other = (ZonedCodec)twin.Codec!;
        Span<byte> sign = [stored[codec.SignPosition * type.Charset.Width]];
        if (type.Charset.Width == 2)
            type.Charset.Narrow(stored.Slice(2 * codec.SignPosition, 2), sign);
        bool isPunched = (codec.IsSigned || sign[0] >> 4 == 0xC) && !codec.HasSeparateSign;
        if (!isPunched || !codec.IsStrict(stored))
            return;
        sign[0] = codec.IsSigned
            ? other.Overpunch.Convert(codec.Overpunch, sign[0])
            : (byte)(twin.Charset.Narrowed.Zero | sign[0] & 0xF);
        if (twin.Charset.Width == 2)
            twin.Charset.Widen(sign, copy[(2 * codec.SignPosition)..]);
        else
            copy[codec.SignPosition] = sign[0];
    }

    private void CopyFields(ReadOnlySpan<byte> record, Span<byte> copy)
    {
        int read = 0;
        int written = 0;
        target.Charset.Pad(copy);
        TableCursor? cursor = TableCursor.For(from);
        TableCursor? twinCursor = TableCursor.For(Root);
        foreach ((Field field, Field twin) in fields)
        {
            if (!field.Locate(record, from.Offset, out int offset, out int size, cursor))
                continue;
            twin.Locate(copy, Root.Offset, out int twinOffset, out int twinSize, twinCursor);
            CopyGap(record[Math.Min(read, offset)..offset], copy[Math.Min(written, twinOffset)..twinOffset]);
            CopyField(field, record.Slice(offset, size), twin.Item.Type, copy.Slice(twinOffset, twinSize));
            read = Math.Max(read, offset + size);
            written = Math.Max(written, twinOffset + twinSize);
        }
        CopyGap(record[read..], copy[written..]);
    }

    private void CopyGap(ReadOnlySpan<byte> gap, Span<byte> copy)
    {
        if (gap.Length / source.Unit != copy.Length / target.Unit)
            return;
        ReadOnlySpan<byte> text = Undescribed(gap);
        text[..Math.Min(text.Length, copy.Length)].CopyTo(copy);
    }

    private void CopyField(Field field, ReadOnlySpan<byte> stored, FieldType twin, Span<byte> copy)
    {
        try
        {
            if (!Convert(field.Item.Type, stored, twin, copy))
            {
                throw new CobolException(
                    CobolError.ValueDoesNotFit,
                    $"{Visible.Quote(Values.ToText(Values.Read(field.Item.Type, stored, trims: true)))} does not fit "
                        + $"its {Visible.Count(copy.Length, "byte")} in {target.Page.Name}."
                );
            }
        }
        catch (CobolException fault)
        {
            throw fault.InField($"{field}");
        }
    }

    private bool Convert(FieldType type, ReadOnlySpan<byte> stored, FieldType twin, Span<byte> copy)
    {
        // A single-byte page says nothing of what pairs mean, so they stay as they are.
        bool areEbcdic = source.Page.IsEbcdic && target.Page.IsEbcdic;
        if (type.Usage == Syntax.Usage.Dbcs && areEbcdic && !(source.Page.IsMixed && target.Page.IsMixed))
            return stored.TryCopyTo(copy);
        if (type.IsCharacters)
        {
            bool isBytewise = type.Codec is ZonedCodec zoned && zoned.IsStrict(stored);
            bool isWhole = isBytewise
                ? Mover.Move(type, stored, twin, copy, Choice.Refused)
                : Mover.MoveText(type.Charset, stored, twin, copy);
            if (isBytewise)
                ConvertSign(type, stored, twin, copy);
            return isWhole;
        }
        NumberCodec codec = type.Codec!;
        Content content = codec.Check(stored);
        if (content == Content.Blank && type.Charset.IsBlank(stored))
        {
            twin.Charset.Pad(copy);
            return true;
        }
        bool changesFloatForm = codec is FloatCodec && source.HasHexadecimalFloats != target.HasHexadecimalFloats;
        bool changesOrder = source.ByteOrder != target.ByteOrder && codec is not PackedCodec;
        if (codec.Positions != twin.Codec!.Positions || content == Content.Valid && (changesFloatForm || changesOrder))
        {
            return Mover.Move(type, stored, twin, copy, Choice.Refused);
        }
        Span<byte> bytes = stackalloc byte[codec.Positions];
        if (type.Charset.Width == 1)
            stored.CopyTo(bytes);
        else if (!type.Charset.Narrow(stored, bytes))
            throw Mover.Damaged(type, stored);
        if (twin.Charset.Width == 1)
            bytes.CopyTo(copy);
        else
            twin.Charset.Widen(bytes, copy);
        return true;
    }
}
