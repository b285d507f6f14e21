namespace CobolStrings;

/// <inheritdoc cref="File.Replace(string, string, string)"/>
internal delegate void ReplaceCall(string source, string destination, string? backup);

/// <summary>
/// Puts a temporary file in another's place. On Windows that can fail after the old file has left its name (errors
/// 1176 and 1177), so the old file is given a second name first, and nothing is deleted while the place is empty.
/// </summary>
internal sealed class FileSwap(string path, ReplaceCall replace) : IDisposable
{
    private readonly string stem = HiddenNameBeside(path);
    private bool isCreated;
    private bool keepsAll;

    public string Temporary => stem + ".tmp";

    private string Backup => stem + ".old.tmp";

    public void Apply(bool mayBeUndone)
    {
        if (!File.Exists(path))
        {
            File.Move(Temporary, path);
            isCreated = true;
            return;
        }

        try
        {
            ReplaceBy(Temporary, mayBeUndone || FileNames.IsWindows ? Backup : null);
        }
        catch (Exception fault) when (fault.IsFileFault() && !File.Exists(path))
        {
            if (TryRestore())
                throw;
            string old = File.Exists(Backup) ? $", and the old in '{Visible.Escape(Backup)}'" : "";
            throw new CobolException(
                CobolError.FileError,
                $"Cannot replace '{Visible.Escape(path)}', which is now missing: {Visible.Escape(fault.Message)} "
                    + $"The new content is in '{Visible.Escape(Temporary)}'{old}.",
                fault
            );
        }
    }

    /// <summary>Puts back what was there before <see cref="Apply"/>, as far as the system lets it.</summary>
    public void Undo()
    {
        if (isCreated)
            Try(() => File.Delete(path));
        else
            keepsAll = !Try(() => ReplaceBy(Backup, backup: null));
    }

    // A fault here must not hide the one that ended the work.
    public void Dispose()
    {
        if (keepsAll)
            return;
        Try(() => File.Delete(Temporary));
        Try(() => File.Delete(Backup));
    }

    private static string HiddenNameBeside(string path)
    {
        string name = Path.GetFileName(path);
        string hidden = $".{name[..Math.Min(name.Length, 48)]}.{Guid.NewGuid().ToString("N")[..8]}";
        return Path.Combine(Path.GetDirectoryName(path)!, hidden);
    }

    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            return false;
        }
    }

    // On Windows, Replace keeps the old file's access rules, but refuses one that is read-only.
    private void ReplaceBy(string source, string? backup)
    {
        var file = new FileInfo(path);
        bool isReadOnly = FileNames.IsWindows && file.IsReadOnly;
        if (isReadOnly)
            file.IsReadOnly = false;
        try
        {
            replace(source, path, backup);
        }
        finally
        {
            if (isReadOnly)
                Try(() => file.IsReadOnly = true);
        }
    }

    private bool TryRestore()
    {
        keepsAll = !Try(() => File.Move(Backup, path));
        return !keepsAll;
    }
}
