using System.IO.Compression;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Output that goes to a temporary file beside its destination. <see cref="Replacement"/> says when it takes its place.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly FileSwap swap;
    private readonly FileStream stream;
    private GZipStream? compressor;

    /// <param name="path">The destination.</param>
    /// <param name="replace">How the system replaces a file.</param>
    /// <param name="leastSize">The bytes that it is sure to get.</param>
    public AtomicFile(string path, ReplaceCall replace, long leastSize)
    {
        Path = FileNames.Resolve(path);
        swap = new FileSwap(Path, replace);
        try
        {
            OldStamp = FileStamp.Of(Path);

            // Unix would let a file be replaced under a program that has locked it. Opening it finds that out.
            if (File.Exists(Path))
                InputFile.Open(Path, FileShare.ReadWrite).Dispose();
            stream = CreateTemporary(leastSize);
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            swap.Dispose();
            throw FileFaults.Writing(path, fault);
        }
    }

    /// <summary>The file behind any symbolic link, so that the link survives.</summary>
    public string Path { get; }

    /// <summary>The old file, as it was when this output began.</summary>
    public FileStamp OldStamp { get; private set; }

    /// <summary>The output starts with the old file's content.</summary>
    public bool IsAppended { get; private set; }

    /// <summary>It was found to be no input, other than the one that it is made from.</summary>
    public bool MayBeInput { get; init; }

    public bool HasNewOwner { get; private set; }

    public bool IsCompressed { get; private set; }

    /// <summary>For a library that writes the content.</summary>
    public Stream Stream => (Stream?)compressor ?? stream;

    /// <summary>The old file's content, as it is now, will be copied first.</summary>
    public void BeginAppending()
    {
        OldStamp = FileStamp.Of(Path);
        IsAppended = true;
    }

    /// <summary>
    /// Before anything is written: compresses the output if it takes the place of a compressed source, or is named like
    /// one.
    /// </summary>
    public void CompressLike(SourceInfo source)
    {
        if (source.IsCompressed && (IsNamedAsGzip(Path) || source.Is(Path)))
            Compress();
    }

    /// <summary>Before anything is written: compresses the output.</summary>
    public void Compress()
    {
        compressor ??= new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        IsCompressed = true;
    }

    public static bool IsNamedAsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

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
                Write(
                    new Slice(
                        buffer,
                        0,
                        read > 0 ? read : throw new IOException("Its source became shorter meanwhile.")
                    )
                );
                length -= read;
            }
        });

    public void Close(bool flushesToDisk) =>
        Guarded(() =>
        {
            EndCompressing();
            if (flushesToDisk)
                FlushToDisk();
            stream.Dispose();
        });

    public void TakePlace(bool mayBeUndone) => Guarded(() => swap.Apply(mayBeUndone));

    public void Undo() => swap.Undo();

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
        swap.Dispose();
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

#if NET
    private FileStream CreateTemporary(long leastSize)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            PreallocationSize = GainsByReserving(leastSize) ? leastSize : 0,
        };
        if (OperatingSystem.IsWindows() || UnixFile.At(Path) is not { } old)
            return new FileStream(swap.Temporary, options);

        // Private from the start, and the old file's before any data goes in, so that its content is never open to
        // others.
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var created = new FileStream(swap.Temporary, options);
        HasNewOwner = !old.GiveOwnerTo(created.SafeFileHandle);
        File.SetUnixFileMode(created.SafeFileHandle, File.GetUnixFileMode(Path));
        return created;
    }

    // ext4 takes a third less time to write into space that it has reserved. XFS, Btrfs and tmpfs gain nothing, and
    // Btrfs would not compress it.
    private bool GainsByReserving(long size)
    {
        const int LargeFile = 16 << 20;
        return size >= LargeFile
            && OperatingSystem.IsLinux()
            && new DriveInfo(System.IO.Path.GetDirectoryName(Path)!)
                is { IsReady: true, DriveFormat: "ext2" or "ext3" or "ext4" };
    }
#else
    private FileStream CreateTemporary(long _) =>
        new(swap.Temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1);
#endif

    // The system cannot be told to stop flushing, but the wait for it can end.
    private void FlushToDisk()
    {
        Task flushing = Task.Run(() => stream.Flush(flushToDisk: true));
        while (Task.WaitAny([flushing], TimeSpan.FromMilliseconds(100)) < 0)
            Interruption.Check();
        flushing.GetAwaiter().GetResult();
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
