using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Migration;

/// <summary>One side of a comparison, which can be read again and again. Each bad record is reported once.</summary>
internal sealed class RecordFeed(string path, ReadRequest request, Action<CobolException> report) : IDisposable
{
    private DataFile? file;
    private RecordImporter importer = null!;
    private bool isInBlock;
    private long passed;
    private long mostPassed;

    public string Path => path;

    /// <summary>Rewords each fault of the reader.</summary>
    public Func<CobolException, CobolException> Reword { get; init; } = fault => fault;

    /// <summary>Null if it cannot be read.</summary>
    public CobolRecord? Record => importer.Record;

    public FileFormat? Format => file?.Info.Format;

    public double Share => file!.Progress.Share;

    /// <summary>For a started file of fixed records, their count and length, which take no reading to know.</summary>
    public (long Records, int Length)? FixedSize =>
        file?.Info.Format is { Format: RecordFormat.Fixed, RecordLength: var length }
            ? (file.Length / length, length)
            : null;

    public void Start()
    {
        file?.Dispose();
        file = Guarded(() => new DataFile(path, request));
        importer = new RecordImporter(file, reportsDamage: false);
        isInBlock = false;
        passed = 0;
    }

    /// <summary>Goes to the next record that -Where does not pass over.</summary>
    public bool MoveNext()
    {
        while (true)
        {
            if (isInBlock && importer.MoveNext())
            {
                if (++passed > mostPassed)
                {
                    mostPassed = passed;
                    foreach (CobolException fault in importer.Faults)
                        report(Reword(fault));
                }
                if (importer.Record is not null || importer.Faults.Count > 0)
                    return true;
                continue;
            }
            isInBlock = Guarded(importer.ReadBlock);
            if (!isInBlock)
                return false;
        }
    }

    public void Dispose() => file?.Dispose();

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CobolException fault)
        {
            throw Reword(fault);
        }
    }
}
