using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>The values of one column of a row group, in the form that Parquet.Net takes.</summary>
internal abstract class ParquetColumn
{
    private const int MostDigitsOfInt32 = 9;

    // 1 for each row that has a value, and 0 for the others.
    private readonly ValueList<int> isPresent = new();

    private delegate T Reader<T>(CellKind kind, ReadOnlySpan<byte> content);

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
            CellType.Text => new Texts(ParquetFields.Stored<byte[]>(column)),
            CellType.UInt64 => new Typed<ulong>(field, (kind, cell) => (ulong)ManyUnitsOf(kind, cell, 0)),
            CellType.Double => new Typed<double>(field, (_, cell) => double.Parse(cell, CultureInfo.InvariantCulture)),
            CellType.Date => OfInt32((_, cell) => (int)(TicksSince1970(cell) / TimeSpan.TicksPerDay)),
            CellType.DateTime => OfInt64((_, cell) => TicksSince1970(cell) / TimeSpan.TicksPerMicrosecond),
            CellType.Time => OfInt64((_, cell) => CellRows.DateIn(cell).Ticks / TimeSpan.TicksPerMicrosecond),
            CellType.Int32 => OfInt32((kind, cell) => (int)UnitsOf(kind, cell, 0)),
            CellType.Int64 => OfInt64((kind, cell) => UnitsOf(kind, cell, 0)),
            _ when column.Precision <= MostDigitsOfInt32 => OfInt32((kind, cell) => (int)UnitsOf(kind, cell, scale)),
            _ when column.Precision <= Units.MostDigits => OfInt64((kind, cell) => UnitsOf(kind, cell, scale)),
            _ => new Typed<BigDecimal>(field, (kind, cell) =>
                new BigDecimal(ManyUnitsOf(kind, cell, scale), column.Precision, scale)
            ),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(CellKind kind, ReadOnlySpan<byte> content)
    {
        isPresent.Add(kind == CellKind.Null ? 0 : 1);
        if (kind != CellKind.Null)
            AddValue(kind, content);
    }

    /// <summary>Writes the values, and forgets them.</summary>
    public abstract void WriteTo(ParquetRowGroupWriter group);

    protected abstract void AddValue(CellKind kind, ReadOnlySpan<byte> content);

    protected void Write<T>(ParquetRowGroupWriter group, DataField field, ReadOnlyMemory<T> values)
        where T : struct =>
        group.WriteAllPartsAsync(field, values, isPresent.Take(), null, default).GetAwaiter().GetResult();

    private static long TicksSince1970(ReadOnlySpan<byte> content) =>
        CellRows.DateIn(content).Ticks - DateTime.UnixEpoch.Ticks;

    private static long UnitsOf(CellKind kind, ReadOnlySpan<byte> content, int scale) =>
        kind == CellKind.Units ? CellRows.UnitsIn(content) : (long)ManyUnitsOf(kind, content, scale);

    private static BigInteger ManyUnitsOf(CellKind kind, ReadOnlySpan<byte> content, int scale)
    {
        if (kind == CellKind.Units)
            return CellRows.UnitsIn(content);
        return TypedNumber.TryParse(Encoding.UTF8.GetString(content), out Number number)
            ? number.ToBigInteger(scale)
            : throw new InvalidOperationException("A cell of digits holds none.");
    }

    private sealed class Typed<T>(DataField field, Reader<T> read) : ParquetColumn
        where T : struct
    {
        private readonly ValueList<T> values = new();

        public override void WriteTo(ParquetRowGroupWriter group) => Write(group, field, values.Take());

        [MethodImpl(Hot.Path)]
        protected override void AddValue(CellKind kind, ReadOnlySpan<byte> content) => values.Add(read(kind, content));
    }

    /// <summary>The texts share an array, which spares the collector an object for each.</summary>
    private sealed class Texts(DataField field) : ParquetColumn
    {
        private readonly ArrayBufferWriter<byte> bytes = new();
        private readonly ValueList<int> lengths = new();

        [MethodImpl(Hot.Path)]
        public override void WriteTo(ParquetRowGroupWriter group)
        {
            ReadOnlySpan<int> all = lengths.Take().Span;
            ReadOnlyMemory<byte>[] texts = ArrayPool<ReadOnlyMemory<byte>>.Shared.Rent(all.Length);
            ReadOnlyMemory<byte> rest = bytes.WrittenMemory;
            for (int i = 0; i < all.Length; i++)
            {
                texts[i] = rest[..all[i]];
                rest = rest[all[i]..];
            }
            Write<ReadOnlyMemory<byte>>(group, field, texts.AsMemory(0, all.Length));
            ArrayPool<ReadOnlyMemory<byte>>.Shared.Return(texts, clearArray: true);
            bytes.ResetWrittenCount();
        }

        [MethodImpl(Hot.Path)]
        protected override void AddValue(CellKind kind, ReadOnlySpan<byte> content)
        {
            content.CopyTo(bytes.GetSpan(content.Length));
            bytes.Advance(content.Length);
            lengths.Add(content.Length);
        }
    }

    /// <summary>A list whose items can be passed as memory, which List does not offer.</summary>
    private sealed class ValueList<T>
    {
        private T[] items = new T[256];
        private int count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T item)
        {
            if (count == items.Length)
                Array.Resize(ref items, 2 * count);
            items[count++] = item;
        }

        /// <summary>Empties the list. The items stay valid until the next is added.</summary>
        public ReadOnlyMemory<T> Take()
        {
            ReadOnlyMemory<T> taken = items.AsMemory(0, count);
            count = 0;
            return taken;
        }
    }
}
