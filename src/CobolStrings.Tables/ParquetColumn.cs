using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Files;
using Snappier;

namespace CobolStrings.Tables;

/// <summary>One column of a row group, as one page in Parquet's plain encoding.</summary>
internal sealed class ParquetColumn(TableColumn column)
{
    private readonly ByteBuffer values = new();

    // One bit for each row, which is set if it has a value.
    private readonly ByteBuffer present = new();
    private readonly ByteBuffer page = new();
    private readonly ByteBuffer compressed = new();
    private int rows;

    public string Name => column.Name;

    public PhysicalType Type { get; } = ParquetSchema.TypeOf(column);

    /// <summary>The last page that was closed.</summary>
    public ReadOnlySpan<byte> Page => compressed.All.Bytes;

    public int UncompressedSize => page.Length;

    [MethodImpl(Hot.Path)]
    public void Add(CellKind kind, ReadOnlySpan<byte> content)
    {
        int bit = rows++ % 8;
        if (bit == 0)
            present.Extend(1).Bytes[0] = 0;
        if (kind == CellKind.Null)
            return;
        present.All.Bytes[^1] |= (byte)(1 << bit);
        if (kind == CellKind.Text)
        {
            Span<byte> text = values.Extend(sizeof(int) + content.Length).Bytes;
            BinaryPrimitives.WriteInt32LittleEndian(text, content.Length);
            content.CopyTo(text[sizeof(int)..]);
        }
        else if (kind == CellKind.Date)
        {
            AddWord(WordOf(CellRows.DateIn(content)));
        }
        else if (kind == CellKind.Units && Type is PhysicalType.Int32 or PhysicalType.Int64)
        {
            AddWord(CellRows.UnitsIn(content));
        }
        else
        {
            AddOtherNumber(kind, content);
        }
    }

    /// <summary>Makes a page of the values, and forgets them.</summary>
    public void Close()
    {
        // The bits are one run, whose header counts its bytes and ends in 1.
        byte[] header = Thrift.VariableLength((ulong)present.Length << 1 | 1);
        BinaryPrimitives.WriteInt32LittleEndian(page.Resize(sizeof(int)).Bytes, header.Length + present.Length);
        page.Append(header);
        page.Append(present.All.Bytes);
        page.Append(values.All.Bytes);
        compressed.Resize(
            Snappy.Compress(page.All.Bytes, compressed.Resize(Snappy.GetMaxCompressedLength(page.Length)).Bytes)
        );
        present.Clear();
        values.Clear();
        rows = 0;
    }

    private long WordOf(DateTime date)
    {
        long ticks = column.Type == CellType.Time ? date.Ticks : date.Ticks - DateTime.UnixEpoch.Ticks;
        return column.Type == CellType.Date ? ticks / TimeSpan.TicksPerDay : ticks / TimeSpan.TicksPerMicrosecond;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWord(long word)
    {
        if (Type == PhysicalType.Int32)
            BinaryPrimitives.WriteInt32LittleEndian(values.Extend(sizeof(int)).Bytes, (int)word);
        else
            BinaryPrimitives.WriteInt64LittleEndian(values.Extend(sizeof(long)).Bytes, word);
    }

    private void AddOtherNumber(CellKind kind, ReadOnlySpan<byte> content)
    {
        if (Type == PhysicalType.Double)
        {
            AddWord(BitConverter.DoubleToInt64Bits(double.Parse(content, CultureInfo.InvariantCulture)));
            return;
        }
        BigInteger units = kind == CellKind.Units ? CellRows.UnitsIn(content) : UnitsOfDigits(content);
        if (Type != PhysicalType.FixedBytes)
        {
            AddWord((long)(ulong)(units & ulong.MaxValue));
            return;
        }
        Span<byte> bytes = values.Extend(ParquetSchema.FixedSizeOf(column)).Bytes;
        bytes.Fill(units.Sign < 0 ? byte.MaxValue : byte.MinValue);
        units.TryWriteBytes(bytes[^units.GetByteCount()..], out _, isBigEndian: true);
    }

    private BigInteger UnitsOfDigits(ReadOnlySpan<byte> content) =>
        TypedNumber.TryParse(Encoding.UTF8.GetString(content), out Number number)
            ? number.ToBigInteger(column.Scale)
            : throw new InvalidOperationException("A cell of digits holds none.");
}
