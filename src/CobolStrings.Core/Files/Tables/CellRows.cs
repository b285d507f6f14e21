using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

internal enum CellKind : byte
{
    Null,

    /// <summary>Eight bytes: a number in units of the column's last decimal.</summary>
    Units,

    /// <summary>A number in plain digits.</summary>
    Digits,

    /// <summary>UTF-8.</summary>
    Text,

    /// <summary>Eight bytes: the ticks of a date.</summary>
    Date,
}

/// <summary>
/// Rows on their way to a library that writes Parquet or a workbook. A cell is its kind, a length and so many bytes.
/// What the format cannot hold is refused here, where the record is still known.
/// </summary>
internal sealed class CellRows(Conversion conversion, RecordLoader loader, Machine machine)
    : RowWriter(conversion, loader, machine)
{
    private const int HeadSize = 1 + sizeof(int);
    private const int LongestInWorkbook = 32_767;

    private readonly Utf8Text utf8 = new(text => text);
    private readonly bool isTyped = conversion.Request.Table!.Format == TableFormat.Parquet;

    /// <summary>Takes the first cell off some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellKind Take(scoped ref ReadOnlySpan<byte> rows, out ReadOnlySpan<byte> content)
    {
        var kind = (CellKind)rows[0];
        content = rows.Slice(HeadSize, BinaryPrimitives.ReadInt32LittleEndian(rows[1..]));
        rows = rows[(HeadSize + content.Length)..];
        return kind;
    }

    public static long UnitsIn(ReadOnlySpan<byte> content) => BinaryPrimitives.ReadInt64LittleEndian(content);

    public static DateTime DateIn(ReadOnlySpan<byte> content) => new(UnitsIn(content));

    [MethodImpl(Hot.Path)]
    protected override void WriteRow(TableColumn[] columns)
    {
        foreach (TableColumn column in columns)
            WriteCell(column);
    }

    protected override void WriteNull() => End(Begin(CellKind.Null));

    [MethodImpl(Hot.Path)]
    protected override void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text)
    {
        int start = Begin(CellKind.Text);
        utf8.Append(Output, charset, text);
        End(start);
        if (!isTyped && text.Length > LongestInWorkbook && charset.Decode(text).Length > LongestInWorkbook)
            throw Misfit(column, $"A cell of a workbook holds {LongestInWorkbook} characters. Use -As Csv or Parquet.");
    }

    [MethodImpl(Hot.Path)]
    protected override void WriteUnits(TableColumn column, long units)
    {
        if (isTyped && column.Precision < Units.MostDigits && Math.Abs(units) >= Units.Power(column.Precision))
            throw TooPrecise(column, Number.From(units, column.Scale).ToString());
        WriteEightBytes(CellKind.Units, units);
    }

    protected override void WriteDate(TableColumn column, DateTime date)
    {
        const int TicksInMicrosecond = 10;
        if (isTyped && date.Ticks % TicksInMicrosecond != 0)
            throw Misfit(column, "Its time has seven decimals, and a Parquet column six. Use -As Csv.");
        WriteEightBytes(CellKind.Date, date.Ticks);
    }

    protected override void WriteNumber(TableColumn column, object value)
    {
        string digits = Values.ToText(value);
        if (isTyped && column.Type != CellType.Double && !Fits(column, digits))
            throw TooPrecise(column, digits);
        int start = Begin(CellKind.Digits);
        Output.Append(Encoding.UTF8.GetBytes(digits));
        End(start);
    }

    private static bool Fits(TableColumn column, string digits)
    {
        if (!TypedNumber.TryParse(digits.AsSpan(), out Number number))
            return false;
        System.Numerics.BigInteger whole = number.ToBigInteger(0);
        bool isInRange = column.Type != CellType.Int64 || whole >= long.MinValue && whole <= long.MaxValue;
        return isInRange && number.Fits(column.Precision, column.Scale);
    }

    private static CobolException TooPrecise(TableColumn column, string digits) =>
        Misfit(
            column,
            $"{digits} does not fit its Parquet column, of {Visible.Count(column.Precision, "digit")} with "
                + $"{Visible.Count(column.Scale, "decimal")}. Give the field more in the layout, or use -As Csv."
        );

    private static CobolException Misfit(TableColumn column, string message) =>
        new CobolException(CobolError.ValueDoesNotFit, message).InField($"{column.Field}");

    private void WriteEightBytes(CellKind kind, long value)
    {
        int start = Begin(kind);
        BinaryPrimitives.WriteInt64LittleEndian(Output.Extend(sizeof(long)).Bytes, value);
        End(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Begin(CellKind kind)
    {
        Output.Extend(HeadSize).Bytes[0] = (byte)kind;
        return Output.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(int start) =>
        BinaryPrimitives.WriteInt32LittleEndian(Output.From(start - sizeof(int)).Bytes, Output.Length - start);
}
