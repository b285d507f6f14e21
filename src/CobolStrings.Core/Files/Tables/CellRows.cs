using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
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
/// What its format cannot hold, a subclass refuses here, where the record is still known.
/// </summary>
internal abstract class CellRows(Conversion conversion, RecordLoader loader, Machine machine)
    : RowWriter(conversion, loader, machine)
{
    private const int HeadSize = 1 + sizeof(int);

    private readonly Utf8Text utf8 = new(text => text);

    /// <summary>Takes the first of some cells off them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellKind Take(scoped ref ReadOnlySpan<byte> cells, out ReadOnlySpan<byte> content)
    {
        var kind = (CellKind)cells[0];
        content = cells.Slice(HeadSize, BinaryPrimitives.ReadInt32LittleEndian(cells[1..]));
        cells = cells[(HeadSize + content.Length)..];
        return kind;
    }

    [MethodImpl(Hot.Path)]
    public static int Count(ReadOnlySpan<byte> cells)
    {
        int count = 0;
        for (; !cells.IsEmpty; count++)
            Take(ref cells, out _);
        return count;
    }

    public static long UnitsIn(ReadOnlySpan<byte> content) => BinaryPrimitives.ReadInt64LittleEndian(content);

    public static DateTime DateIn(ReadOnlySpan<byte> content) => new(UnitsIn(content));

    protected static CobolException Misfit(TableColumn column, string message) =>
        new CobolException(CobolError.ValueDoesNotFit, message).InField($"{column.Field}");

    protected override void WriteNull() => Add(CellKind.Null, 0);

    [MethodImpl(Hot.Path)]
    protected override void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text)
    {
        Add(CellKind.Text, 0);
        int start = Output.Length;
        utf8.Append(Output, charset, text);
        BinaryPrimitives.WriteInt32LittleEndian(Output.From(start - sizeof(int)).Bytes, Output.Length - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override void WriteUnits(TableColumn column, long units) =>
        BinaryPrimitives.WriteInt64LittleEndian(Add(CellKind.Units, sizeof(long)), units);

    protected override void WriteDate(TableColumn column, DateTime date) =>
        BinaryPrimitives.WriteInt64LittleEndian(Add(CellKind.Date, sizeof(long)), date.Ticks);

    protected override void WriteNumber(TableColumn column, string digits)
    {
        byte[] content = Encoding.UTF8.GetBytes(digits);
        content.CopyTo(Add(CellKind.Digits, content.Length));
    }

    /// <summary>Adds a cell, and gives the room for its content.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Add(CellKind kind, int length)
    {
        Span<byte> cell = Output.Extend(HeadSize + length).Bytes;
        cell[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(cell[1..], length);
        return cell[HeadSize..];
    }
}
