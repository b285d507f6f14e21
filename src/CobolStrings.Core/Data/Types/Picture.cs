using CobolStrings.Syntax;

namespace CobolStrings.Data;

internal enum Category
{
    Group,
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    Numeric,
    NumericEdited,
    ExternalFloat,
    Boolean,
}

/// <summary>What a PICTURE string says.</summary>
internal sealed class Picture
{
    public required string Text { get; init; }

    public required Category Category { get; init; }

    public required TextClass Class { get; init; }

    public required int Positions { get; init; }

    /// <summary>
    /// One symbol a position, for numeric and edited pictures only. The point is '.', the separator ',' and the
    /// currency sign '$' whatever the program uses; CR and DB are in lower case.
    /// </summary>
    public string Symbols { get; init; } = "";

    public int Digits { get; init; }

    public int Scale { get; init; }

    public bool IsSigned { get; init; }

    public bool HasScalingPositions => Symbols.Contains('P');

    /// <summary>The sign or currency symbol that floats, or NUL.</summary>
    public char Floating { get; init; }

    public char Point { get; init; }

    public char Currency { get; init; }
}
