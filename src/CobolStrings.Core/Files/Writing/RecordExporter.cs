using System.Globalization;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Writes records and named values to one file, unless that would lose what it holds.</summary>
internal sealed class RecordExporter : IDisposable
{
    private readonly AtomicFile file;
    private readonly CobolFileOptions options;
    private readonly bool appends;
    private readonly RecordSerializer serializer;

    public RecordExporter(
        AtomicFile file,
        CobolLayout? layout,
        CobolFileOptions options,
        bool appends,
        NumberFormatInfo? numbers
    )
    {
        this.file = file;
        this.options = options;
        this.appends = appends;
        serializer = new RecordSerializer(layout, options, numbers, Start);
    }

    public HashSet<string> Warnings { get; } = [];
    public Upstream Upstream { get; } = new();

    public void Write(CobolRecord record)
    {
        if (record.Origin?.Source is { } source)
            Upstream.Add(source);
        Upstream.Arrived++;
        serializer.Write(record);
        Drain();
    }

    public void Write(string[] names, object?[] values)
    {
        Upstream.Arrived++;
        serializer.Write(names, values);
        Drain();
    }

    /// <summary>
    /// Puts the output in place, unless that would lose records. <paramref name="mayEmpty"/> lets nothing replace
    /// something.
    /// </summary>
    public void Commit(bool mayEmpty = true)
    {
        if (appends && !serializer.HasStarted && File.Exists(file.Path))
            return;
        if (!appends)
            Upstream.CheckReplacing(file.Path, mayEmpty);
        serializer.EnsureStarted();
        serializer.Writer.EndBlock();
        serializer.Writer.Drain(file);
        if (!appends && Upstream.HasLeftOut(file.Path))
            Warnings.Add(SourceInfo.LeftOutWarning(file.Path, "Convert-CobolFile -KeepSkipped"));
        file.Commit();
        Warnings.UnionWith(serializer.Warnings);
        if (file.Warning is { } warning)
            Warnings.Add(warning);
    }

    public void Dispose()
    {
        Upstream.Dispose();
        file.Dispose();
    }

    private void Drain()
    {
        if (serializer.Writer.Settled >= BlockReader.BlockSize)
            serializer.Writer.Drain(file);
    }

    private OutputFormat Start(OutputFormat format, WrittenRecord? record)
    {
        if (appends)
            file.ExpectNoChange();
        if (appends && record is not null && new FileInfo(file.Path) is { Exists: true, Length: > 0 })
            return StartAfterOld(format, record);
        foreach (SourceInfo source in Upstream.Sources)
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
