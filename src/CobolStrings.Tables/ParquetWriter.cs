using System.Runtime.CompilerServices;
using CobolStrings.Files;

namespace CobolStrings.Tables;

/// <summary>
/// Writes one table as Parquet, a row group at a time. A flat table needs little of that format, and Parquet.Net took
/// longer to write it than all other work together. The numbers of fields are those of parquet.thrift.
/// </summary>
internal sealed class ParquetWriter : ITableWriter
{
    // Bounds memory. Readers work well with groups of this size.
    private const int GroupBytes = 16 << 20;
    private const int DataPage = 0;
    private const int Plain = 0;
    private const int RunLengths = 3;
    private const int Snappy = 1;

    private readonly Stream stream;
    private readonly TableColumn[] schema;
    private readonly ParquetColumn[] columns;
    private readonly List<Thrift> groups = [];

    // The stream may be gzip, which has no position.
    private long position;
    private long allRows;
    private int rowsInGroup;
    private int held;

    public ParquetWriter(Stream stream, Table[] tables)
    {
        this.stream = stream;
        schema = tables[0].Columns;
        columns = Array.ConvertAll(schema, column => new ParquetColumn(column));
        Put(Signature);
    }

    public IEnumerable<string> Warnings => [];

    private static ReadOnlySpan<byte> Signature => "PAR1"u8;

    [MethodImpl(Hot.Path)]
    public void Write(int table, ReadOnlySpan<byte> rows)
    {
        held += rows.Length;
        for (; !rows.IsEmpty; rowsInGroup++)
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
        byte[] footer = new Thrift()
            .With(1, 1)
            .WithList(2, ParquetSchema.Describe(schema))
            .With(3, allRows)
            .WithList(4, groups)
            .With(6, "CobolStrings")
            .ToBytes();
        Put(footer);
        Put(BitConverter.GetBytes(footer.Length));
        Put(Signature);
    }

    public void Dispose() { }

    private void WriteGroup()
    {
        Interruption.Check();

        // The converter's other threads wait for their turn meanwhile.
        Parallel.ForEach(columns, column => column.Close());
        Thrift[] chunks = Array.ConvertAll(columns, WriteChunk);
        long size = columns.Sum(column => (long)column.UncompressedSize);
        groups.Add(new Thrift().WithList(1, chunks).With(2, size).With(3, (long)rowsInGroup));
        allRows += rowsInGroup;
        rowsInGroup = 0;
        held = 0;
    }

    private Thrift WriteChunk(ParquetColumn column)
    {
        long start = position;
        Thrift ofData = new Thrift().With(1, rowsInGroup).With(2, Plain).With(3, RunLengths).With(4, RunLengths);
        byte[] header = new Thrift()
            .With(1, DataPage)
            .With(2, column.UncompressedSize)
            .With(3, column.Page.Length)
            .With(5, ofData)
            .ToBytes();
        Put(header);
        Put(column.Page);
        Thrift description = new Thrift()
            .With(1, (int)column.Type)
            .WithList(2, Plain, RunLengths)
            .WithList(3, column.Name)
            .With(4, Snappy)
            .With(5, (long)rowsInGroup)
            .With(6, (long)header.Length + column.UncompressedSize)
            .With(7, position - start)
            .With(9, start);
        return new Thrift().With(2, start).With(3, description);
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        stream.Write(bytes);
        position += bytes.Length;
    }
}
