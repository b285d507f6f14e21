using CobolStrings.Engine;
using CobolStrings.Files;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>
/// Writes one table as Parquet. One row group is filled while the one before is written, since the converter's
/// threads would otherwise all wait for that.
/// </summary>
internal sealed class ParquetWriter : ITableWriter
{
    // Bounds memory. Larger groups hardly make the file smaller.
    private const int GroupBytes = 4 << 20;

    private readonly Parquet.ParquetWriter writer;
    private ParquetColumn[] filling;
    private ParquetColumn[] written;
    private Task writing = Task.CompletedTask;
    private int held;
    private int rows;

    public ParquetWriter(Stream stream, Table[] tables)
    {
        TableColumn[] columns = tables[0].Columns;
        var schema = new ParquetSchema(columns.Select(ParquetFields.For));
        filling = [.. columns.Zip(schema.DataFields, ParquetColumn.For)];
        written = [.. columns.Zip(schema.DataFields, ParquetColumn.For)];
        writer = Parquet.ParquetWriter.CreateAsync(schema, stream).GetAwaiter().GetResult();
    }

    public IEnumerable<string> Warnings => [];

    public void Write(int table, ByteBuffer[] parts)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            filling[i].Add(parts[i].All.Bytes);
            held += parts[i].Length;
        }
        rows += CellRows.Count(parts[0].All.Bytes);
        if (held >= GroupBytes)
            StartWriting();
    }

    public void Finish()
    {
        if (held > 0)
            StartWriting();
        writing.GetAwaiter().GetResult();
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // The library's writer holds only the stream, which is not ours to close.
    public void Dispose()
    {
        // The stream is closed next, and the columns' memory goes back to its pool, so nothing may still use them.
        Task.WaitAny(writing);
        foreach (ParquetColumn column in filling.Concat(written))
            column.Dispose();
    }

    private void StartWriting()
    {
        Interruption.Check();
        writing.GetAwaiter().GetResult();
        (filling, written) = (written, filling);
        int count = rows;
        writing = Task.Run(() => WriteGroup(count));
        held = 0;
        rows = 0;
    }

    private void WriteGroup(int count)
    {
        using Parquet.ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (ParquetColumn column in written)
            column.WriteTo(group, count);
    }
}
