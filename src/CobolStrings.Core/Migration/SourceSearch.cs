using System.Text.RegularExpressions;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Migration;

internal sealed record FoundStatement(
    string Path,
    int Line,
    string? Paragraph,
    Verb Verb,
    string Text,
    CobolLayout Layout
)
{
    public CobolException? Problem { get; init; }

    public int Column { get; init; }

    /// <summary>The MOVEs and INITIALIZEs just above it, which run whenever it does.</summary>
    public string Prelude { get; init; } = "";

    /// <summary>The code page in whose bytes its literals must be counted; null if characters will do.</summary>
    public CodePage? BytePage { get; init; }
}

/// <summary>What one source holds, or why it cannot be read.</summary>
internal sealed record SourceFinds(List<FoundStatement> Statements, List<CobolException> Unread, CobolException? Fault);

/// <summary>Finds the statements of programs, each with its own program's layout.</summary>
internal static class SourceSearch
{
    private static readonly HashSet<string> Extensions = Keywords.Set(
        " .cbl .cob .cobol .ccp .cb2 .pco .sqb .scb .acu .pgm .src .txt"
    );
    private static readonly Regex ProgramMark = new(@"PROGRAM-ID|PROCEDURE\s+DIVISION", RegexOptions.IgnoreCase);

    /// <summary>The files of a folder that may be programs. Hidden and linked folders are left out.</summary>
    public static IEnumerable<string> FilesIn(string folder, bool recurses)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // Reading it as a file reports the fault in its turn.
            return [folder];
        }
        IEnumerable<string> Within(FileSystemInfo entry)
        {
            if (entry is FileInfo)
                return Extensions.Contains(entry.Extension) ? [entry.FullName] : [];
            bool isOrdinary = (entry.Attributes & (FileAttributes.Hidden | FileAttributes.ReparsePoint)) == 0;
            return recurses && isOrdinary ? FilesIn(entry.FullName, recurses) : [];
        }
        return entries.OrderBy(entry => entry.Name, StringComparer.Ordinal).SelectMany(Within);
    }

    /// <summary>Searches files on all cores, and gives the finds in their order.</summary>
    public static SourceFinds[] Search(
        IReadOnlyList<(string Path, bool IsNamed)> files,
        LayoutOptions options,
        Action poll
    )
    {
        var finds = new SourceFinds[files.Count];
        int last = -1;
        bool Work()
        {
            for (int i = Interlocked.Increment(ref last); i < files.Count; i = Interlocked.Increment(ref last))
                finds[i] = Search(files[i].Path, files[i].IsNamed, options);
            return true;
        }
        ThreadTeam.Run(Math.Min(files.Count, Environment.ProcessorCount), Work, poll);
        return finds;
    }

    /// <summary>A file that the user did not name is passed over if it is no program.</summary>
    public static SourceFinds Search(string path, bool isNamed, LayoutOptions options)
    {
        try
        {
            return isNamed || IsProgram(path, options) ? Read(path, options) : new SourceFinds([], [], null);
        }
        catch (CobolException fault)
        {
            return new SourceFinds([], [], fault);
        }
    }

    private static bool IsProgram(string path, LayoutOptions options)
    {
        try
        {
            return ProgramMark.IsMatch(SourceFile.Read(path).Decode(options.Encoding));
        }
        catch (CobolException fault)
            when (fault.Error != CobolError.FileError && Path.GetExtension(path) is "" or ".txt")
        {
            // Such names are as often those of data or of compiled programs.
            return false;
        }
    }

    private static SourceFinds Read(string path, LayoutOptions options)
    {
        ProcedureScanner scan = null!;
        List<Token> Descriptions(CopyExpander source)
        {
            scan = new ProcedureScanner(source.ExpandFile(path));
            return scan.Descriptions;
        }
        List<CobolLayout> layouts = LayoutReader
            .Programs(Descriptions, options with { KeepsProcedure = true })
            .ConvertAll(book => new CobolLayout(book, options.Dialect, path));
        return new SourceFinds(
            scan.Sightings.ConvertAll(seen =>
                Checked(Found(seen, path, layouts[Math.Min(seen.Program, layouts.Count - 1)]), options.Encoding)
            ),
            scan.Unread,
            Fault: null
        );
    }

    private static FoundStatement Found(Sighting seen, string path, CobolLayout layout)
    {
        Token first = seen.Words[0];
        SourceText source = first.Place.Source!;
        Verb verb = Array.Find([Verb.Inspect, Verb.Unstring, Verb.String], one => first.Is($"{one}"));
        string text = ProcedureWords.Join(seen.Words);
        (int line, _, int column) = source.Locate(first.Place.Start);
        return new FoundStatement(source.Path ?? path, line, seen.Paragraph, verb, text, layout)
        {
            Column = column + 1,
            Prelude = ProcedureWords.Join(seen.Prelude),
        };
    }

    // A compiler counts a literal's bytes, so a double-byte character may stand for two others.
    private static FoundStatement Checked(FoundStatement found, CodePage? given)
    {
        CobolException? problem = ProblemOf(found, page: null);
        if (problem?.Error != CobolError.SizeMismatch)
            return found with { Problem = problem };
        CodePage[] pages = given is null ? [CodePage.Utf8, CodePage.Get(SourceDecoder.ShiftJis)] : [given];
        CodePage? fitting = Array.Find(pages, page => !page.IsUtf16 && ProblemOf(found, page) is null);
        return fitting is null ? found with { Problem = problem } : found with { BytePage = fitting };
    }

    private static CobolException? ProblemOf(FoundStatement found, CodePage? page)
    {
        try
        {
            var request = new Request(ScriptParser.Parse(found.Text, found.Verb), found.Verb)
            {
                Layouts = [found.Layout],
                Page = page,
                CountsBytes = page is not null,
            };
            Planner.Plan(request.Reduced(), new Input(InputKind.None));
            return null;
        }
        catch (CobolException fault)
        {
            return fault;
        }
    }
}
