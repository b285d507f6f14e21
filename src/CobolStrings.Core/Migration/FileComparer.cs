using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Migration;

internal sealed record FileDifference(
    object? Key,
    DifferenceKind Kind,
    string? Field,
    object? Reference,
    object? Difference
);

/// <summary>All that a user said about comparing two files.</summary>
internal sealed record CompareRequest(ReadRequest Old, ReadRequest New)
{
    public string[] Keys { get; init; } = [];
    public string[] Excluded { get; init; } = [];

    /// <summary>About how many bytes of records are held at a time, when they are matched by key.</summary>
    public long MostHeld { get; init; } = 400 << 20;

    public required Action<CobolException> Report { get; init; }
    public required Action<string> Warn { get; init; }

    /// <summary>Is told how the two files were read.</summary>
    public Action<FileFormat?, FileFormat?>? Opened { get; init; }

    /// <summary>Is told the share done, and may throw to stop the work.</summary>
    public required Action<Progress> Progress { get; init; }
}

/// <summary>Matches the records of two files, by position or by key.</summary>
internal sealed class FileComparer
{
    private const int ProgressInterval = 4096;

    // What .NET adds to a record's bytes: its object, its key and its place in the index.
    private const int Overhead = 200;

    private readonly CompareRequest request;
    private readonly RecordComparer comparer;
    private readonly UncomparedBytes rest;

    public FileComparer(CompareRequest request)
    {
        this.request = request;
        Column[] old = ColumnsOf(request.Old);
        Column[] now = ColumnsOf(request.New);
        foreach (string key in request.Keys)
        {
            Require("-Key", key, old, column => IsCalled(column, key));
            Require("-Key", key, now, column => IsCalled(column, key));
        }
        foreach (string name in request.Excluded)
            Require("-ExcludeProperty", name, [.. old, .. now], column => IsExcluded(column, name));
        bool IsWanted(Column column) => !Array.Exists(request.Excluded, name => IsExcluded(column, name));
        var lone = new HashSet<string>(
            old.Where(IsWanted).Select(column => column.Name),
            StringComparer.OrdinalIgnoreCase
        );
        lone.SymmetricExceptWith(now.Where(IsWanted).Select(column => column.Name));
        if (lone.Count > 0)
            request.Warn($"Only one of the layouts has {Visible.List(lone)}, and what only one has is not compared.");
        rest = new UncomparedBytes(item => Array.Exists(request.Excluded, name => LiesIn(item, name)));
        comparer = new RecordComparer(column => IsWanted(column) && !lone.Contains(column.Name), rest);
    }

    public IEnumerable<FileDifference> Compare(string oldPath, string newPath)
    {
        using var old = new RecordFeed(oldPath, request.Old, request.Report);
        using var now = new RecordFeed(newPath, request.New, request.Report) { Reword = SecondFileHints.Reworded };
        foreach (FileDifference difference in request.Keys.Length == 0 ? ByPosition(old, now) : ByKey(old, now))
            yield return difference;
        request.Progress(Progress.Done);
        request.Opened?.Invoke(old.Format, now.Format);
        if (rest.TakeWarning(oldPath, newPath) is { } warning)
            request.Warn(warning);
    }

    private static Column[] ColumnsOf(ReadRequest reading) =>
        [.. DataFile.Check(reading).All.SelectMany(type => type.Shape.Columns)];

    private static bool IsCalled(Column column, string name) =>
        column.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsExcluded(Column column, string name) =>
        Spelling.IsLike(column.Name, name) || LiesIn(column.Field.Item, name);

    private static bool LiesIn(Data.Item? item, string name) =>
        item is not null && (name.Equals(item.Name, StringComparison.OrdinalIgnoreCase) || LiesIn(item.Parent, name));

    private static void Require(string parameter, string name, Column[] columns, Predicate<Column> matches)
    {
        if (!Array.Exists(columns, matches))
        {
            throw new CobolException(
                CobolError.UnknownName,
                $"{parameter} names {Visible.Quote(name)}, which is not a field of the record."
                    + Spelling.Suggest(name, columns.Select(column => column.Name))
            );
        }
    }

    private static FileDifference Lone(object? key, CobolRecord? old, CobolRecord? now) =>
        new(key, old is null ? DifferenceKind.Added : DifferenceKind.Removed, null, old, now);

