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
            CellType.Text => new Typed<ReadOnlyMemory<char>>(new DataField<string>(name), new TextRoom().Read),
            CellType.Int32 => new Typed<int>(new DataField<int?>(name), (kind, cell) => (int)UnitsOf(kind, cell, 0)),
            CellType.Int64 => new Typed<long>(new DataField<long?>(name), (kind, cell) => UnitsOf(kind, cell, 0)),
            CellType.Double => new Typed<double>(new DataField<double?>(name), (_, cell) =>
                double.Parse(cell, CultureInfo.InvariantCulture)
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

    /// <summary>Many texts share an array, which spares the collector an object for each.</summary>
    private sealed class TextRoom
    {
        private const int Size = 8192;
        private Memory<char> free;

        public ReadOnlyMemory<char> Read(CellKind _, ReadOnlySpan<byte> content)
        {
            if (free.Length < content.Length)
                free = new char[Math.Max(Size, content.Length)];
            Memory<char> text = free[..Encoding.UTF8.GetChars(content, free.Span)];
            free = free[text.Length..];
            return text;
        }
    }
}
