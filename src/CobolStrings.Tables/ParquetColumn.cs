using System.Globalization;
using System.Numerics;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Files;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>The values of one column of a row group, in the form that Parquet.Net takes.</summary>
internal abstract class ParquetColumn(DataField field)
{
    private delegate T Reader<T>(CellKind kind, ReadOnlySpan<byte> content);

    public DataField Field { get; } = field;

    public static ParquetColumn For(TableColumn column)
    {
        string name = column.Name;
        int precision = column.Precision;
        int scale = column.Scale;
        return column.Type switch
        {
            CellType.Text => new Text(name),
            CellType.Int32 => new Typed<int>(new DataField<int?>(name), (kind, cell) => (int)UnitsOf(kind, cell, 0)),
            CellType.Int64 => new Typed<long>(new DataField<long?>(name), (kind, cell) => UnitsOf(kind, cell, 0)),
            CellType.UInt64 => new Typed<ulong>(new DataField<ulong?>(name), (kind, cell) =>
                (ulong)ManyUnitsOf(kind, cell, 0)
            ),
            CellType.Double => new Typed<double>(new DataField<double?>(name), (_, cell) =>
                double.Parse(cell, CultureInfo.InvariantCulture)
            ),
            CellType.Date => new Typed<DateTime>(
                new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true),
                (_, cell) => CellRows.DateIn(cell)
            ),
            CellType.DateTime => new Typed<DateTime>(
                new DateTimeDataField(
                    name,
                    DateTimeFormat.Timestamp,
                    isAdjustedToUTC: false,
                    DateTimeTimeUnit.Micros,
                    isNullable: true
                ),
                (_, cell) => CellRows.DateIn(cell)
            ),
            CellType.Time => new Typed<long>(
                new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: true) { IsAdjustedToUtc = false },
                (_, cell) => CellRows.DateIn(cell).Ticks / TimeSpan.TicksPerMicrosecond
            ),
            _ when precision <= Units.MostDigits => new Typed<decimal>(
                new DecimalDataField(name, precision, scale, isNullable: true),
                (kind, cell) => Decimals.Of(UnitsOf(kind, cell, scale), scale)
            ),
            _ => new Typed<BigDecimal>(
                new BigDecimalDataField(name, precision, scale, isNullable: true),
                (kind, cell) => new BigDecimal(ManyUnitsOf(kind, cell, scale), precision, scale)
            ),
        };
    }

    public abstract void Add(CellKind kind, ReadOnlySpan<byte> content);

    /// <summary>Writes the values, and forgets them.</summary>
    public abstract void WriteTo(ParquetRowGroupWriter group);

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

    private sealed class Typed<T>(DataField field, Reader<T> read) : ParquetColumn(field)
        where T : struct
    {
        private T?[] values = new T?[256];
        private int count;

        public override void Add(CellKind kind, ReadOnlySpan<byte> content)
        {
            if (count == values.Length)
                Array.Resize(ref values, 2 * count);
            values[count++] = kind == CellKind.Null ? null : read(kind, content);
        }

        public override void WriteTo(ParquetRowGroupWriter group)
        {
            group.WriteAsync<T>(Field, values.AsMemory(0, count)).GetAwaiter().GetResult();
            count = 0;
        }
    }

    /// <summary>
    /// Text is handed over as bytes. For strings the library notes the least and the greatest in UTF-16's order, and
    /// readers,
    /// which go by UTF-8's, would then skip rows that a query asks for.
    /// </summary>
    private sealed class Text : ParquetColumn
    {
        private const int RoomSize = 16 << 10;

        private readonly Typed<ReadOnlyMemory<byte>> bytes;

        // Many texts share an array, which spares the collector an object for each.
        private Memory<byte> free;

        public Text(string name)
            : base(new DataField<string>(name))
        {
            // The library takes only fields that belong to some schema.
            var schema = new ParquetSchema(new DataField<byte[]>(name));
            bytes = new Typed<ReadOnlyMemory<byte>>(schema.DataFields[0], Keep);
        }

        public override void Add(CellKind kind, ReadOnlySpan<byte> content) => bytes.Add(kind, content);

        public override void WriteTo(ParquetRowGroupWriter group) => bytes.WriteTo(group);

        private ReadOnlyMemory<byte> Keep(CellKind _, ReadOnlySpan<byte> content)
        {
            if (free.Length < content.Length)
                free = new byte[Math.Max(RoomSize, content.Length)];
            Memory<byte> text = free[..content.Length];
            content.CopyTo(text.Span);
            free = free[text.Length..];
            return text;
        }
    }
}
