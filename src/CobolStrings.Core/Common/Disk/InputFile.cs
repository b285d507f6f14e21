namespace CobolStrings;

internal static class InputFile
{
    private const string EmptyDevice = "/dev/null";

    /// <summary>Opens a file to read, unbuffered. Opening a pipe would wait for a writer for ever.</summary>
    public static FileStream Open(string path, FileShare share)
    {
        if (path != EmptyDevice)
            FileNames.RequireOrdinary(path);
        return new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            share | FileShare.Delete,
            bufferSize: 1,
            FileOptions.SequentialScan
        );
    }
}
