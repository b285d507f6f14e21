using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Makes rows of a machine's storage, with the values that a record would show. Subclasses give them their form. Each
/// thread needs its own.
/// </summary>
internal abstract class RowWriter(Conversion conversion, RecordLoader loader, Machine machine)
{
    private readonly RecordView view = new() { Trims = !conversion.Request.Output.NoTrim, TrimsLowValues = true };
    private readonly List<Table> tables = conversion.Tables!.Tables;
    private readonly int[] tableOfType = conversion.Tables.TableOfType;
    private readonly InvalidNumberAction onInvalid = conversion.Request.Table!.OnInvalid;
    private readonly byte[] storage = machine.Storage;
    private readonly int[] starts = new int[conversion.Tables.Tables.Max(table => table.Columns.Length)];
    private Item root = null!;
    private int end;
    private TableCursor? cursor;

    /// <summary>Each table's rows since they were last taken: in one part, or for Parquet in one for each column.</summary>
    public ByteBuffer[][] Buffers { get; } =
    [.. conversion.Tables.Tables.Select(table => NewParts(table, conversion.Request.Table.Format))];

    /// <summary>The bytes in all the buffers. Whoever empties them resets it.</summary>
    public int Held { get; set; }

    public virtual string? Warning => null;

    /// <summary>The buffers of the row that is being written.</summary>
    protected ByteBuffer[] Parts { get; private set; } = [];

    /// <summary>The part that the next cell goes to.</summary>
    protected ByteBuffer Output { get; set; } = null!;

    public static RowWriter For(Conversion conversion, RecordLoader loader, Machine machine) =>
        conversion.Request.Table!.Format switch
        {
            TableFormat.Csv => new CsvRows(conversion, loader, machine),
            TableFormat.JsonLines => new JsonRows(conversion, loader, machine),
            TableFormat.Parquet => new ParquetRows(conversion, loader, machine),
            _ => new WorkbookRows(conversion, loader, machine),
        };

    /// <summary>Writes a whole row or, if a value is bad, nothing.</summary>
    [MethodImpl(Hot.Path)]
    public void Write(int type, Item record, int storedLength)
    {
        int table = tableOfType[type];
        if (table < 0)
            return;
        root = record;
        end = record.Offset + storedLength;
        cursor = TableCursor.For(record);
        ByteBuffer[] parts = Parts = PartsFor(table);
        Output = parts[0];
        for (int i = 0; i < parts.Length; i++)
            starts[i] = parts[i].Length;
        try
        {
            WriteRow(tables[table].Columns);
        }
        catch (CobolException)
        {
            for (int i = 0; i < parts.Length; i++)
                parts[i].Resize(starts[i]);
            throw;
        }
        for (int i = 0; i < parts.Length; i++)
            Held += parts[i].Length - starts[i];
    }

    protected virtual ByteBuffer[] PartsFor(int table) => Buffers[table];

    protected abstract void WriteRow(TableColumn[] columns);

    protected abstract void WriteNull();

    protected abstract void WriteText(TableColumn column, Charset charset, ReadOnlySpan<byte> text);

    /// <summary>A number in units of the column's last decimal.</summary>
    [MethodImpl(Hot.Path)]
    protected virtual void WriteUnits(TableColumn column, long units)
    {
        int start = Output.Length;
        Output.Resize(start + DecimalText.Write(units, column.Scale, Output.Extend(DecimalText.Room).Bytes));
    }

    protected virtual void WriteNumber(TableColumn column, string digits) =>
        Output.Append(Encoding.UTF8.GetBytes(digits));

