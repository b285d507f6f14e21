using System.Globalization;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Finds what the headings of a table of columns mean. A synonym counts only if its values suit it.</summary>
internal sealed class ColumnHeadings
{
    private static readonly string[] Own = ["Name", "Start", "End", "Length", "Width", "Type", "Decimals"];
    private static readonly HashSet<string> Names = Keywords.Set(
        "Name Field FieldName Column ColumnName Variable VariableName"
    );
    private static readonly HashSet<string> Starts = Keywords.Set("Begin From StartPos StartPosition StartColumn");
    private static readonly HashSet<string> Positions = Keywords.Set("Position Pos");
    private static readonly HashSet<string> Offsets = Keywords.Set("Offset");
    private static readonly HashSet<string> Ends = Keywords.Set("To Stop EndPos EndPosition EndColumn");
    private static readonly HashSet<string> Lengths = Keywords.Set("Size Len FieldLength FieldWidth FieldSize");
    private static readonly HashSet<string> Types = Keywords.Set("DataType FieldType");
    private static readonly HashSet<string> Scales = Keywords.Set("Scale Dec Decimal DecimalPlaces ImpliedDecimals");

    private static readonly HashSet<string> NoValue = Keywords.Set("- \u2013 \u2014 n/a na none");

    private readonly List<Dictionary<string, string>> rows;
    private readonly List<string> unused;

    // From our heading to the table's.
    private readonly Dictionary<string, string> synonyms = [];
    private readonly bool startsAtZero;

    public ColumnHeadings(List<Dictionary<string, string>> rows)
    {
        this.rows = rows;
        unused = [.. rows.SelectMany(row => row.Keys).Except(Own, StringComparer.OrdinalIgnoreCase)];
        Take("Name", Names, heading => !HoldsWholeNumbers(heading));
        Take("End", Ends, HoldsWholeNumbers);
        if (!Has("Width"))
            Take("Length", Lengths, HoldsWholeNumbers);
        Take("Start", Starts, HoldsWholeNumbers);
        Take("Start", Positions, heading => HoldsWholeNumbers(heading) && !CountsRows(heading));

        // An offset of 1 could be the first position or the second, and an end beside it is as unclear.
        startsAtZero =
            !Has("End")
            && Take("Start", Offsets, heading => HoldsWholeNumbers(heading) && CellsOf(heading).Contains("0"));
        Take("Type", Types, heading => CellsOf(heading).All(ColumnRow.IsType));
        Take("Decimals", Scales, HoldsWholeNumbers);
    }

    /// <summary>Names the headings whose numbers may have been meant to place or scale the columns.</summary>
    public IEnumerable<string> Warnings =>
        unused
            .Where(heading =>
                HoldsNumbers(heading)
                || Scales.Contains(KeyOf(heading)) && CellsOf(heading).Exists(cell => cell.Any(char.IsDigit))
            )
            .Select(heading =>
                $"The columns' heading {Visible.Quote(heading)} holds numbers, but is not used. "
                + "If it matters, rename it to Start (from 1), End, Length or Decimals."
            );

    public static bool IsForName(string heading) => Names.Contains(KeyOf(heading));

    /// <summary>A row's cells under our own headings.</summary>
    public Dictionary<string, string> Translate(Dictionary<string, string> row)
    {
        var cells = new Dictionary<string, string>(row, StringComparer.OrdinalIgnoreCase);
        foreach (KeyValuePair<string, string> synonym in synonyms)
            cells[synonym.Key] = CellIn(row, synonym.Value);
        if (startsAtZero && WholeNumber(cells["Start"]) is { } offset)
            cells["Start"] = (offset + 1).ToString(CultureInfo.InvariantCulture);
        return cells;
    }

    public static long? WholeNumber(string text) =>
        TypedNumber.TryParse(text.AsSpan(), out Number number) && number.Fits(Units.MostDigits, 0)
            ? number.ToInt64()
            : null;

    private static string KeyOf(string heading) => string.Concat(heading.Where(char.IsLetter));

    private static string CellIn(Dictionary<string, string> row, string heading) =>
        row.GetValueOrDefault(heading) is { } cell && (IsForName(heading) || !NoValue.Contains(cell)) ? cell : "";

    private bool Has(string meaning) => synonyms.ContainsKey(meaning) || rows.Exists(row => row.ContainsKey(meaning));

    private bool Take(string meaning, HashSet<string> words, Predicate<string> suits)
    {
        if (Has(meaning) || unused.Find(heading => words.Contains(KeyOf(heading)) && suits(heading)) is not { } found)
            return false;
        synonyms[meaning] = found;
        unused.Remove(found);
        return true;
    }

    private List<string> CellsOf(string heading) =>
        [.. rows.Select(row => CellIn(row, heading)).Where(cell => cell != "")];

    private bool HoldsWholeNumbers(string heading) =>
        CellsOf(heading) is [_, ..] cells && cells.TrueForAll(cell => WholeNumber(cell) is not null);

    // Ranges such as 1-4 count too.
    private bool HoldsNumbers(string heading)
    {
        List<string> cells = CellsOf(heading);
        int numbers = cells.Count(cell => cell.Any(char.IsDigit) && !cell.Any(char.IsLetter));
        return numbers > 0 && 2 * numbers >= cells.Count;
    }

    private bool CountsRows(string heading) =>
        CellsOf(heading).Select((cell, index) => WholeNumber(cell) == index + 1).All(isInTurn => isInTurn);
}
