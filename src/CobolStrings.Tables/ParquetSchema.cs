using CobolStrings.Data;
using CobolStrings.Files;

namespace CobolStrings.Tables;

/// <summary>How values are stored, by Parquet's own numbers.</summary>
internal enum PhysicalType
{
    Int32 = 1,
    Int64 = 2,
    Double = 5,
    Bytes = 6,
    FixedBytes = 7,
}

/// <summary>The Parquet types of columns. The numbers of fields and of kinds are those of parquet.thrift.</summary>
internal static class ParquetSchema
{
    private const int MostDigitsOfInt32 = 9;
    private const int Optional = 1;
    private const int Utf8 = 0;
    private const int Decimal = 5;
    private const int Date = 6;
    private const int UInt64 = 14;

    public static PhysicalType TypeOf(TableColumn column) =>
        column.Type switch
        {
            CellType.Text => PhysicalType.Bytes,
            CellType.Double => PhysicalType.Double,
            CellType.Int32 or CellType.Date => PhysicalType.Int32,
            CellType.Decimal when column.Precision <= MostDigitsOfInt32 => PhysicalType.Int32,
            CellType.Decimal when column.Precision > Units.MostDigits => PhysicalType.FixedBytes,
            _ => PhysicalType.Int64,
        };

    public static int FixedSizeOf(TableColumn column) => BinaryCodec.BytesFor(column.Precision, isSigned: true);

    public static IEnumerable<Thrift> Describe(TableColumn[] columns) =>
        columns.Select(Describe).Prepend(new Thrift().With(4, "root").With(5, columns.Length));

    private static Thrift Describe(TableColumn column)
    {
        Thrift element = new Thrift().With(1, (int)TypeOf(column));
        if (TypeOf(column) == PhysicalType.FixedBytes)
            element.With(2, FixedSizeOf(column));
        element.With(3, Optional).With(4, column.Name);
        Thrift microseconds = new Thrift().With(2, new Thrift());
        Thrift withNoZone = new Thrift().With(1, false).With(2, microseconds);
        return column.Type switch
        {
            CellType.Text => element.With(6, Utf8),
            CellType.UInt64 => element.With(6, UInt64),
            CellType.Decimal => element.With(6, Decimal).With(7, column.Scale).With(8, column.Precision),
            CellType.Date => element.With(6, Date),
            CellType.Time => element.With(10, new Thrift().With(7, withNoZone)),
            CellType.DateTime => element.With(10, new Thrift().With(8, withNoZone)),
            _ => element,
        };
    }
}
