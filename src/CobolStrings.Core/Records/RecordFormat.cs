namespace CobolStrings;

/// <summary>How a file marks where each record ends.</summary>
public enum RecordFormat
{
    /// <summary>
    /// Reading: lines or fixed, where the file leaves no doubt. Writing: the records' own format, else fixed.
    /// </summary>
    Auto,

    /// <summary>Each record ends with a line end.</summary>
    Line,

    /// <summary>All records have one length, with nothing between them.</summary>
    Fixed,

    /// <summary>Each record starts with IBM's record descriptor word (RDW).</summary>
    Variable,

    /// <summary>Variable records, spanned or not, in blocks that start with a block descriptor word (BDW).</summary>
    Blocked,

    /// <summary>Like Variable, but the length leaves out the descriptor's four bytes.</summary>
    GnuCobolVariable,

    /// <summary>A 128-byte file header, then typed records padded to four bytes.</summary>
    MicroFocusVariable,

    /// <summary>Nothing marks the ends: a record is as long as its type and its tables' counts make it.</summary>
    Unframed,

    /// <summary>A four-byte little-endian length before and after each record.</summary>
    FujitsuVariable,

    /// <summary>Each record starts with a header that holds its length, in a form that the user states.</summary>
    Prefixed,

    /// <summary>Blocked, or when reading also Variable, since most transfers drop the block words.</summary>
    VB,
}
