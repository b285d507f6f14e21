using CobolStrings.Files;

namespace CobolStrings;

/// <summary>Reads and writes data files by their layouts.</summary>
public static class CobolFile
{
    /// <summary>Streams a file's records. The file is open while they are being enumerated.</summary>
    /// <param name="path">The data file.</param>
    /// <param name="layout">Its copybook.</param>
    /// <param name="options">Its code page and format, where the file cannot tell them.</param>
    /// <param name="onBadRecord">
    /// Is given each bad record's fault, and reading goes on. Without it, the first fault is thrown.
    /// </param>
    /// <exception cref="CobolException">The file cannot be read, or does not fit the layout.</exception>
    public static IEnumerable<CobolRecord> Read(
        string path,
        CobolLayout layout,
        CobolFileOptions? options = null,
        Action<CobolException>? onBadRecord = null
    )
    {
        using var file = new DataFile(
            Path.GetFullPath(path),
            new ReadRequest(layout, options ?? new CobolFileOptions())
        );
        var importer = new RecordImporter(file, reportsDamage: true);
        while (importer.ReadBlock())
        {
            while (importer.MoveNext())
            {
                importer.Faults.ForEach(onBadRecord ?? (fault => throw fault));
                if (importer.Record is { } record)
                    yield return record;
            }
        }
    }

    /// <summary>Writes records to a file, which is replaced only once all are written.</summary>
    /// <param name="path">The destination.</param>
    /// <param name="records">Records that were read, or made from results.</param>
    /// <param name="layout">Another layout, to which fields are matched by name. By default each record's own.</param>
    /// <param name="options">The code page and format. By default those that the first record was read with.</param>
    /// <exception cref="CobolException">
    /// A value does not fit, or the file cannot be written. The old file is then as it was.
    /// </exception>
    public static void Write(
        string path,
        IEnumerable<CobolRecord> records,
        CobolLayout? layout = null,
        CobolFileOptions? options = null
    )
    {
        using var exporter = new RecordExporter(
            path,
            new ReplaceOptions { TakesRisks = true },
            layout,
            options ?? new CobolFileOptions()
        );
        long number = 0;
        foreach (CobolRecord record in records)
        {
            number++;
            try
            {
                exporter.Write(record);
            }
            catch (CobolException fault) when (fault.Error != CobolError.FormatMismatch)
            {
                throw fault.InRecord(number);
            }
        }
        exporter.Commit();
    }
}
