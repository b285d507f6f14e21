using CobolStrings.Binding;

namespace CobolStrings.Files;

/// <summary>What a user said about a table to write.</summary>
internal sealed record TableRequest(TableFormat Format)
{
    /// <summary>Names and wildcards. With none, every field is a column.</summary>
    public string[] Properties { get; init; } = [];

    public bool IsNested { get; init; }

    /// <summary>What stands between the cells of a CSV row.</summary>
    public char Delimiter { get; init; } = ',';

    public InvalidNumberAction OnInvalid { get; init; }

    public NameStyle NameStyle { get; init; }

    public string Extension => Format == TableFormat.JsonLines ? ".jsonl" : $".{Format}".ToLowerInvariant();

    public bool IsText => Format is TableFormat.Csv or TableFormat.JsonLines;

    /// <summary>The kind of table that a file's name suggests, if any.</summary>
    public static TableFormat? FormatNamedBy(string path) =>
        Path.GetExtension(AtomicFile.IsNamedAsGzip(path) ? path[..^3] : path).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" => TableFormat.Csv,
            ".JSON" or ".JSONL" or ".NDJSON" => TableFormat.JsonLines,
            ".PARQUET" => TableFormat.Parquet,
            ".XLSX" or ".XLS" => TableFormat.Xlsx,
            _ => null,
        };

    /// <summary>Refuses options that the format cannot obey.</summary>
    public void Check()
    {
        if (IsNested && Format != TableFormat.JsonLines)
            throw PlainForms.Invalid("-Nested needs -As JsonLines. The other tables are flat.");
        if (OnInvalid == InvalidNumberAction.Text && Format == TableFormat.Parquet)
        {
            throw PlainForms.Invalid(
                "A Parquet column of numbers or dates cannot hold text. Use -OnInvalid Null, or -As Csv."
            );
        }

        // Numbers and dates have no quotes.
        if (char.IsLetterOrDigit(Delimiter) || char.IsSurrogate(Delimiter) || "\"\r\n.-+:".Contains(Delimiter))
        {
            throw PlainForms.Invalid(
                $"{Visible.Quote($"{Delimiter}")} cannot be the -Delimiter, since values hold it too."
            );
        }
    }
}
