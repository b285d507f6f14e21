namespace CobolStrings;

/// <summary>How the columns of COBOL text are read.</summary>
public enum SourceFormat
{
    /// <summary>Tell from the text.</summary>
    Auto,

    /// <summary>Columns 1-6 and from 73 on are ignored; column 7 marks comments and continuations.</summary>
    Fixed,

    /// <summary>Every column is code.</summary>
    Free,
}
