using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// What happens on a writer's thread while it is open: the files that are read, and the errors. A record that is
/// dropped never reaches the writer, so this is how it learns of one.
/// </summary>
internal sealed class Upstream : IDisposable
{
    [ThreadStatic]
    private static List<Upstream>? watching;

    private readonly List<Upstream> peers;
    private readonly HashSet<SourceInfo> sources = [];

    public Upstream()
    {
        watching ??= [];
        peers = watching;
        lock (peers)
            peers.Add(this);
    }

    /// <summary>An error was raised that may have cost a record.</summary>
    public bool HasErrors { get; set; }

    public long Arrived { get; set; }
    public IEnumerable<SourceInfo> Sources => sources;

    public static void NoteRead(SourceInfo source) => ForAll(upstream => upstream.Add(source));

    public static void NoteError() => ForAll(upstream => upstream.HasErrors = true);

    public void Add(SourceInfo source) => sources.Add(source);

    /// <summary>Throws unless what has arrived may take the place of a file.</summary>
    public void CheckReplacing(string path, bool mayEmpty)
    {
        if (!File.Exists(path))
            return;
        List<SourceInfo> own = ReadsOf(path);
        bool isShort = own.Count > 0 && Arrived < sources.Sum(source => source.Records);
        if (own.Exists(source => source.HasLosses))
        {
            throw NotWritten(
                path,
                "some of its own records could not be read, and would be lost. Write to another file."
            );
        }
        if (isShort && HasErrors)
        {
            throw NotWritten(
                path,
                "there was an error, and fewer records arrived than were read. "
                    + "Mend the error, or write to another file."
            );
        }
        if (Arrived > 0 || mayEmpty || new FileInfo(path).Length == 0)
            return;
        if (own.Count > 0)
            throw NotWritten(path, "it was read, but no record arrived. To empty it, use -Force.");
        if (HasErrors)
            throw NotWritten(path, "there was an error, and no record arrived. To empty it, use -Force.");
    }

    /// <summary>Whether the file was read, but not all of it.</summary>
    public bool HasLeftOut(string path) => ReadsOf(path).Exists(source => source.IsPartlyRead);

    public void Dispose()
    {
        lock (peers)
            peers.Remove(this);
    }

    private static CobolException NotWritten(string path, string reason) =>
        new(CobolError.NotWritten, $"'{Visible.Escape(path)}' is left as it was: {reason}");

    private static void ForAll(Action<Upstream> note)
    {
        if (watching is not { } all)
            return;
        lock (all)
            all.ForEach(note);
    }

    private List<SourceInfo> ReadsOf(string path) => [.. sources.Where(source => FileNames.AreSame(source.Path, path))];
}
