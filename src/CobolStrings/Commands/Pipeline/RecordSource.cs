using CobolStrings.Arguments;

namespace CobolStrings.Commands;

internal static class RecordSource
{
    /// <summary>
    /// The words that name the file which an input came from, for an error; empty if it came from none.
    /// </summary>
    public static string Of(object? input)
    {
        CobolRecord? record = PowerShellValues.Unwrap(input) switch
        {
            CobolRecord own => own,
            StatementResult result => result.Outcome.Record,
            _ => null,
        };
        return record?.Origin?.Source is { } source ? $" (from '{Visible.Escape(Path.GetFileName(source.Path))}')" : "";
    }
}
