using CobolStrings.Files;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>Writes one table as Parquet, a row group at a time.</summary>
internal sealed class ParquetWriter : ITableWriter
{
    // Bounds memory. Readers work well with groups of this size.
    private const int GroupBytes = 16 << 20;

    private readonly ParquetColumn[] columns;
    private readonly Parquet.ParquetWriter writer;
    private int held;

    public ParquetWriter(Stream stream, Table[] tables)
    {
        columns = Array.ConvertAll(tables[0].Columns, ParquetColumn.For);
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        writer = Parquet.ParquetWriter.CreateAsync(schema, stream).GetAwaiter().GetResult();
    }

    public IEnumerable<string> Warnings => [];

    public void Write(int table, ReadOnlySpan<byte> rows)
    {
        held += rows.Length;
        while (!rows.IsEmpty)
        {
            foreach (ParquetColumn column in columns)
                column.Add(CellRows.Take(ref rows, out ReadOnlySpan<byte> content), content);
        }
        if (held >= GroupBytes)
            WriteGroup();
    }

    public void Finish()
    {
        if (held > 0)
            WriteGroup();
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // The library's writer holds nothing but the stream, and disposing of it is what ends the file.
    public void Dispose() { }

    private void WriteGroup()
    {
        using Parquet.ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (ParquetColumn column in columns)
        {
            Interruption.Check();
            column.WriteTo(group);
        }
        held = 0;
    }
}
