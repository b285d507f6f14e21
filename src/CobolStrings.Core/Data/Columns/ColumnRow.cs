using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>One row of a table of columns. Positions count from 1.</summary>
internal sealed record ColumnRow(int Number, string Name)
{
    private const int WidestNumber = 255;
    private static readonly string[] Sizes = ["Length", "Width", "End"];

    private static readonly HashSet<string> TextTypes = Keywords.Set(
        "Text String Char Character Alpha Alphanumeric Varchar Date A AN C X"
    );
    private static readonly HashSet<string> NumberTypes = Keywords.Set("Number Numeric Num Integer Int Decimal N 9");

    public int Start { get; private init; }
    public int Length { get; private init; }
    public bool IsNumber { get; private init; }
    public int? Decimals { get; private init; }

    /// <summary>Null unless its Type is a picture.</summary>
    public string? Picture { get; private init; }

    /// <summary>Null unless its Format is one for dates.</summary>
    public string? DateFormat { get; private init; }

    /// <summary>Why its Format, which looks meant for dates, is not used.</summary>
    public string? FormatWarning { get; private init; }

    public int End => Start + Length - 1;
    public bool IsFiller => Name.Equals("FILLER", StringComparison.OrdinalIgnoreCase);

    public static bool IsType(string word) => TextTypes.Contains(word) || NumberTypes.Contains(word);

    /// <summary>Null for an empty row.</summary>
    public static ColumnRow? Read(Dictionary<string, string> cells, int number, int nextStart)
    {
        if (cells.Values.All(value => value.Trim(';', ',') == ""))
            return null;
        var column = new ColumnRow(number, cells.GetValueOrDefault("Name") ?? "");
        if (!cells.ContainsKey("Name"))
        {
            string advice =
                cells.Count == 1
                    ? " If it comes from Import-Csv, give that a -Delimiter, or leave out a title above the headings."
                    : "";
            throw column.Fault($"It needs a Name, and a Length or an End, but has {Visible.List(cells.Keys)}.{advice}");
        }
        if (column.Name.Contains('\uFFFD'))
            throw column.Fault("Its Name has a character that was not decoded. Give Import-Csv the table's -Encoding.");
        return column.Name == ""
            ? throw column.Fault("Its Name is empty. Call a gap FILLER.")
            : column.Pictured(cells).Placed(cells, nextStart).Typed(cells).Dated(cells);
    }

    public CobolException Fault(string fault) =>
        new(
            CobolError.InvalidLayout,
            $"Row {Number} of the columns{(Name == "" ? "" : $", {Visible.Quote(Name)}")}: {fault}"
        )
        {
            Line = Number,
        };

    // X and 9 are types too, where the row has a length of its own.
    private ColumnRow Pictured(Dictionary<string, string> cells)
    {
        string type = cells.GetValueOrDefault("Type") ?? "";
        bool hasLength = Sizes.Any(heading => cells.GetValueOrDefault(heading) is { Length: > 0 });
        if (type == "" || IsType(type) && (hasLength || type.Length > 1))
            return this;
        try
        {
            Picture picture = new PictureParser(type, default, new Copybook()).Parse();
            return this with { Picture = type, Length = picture.Positions };
        }
        catch (CobolException fault) when (fault.Error == CobolError.SyntaxError)
        {
            throw Fault($"Its Type is neither Text nor Number, and {fault.Message}");
        }
    }

    private ColumnRow Placed(Dictionary<string, string> cells, int nextStart)
    {
        int? given = Whole(cells, "Start", least: 1);
        int? end = Whole(cells, "End", least: 1);
        int? length = Whole(cells, "Length", least: 1) ?? Whole(cells, "Width", least: 1);
        if (Picture is not null && (length ??= Length) != Length)
            throw Fault($"Its Length is {length}, but its picture {Visible.Shorten(Picture)} takes {Length}.");
        int start = given ?? end - length + 1 ?? nextStart;
        length ??= end - start + 1 ?? throw Fault("It needs a Length or an End.");
        if (start < 1 || length < 1 || end is not null && end != start + length - 1)
        {
            throw Fault(
                $"Its End {end} does not go with a start at {start} and a length of {length}. "
                    + "End is the column's last position."
            );
        }
        if (start + length > Limits.LineLength)
            throw Fault(Limits.Describe("Its end", Limits.LineLength));
        return this with { Start = start, Length = length.Value };
    }

    private ColumnRow Typed(Dictionary<string, string> cells)
    {
        string type = cells.GetValueOrDefault("Type") ?? "";
        int? decimals = Whole(cells, "Decimals", least: 0);
        if (Picture is not null)
            return decimals > 0 ? throw Fault("Its picture says where the point is, so leave Decimals empty.") : this;
        bool isNumber = NumberTypes.Contains(type) || type == "" && decimals > 0;
        if (!isNumber && type != "" && !TextTypes.Contains(type))
            throw Fault($"Its Type {Visible.Quote(type)} is neither Text nor Number.");
        if (decimals > (isNumber ? Math.Min(Length, Limits.Digits) : 0))
            throw Fault($"It cannot have {decimals} Decimals: that needs a Number with at least that many digits.");
        if (isNumber && Length > WidestNumber)
            throw Fault(Limits.Describe("The length of a Number", WidestNumber));
        return this with { IsNumber = isNumber, Decimals = decimals };
    }

    // Tables also use this heading for things such as 9(4) or $CHAR8, which are passed over.
    private ColumnRow Dated(Dictionary<string, string> cells)
    {
        if (cells.GetValueOrDefault("Format") is not { Length: > 1 } format)
            return this;
        try
        {
            var pattern = new DatePattern(format);
            return pattern.Width > Length
                ? throw Fault(
                    $"Its Format {Visible.Quote(format)} takes more than its {Visible.Count(Length, "position")}."
                )
                : this with
                {
                    DateFormat = format,
                    IsNumber = IsNumber && pattern.IsDigits,
                };
        }
        catch (CobolException fault) when (fault.Error == CobolError.InvalidArgument)
        {
            bool looksSo = format.Contains("yy", StringComparison.OrdinalIgnoreCase);
            return this with
            {
                FormatWarning = looksSo
                    ? $"The column {Visible.Quote(Name)} is not read as dates. {fault.Message}"
                    : null,
            };
        }
    }

    private int? Whole(Dictionary<string, string> cells, string heading, int least)
    {
        if (cells.GetValueOrDefault(heading) is not { Length: > 0 } text)
            return null;
        long value = ColumnHeadings.WholeNumber(text) ?? -1;
        string advice = heading == "Start" ? " The first position is 1." : "";
        return value >= least && value <= Limits.LineLength
            ? (int)value
            : throw Fault(
                $"Its {heading} {Visible.Quote(text)} is not a whole number from {least} to {Limits.LineLength}.{advice}"
            );
    }
}
