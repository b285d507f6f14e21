using System.Text;
using CobolStrings.Engine;

namespace CobolStrings.Files;

/// <summary>The files that a conversion's tables go to. </summary>
internal sealed class TableFiles : IDisposable
{
    private readonly List<AtomicFile> files = [];
    private readonly List<ITableWriter> writers = [];
    private readonly bool hasFileForEach;

    public TableFiles(Conversion conversion, Func<string, AtomicFile> create)
    {
        ConvertRequest request = conversion.Request;
        TableRequest asked = request.Table!;
        List<Table> tables = conversion.Tables!.Tables;
        Paths = PathsOf(tables, request);
        hasFileForEach = Paths.Length > 1;
        try
        {
            for (int i = 0; i < Paths.Length; i++)
            {
                AtomicFile file = create(Paths[i]);
                Table[] own = hasFileForEach ? [tables[i]] : [.. tables];
                files.Add(file);
                if (AtomicFile.IsNamedAsGzip(Paths[i]))
                    file.Compress();
                if (asked.Format == TableFormat.Csv)
                {
                    file.Write(
                        new Slice(
                            Encoding.UTF8.GetBytes(CsvRows.Header(own[0], asked.Delimiter) + conversion.TableLineEnd)
                        )
                    );
                }
                if (!asked.IsText)
                    file.Guarded(() => writers.Add(TableLibrary.Open(asked.Format, file.Stream, own)));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string[] Paths { get; }

    public IEnumerable<string> Warnings => writers.SelectMany(writer => writer.Warnings);

    public static string[] PathsOf(List<Table> tables, ConvertRequest request) =>
        tables.Count > 1 && request.Table!.Format is TableFormat.Csv or TableFormat.Parquet
            ? [.. tables.Select(table => PathOf(table, request.Destination!))]
            : [request.Destination!];

    /// <summary>Writes a thread's rows, and empties its buffers.</summary>
    public void Take(RowWriter rows)
    {
        for (int table = 0; table < rows.Buffers.Length; table++)
        {
            ByteBuffer[] parts = rows.Buffers[table];
            int file = hasFileForEach ? table : 0;
            if (writers.Count == 0)
                files[file].Write(parts[0].All);
            else
                files[file].Guarded(() => writers[file].Write(table - file, parts));
            Array.ForEach(parts, part => part.Clear());
        }
        rows.Held = 0;
    }

    public void Finish()
    {
        for (int i = 0; i < writers.Count; i++)
            files[i].Guarded(writers[i].Finish);
    }

    public void Dispose()
    {
        try
        {
            writers.ForEach(writer => writer.Dispose());
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // The output is being given up, for a fault that has been reported.
        }
    }

    private static string PathOf(Table table, string destination)
    {
        string name = string.Concat(
            table.Name.Select(c => char.IsLetterOrDigit(c) || c is '-' or '+' or '#' ? c : '_')
        );
        string gzip = AtomicFile.IsNamedAsGzip(destination) ? destination[^3..] : "";
        string plain = destination[..^gzip.Length];
        return Path.ChangeExtension(plain, name + Path.GetExtension(plain)) + gzip;
    }
}
