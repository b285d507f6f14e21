using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Files;

/// <summary>One kind of record in a file, with the fields that reading must check.</summary>
internal sealed class RecordType(Shape shape)
{
    private readonly bool hasChosenDefinition = shape.Chosen.Any(item =>
        item.Parent is not null && (item.IsRedefined || item.Redefines is not null)
    );
    private Field[]? counted;

    public Shape Shape { get; } = shape;

    public Item Root { get; } = shape.Record!;

    public bool HasCounts { get; } = shape.Record!.Tree().Exists(item => item.DependingOn is not null);

    /// <summary>The elementary fields, FILLER too.</summary>
    public Field[] Leaves => field ??= [.. Field.LeavesOf(Root, Shape.IsTaken)];

    public Field[] Fields => field ??= [.. Field.Occurrences(Root, []).SelectMany(Shape.Named)];

    public Field[] Numbers => field ??= Array.FindAll(Checked, number => number.Item.Type.IsNumber);

    /// <summary>
    /// The numbers and dates. Where every definition is shown, bytes that one of them makes no value of are no damage.
    /// </summary>
    public Field[] Checked =>
        field ??= Array.FindAll(Fields, value =>
            value.Item.Type.CanBeDamaged && !(Shape.View.IncludesRedefines && Shape.IsShared(value.Item))
        );

    public Field[] Binaries =>
        field ??= Root.Tree().Exists(item => item.Type.IsBinary)
            ? Array.FindAll(Fields, number => number.Item.Type.IsBinary)
            : [];

    /// <summary>
    /// Binary fields at fixed places that can hold far more than their pictures, and that nothing else describes.
    /// </summary>
    public Field[] RoomyBinaries =>
        field ??= Array.FindAll(Binaries, number =>
            !number.IsVariable
            && number.Item.Type.Codec is BinaryCodec { IsRoomy: true }
            && !Shape.IsShared(number.Item)
        );

    /// <summary>Fields that are text under every definition.</summary>
    public Field[] Texts =>
        field ??= Array.FindAll(Fields, text =>
            text.Item.Type is { Codec: null, Date: null, Usage: Usage.Display } && !Shape.IsShared(text.Item)
        );

    /// <summary>Throws if a count of a table that is shown is bad, so that reading a field never does.</summary>
    public void CheckCounts(ReadOnlySpan<byte> record)
    {
        if (!HasCounts)
            return;
        counted ??= Array.FindAll(Fields, first => first is { IsVariable: true, Subscripts: [.., 1] });
        TableCursor? cursor = TableCursor.For(Root);
        foreach (Field first in counted)
            first.Locate(record, Root.Offset, out _, out _, cursor);
    }

    /// <summary>The bytes that a record's counts call for. It throws if a count is bad.</summary>
    public int SizeOf(ReadOnlySpan<byte> record)
    {
        int size = Root.Extent;
        if (Root is { IsVariable: true, Occurs: 0 })
            TableWalk.Locate(Root, [], record, Root.Offset, out _, out size);
        return size;
    }

    /// <summary>
    /// The bytes of an unframed record, which ends with its variant even if another definition is longer.
    /// </summary>
    public int UnframedSizeOf(ReadOnlySpan<byte> record)
    {
        int size = SizeOf(record);
        if (!hasChosenDefinition)
            return size;
        for (int i = Leaves.Length - 1; i >= 0; i--)
        {
            if (Leaves[i].Locate(record, Root.Offset, out int offset, out int length))
                return offset + length;
        }
        return size;
    }

    /// <summary>Where the last binary number of a record ends.</summary>
    public int EndOfBinaries(ReadOnlySpan<byte> record)
    {
        int end = 0;
        TableCursor? cursor = TableCursor.For(Root);
        foreach (Field number in Binaries)
        {
            if (number.Locate(record, Root.Offset, out int offset, out int size, cursor))
                end = Math.Max(end, offset + size);
        }
        return end;
    }
}
