namespace CobolStrings;

/// <summary>The form of COMP-1 and COMP-2 items.</summary>
public enum FloatFormat
{
    /// <summary>IBM's in EBCDIC data, and otherwise IEEE.</summary>
    Auto,

    /// <summary>IBM's hexadecimal floating point.</summary>
    Ibm,

    /// <summary>IEEE 754.</summary>
    Ieee,
}

/// <summary>The form of a sign that shares its byte with a digit, in ASCII data.</summary>
public enum SignFormat
{
    /// <summary>Any of the usual forms is read, and the dialect's is written.</summary>
    Auto,

    /// <summary>@ and A to I are positive, and P to Y negative.</summary>
    Fujitsu,
}
