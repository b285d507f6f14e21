namespace CobolStrings;

/// <summary>What Test-CobolStatement -Summary gives: every statement is clean, has findings, or is unchecked.</summary>
public sealed class MigrationSummary
{
    internal MigrationSummary() { }

    public int Statements => Clean + WithFindings + Unchecked;

    public int Clean { get; internal init; }

    public int WithFindings { get; internal init; }

    public int Unchecked { get; internal init; }

    /// <summary>The rules that have findings, the most severe first.</summary>
    public RuleCount[] Rules { get; internal init; } = [];

    /// <summary>Why statements are unchecked, the commonest reason first.</summary>
    public ReasonCount[] UncheckedReasons { get; internal init; } = [];
}

/// <summary>How many findings of one severity a rule has.</summary>
public sealed class RuleCount
{
    internal RuleCount(string rule, FindingSeverity severity, int findings)
    {
        Rule = rule;
        Severity = severity;
        Findings = findings;
    }

    public string Rule { get; }

    public FindingSeverity Severity { get; }

    public int Findings { get; }
}

/// <summary>How many statements are unchecked for one reason.</summary>
public sealed class ReasonCount
{
    internal ReasonCount(string reason, int statements)
    {
        Reason = reason;
        Statements = statements;
    }

    public string Reason { get; }

    public int Statements { get; }
}
