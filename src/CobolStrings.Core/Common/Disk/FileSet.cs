namespace CobolStrings;

/// <summary>Files, each held once by whatever path it is named.</summary>
internal sealed class FileSet
{
    private readonly Dictionary<string, List<string>> byName = new(StringComparer.OrdinalIgnoreCase);

    public bool Contains(string path) =>
        byName.GetValueOrDefault(FileNames.Resolve(path))?.Exists(known => FileNames.AreSame(known, path)) == true;

    /// <summary>False if it was there already.</summary>
    public bool Add(string path)
    {
        if (Contains(path))
            return false;
        string resolved = FileNames.Resolve(path);
        byName[resolved] = [.. byName.GetValueOrDefault(resolved) ?? [], resolved];
        return true;
    }
}
