namespace CobolStrings.Syntax;

/// <summary>Finds the file that a COPY or an INCLUDE names.</summary>
internal sealed class MemberFinder(IReadOnlyList<string> copyPaths)
{
    // A program often has the name of its copybook, so all folders are searched for a copybook first.
    private static readonly string[][] Extensions =
    [
        ["", ".cpy", ".copy", ".cpb", ".inc", ".dcl"],
        [".cbl", ".cob", ".txt"],
    ];

    private readonly Dictionary<string, ILookup<string, string>> listings = [];

    /// <summary>The member's path, or null. The file that holds the COPY is taken only if there is no other.</summary>
    public string? Find(Token name, string? library, string? from)
    {
        try
        {
            string[] folders =
            [
                .. FoldersFor(from)
                    .SelectMany(folder => library is null ? [folder] : new[] { Path.Combine(folder, library), folder }),
            ];
            string member = FileNames.IsWindows ? name.Text : name.Text.Replace('\\', '/');
            IEnumerable<string> found =
                from extensions in Extensions
                from folder in folders
                from extension in extensions
                from path in Existing(Path.Combine(folder, member + extension))
                select path;
            return found.FirstOrDefault(path => path != from) ?? found.FirstOrDefault();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw name.Place.Error(
                CobolError.FileError,
                $"Cannot look for the copybook {name.Shown}: {Visible.Escape(fault.Message)}"
            );
        }
    }

    public CobolException NotFound(Token name, string? from)
    {
        string[] folders = FoldersFor(from);
        string searched = folders.Length == 0 ? "any folder" : Visible.List(folders);
        return name.Place.Error(
            CobolError.FileNotFound,
            $"Cannot find the copybook {name.Shown} in {searched}. Give its folder to -CopyPath."
        );
    }

    private string[] FoldersFor(string? from) =>
        from is null ? [.. copyPaths] : [Path.GetDirectoryName(from)!, .. copyPaths];

    // Member names are in upper case on the mainframe, and in any case after a download.
    private IEnumerable<string> Existing(string path)
    {
        path = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(path) ?? path;
        if (!listings.TryGetValue(folder, out ILookup<string, string>? files))
        {
            files = (Directory.Exists(folder) ? Directory.GetFiles(folder) : []).ToLookup(
                file => file,
                StringComparer.OrdinalIgnoreCase
            );
            listings[folder] = files;
        }
        return files[path].OrderBy(file => file != path);
    }
}
