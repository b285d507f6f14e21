using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CobolStrings.Data;
using CobolStrings.Files;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace CobolStrings.Tables;

/// <summary>One column of a sheet. It sees all its cells first, since its width and its kind depend on them.</summary>
internal sealed partial class SheetColumn(TableColumn column)
{
    private const int MostDigits = 15;
    private const int MostDecimals = 30;
    private const int MostWidth = 60;
    private const int DoubleWidth = 12;
    private const int FilterButtonWidth = 3;

    // Spreadsheets disagree on the days before this one.
    private static readonly DateTime FirstDay = new(1900, 3, 1);
    private readonly DatePattern? dates = column.Stored.Date?.Pattern;
    private int longest;
    private int decimals = column.Scale;

    public string Name => column.Name;

    /// <summary>Why a column of numbers or dates is text; null if it is not.</summary>
    public string? WhyText { get; private set; }

    // Capitals and bold letters are wider than the digits that widths are counted in.
    public double Width =>
        Math.Min(MostWidth, Math.Max(1.25 * Name.Length + FilterButtonWidth, (IsText ? 1.25 : 1) * longest + 2));

    public bool IsText => column.Type == CellType.Text || WhyText is not null;

    public NumberFormat Format =>
        column.Type switch
        {
            _ when IsText => NumberFormat.Standard(StandardNumberFormat.Text),
            CellType.Double => NumberFormat.Standard(StandardNumberFormat.General),
            CellType.Date => NumberFormat.Custom("yyyy-mm-dd"),
            CellType.DateTime => NumberFormat.Custom(
                "yyyy-mm-dd hh:mm:ss" + Fraction(Math.Min(dates!.FractionDigits, 3))
            ),
            CellType.Time => NumberFormat.Custom("hh:mm:ss" + Fraction(Math.Min(dates!.FractionDigits, 3))),
            _ => NumberFormat.Custom("0" + Fraction(Math.Min(decimals, MostDecimals))),
        };

    public static DataCell TextCell(string text) =>
        new(Special().Replace(text, found => $"_x{(int)found.Value[0]:X4}_"));

    public void Notice(CellKind kind, ReadOnlySpan<byte> content)
    {
        if (kind == CellKind.Null)
            return;
        if (column.Type == CellType.Text)
        {
            longest = Math.Max(longest, content.Length);
            return;
        }
        string text = TextOf(kind, content);
        bool isDouble = column.Type == CellType.Double && kind != CellKind.Text;
        longest = Math.Max(longest, isDouble ? DoubleWidth : text.Length);
        if (kind == CellKind.Digits && text.IndexOf('.') is >= 0 and int point)
            decimals = Math.Max(decimals, text.Length - point - 1);
        WhyText ??= kind switch
        {
            CellKind.Text => $"{Visible.Quote(text)} is a bad value",
            CellKind.Date => FlawOf(CellRows.DateIn(content), text),
            _ when !isDouble && DigitsIn(text) > MostDigits =>
                $"a spreadsheet would round {text} to {MostDigits} digits",
            _ => null,
        };
    }

    public DataCell CellOf(CellKind kind, ReadOnlySpan<byte> content)
    {
        if (kind == CellKind.Null)
            return default;
        if (IsText)
            return TextCell(TextOf(kind, content));
        if (kind != CellKind.Date)
            return new DataCell(double.Parse(TextOf(kind, content), CultureInfo.InvariantCulture));
        DateTime date = CellRows.DateIn(content);
        return new DataCell(dates!.HasDate ? date.ToOADate() : date.TimeOfDay.TotalDays);
    }

    // What XML cannot hold, and text that would be read as the escape for it.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Special();

    private static string Fraction(int count) => count == 0 ? "" : "." + new string('0', count);

    private static int DigitsIn(string number)
    {
        string exact = number.Contains('.') ? number.TrimEnd('0') : number;
        return exact.TrimStart('-', '0', '.').Count(char.IsAsciiDigit);
    }

    private string? FlawOf(DateTime date, string text)
    {
        if (dates!.HasDate && date < FirstDay)
            return $"a spreadsheet has no date as early as {text}";
        return date.Ticks % TimeSpan.TicksPerMillisecond == 0
            ? null
            : $"a spreadsheet would round {text} to milliseconds";
    }

    private string TextOf(CellKind kind, ReadOnlySpan<byte> content) =>
        kind switch
        {
            CellKind.Units => Decimals
                .Of(CellRows.UnitsIn(content), column.Scale)
                .ToString(CultureInfo.InvariantCulture),
            CellKind.Date => IsoDates.ToText(CellRows.DateIn(content), dates!),
            _ => Encoding.UTF8.GetString(content),
        };
}
