using System.Text.RegularExpressions;

namespace CobolStrings.Syntax;

/// <summary>Finds the file that a COPY or an INCLUDE names.</summary>
internal sealed class MemberFinder(CopybookOptions options)
{
    // A program often has the name of its copybook, so all folders are searched for a copybook first.
    private static readonly string[][] Extensions =
    [
        ["", ".cpy", ".copy", ".cpb", ".inc", ".dcl"],
        [".cbl", ".cob", ".txt"],
    ];

    private static readonly Regex ProgramName = new(@"\bPROGRAM-ID\b", RegexOptions.IgnoreCase);
    private static readonly Regex ProcedureHeader = new(@"\bPROCEDURE\s+DIVISION\b", RegexOptions.IgnoreCase);

    private readonly Dictionary<string, ILookup<string, string>> listings = [];

    /// <summary>The member's path, or null. The file that holds the COPY is taken only if there is no other.</summary>
    /// <param name="name">The member.</param>
    /// <param name="library">The name after OF, if any.</param>
    /// <param name="from">The file that holds the COPY.</param>
    /// <param name="mayBeProgram">A nested program may stand here, if the COPY gives its file's full name.</param>
    public string? Find(Token name, string? library, string? from, bool mayBeProgram)
    {
        try
        {
            string[] folders =
            [
                .. FoldersFor(from)
                    .SelectMany(folder => library is null ? [folder] : new[] { Path.Combine(folder, library), folder }),
            ];
            string member = FileNames.IsWindows ? name.Text : name.Text.Replace('\\', '/');
            member = member.TrimEnd('.');
            bool takesProgram = mayBeProgram && Path.HasExtension(member);
            IEnumerable<string> found =
                from extensions in Extensions
                from folder in folders
                from extension in extensions
                from path in Existing(Path.Combine(folder, member + extension))
                where takesProgram || !IsWholeProgram(path)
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

    private bool IsWholeProgram(string path)
    {
        string text = SourceFile.Read(path).Decode(options.Encoding);
        if (!ProgramName.IsMatch(text))
            return false;
        string code = new SourceText(text, options.Format).Code;
        return ProgramName.IsMatch(code) && ProcedureHeader.IsMatch(code);
    }

    private string[] FoldersFor(string? from) =>
        from is null ? [.. options.CopyPaths] : [Path.GetDirectoryName(from)!, .. options.CopyPaths];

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
