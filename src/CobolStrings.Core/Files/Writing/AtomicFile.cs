using System.IO.Compression;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Output that goes to a temporary file beside its destination, and takes that one's place only when it is whole.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    // Keeps two writers in this process from both finding the old file unchanged.
    private static readonly object Replacing = new();

    private readonly string temporary;
    private readonly FileStream stream;
    private readonly bool mayReplace;
    private FileStamp? expected;
    private GZipStream? compressor;

    public AtomicFile(string path, bool mayReplace, bool replacesReadOnly = false)
    {
        this.mayReplace = mayReplace;
        try
        {
            FileNames.RequireOrdinary(path);
            Path = FileNames.Resolve(path);
            CheckOld(replacesReadOnly);
            string name = System.IO.Path.GetFileName(Path);
            string hidden = $".{name[..Math.Min(name.Length, 48)]}.{Guid.NewGuid().ToString("N")[..8]}.tmp";
            temporary = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, hidden);
            stream = CreateTemporary();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            if (temporary is not null)
                DeleteTemporary();
            throw FileFaults.Writing(path, fault);
        }
    }

    /// <summary>The file behind any symbolic link, so that the link survives.</summary>
    public string Path { get; }

    public string? Warning { get; private set; }

    /// <summary>For a library that writes the content.</summary>
    public Stream Stream => (Stream?)compressor ?? stream;

    /// <summary>The output is made from the old file as it is now, so it must not replace a later one.</summary>
    public void ExpectNoChange() => expected = FileStamp.Of(Path);

    /// <summary>
    /// Before anything is written: compresses the output if it takes the place of a compressed source, or is named like
    /// one.
    /// </summary>
    public void CompressLike(SourceInfo source)
    {
        bool isAlike = Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) || FileNames.AreSame(source.Path, Path);
        if (source.IsCompressed && isAlike)
            compressor ??= new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
    }

    public void Write(Slice bytes) => Guarded(() => Stream.Write(bytes.Array, bytes.Offset, bytes.Length));

    /// <summary>Writes a stretch of another file.</summary>
    public void Copy(Stream source, long start, long length) =>
        Guarded(() =>
        {
            byte[] buffer = new byte[Math.Min(length, BlockReader.BlockSize)];
            source.Position = start;
            while (length > 0)
            {
                Interruption.Check();
                int read = source.Read(buffer, 0, (int)Math.Min(buffer.Length, length));
                Write(new Slice(buffer, 0, read > 0 ? read : throw Changed()));
                length -= read;
            }
        });

    public void Commit(bool guardsOtherData = false) =>
        Guarded(() =>
        {
            EndCompressing();
            // Otherwise a power cut could leave the new name on data that never reached the disk.
            if (guardsOtherData || File.Exists(Path))
                FlushToDisk();
            stream.Dispose();
            lock (Replacing)
            {
                if (expected is { } stamp && stamp != FileStamp.Of(Path))
                    throw Changed();
                TakePlace();
            }
        });

    public void Dispose()
    {
        try
        {
            compressor?.Dispose();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // The output is being given up.
        }
        stream.Dispose();
        DeleteTemporary();
    }

    private void EndCompressing()
    {
        if (compressor is null)
            return;
        compressor.Dispose();
        compressor = null;
        // GZipStream writes nothing at all for no content.
        if (stream.Length == 0)
            stream.Write([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    }

    private CobolException Changed() =>
        new(
            CobolError.NotWritten,
            $"'{Visible.Escape(Path)}' is left as it is: something else changed it meanwhile, "
                + "and that would be lost. Run the command again."
        );

    private void CheckOld(bool replacesReadOnly)
    {
        string shown = Visible.Escape(Path);
        if (Directory.Exists(Path))
            throw new CobolException(CobolError.FileError, $"'{shown}' is a folder. Name a file in it.");
        if (!File.Exists(Path))
            return;
        if (!mayReplace)
            throw new CobolException(CobolError.FileExists, $"'{shown}' exists already.");
        if (new FileInfo(Path).IsReadOnly && !replacesReadOnly)
            throw new CobolException(CobolError.FileError, $"'{shown}' is read-only. Use -Force to replace it.");

        // Unix would let a file be replaced under a program that has locked it; opening it finds that out on every
        // system.
        InputFile.Open(Path, FileShare.ReadWrite).Dispose();
    }

    private FileStream CreateTemporary()
    {
#if NET
        if (!OperatingSystem.IsWindows() && UnixFile.At(Path) is { } old)
        {
            // Private from the start, and the old file's before any data goes in, so that its content is never open to
            // others.
            var created = new FileStream(
                temporary,
                new FileStreamOptions
                {
                    Mode = FileMode.CreateNew,
                    Access = FileAccess.Write,
                    BufferSize = 0,
                    UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
                }
            );
            if (!old.GiveOwnerTo(created.SafeFileHandle))
            {
                Warning =
                    $"'{Visible.Escape(Path)}' has a new owner or group: you may not give a file to its old ones.";
            }
            File.SetUnixFileMode(created.SafeFileHandle, File.GetUnixFileMode(Path));
            return created;
        }
#endif
        return new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1);
    }

    // The system cannot be told to stop flushing, but the wait for it can end.
    private void FlushToDisk()
    {
        Task flushing = Task.Run(() => stream.Flush(flushToDisk: true));
        while (Task.WaitAny([flushing], TimeSpan.FromMilliseconds(100)) < 0)
            Interruption.Check();
        flushing.GetAwaiter().GetResult();
    }

    private void TakePlace()
    {
        if (!mayReplace || !File.Exists(Path))
        {
            File.Move(temporary, Path);
            return;
        }

        // On Windows this keeps the old file's access rules, but will not replace one that is read-only.
        if (FileNames.IsWindows)
            File.SetAttributes(Path, File.GetAttributes(Path) & ~FileAttributes.ReadOnly);
        File.Replace(temporary, Path, destinationBackupFileName: null);
    }

    private void DeleteTemporary()
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // The fault that ended the work has been reported; a temporary file that cannot be removed must not hide
            // it.
        }
    }

    /// <summary>Reports a fault of the system as one in writing this file.</summary>
    public void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw FileFaults.Writing(Path, fault);
        }
    }
}