    [MethodImpl(Hot.Path)]
    protected virtual void WriteDate(TableColumn column, DateTime date)
    {
        int start = Output.Length;
        Output.Resize(start + IsoDates.Write(date, column.Stored.Date!.Pattern, Output.Extend(IsoDates.Room).Bytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Put(char ascii) => Output.Extend(1).Bytes[0] = (byte)ascii;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void WriteCell(TableColumn column)
    {
        if (PlainUnitsOf(column) is not Units.None and long units)
            WriteUnits(column, units);
        else
            WriteOtherCell(column);
    }

    /// <summary>The units of a sound number at a fixed place; else <see cref="Units.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PlainUnitsOf(TableColumn column) =>
        column.PlainCodec is { } codec ? codec.ReadUnits(storage.AsSpan(column.Offset, column.Size)) : Units.None;

    /// <summary>Writes a sound number at a fixed place as text, and gives its length; else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int WritePlainNumber(TableColumn column, Span<byte> text)
    {
#if NET
        int length = column.Packed is { } packed
            ? packed.Write(storage.AsSpan(column.Offset, PackedText.Step), text)
            : -1;
        if (length >= 0)
            return length;
#endif
        long units = PlainUnitsOf(column);
        return units == Units.None ? -1 : DecimalText.Write(units, column.Scale, text);
    }

    [MethodImpl(Hot.Path)]
    protected void WriteOtherCell(TableColumn column)
    {
        FieldType type = column.Stored;
        if (!TryLocate(column, out Slice stored))
            WriteNull();
        else if (type.Date is { } date)
            WriteStoredDate(column, date, stored.Bytes);
        else if (column.Type != CellType.Text)
            WriteStoredNumber(column, stored);
        else if (column.IsShared && !type.Charset.IsWhole(stored.Bytes))
            WriteNull();
        else
            WriteText(column, type.Charset, view.Trim(type.Charset, stored.Bytes));
    }

    /// <summary>False if the field lies past its table's present count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryLocate(TableColumn column, out Slice stored)
    {
        Field field = column.Field;
        if (!column.IsFixed)
            return TryFind(field, out stored);
        stored = new Slice(storage, column.Offset, column.Size);
        return true;
    }

    private static ByteBuffer[] NewParts(Table table, TableFormat format) =>
        format == TableFormat.Parquet ? Array.ConvertAll(table.Columns, _ => new ByteBuffer()) : [new ByteBuffer()];

    private bool TryFind(Field field, out Slice stored)
    {
        if (field.Item.Slot >= 0)
        {
            stored = machine.Whole(field.Item);
            return true;
        }
        TableCursor? own = field.IsVariable && field.Item.Root == root ? cursor : null;
        bool isPresent = field.Locate(machine.Storage, 0, out int offset, out int size, own);
        stored = isPresent ? new Slice(machine.Storage, offset, size) : default;
        return isPresent;
    }

    private void WriteStoredNumber(TableColumn column, Slice stored)
    {
        FieldType type = column.Stored;
        NumberCodec codec = type.Codec!;
        bool isPastEnd = stored.Offset + stored.Length > end && column.Field.Item.Root == root;
        if (isPastEnd && column.IsShared && type.IsBinary && type.Charset.IsBlank(stored.Bytes))
        {
            WriteNull();
            return;
        }
        long units = Units.Shift(codec.ReadUnits(stored.Bytes), column.Scale - codec.Scale);
        if (units != Units.None && column.Scale < Units.MostDigits)
        {
            WriteUnits(column, units);
            return;
        }
        Content content = codec.Read(stored.Bytes, out Number number);
        if (content == Content.Valid)
            WriteNumber(column, Values.ToText(codec.ToValue(number)));
        else if (content == Content.Blank || column.IsShared)
            WriteNull();
        else
            WriteDamaged(column, stored.Bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteStoredDate(TableColumn column, DateCodec codec, ReadOnlySpan<byte> stored)
    {
        Content content = codec.Read(stored, out DateTime date);
        if (content == Content.Valid)
            WriteDate(column, date);
        else if (content == Content.Blank || column.IsShared)
            WriteNull();
        else
            WriteDamaged(column, stored);
    }

    private void WriteDamaged(TableColumn column, ReadOnlySpan<byte> stored)
    {
        if (onInvalid == InvalidNumberAction.Error)
            throw loader.Damaged(column.Stored, stored).InField($"{column.Field}");
        if (onInvalid == InvalidNumberAction.Null)
        {
            WriteNull();
            return;
        }
        string shown = Values.ToText(Values.Read(column.Stored, stored, showsDamage: true));
        WriteText(column, Charset.Latin1Characters, Charset.Latin1Characters.Encode(shown));
    }
}
