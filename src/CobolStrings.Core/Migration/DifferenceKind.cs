namespace CobolStrings;

/// <summary>How a record differs between two files.</summary>
public enum DifferenceKind
{
    /// <summary>A field has another value.</summary>
    Changed,

    /// <summary>Only the second file has the record.</summary>
    Added,

    /// <summary>Only the first file has the record.</summary>
    Removed,
}
