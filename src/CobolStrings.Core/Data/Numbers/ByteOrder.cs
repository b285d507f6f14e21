namespace CobolStrings;

/// <summary>The order of the bytes in binary and floating-point items.</summary>
public enum ByteOrder
{
    /// <summary>
    /// COMP and COMP-X are big-endian. COMP-5, the BINARY-LONG family and floats are too in EBCDIC data, and otherwise
    /// little-endian.
    /// </summary>
    Auto,

    /// <summary>All have their most significant byte first.</summary>
    BigEndian,

    /// <summary>All have their least significant byte first.</summary>
    LittleEndian,
}
