namespace CobolStrings.Syntax;

/// <summary>Which character is the decimal point.</summary>
internal enum DecimalPoint
{
    /// <summary>There is no whole program to say. The text is read with a period, unless it shows otherwise.</summary>
    Unstated,
    Period,
    Comma,
}
