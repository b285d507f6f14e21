using System.Globalization;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Makes a layout of a table of columns, as a file's documentation gives it.</summary>
internal static class ColumnTable
{
    public static CobolLayout ToLayout(
        IEnumerable<IEnumerable<KeyValuePair<string, object?>>> rows,
        LayoutOptions options
    )
    {
        List<Dictionary<string, string>> cells = [.. rows.Take(Limits.Items + 1).Select(CellsOf)];
        if (cells.Count > Limits.Items)
            throw Limits.Exceeded("The number of columns", Limits.Items);
        var headings = new ColumnHeadings(cells);
        List<ColumnRow> columns = Read(cells.Select(headings.Translate));
        var root = new DataEntry(default, 1, null) { IsImplicit = true, IsOpenEnded = true };
        var words = new HashSet<string>(columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
        int end = 0;
        foreach (ColumnRow column in columns.OrderBy(column => column.Start))
        {
            int gap = column.Start - 1 - end;
            if (gap > 0)
                root.Children.Add(new DataEntry(default, 5, null) { Picture = TextOf(gap) });
            root.Children.Add(EntryOf(column, words, overlap: Math.Max(0, -gap)));
            end = Math.Max(end, column.End);
        }
        var book = new Copybook { HasDecimalComma = options.DecimalComma };
        book.Records.Add(root);
        book.Texts.AddRange([$"{options.DecimalComma}", .. columns.Select(column => $"{column}")]);
        return new CobolLayout(book, options.Dialect)
        {
            Remarks =
            [
                .. headings.Warnings,
                .. Crossings(columns).Take(1),
                .. columns.Select(column => column.FormatWarning).OfType<string>().Take(1),
            ],
        };
    }

    private static Dictionary<string, string> CellsOf(IEnumerable<KeyValuePair<string, object?>> row)
    {
        var cells = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (KeyValuePair<string, object?> cell in row)
            cells[cell.Key.Trim().TrimStart('\uFEFF')] = Values.ToText(cell.Value).Trim();
        return cells;
    }

    private static List<ColumnRow> Read(IEnumerable<Dictionary<string, string>> rows)
    {
        var columns = new List<ColumnRow>();
        var byName = new Dictionary<string, ColumnRow>(StringComparer.OrdinalIgnoreCase);
        int number = 0;
        foreach (Dictionary<string, string> row in rows)
        {
            number++;
            if (ColumnRow.Read(row, number, nextStart: (columns.LastOrDefault()?.End ?? 0) + 1) is not { } column)
                continue;
            if (!column.IsFiller && byName.TryGetValue(column.Name, out ColumnRow? first))
            {
                throw column.Fault(
                    $"Row {first.Number} has that name already. Give each its own, or call a gap FILLER."
                );
            }
            byName[column.Name] = column;
            columns.Add(column);
        }
        return columns.Exists(column => !column.IsFiller)
            ? columns
            : throw new CobolException(CobolError.InvalidLayout, "The table has no columns.");
    }

    // A column within another is a part of it. One that crosses another's end is more often a slip.
    private static IEnumerable<string> Crossings(List<ColumnRow> columns)
    {
        var around = new Stack<ColumnRow>();
        foreach (ColumnRow column in columns.OrderBy(column => column.Start).ThenByDescending(column => column.End))
        {
            while (around.Count > 0 && around.Peek().End < column.Start)
                around.Pop();
            if (around.Count > 0 && around.Peek() is var outer && outer.End < column.End)
            {
                yield return $"The column {Visible.Quote(column.Name)} starts at {column.Start}, and so overlaps "
                    + $"{Visible.Quote(outer.Name)}, which ends at {outer.End}. If that is not meant, check their positions.";
            }
            around.Push(column);
        }
    }

    private static Token? PictureOf(ColumnRow column)
    {
        if (column.Picture is { } picture)
            return new Token(TokenKind.Word, picture, default);
        return column.IsNumber ? null : TextOf(column.Length);
    }

    private static Token TextOf(int width) =>
        new(TokenKind.Word, $"X({width.ToString(CultureInfo.InvariantCulture)})", default);

    private static DataEntry EntryOf(ColumnRow column, HashSet<string> taken, int overlap)
    {
        string word = string.Concat(column.Name.Select(c => Lexer.IsNameCharacter(c) ? c : ' '));
        word = string.Join("-", word.Split([' '], StringSplitOptions.RemoveEmptyEntries));
        return new DataEntry(default, 5, column.IsFiller ? null : column.Name)
        {
            Picture = PictureOf(column),
            Overlap = overlap,
            DateFormat = column.DateFormat,
            Typed = column.IsNumber ? new TypedColumn(column.Length, column.Decimals) : null,
            Word = word != "" && taken.Add(word) ? word : null,
        };
    }
}
