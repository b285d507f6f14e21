using System.Text;

namespace CobolStrings.Tables;

/// <summary>A structure in Thrift's compact protocol, which Parquet describes itself in. Fields come in rising order.</summary>
internal sealed class Thrift
{
    private const int True = 1;
    private const int False = 2;
    private const int Int32 = 5;
    private const int Int64 = 6;
    private const int Binary = 8;
    private const int List = 9;
    private const int Structure = 12;
    private const int LongList = 15;

    private readonly List<byte> bytes = [];
    private int lastField;

    /// <summary>Seven bits in each byte, the lowest first.</summary>
    public static byte[] VariableLength(ulong value) =>
        value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. VariableLength(value >> 7)];

    public Thrift With(int field, bool value) => Add(field, value ? True : False, []);

    public Thrift With(int field, int value) => Add(field, Int32, Signed(value));

    public Thrift With(int field, long value) => Add(field, Int64, Signed(value));

    public Thrift With(int field, string value) => Add(field, Binary, Text(value));

    public Thrift With(int field, Thrift value) => Add(field, Structure, value.ToBytes());

    public Thrift WithList(int field, params int[] values) =>
        AddList(field, Int32, [.. values.Select(value => Signed(value))]);

    public Thrift WithList(int field, string only) => AddList(field, Binary, [Text(only)]);

    public Thrift WithList(int field, IEnumerable<Thrift> values) =>
        AddList(field, Structure, [.. values.Select(value => value.ToBytes())]);

    public byte[] ToBytes() => [.. bytes, 0];

    private static byte[] Signed(long value) => VariableLength((ulong)(value << 1 ^ value >> 63));

    private static byte[] Text(string value) =>
        [.. VariableLength((ulong)Encoding.UTF8.GetByteCount(value)), .. Encoding.UTF8.GetBytes(value)];

    private Thrift AddList(int field, int type, byte[][] elements)
    {
        Add(field, List, [(byte)(Math.Min(elements.Length, LongList) << 4 | type)]);
        if (elements.Length >= LongList)
            bytes.AddRange(VariableLength((ulong)elements.Length));
        Array.ForEach(elements, bytes.AddRange);
        return this;
    }

    private Thrift Add(int field, int type, byte[] content)
    {
        bytes.Add((byte)(field - lastField << 4 | type));
        bytes.AddRange(content);
        lastField = field;
        return this;
    }
}
