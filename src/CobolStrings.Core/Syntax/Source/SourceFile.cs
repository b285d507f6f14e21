using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>A copybook or statement file, in whatever encoding it arrived.</summary>
internal sealed class SourceFile
{
    private readonly byte[] bytes;
    private Stamp? settled;

    private SourceFile(string path, byte[] bytes)
    {
        Path = path;
        this.bytes = bytes;
    }

    public string Path { get; }

    public static SourceFile Read(string path)
    {
        try
        {
            using FileStream stream = InputFile.Open(path, FileShare.ReadWrite);
            if (stream.Length > Limits.CopybookSize)
            {
                throw Limits
                    .Exceeded($"The size of '{Visible.Escape(path)}' in bytes", Limits.CopybookSize)
                    .WithHint("Is it a data file, given in place of COBOL text?");
            }
            using var reader = new BinaryReader(stream);
            return new SourceFile(path, reader.ReadBytes((int)stream.Length));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Reading(path, fault);
        }
    }

    /// <summary>
    /// A quick edit can leave both time and size as they were. So those are trusted only for a file that had long been
    /// still when its content was last compared, and only for a second.
    /// </summary>
    public bool IsUnchanged()
    {
        try
        {
            var file = new FileInfo(Path);
            DateTime now = DateTime.UtcNow;
            DateTime written = file.LastWriteTimeUtc;
            bool isTrusted = settled is { } known && now < known.Until && written == known.Written;
            if (isTrusted && file.Length == bytes.Length)
                return true;
            bool isSame = Read(Path).bytes.AsSpan().SequenceEqual(bytes);
            DateTime longAgo = now.AddSeconds(-3);
            bool hasBeenStill = written < longAgo && file.CreationTimeUtc < longAgo;
            settled = isSame && hasBeenStill ? new Stamp(written, now.AddSeconds(1)) : null;
            return isSame;
        }
        catch (Exception fault) when (fault is CobolException || fault.IsFileFault())
        {
            return false;
        }
    }

    public string Decode(CodePage? given = null) => SourceDecoder.Decode(bytes, given, Path);

    private sealed record Stamp(DateTime Written, DateTime Until);
}
