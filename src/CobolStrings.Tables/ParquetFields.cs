using CobolStrings.Data;
using CobolStrings.Files;
using Parquet.Schema;

namespace CobolStrings.Tables;

/// <summary>The types that a Parquet file declares for its columns.</summary>
internal static class ParquetFields
{
    public static DataField For(TableColumn column)
    {
        string name = column.Name;
        return column.Type switch
        {
            CellType.Text => new DataField<string>(name),
            CellType.Int32 => new DataField<int?>(name),
            CellType.Int64 => new DataField<long?>(name),
            CellType.UInt64 => new DataField<ulong?>(name),
            CellType.Double => new DataField<double?>(name),
            CellType.Date => new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true),
            CellType.DateTime => new DateTimeDataField(
                name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: false,
                DateTimeTimeUnit.Micros,
                isNullable: true
            ),
            CellType.Time => new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: true)
            {
                IsAdjustedToUtc = false,
            },
            _ when column.Precision <= Units.MostDigits => new DecimalDataField(
                name,
                column.Precision,
                column.Scale,
                isNullable: true
            ),
            _ => new BigDecimalDataField(name, column.Precision, column.Scale, isNullable: true),
        };
    }

    /// <summary>A field of the same name that takes values as they are stored, which spares converting each twice.</summary>
    public static DataField Stored<T>(TableColumn column)
    {
        // The library takes only fields that belong to some schema.
        var schema = new ParquetSchema(new DataField<T>(column.Name));
        return schema.DataFields[0];
    }
}
