namespace CobolStrings;

/// <summary>Which bytes end a line when a file is read.</summary>
public enum LineSplit
{
    /// <summary>Those that the file shows. A line that could be split in two ways is an error.</summary>
    Auto,

    /// <summary>Every kind of line end.</summary>
    Any,

    /// <summary>A line feed only, which in EBCDIC is hex 25.</summary>
    LF,

    /// <summary>Only a carriage return with a line feed after it.</summary>
    CRLF,

    /// <summary>A carriage return only.</summary>
    CR,

    /// <summary>EBCDIC's new line only, hex 15.</summary>
    NL,
}

/// <summary>How a line holds bytes below hex 20.</summary>
public enum LineEscapes
{
    /// <summary>As the file shows, or else as the dialect has it.</summary>
    Auto,

    /// <summary>As they are.</summary>
    None,

    /// <summary>Each after a NUL.</summary>
    Nul,
}

/// <summary>The bytes that end each line that is written.</summary>
public enum LineEnding
{
    /// <summary>As the records were read; else as this system has it, or hex 15 in EBCDIC.</summary>
    Auto,

    /// <summary>A line feed, which in EBCDIC is hex 25.</summary>
    LF,

    /// <summary>A carriage return and a line feed.</summary>
    CRLF,
}
