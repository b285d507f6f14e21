namespace CobolStrings.Files;

/// <summary>What a user said about a table to write.</summary>
internal sealed record TableRequest(TableFormat Format)
{
    /// <summary>Names and wildcards. With none, every field is a column.</summary>
    public string[] Properties { get; init; } = [];

    public bool IsNested { get; init; }

    public string Extension => Format == TableFormat.JsonLines ? ".jsonl" : $".{Format}".ToLowerInvariant();

    public bool IsText => Format is TableFormat.Csv or TableFormat.JsonLines;
}
