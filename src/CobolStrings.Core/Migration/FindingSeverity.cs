namespace CobolStrings;

/// <summary>How much a finding matters.</summary>
public enum FindingSeverity
{
    /// <summary>The statement is refused or gives another result, by rules that are documented or observed.</summary>
    Error,

    /// <summary>That rests on an assumed rule, or the result is undefined, or a phrase never matches.</summary>
    Warning,

    /// <summary>It is worth knowing, and most likely harmless.</summary>
    Information,
}
