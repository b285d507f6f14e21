using System.Globalization;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Writes records and named values to one file.</summary>
internal sealed class RecordExporter : IDisposable
{
    private readonly Replacement replacement;
    private readonly AtomicFile file;
    private readonly CobolFileOptions options;
    private readonly HashSet<Syntax.Copybook> books = [];
    private Shape? lastShape;

    public RecordExporter(
        string path,
        ReplaceOptions replacing,
        CobolLayout? layout,
        CobolFileOptions options,
        NumberFormatInfo? numbers = null
    )
    {
        this.options = options;
        Serializer = new RecordSerializer(layout, options, numbers, Start);
        replacement = new Replacement(replacing);
        try
        {
            replacement.Protect(layout?.Book.Paths ?? []);
            file = replacement.Create(path);
        }
        catch
        {
            replacement.Dispose();
            throw;
        }
    }

    public bool Appends { get; init; }

    public RecordSerializer Serializer { get; }

    public ReadLog Reads => replacement.Reads;

    /// <inheritdoc cref="Replacement.Protect"/>
    public void Protect(IEnumerable<string> paths) => replacement.Protect(paths);

    public void Write(CobolRecord record)
    {
        if ((record.Origin?.Source ?? record.Origin?.PipedFrom) is { } source)
            Reads.Add(source);
        if (record.Shape != lastShape)
            Protect(record.Shape.Map.Books.Where(books.Add).SelectMany(book => book.Paths));
        lastShape = record.Shape;
        Reads.Arrived++;
        Serializer.Write(record);
        Drain();
    }

    public void Write(string[] names, object?[] values)
    {
        Reads.Arrived++;
        Serializer.Write(names, values);
        Drain();
    }

    /// <summary>Puts the output in place, unless that would lose records.</summary>
    public void Commit()
    {
        if (Appends && !Serializer.HasStarted && File.Exists(file.Path))
            return;
        Serializer.EnsureStarted();
        Serializer.Writer.EndBlock();
        Serializer.Writer.Drain(file);
        replacement.Commit(Serializer.Warnings);
    }

    public void Dispose() => replacement.Dispose();

    private void Drain()
    {
        if (Serializer.Writer.Settled >= BlockReader.BlockSize)
            Serializer.Writer.Drain(file);
    }

    private OutputFormat Start(OutputFormat format, WrittenRecord? record)
    {
        if (Appends)
            file.BeginAppending();
        if (Appends && record is not null && file.OldStamp.Length > 0)
            return StartAfterOld(format, record);
        foreach (SourceInfo source in Reads.Sources)
            file.CompressLike(source);
        file.Write(new Slice(format.File.Preamble));
        return format;
    }

    private OutputFormat StartAfterOld(OutputFormat wanted, WrittenRecord record)
    {
        CobolFileOptions reading = options.Copy();
        reading.RecordName = record.Root.Name;
        var old = OldFile.Examine(file.Path, wanted, new ReadRequest(record.Layout, reading) { ScansAll = true });
        file.CompressLike(old.Source);
        using (var source = new DataSource(file.Path))
            file.Copy(source.Content, 0, old.Length);
        if (old.LacksLineEnd)
            file.Write(RecordWriter.LineEndOf(old.Format.File));
        return old.Format;
    }
}
