namespace CobolStrings.Files;

/// <summary>The bytes of a data file, unpacked if it is gzip.</summary>
internal sealed class DataSource : IDisposable
{
    public DataSource(string path)
    {
        Path = path;
        FileStream? file = null;
        try
        {
            file = InputFile.Open(path, FileShare.Read);
            Content = GzipContent.Open(file);
        }
        catch (Exception fault)
        {
            file?.Dispose();
            if (Reworded(fault) is { } ours)
                throw ours;
            throw;
        }
    }

    public DataSource(byte[] bytes)
    {
        Path = "the bytes";
        Content = GzipContent.Open(new MemoryStream(bytes));
    }

    public string Path { get; }
    public Stream Content { get; }
    public bool IsCompressed => Content is GzipContent;

    /// <summary>The bytes between the header and the trailer that the user passes over.</summary>
    public Stream Window(CobolFileOptions options)
    {
        long length = Content.Length;
        return options.SkipBytes <= length && options.SkipLastBytes <= length - options.SkipBytes
            ? new WindowStream(Content, options.SkipBytes, length - options.SkipBytes - options.SkipLastBytes)
            : throw new CobolException(
                CobolError.FormatMismatch,
                $"The file has {Visible.Count(length, "byte")}, fewer than -SkipBytes and -SkipLastBytes would skip."
            );
    }

    /// <summary>A fault of the whole file, with the file's name; null if it needs none.</summary>
    public CobolException? Reworded(Exception fault)
    {
        if (fault.IsFileFault())
            return FileFaults.Reading(Path, fault);
        return fault is CobolException { Error: not CobolError.FileError, Line: 0 } ours ? ours.InFile(Path) : null;
    }

    public void Dispose() => Content.Dispose();
}
