namespace CobolStrings;

/// <summary>Tells which file a path leads to.</summary>
internal static class FileNames
{
    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    /// <summary>The path with every link in it followed. The file need not exist.</summary>
    public static string Resolve(string path)
    {
        try
        {
            path = Path.GetFullPath(path);
#if NET
            if (!IsWindows)
                return FollowLinks(path);
#endif
            return IsWindows ? ResolveOnWindows(path) : path;
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw new CobolException(
                CobolError.FileError,
                $"Cannot follow the path '{Visible.Escape(path)}': {Visible.Escape(fault.Message)}",
                fault
            );
        }
    }

    public static bool AreSame(string one, string other)
    {
        one = Resolve(one);
        other = Resolve(other);
        if (one == other)
            return true;
#if NET
        // Some network file systems give every file the number 0.
        if (UnixFile.At(one) is { Identity.Inode: not 0 } first)
            return first.Identity == UnixFile.At(other)?.Identity;
#endif
        return one.Equals(other, StringComparison.OrdinalIgnoreCase) && IsCaseBlind(Path.GetDirectoryName(one)!);
    }

    /// <summary>Refuses what would hang a reader, or be destroyed by being replaced.</summary>
    public static void RequireOrdinary(string path)
    {
        bool isSpecial = IsWindows && Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
#if NET
        isSpecial |= UnixFile.At(path)?.IsSpecial == true;
#endif
        if (isSpecial)
        {
            throw new CobolException(
                CobolError.FileError,
                $"'{Visible.Escape(path)}' is a pipe or a device. Name an ordinary file."
            );
        }
    }

    private static string ResolveOnWindows(string path)
    {
        if (WindowsFile.FinalPath(path) is { } final)
            return final;
        return Path.GetDirectoryName(path) is { } folder
            ? Path.Combine(ResolveOnWindows(folder), Path.GetFileName(path))
            : path;
    }

#if NET
    // Part by part, since ".." in a link's target starts from the folder that the link really lies in.
    private static string FollowLinks(string path)
    {
        const int MostLinks = 40;
        var parts = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        string resolved = "/";
        int links = 0;
        while (parts.TryPop(out string? part))
        {
            string next = Path.GetFullPath(Path.Combine(resolved, part));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
                continue;
            }
            if (++links > MostLinks)
                throw new IOException("Its links form a loop.");
            if (target.StartsWith('/'))
                resolved = "/";
            foreach (string inner in Enumerable.Reverse(target.Split('/')))
                parts.Push(inner);
        }
        return resolved;
    }
#endif

    // Any system can mount either kind of file system, so the folder itself is asked.
    private static bool IsCaseBlind(string folder)
    {
        string name = $".case{Guid.NewGuid():N}.tmp";
        try
        {
            using FileStream probe = File.Create(Path.Combine(folder, name), bufferSize: 1, FileOptions.DeleteOnClose);
            return File.Exists(Path.Combine(folder, name.ToUpperInvariant()));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            return true;
        }
    }
}
