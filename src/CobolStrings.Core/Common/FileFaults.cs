namespace CobolStrings;

/// <summary>Turns the file system's exceptions into ours.</summary>
internal static class FileFaults
{
    // .NET reports a file that passes the size limit of its file system as an ArgumentOutOfRangeException.
    public static bool IsFileFault(this Exception exception) =>
        exception is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException;

    public static CobolException Reading(string path, Exception cause) =>
        cause switch
        {
            FileNotFoundException or DirectoryNotFoundException => Missing(path),
            _ when Directory.Exists(path) => new(
                CobolError.FileError,
                $"'{Visible.Escape(path)}' is a folder. Name a file in it.",
                cause
            ),
            _ => new(
                CobolError.FileError,
                $"Cannot read '{Visible.Escape(path)}': {Visible.Escape(cause.Message)}",
                cause
            ),
        };

    public static CobolException Writing(string path, Exception cause) =>
        cause is DirectoryNotFoundException
            ? new(CobolError.FileNotFound, $"Cannot write '{Visible.Escape(path)}': its folder does not exist.", cause)
            : new(
                CobolError.FileError,
                $"Cannot write '{Visible.Escape(path)}', which is left as it was: {Visible.Escape(cause.Message)}",
                cause
            );

    public static CobolException Missing(string path) =>
        new(CobolError.FileNotFound, $"Cannot find the file '{Visible.Shorten(path, 260)}': it does not exist.");
}
