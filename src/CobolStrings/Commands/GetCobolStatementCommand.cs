using CobolStrings.Data;
using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>Finds the statements of programs.</summary>
[Cmdlet(VerbsCommon.Get, "CobolStatement", DefaultParameterSetName = PathSet)]
[OutputType(typeof(SourceStatement))]
public sealed class GetCobolStatementCommand : PathCmdlet
{
    // Enough to keep the cores busy, and few enough that results keep coming.
    private const int FilesAtOnce = 32;

    // Get-ChildItem -Recurse gives a folder and then its files.
    private readonly HashSet<string> searched = [];

    [Parameter]
    public SwitchParameter Recurse { get; set; }

    private protected override void Process()
    {
        LayoutOptions options = NewLayoutOptions();
        List<string> given = Files();
        List<(string Path, bool IsNamed)> files = [.. given.SelectMany(Within).Where(file => searched.Add(file.Path))];
        var progress = new FileProgress(this, "Finding statements", given[0], unit: "file");
        for (int done = 0; done < files.Count; done += FilesAtOnce)
        {
            List<(string Path, bool IsNamed)> some = files.GetRange(done, Math.Min(FilesAtOnce, files.Count - done));
            SourceFinds[] finds = SourceSearch.Search(some, options, () =>
                progress.Show(new((double)done / files.Count, done))
            );
            for (int i = 0; i < finds.Length; i++)
                Emit(finds[i], some[i].Path);
        }
        progress.Show(Progress.Done);
    }

    private protected override void End()
    {
        if (searched.Count == 0)
            WriteWarning($"No program was found.{(Recurse ? "" : " To search subfolders, use -Recurse.")}");
    }

    private IEnumerable<(string Path, bool IsNamed)> Within(string path) =>
        Directory.Exists(path) ? SourceSearch.FilesIn(path, Recurse).Select(file => (file, false)) : [(path, true)];

    private void Emit(SourceFinds finds, string path)
    {
        if (finds.Fault is { } fault)
            ReportFlaw(fault, path);
        foreach (CobolException unread in finds.Unread)
            WarnOnce($"A member of a procedure was not searched. {unread.Message.Split('\n')[0]}");
        finds.Statements.ForEach(found => WriteObject(new SourceStatement(found)));
    }
}
