namespace CobolStrings;

/// <summary>The compiler whose rules apply.</summary>
public enum CobolDialect
{
    /// <summary>The comparison cycle of the vendors' manuals, with every extension accepted.</summary>
    Default,

    /// <summary>IBM Enterprise COBOL.</summary>
    Ibm,

    /// <summary>Micro Focus COBOL.</summary>
    MicroFocus,

    /// <summary>ACUCOBOL-GT.</summary>
    AcuCobol,

    /// <summary>isCOBOL.</summary>
    IsCobol,

    /// <summary>HPE NonStop COBOL.</summary>
    NonStop,

    /// <summary>GnuCOBOL 3.1.2.</summary>
    GnuCobol,
}
