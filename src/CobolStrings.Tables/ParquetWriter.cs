using System.Runtime.CompilerServices;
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

    public ParquetWriter(Stream stream, Table[] tables)
    {
        TableColumn[] columns = tables[0].Columns;
        var schema = new ParquetSchema(columns.Select(ParquetFields.For));
        filling = [.. columns.Zip(schema.DataFields, ParquetColumn.For)];
        written = [.. columns.Zip(schema.DataFields, ParquetColumn.For)];
        writer = Parquet.ParquetWriter.CreateAsync(schema, stream).GetAwaiter().GetResult();
    }

    public IEnumerable<string> Warnings => [];

    [MethodImpl(Hot.Path)]
    public void Write(int table, ReadOnlySpan<byte> rows)
    {
        held += rows.Length;
        while (!rows.IsEmpty)
        {
            foreach (ParquetColumn column in filling)
                column.Add(CellRows.Take(ref rows, out ReadOnlySpan<byte> content), content);
        }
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

    // The stream is closed next, so nothing may still write to it. The library's writer holds only that stream.
    public void Dispose() => Task.WaitAny(writing);

    private void StartWriting()
    {
        Interruption.Check();
        writing.GetAwaiter().GetResult();
        (filling, written) = (written, filling);
        held = 0;
        writing = Task.Run(WriteGroup);
    }

    private void WriteGroup()
    {
        using Parquet.ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (ParquetColumn column in written)
            column.WriteTo(group);
    }
}
