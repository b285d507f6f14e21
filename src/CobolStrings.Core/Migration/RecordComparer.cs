using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>Compares two records by the values of their fields of the same name.</summary>
/// <param name="isCompared">Whether a field counts.</param>
/// <param name="rest">Is shown each pair of records that is not alike in every byte.</param>
internal sealed class RecordComparer(Func<Column, bool> isCompared, UncomparedBytes rest)
{
    private const int MostPairings = 1000;

    private readonly Dictionary<(Shape, Shape), (Column? Old, Column? New)[]> pairings = [];

    /// <summary>Equal for equal values, whatever their pictures.</summary>
    public static string Canonical(object? value)
    {
        string text = Values.ToText(value);
        return Values.IsNumber(value) && text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>The differences, under the old record's number; null if there is none.</summary>
    public List<FileDifference>? Compare(CobolRecord old, CobolRecord now)
    {
        if (IsAlike(old.Shape, now.Shape) && HaveSameBytes(old, now))
            return null;
        rest.Compare(old, now);
        if (!pairings.TryGetValue((old.Shape, now.Shape), out (Column? Old, Column? New)[]? pairs))
        {
            // Each reading of a file brings new shapes.
            if (pairings.Count > MostPairings)
                pairings.Clear();
            pairs = pairings[(old.Shape, now.Shape)] = Pair(old.Shape, now.Shape);
        }
        List<FileDifference>? differences = null;
        foreach ((Column? one, Column? other) in pairs)
        {
            if (one is not null && other is not null && ArePlainlyEqual(old, one, now, other))
                continue;
            object? before = one is null ? null : old.Get(one);
            object? after = other is null ? null : now.Get(other);
            if (Canonical(before) == Canonical(after))
            {
                (before, after) = (HiddenIn(old, one), HiddenIn(now, other));
                if (before is null || after is null || before.Equals(after))
                    continue;
            }
            differences ??= [];
            differences.Add(
                new FileDifference(old.Place.Number, DifferenceKind.Changed, (one ?? other)!.Name, before, after)
            );
        }
        return differences;
    }

    // What may differ between fields whose values are equal.
    private static string? HiddenIn(CobolRecord record, Column? column) =>
        BlankDateIn(record, column) ?? WideFloatIn(record, column);

    // Zeros and nines are both no date, but a program takes them for the earliest and the latest.
    private static string? BlankDateIn(CobolRecord record, Column? column)
    {
        if (
            column?.Field.Item.Type.Date is not { } date
            || !record.Shape.TryLocate(record.Data, column.Field, out Slice stored)
        )
        {
            return null;
        }
        return date.KindOfBlank(stored.Bytes);
    }

    // IBM's long float has three more bits than a double, so only its bytes show the least differences.
    private static string? WideFloatIn(CobolRecord record, Column? column)
    {
        bool isWide =
            column?.Field.Item.Type.Usage == Syntax.Usage.Double
            && record.Shape.Map.Format is { HasHexadecimalFloats: true, ByteOrder: not ByteOrder.LittleEndian };
        if (
            !isWide
            || !record.Shape.TryLocate(record.Data, column!.Field, out Slice stored)
            || Canonical(record.Get(column)) == "0"
        )
        {
            return null;
        }
        return "hex " + Visible.Hex(column.Field.Item.Type.Charset.ToBytes(stored.Bytes));
    }

    private static bool HaveSameBytes(CobolRecord old, CobolRecord now) =>
        old.Data.AsSpan().SequenceEqual(now.Data) && (old.Origin?.Tail).AsSpan().SequenceEqual(now.Origin?.Tail);

    // Maps are kept by their layout for each way of storing it, so the same record means the same bytes.
    private static bool IsAlike(Shape one, Shape other) =>
        one.Record == other.Record
        && one.Chosen.Count == other.Chosen.Count
        && (one.Chosen.Count == 0 || one.Chosen.SetEquals(other.Chosen));

    /// <summary>
    /// A quick way for the usual fields, which makes no object. False may also mean that it cannot tell.
    /// </summary>
    private static bool ArePlainlyEqual(CobolRecord old, Column one, CobolRecord now, Column other)
    {
        if (
            !old.Shape.TryLocate(old.Data, one.Field, out Slice a)
            || !now.Shape.TryLocate(now.Data, other.Field, out Slice b)
        )
        {
            return false;
        }
        FieldType left = one.Field.Item.Type;
        FieldType right = other.Field.Item.Type;
        if (left.Date?.Pattern.Text != right.Date?.Pattern.Text)
            return false;
        if (left.IsNumber && right.IsNumber)
        {
            long units = left.Codec!.ReadUnits(a.Bytes);
            return units != Units.None
                && left.Codec.Scale == right.Codec!.Scale
                && units == right.Codec.ReadUnits(b.Bytes);
        }
        bool areSingleBytes =
            !left.IsNumber && !right.IsNumber && left.Charset.IsSingleByte && right.Charset.IsSingleByte;
        return areSingleBytes
            && AreSameText(
                left.Charset.TrimEnd(a.Bytes),
                left.Charset.Narrowed,
                right.Charset.TrimEnd(b.Bytes),
                right.Charset.Narrowed
            );
    }

    private static bool AreSameText(ReadOnlySpan<byte> one, CodePage page, ReadOnlySpan<byte> other, CodePage otherPage)
    {
        bool isSame = one.Length == other.Length;
        for (int i = 0; isSame && i < one.Length; i++)
            isSame = page.ToChar(one[i]) == otherPage.ToChar(other[i]);
        return isSame;
    }

    private (Column?, Column?)[] Pair(Shape old, Shape now)
    {
        IEnumerable<(Column?, Column?)> shared = old
            .Columns.Where(isCompared)
            .Select(column => ((Column?)column, now.Find(column.Name)));
        IEnumerable<(Column?, Column?)> added = now
            .Columns.Where(column => isCompared(column) && old.Find(column.Name) is null)
            .Select(column => ((Column?)null, (Column?)column));
        return [.. shared, .. added];
    }
}
