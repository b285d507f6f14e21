using CobolStrings.Engine;

namespace CobolStrings.Files;

/// <summary>
/// Output that goes to a temporary file beside its destination, and takes that one's place only when it is whole.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string temporary;
    private readonly FileStream stream;
    private readonly bool mayReplace;

    public AtomicFile(string path, bool mayReplace, bool replacesReadOnly = false)
    {
        this.mayReplace = mayReplace;
        try
        {
            Path = Resolve(path);
            Check(Path, mayReplace, replacesReadOnly);
            string name = System.IO.Path.GetFileName(Path);
            temporary = System.IO.Path.Combine(
                System.IO.Path.GetDirectoryName(Path)!,
                $".{name[..Math.Min(name.Length, 48)]}.{Guid.NewGuid().ToString("N")[..8]}.tmp"
            );
            stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1);
#if NET
            // Before any data goes in, so that a private file's content is never open to others.
            if (!OperatingSystem.IsWindows() && File.Exists(Path))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(Path));
#endif
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            if (stream is not null)
                Dispose();
            throw FileFaults.Writing(path, fault);
        }
    }

    public string Path { get; }

    /// <summary>The file behind a symbolic link, so that the link survives.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
#if NET
        if (file.LinkTarget is not null)
            return file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
#endif
        return file.FullName;
    }

    public static bool AreSame(string one, string other) =>
        Resolve(one)
            .Equals(
                Resolve(other),
                Environment.OSVersion.Platform == PlatformID.Win32NT
                    ? StringComparison.OrdinalIgnoreCase
                    : StringComparison.Ordinal
            );

    public void Write(Slice bytes) => Guarded(() => stream.Write(bytes.Array, bytes.Offset, bytes.Length));

    /// <summary>Starts with the first bytes of the old file, to append to it.</summary>
    public void CopyOld(long length) =>
        Guarded(() =>
        {
            using FileStream old = File.OpenRead(Path);
            old.CopyTo(stream);
            stream.SetLength(length);
        });

    public void Commit() =>
        Guarded(() =>
        {
            stream.Dispose();
            if (Environment.OSVersion.Platform == PlatformID.Win32NT && mayReplace && File.Exists(Path))
                File.SetAttributes(Path, File.GetAttributes(Path) & ~FileAttributes.ReadOnly);
            File.Move(temporary, Path, overwrite: mayReplace);
        });

    public void Dispose()
    {
        try
        {
            stream.Dispose();
            File.Delete(temporary);
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // The fault that ended the work has been reported; a temporary file that cannot be removed must not hide
            // it.
        }
    }

    private static void Check(string path, bool mayReplace, bool replacesReadOnly)
    {
        string shown = Visible.Escape(path);
        if (Directory.Exists(path))
            throw new CobolException(CobolError.FileError, $"'{shown}' is a folder. Name a file in it.");
        if (!File.Exists(path))
            return;
        if (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
        {
            throw new CobolException(
                CobolError.FileError,
                $"'{shown}' is a device. Output replaces its destination, so that must be an ordinary file."
            );
        }
        if (!mayReplace)
            throw new CobolException(CobolError.FileExists, $"'{shown}' exists already.");
        if (new FileInfo(path).IsReadOnly && !replacesReadOnly)
            throw new CobolException(CobolError.FileError, $"'{shown}' is read-only. Use -Force to replace it.");
        // Unix would let a file be replaced under a program that has locked it; opening it finds that out on every
        // system.
        File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }

    private void Guarded(Action write)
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
