using System.Collections;
using System.Text.RegularExpressions;
using CobolStrings.Binding;
using CobolStrings.Data;
using Row = System.Collections.Generic.IEnumerable<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace CobolStrings.Arguments;

/// <summary>
/// Columns in place of a copybook: rows, a dictionary of widths or pictures, or texts such as 'Id 9(4)'.
/// </summary>
internal static class ColumnArguments
{
    public const string Forms = "'Id 9(4)', 'Name X(20)'; or [ordered]@{ Id = 4; Name = 20 }; or rows from Import-Csv";

    /// <summary>Whether a value is a row or a dictionary.</summary>
    public static bool IsTable(object? value) =>
        PowerShellValues.Unwrap(value) is IDictionary or PSObject or System.Data.DataRow;

    /// <summary>Whether a text is a name and a picture, and no entry with a level number.</summary>
    public static bool IsPictured(string text) =>
        text is [var first, ..]
        && char.IsLetter(first)
        && PlainForms.NameAndPicture(text) is (var name, { } picture)
        && name.ToUpperInvariant() is not ("COPY" or "FD" or "SD")
        && LooksLikePicture(picture);

    /// <summary>Whether a text that is not COBOL was meant as a column with a width, or as several in one.</summary>
    public static bool HasPicture(string text) =>
        Regex.IsMatch(text, @" S?[X9]\(\d|^\p{L}[\w-]* \d+$", RegexOptions.IgnoreCase);

    public static CobolLayout ToLayout(IEnumerable<object?> values, LayoutOptions options) =>
        ColumnTable.ToLayout(values.SelectMany(RowsOf), options);

    private static IEnumerable<Row> RowsOf(object? value)
    {
        object? plain = PowerShellValues.Unwrap(value);
        if (
            plain is string text
            && PlainForms.NameAndPicture(text) is (var name, { } picture)
            && LooksLikePicture(picture)
        )
        {
            return [RowOf(name, "Type", picture)];
        }
        if (plain is string or ValueType or null)
        {
            throw PlainForms.Invalid(
                $"{Visible.Quote(Values.ToText(plain))} is not a column. Give columns as {Forms}."
            );
        }
        List<KeyValuePair<string, object?>> members = PowerShellValues.Members(value!);
        if (plain is not IDictionary || IsRow(members))
            return [members];
        if (plain is Hashtable { Count: > 1 })
            throw PlainForms.Invalid("A hashtable does not keep the order of the columns. Put [ordered] before it.");
        return members.Select(member => RowOf(member.Key, HeadingOf(member.Value), member.Value));
    }

    // A column may itself be called Name, and then has a width or a picture where a row has a name.
    private static bool IsRow(List<KeyValuePair<string, object?>> members) =>
        members.Exists(member => ColumnHeadings.IsForName(member.Key) && !IsSize(Values.ToText(member.Value)));

    private static bool IsSize(string text) =>
        TypedNumber.TryParse(text.AsSpan(), out _) || text.Contains('(') && LooksLikePicture(text);

    private static bool LooksLikePicture(string text) =>
        Regex.IsMatch(
            text,
            @"^(?=.*[9XAZ(])[-+*$,./09ABCDENPRSVXZ]*(\(\w*\)?[-+*$,./09ABCDENPRSVXZ]*)*$",
            RegexOptions.IgnoreCase
        );

    private static string HeadingOf(object? size) =>
        size is string text && !TypedNumber.TryParse(text.AsSpan(), out _) ? "Type" : "Length";

    private static Dictionary<string, object?> RowOf(string name, string heading, object? size) =>
        new() { ["Name"] = name, [heading] = size };
}
