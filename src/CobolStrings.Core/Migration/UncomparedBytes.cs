using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Migration;

/// <summary>
/// Compares what no field of two records covers: FILLER, room past a table's count, and bytes past the layout's end.
/// </summary>
/// <param name="isExcluded">Whether the user has left an item out.</param>
internal sealed class UncomparedBytes(Func<Item, bool> isExcluded)
{
    private const int MostShapes = 1000;

    private readonly Dictionary<Shape, (Field[] Covered, List<Range>? Gaps)> known = [];
    private readonly Dictionary<Shape, Field[]> unnamedNumbers = [];
    private readonly ByteBuffer oldRest = new();
    private readonly ByteBuffer newRest = new();
    private long differing;
    private string first = "";

    public void Compare(CobolRecord old, CobolRecord now)
    {
        ReadOnlySpan<byte> before = Gather(old, oldRest);
        ReadOnlySpan<byte> after = Gather(now, newRest);
        Charset oldCharset = old.Shape.Map.Format.Charset;
        Charset newCharset = now.Shape.Map.Format.Charset;
        if (before.SequenceEqual(after) || oldCharset.IsBlank(before) && newCharset.IsBlank(after))
            return;

        // A change of code page may have translated these bytes, or kept them.
        string oldText = TextOf(oldCharset, before);
        string newText = TextOf(newCharset, after);
        if (oldText == newText)
        {
            (oldText, newText) = (UnnamedNumbersOf(old), UnnamedNumbersOf(now));
            if (oldText == newText || oldText.Length != newText.Length)
                return;
        }
        if (differing++ == 0)
            first = $"record {old.Place.Number}, with {Excerpt(oldText, newText)} against {Excerpt(newText, oldText)}";
    }

    /// <summary>What was found since this was last asked; null if nothing.</summary>
    public string? TakeWarning(string oldPath, string newPath)
    {
        long count = differing;
        differing = 0;
        return count == 0
            ? null
            : $"'{Visible.Escape(Path.GetFileName(oldPath))}' and '{Visible.Escape(Path.GetFileName(newPath))}' "
                + $"also differ outside the compared fields, in {Visible.Count(count, "record")}. The first is {first}. "
                + "Those bytes are FILLER, unused elements of a table, or past the end of the layout's record. "
                + "To compare them, name them in the layout, or give -SelectBy and -Variant for other record types.";
    }

    // Packed and binary bytes keep their meaning only if they are not translated.
    private string UnnamedNumbersOf(CobolRecord record)
    {
        if (!unnamedNumbers.TryGetValue(record.Shape, out Field[]? numbers))
        {
            IEnumerable<Field> leaves = Field.LeavesOf(record.Shape.Record!, record.Shape.IsTaken);
            numbers = unnamedNumbers[record.Shape] = [
                .. leaves.Where(leaf => leaf.Item.Name is null && !leaf.Item.Type.IsCharacters),
            ];
        }
        return string.Concat(
            numbers.Select(number =>
                record.Shape.TryLocate(record.Data, number, out Slice stored) ? Visible.Hex(stored.Bytes) : ""
            )
        );
    }

    private static string TextOf(Charset charset, ReadOnlySpan<byte> stored) =>
        charset.IsWhole(stored) ? charset.Decode(stored).TrimEnd(' ') : charset.DecodePositions(stored).TrimEnd(' ');

    private static string Excerpt(string text, string other)
    {
        int same = text.Zip(other, (one, another) => one == another).TakeWhile(isSame => isSame).Count();
        return Visible.Quote(text.Substring(same, Math.Min(20, text.Length - same)));
    }

    private static List<Range> GapsIn(CobolRecord record, Field[] covered)
    {
        var gaps = new List<Range>();
        int end = 0;
        foreach (Field field in covered)
        {
            if (!record.Shape.TryLocate(record.Data, field, out Slice stored))
                continue;
            if (stored.Offset > end)
                gaps.Add(end..stored.Offset);
            end = Math.Max(end, stored.Offset + stored.Length);
        }
        if (end < record.Data.Length)
            gaps.Add(end..record.Data.Length);
        return gaps;
    }

    private ReadOnlySpan<byte> Gather(CobolRecord record, ByteBuffer rest)
    {
        rest.Clear();
        foreach (Range gap in GapsOf(record))
            rest.Append(record.Data.AsSpan()[gap]);
        rest.Append(record.Origin?.Tail);
        return rest.All.Bytes;
    }

    private List<Range> GapsOf(CobolRecord record)
    {
        Shape shape = record.Shape;
        if (!known.TryGetValue(shape, out (Field[] Covered, List<Range>? Gaps) places))
        {
            // Each reading of a file brings new shapes.
            if (known.Count > MostShapes)
            {
                known.Clear();
                unnamedNumbers.Clear();
            }
            IEnumerable<Field> excluded = Field
                .LeavesOf(shape.Record!, shape.IsTaken)
                .Where(leaf => isExcluded(leaf.Item));
            places.Covered =
            [
                .. shape.Columns.Select(column => column.Field).Concat(excluded).OrderBy(field => field.Offset),
            ];
            places.Gaps = shape.Record!.IsVariable ? null : GapsIn(record, places.Covered);
            known[shape] = places;
        }
        return places.Gaps ?? GapsIn(record, places.Covered);
    }
}