    private IEnumerable<FileDifference> ByPosition(RecordFeed old, RecordFeed now)
    {
        old.Start();
        now.Start();
        bool hasOld = old.MoveNext();
        bool hasNew = now.MoveNext();
        for (long count = 1; hasOld || hasNew; count++)
        {
            CobolRecord? before = hasOld ? old.Record : null;
            CobolRecord? after = hasNew ? now.Record : null;
            if (before is not null && after is not null && comparer.Compare(before, after) is { } changes)
            {
                foreach (FileDifference change in changes)
                    yield return change;
            }
            if (hasOld != hasNew && (before ?? after) is { } lone)
                yield return Lone(lone.Place.Number, before, after);
            if (count % ProgressInterval == 0)
                request.Progress(new(Math.Min(old.Share, now.Share), count));
            hasOld = hasOld && old.MoveNext();
            hasNew = hasNew && now.MoveNext();
        }
    }

    // Records that do not fit in memory together are shared out by their keys' hashes, and the files are read once for
    // each share. Of the new file only the keys are held.
    private IEnumerable<FileDifference> ByKey(RecordFeed old, RecordFeed now)
    {
        long shares = 1 + Math.Max(Weigh(old), Weigh(now)) / request.MostHeld;
        for (long share = 0; share < shares; share++)
        {
            var index = new Dictionary<string, Entry>();
            foreach ((string key, CobolRecord record) in Keyed(old, 2 * share, shares))
            {
                if (index.TryGetValue(key, out Entry first))
                    ReportDuplicate(old, record, first.Old!.Place.Number);
                else
                    index[key] = new Entry(record, 0);
            }
            foreach ((string key, CobolRecord record) in Keyed(now, 2 * share + 1, shares))
            {
                if (index.TryGetValue(key, out Entry entry) && entry.NewNumber > 0)
                {
                    ReportDuplicate(now, record, entry.NewNumber);
                    continue;
                }
                index[key] = new Entry(null, record.Place.Number);
                foreach (FileDifference difference in DifferencesOf(entry.Old, record))
                    yield return difference;
            }
            foreach (CobolRecord left in index.Values.Select(entry => entry.Old).OfType<CobolRecord>())
                yield return Lone(KeyOf(left), left, null);
        }
    }

    private long Weigh(RecordFeed feed)
    {
        long bytes = 0;
        feed.Start();
        if (feed.FixedSize is (long records, int length))
            return records * (Overhead + length);
        for (long count = 1; feed.MoveNext(); count++)
        {
            bytes += Overhead + (feed.Record?.Data.Length ?? 0);
            if (count % ProgressInterval == 0)
                request.Progress(new(0, count));
        }
        return bytes;
    }

    private IEnumerable<FileDifference> DifferencesOf(CobolRecord? old, CobolRecord now) =>
        old is null
            ? [Lone(KeyOf(now), null, now)]
            : comparer.Compare(old, now)?.Select(change => change with { Key = KeyOf(now) }) ?? [];

    /// <summary>The records of one share. Each share takes two readings, one of each file.</summary>
    private IEnumerable<(string, CobolRecord)> Keyed(RecordFeed feed, long reading, long shares)
    {
        feed.Start();
        for (long count = 1; feed.MoveNext(); count++)
        {
            if (count % ProgressInterval == 0)
                request.Progress(new((reading + feed.Share) / (2 * shares), count));
            if (feed.Record is not { } record)
                continue;
            string key = TextOfKey(record);
            if ((uint)key.GetHashCode() % shares == reading / 2)
                yield return (key, record);
        }
    }

    // A record that lacks the key, such as a header, goes by the name of its type.
    private object? KeyOf(CobolRecord record)
    {
        object? Part(string name) =>
            record.Shape.Find(name) is { } column ? record.Get(column) : record.Shape.Record!.Label;
        return request.Keys is [var only] ? Part(only) : Array.ConvertAll(request.Keys, Part);
    }

    private string TextOfKey(CobolRecord record)
    {
        object? key = KeyOf(record);
        return key is object?[] parts
            ? string.Join("\uFFFF", parts.Select(RecordComparer.Canonical))
            : RecordComparer.Canonical(key);
    }

    private void ReportDuplicate(RecordFeed feed, CobolRecord record, long first) =>
        request.Report(
            new CobolException(
                CobolError.InvalidInput,
                $"Record {record.Place.Number} of '{Visible.Escape(Path.GetFileName(feed.Path))}' has the "
                    + "duplicate key "
                    + $"{Visible.Quote(TextOfKey(record).Replace('\uFFFF', ','))}. "
                    + $"Only record {first}, the first with it, "
                    + "is compared. Add a field to -Key."
            )
        );

    /// <summary>Under one key: the old record until it is matched, and then the number of the new one.</summary>
    private readonly record struct Entry(CobolRecord? Old, long NewNumber);
}
