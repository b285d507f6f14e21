namespace CobolStrings;

/// <summary>The kinds of table that a file can be converted to.</summary>
public enum TableFormat
{
    /// <summary>Comma-separated values in UTF-8, with a header.</summary>
    Csv,

    /// <summary>One JSON object on each line.</summary>
    JsonLines,

    /// <summary>Apache Parquet, with typed columns.</summary>
    Parquet,

    /// <summary>An Excel workbook.</summary>
    Xlsx,
}
