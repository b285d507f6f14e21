using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Views;

/// <summary>
/// The widths that a layout gives a record's columns. They travel in one of the record's type names, which is all that
/// a copy from a job or from Import-Clixml keeps besides its values.
/// </summary>
internal static class RecordColumns
{
    private const int MostBytes = 1024;
    private const string Prefix = "CobolStrings.CobolRecord#";
    private const string Quoted = "quoted";

    /// <summary>Null for a large record, whose columns would be slow to list.</summary>
    public static string? TypeNameOf(Shape shape) =>
        (shape.IsRecordOnly ? shape.Record!.Extent : shape.Map.Size) > MostBytes ? null : Describe(shape);

    /// <summary>
    /// For each field its width, which is negative if it is aligned to the right, and 0 if it has none.
    /// </summary>
    public static (int[] Widths, bool HasQuotes) Of(PSObject record)
    {
        string? name = record.TypeNames.FirstOrDefault(type => type.Contains(Prefix));
        if (name is null && record.BaseObject is CobolRecord own)
            name = Describe(own.Shape);
        string[] words = name?.Split('#')[1].Split([','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        int[] widths =
        [
            .. words.Where(word => word != Quoted).Select(word => int.TryParse(word, out int width) ? width : 0),
        ];
        return (widths, words.Contains(Quoted));
    }

    private static string Describe(Shape shape)
    {
        IEnumerable<string> widths = shape.Columns.Select(column =>
            FormattableString.Invariant($"{WidthOf(column.Field.Item, shape.View)}")
        );
        return Prefix + string.Join(",", shape.View.Trims ? widths : widths.Append(Quoted));
    }

    private static int WidthOf(Item item, RecordView view)
    {
        const int SignAndPoint = 2;
        const int Quotes = 2;
        if (item.Type.Date is { } date)
            return IsoDates.ToText(default, date.Pattern).Length + (date.Pattern.HasDate ? 0 : "0001-01-01 ".Length);
        if (item.Type.IsElastic)
            return item.Type.IsNumber ? -1 : 0;
        if (item.Type.IsNumber)
            return -(item.Type.Codec!.Digits + SignAndPoint);
        return item.Positions + (view.Trims ? 0 : Quotes);
    }
}
