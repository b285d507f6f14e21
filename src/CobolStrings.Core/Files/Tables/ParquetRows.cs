using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Engine;

namespace CobolStrings.Files;

/// <summary>The cells of a Parquet file. Each column has its own buffer, so nobody has to sort them afterwards.</summary>
internal sealed class ParquetRows(Conversion conversion, RecordLoader loader, Machine machine)
    : CellRows(conversion, loader, machine)
{
    [MethodImpl(Hot.Path)]
    protected override void WriteRow(TableColumn[] columns)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            Output = Parts[i];
            WriteCell(columns[i]);
        }
    }

    [MethodImpl(Hot.Path)]
    protected override void WriteUnits(TableColumn column, long units)
    {
        if (column.Precision < Units.MostDigits && Math.Abs(units) >= Units.Power(column.Precision))
            throw TooPrecise(column, units);
        base.WriteUnits(column, units);
    }

    protected override void WriteDate(TableColumn column, DateTime date)
    {
        const int TicksInMicrosecond = 10;
        if (date.Ticks % TicksInMicrosecond != 0)
            throw Misfit(column, "Its time has seven decimals, and a Parquet column six. Use -As Csv.");
        base.WriteDate(column, date);
    }

    protected override void WriteNumber(TableColumn column, string digits)
    {
        if (column.Type != CellType.Double && !Fits(column, digits))
            throw TooPrecise(column, digits);
        base.WriteNumber(column, digits);
    }

    private static bool Fits(TableColumn column, string digits)
    {
        if (!TypedNumber.TryParse(digits.AsSpan(), out Number number))
            return false;
        System.Numerics.BigInteger whole = number.ToBigInteger(0);
        bool isInRange = column.Type != CellType.Int64 || whole >= long.MinValue && whole <= long.MaxValue;
        return isInRange && number.Fits(column.Precision, column.Scale);
    }

    // Apart from WriteUnits, whose frame would otherwise take longer to clear than a number takes to write.
    private static CobolException TooPrecise(TableColumn column, long units) =>
        TooPrecise(column, Number.From(units, column.Scale).ToString());

    private static CobolException TooPrecise(TableColumn column, string digits) =>
        Misfit(
            column,
            $"{digits} does not fit its Parquet column, of {Visible.Count(column.Precision, "digit")} with "
                + $"{Visible.Count(column.Scale, "decimal")}. Give the field more in the layout, or use -As Csv."
        );
}
