namespace CobolStrings;

/// <summary>What can be found about a statement.</summary>
public enum FindingKind
{
    /// <summary>A dialect does not allow it.</summary>
    Refused,

    /// <summary>Two dialects make different things of some input.</summary>
    Differs,

    /// <summary>No input reaches one of its phrases or delimiters.</summary>
    NeverMatches,

    /// <summary>It writes to storage that it also reads, which the manuals leave undefined.</summary>
    Overlaps,

    /// <summary>Some input is cut short, or overflows with no branch to notice.</summary>
    Loses,
}
