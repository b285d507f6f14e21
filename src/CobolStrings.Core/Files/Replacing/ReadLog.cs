using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// What some output was made from: the files that were read, and whether there were errors. A record that is dropped
/// never reaches the writer, so an open log also hears of all reads and errors on its thread.
/// </summary>
internal sealed class ReadLog : IDisposable
{
    private static readonly BoundedCache<string, SourceInfo> LatestReads = new(64);

    [ThreadStatic]
    private static List<ReadLog>? open;

    private readonly List<ReadLog> peers;
    private readonly HashSet<SourceInfo> sources = [];
    private readonly List<SourceInfo> heard = [];

    public ReadLog()
    {
        open ??= [];
        peers = open;
        lock (peers)
            peers.Add(this);
    }

    /// <summary>An error was raised that may have cost a record.</summary>
    public bool HasErrors { get; set; }

    /// <summary>The records that reached the writer.</summary>
    public long Arrived { get; set; }

    /// <summary>
    /// Tells whether a command that keeps no log may have read a file. It is null where there is no pipeline.
    /// </summary>
    public Func<string, bool>? MayHaveRead { get; set; }

    public IEnumerable<SourceInfo> Sources => sources;

    /// <summary>The first text or bytes that an error kept from arriving.</summary>
    public object? FirstDropped { get; private set; }

    public static void NoteRead(SourceInfo source)
    {
        LatestReads.Keep(source.Path, source);
        ForAll(log =>
        {
            log.sources.Add(source);
            log.heard.Add(source);
        });
    }

    /// <summary>The latest read of a file by any command, as its records may have been kept in a variable.</summary>
    public static SourceInfo? LatestReadOf(string path) => LatestReads.Find(path);

    public static void NoteError(object? input = null) =>
        ForAll(log =>
        {
            log.HasErrors = true;
            log.FirstDropped ??= input as string ?? (object?)(input as byte[]);
        });

    /// <summary>Adds a file that may have been read before the log was opened.</summary>
    public void Add(SourceInfo source) => sources.Add(source);

    public List<SourceInfo> ReadsOf(string path) => [.. sources.Where(source => source.Is(path))];

    /// <summary>The first read of a file since the log was opened; null if there was none.</summary>
    public SourceInfo? FirstReadOf(string path) => heard.Find(source => source.Is(path));

    public void Dispose()
    {
        lock (peers)
            peers.Remove(this);
    }

    private static void ForAll(Action<ReadLog> note)
    {
        if (open is not { } all)
            return;
        lock (all)
            all.ForEach(note);
    }
}
