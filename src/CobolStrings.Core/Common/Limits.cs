namespace CobolStrings;

/// <summary>Bounds on input, so that none can exhaust the stack or the memory. docs/errors.md lists them.</summary>
internal static class Limits
{
    public const int CopybookSize = 16 << 20;
    public const int StatementSize = 1 << 20;
    public const int RecordSize = 64 << 20;
    public const int StorageSize = 128 << 20;
    public const int LineLength = 16 << 20;
    public const int Items = 200_000;
    public const int Properties = 250_000;
    public const int UnboundedTable = 9_999;
    public const int Nesting = 64;
    public const int Operators = 256;
    public const int CopyDepth = 32;
    public const int Copies = 5_000;
    public const int Tokens = 2_000_000;
    public const int Digits = 38;
    public const int Turns = 10_000_000;
    public const int DisplayedLines = 100_000;
    public const int DisplayedCharacters = 32 << 20;
    public const int TextSize = 1 << 30;

    /// <summary>What the loops of one input may do, in the units of <c>Cost</c>: a few seconds' worth.</summary>
    public const long Work = 20_000_000_000;

    /// <summary>
    /// What one run's texts, or one cache, may hold. The rest of the memory is for the copies that results and growth
    /// need.
    /// </summary>
#if NET
    public static long HeldBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8;
#else
    public static long HeldBytes => Environment.Is64BitProcess ? 2L << 30 : 128 << 20;
#endif

    public static string Describe(string what, long limit) =>
        FormattableString.Invariant($"{what} is over the limit of {limit:N0}.");

    public static CobolException Exceeded(string what, long limit) =>
        new(CobolError.LimitExceeded, Describe(what, limit));
}
