namespace CobolStrings.Dialects;

/// <summary>
/// One rule that follows another dialect. If a result changes with it, that rule is the cause of a difference.
/// </summary>
internal sealed record BorrowedRule(Option Option, CobolDialect From);
