using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Records;

/// <summary>A condition or arithmetic on a record's bytes, before its type is known. Threads may share it.</summary>
internal sealed class RecordFormula
{
    [ThreadStatic]
    private static Machine? recent;

    private readonly DataMap map;
    private readonly Item[] loaded;
    private readonly Test? test;
    private readonly Expression? value;

    private RecordFormula(string text, DataMap map, Item[] records, bool isCondition)
    {
        this.map = map;
        var operands = new OperandBinder(map, records[0]);
        if (isCondition)
            test = new ConditionBinder(operands).Bind(ScriptParser.ParseCondition(text));
        else
            value = operands.Numbers.Bind(ScriptParser.ParseArithmetic(text));
        // Every record's description applies, as under one FD.
        loaded = [.. operands.UsedRoots.Where(root => records.Any(record => record.Offset == root.Offset))];
    }

    /// <summary>The bytes of the longest record that it names.</summary>
    public int Reach => loaded.Length == 0 ? 0 : loaded.Max(root => root.Extent);

    public static RecordFormula Condition(string text, DataMap map, params Item[] records) =>
        new(text, map, records, isCondition: true);

    public static RecordFormula Number(string text, DataMap map, params Item[] records) =>
        new(text, map, records, isCondition: false);

    public bool Holds(ReadOnlySpan<byte> record) => test!.Holds(Load(record));

    public long Whole(ReadOnlySpan<byte> record) => value!.Whole(Load(record));

    private Machine Load(ReadOnlySpan<byte> record)
    {
        if (recent?.Map != map)
        {
            recent = new Machine(map);
            map.Image.CopyTo(recent.Storage, 0);
        }
        Machine machine = recent;
        machine.Begin();
        foreach (Item root in loaded)
        {
            Span<byte> storage = machine.Whole(root).Bytes;
            int length = Math.Min(record.Length, storage.Length);
            record[..length].CopyTo(storage);
            map.Format.Charset.Pad(storage[length..]);
        }
        return machine;
    }
}
