namespace CobolStrings.Engine;

/// <summary>Rough prices of work, which bound a loop that never ends. Copying or searching one byte costs 1.</summary>
internal static class Cost
{
    public const int OfStatement = 100;

    /// <summary>One operand's part in one match of INSPECT.</summary>
    public const int OfMatch = 32;

    /// <summary>A byte that is looked at by itself, and not in a vector.</summary>
    public const int OfOneByte = 16;

    /// <summary>Compiled code counts only operands over this size. The limit on turns bounds the rest.</summary>
    public const int WideOperand = 256;
}
