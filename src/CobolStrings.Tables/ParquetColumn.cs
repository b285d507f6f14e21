using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;
using CommunityToolkit.HighPerformance.Buffers;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>The cells of one column of a row group, which it gives to Parquet.Net in the form that it takes.</summary>
internal abstract class ParquetColumn : IDisposable
{
    private const int MostDigitsOfInt32 = 9;

    private readonly ArrayPoolBufferWriter<byte> cells = new();

    private delegate T Reader<T>(CellKind kind, ReadOnlyMemory<byte> content);

    /// <param name="column">The column.</param>
    /// <param name="field">What the file declares it to be.</param>
    public static ParquetColumn For(TableColumn column, DataField field)
    {
        int scale = column.Scale;
        ParquetColumn OfInt32(Reader<int> read) => new Typed<int>(ParquetFields.Stored<int?>(column), read);
        ParquetColumn OfInt64(Reader<long> read) => new Typed<long>(ParquetFields.Stored<long?>(column), read);
        return column.Type switch
        {
            // For strings, the library notes the least and the greatest in UTF-16's order. Readers go by UTF-8's, and
            // would skip rows that a query asks for. For bytes it notes neither.
            CellType.Text => new Typed<ReadOnlyMemory<byte>>(ParquetFields.Stored<byte[]>(column), AsItIs),
            CellType.UInt64 => new Typed<ulong>(field, (kind, cell) => (ulong)ManyUnitsOf(kind, cell, 0)),
            CellType.Double => new Typed<double>(field, (_, cell) =>
                double.Parse(cell.Span, CultureInfo.InvariantCulture)
            ),
            CellType.Date => OfInt32((_, cell) => (int)(TicksSince1970(cell) / TimeSpan.TicksPerDay)),
            CellType.DateTime => OfInt64((_, cell) => TicksSince1970(cell) / TimeSpan.TicksPerMicrosecond),
            CellType.Time => OfInt64((_, cell) => CellRows.DateIn(cell.Span).Ticks / TimeSpan.TicksPerMicrosecond),
            CellType.Int32 => OfInt32((kind, cell) => (int)UnitsOf(kind, cell, 0)),
            CellType.Int64 => OfInt64((kind, cell) => UnitsOf(kind, cell, 0)),
            _ when column.Precision <= MostDigitsOfInt32 => OfInt32((kind, cell) => (int)UnitsOf(kind, cell, scale)),
            _ when column.Precision <= Units.MostDigits => OfInt64((kind, cell) => UnitsOf(kind, cell, scale)),
            _ => new Typed<BigDecimal>(field, (kind, cell) =>
                new BigDecimal(ManyUnitsOf(kind, cell, scale), column.Precision, scale)
            ),
        };
    }

    public void Add(ReadOnlySpan<byte> more) => cells.Write(more);

    /// <summary>Writes the cells, one for each of so many rows, and forgets them.</summary>
    public abstract void WriteTo(ParquetRowGroupWriter group, int rows);

    public void Dispose() => cells.Dispose();

    [MethodImpl(Hot.Path)]
    private static ReadOnlyMemory<byte> AsItIs(CellKind kind, ReadOnlyMemory<byte> content) => content;

    private static long TicksSince1970(ReadOnlyMemory<byte> content) =>
        CellRows.DateIn(content.Span).Ticks - DateTime.UnixEpoch.Ticks;

    private static long UnitsOf(CellKind kind, ReadOnlyMemory<byte> content, int scale) =>
        kind == CellKind.Units ? CellRows.UnitsIn(content.Span) : (long)ManyUnitsOf(kind, content, scale);

    // Apart from UnitsOf, whose frame would otherwise take longer to clear than a number takes to read.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static BigInteger ManyUnitsOf(CellKind kind, ReadOnlyMemory<byte> content, int scale)
    {
        if (kind == CellKind.Units)
            return CellRows.UnitsIn(content.Span);
        return TypedNumber.TryParse(Encoding.UTF8.GetString(content.Span), out Number number)
            ? number.ToBigInteger(scale)
            : throw new InvalidOperationException("A cell of digits holds none.");
    }

    private sealed class Typed<T>(DataField field, Reader<T> read) : ParquetColumn
        where T : struct
    {
        public override void WriteTo(ParquetRowGroupWriter group, int rows)
        {
            using var values = MemoryOwner<T>.Allocate(rows);
            using var isPresent = MemoryOwner<int>.Allocate(rows);
            int count = Read(values.Span, isPresent.Span);
            group
                .WriteAllPartsAsync<T>(field, values.Memory[..count], isPresent.Memory, null, default)
                .GetAwaiter()
                .GetResult();
            cells.Clear();
        }

        /// <summary>Notes 1 for each row that has a value, and 0 for the others. Gives the number of values.</summary>
        [MethodImpl(Hot.Path)]
        private int Read(Span<T> values, Span<int> isPresent)
        {
            ReadOnlyMemory<byte> all = cells.WrittenMemory;
            ReadOnlySpan<byte> rest = all.Span;
            int count = 0;
            for (int row = 0; row < isPresent.Length; row++)
            {
                CellKind kind = CellRows.Take(ref rest, out ReadOnlySpan<byte> content);
                int start = all.Length - rest.Length - content.Length;
                isPresent[row] = kind == CellKind.Null ? 0 : 1;
                if (kind != CellKind.Null)
                    values[count++] = read(kind, all.Slice(start, content.Length));
            }
            return count;
        }
    }
}
