using System.Collections;

namespace CobolStrings.Commands;

/// <summary>
/// Tells whether any command has raised an error since this was made. Only <c>$Error</c> knows of those from other
/// modules.
/// </summary>
internal sealed class NewErrors
{
    // PowerShell keeps no more than this.
    private const int MostKept = 256;

    private readonly IList errors;
    private readonly object? latestBefore;

    public NewErrors(SessionState session)
    {
        errors = session.PSVariable.GetValue("global:Error") as IList ?? Array.Empty<object>();
        latestBefore = errors.Count > 0 ? errors[0] : null;
    }

    /// <summary>
    /// Our reader's errors about single records are left out: it tells the writer itself which of them cost one.
    /// </summary>
    public bool Any()
    {
        object[] added = [.. errors.Cast<object>().TakeWhile(error => !ReferenceEquals(error, latestBefore))];
        return added.Length >= MostKept || !added.All(IsReadersOwn);
    }

    private static bool IsReadersOwn(object error) =>
        error is ErrorRecord { Exception: CobolException { RecordNumber: > 0 } } record
        && record.InvocationInfo?.MyCommand is CmdletInfo cmdlet
        && (
            cmdlet.ImplementingType == typeof(ImportCobolRecordCommand)
            || cmdlet.ImplementingType == typeof(ConvertFromCobolRecordCommand)
        );
}
