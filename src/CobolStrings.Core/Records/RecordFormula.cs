using System.Text.RegularExpressions;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Records;

/// <summary>A condition or arithmetic on a record's bytes, before its type is known. Threads may share it.</summary>
internal sealed class RecordFormula
{
#if NET
    private const int TestsBeforeCompiling = 50_000;
#endif

    // A file may have a condition and a length, each with a map of its own.
    [ThreadStatic]
    private static Machine? recentForTest;

    [ThreadStatic]
    private static Machine? recentForNumber;

    private readonly DataMap map;
    private readonly Item[] loaded;

    private RecordFormula(DataMap map, OperandBinder operands, Item[] records)
    {
        this.map = map;

        // Every record's description applies, as under one FD.
        loaded = [.. operands.UsedRoots.Where(root => records.Any(record => record.Offset == root.Offset))];
    }

    /// <summary>The bytes of the longest record that it names.</summary>
    public int Reach => loaded.Length == 0 ? 0 : loaded.Max(root => root.Extent);

    private Test? Test { get; init; }

    private Expression? Value { get; init; }

    private (Operand Item, object? Value)[] Variables { get; init; } = [];

    public static RecordFormula Condition(
        string text,
        DataMap map,
        Item[] records,
        params (Slot Slot, object? Value)[] variables
    )
    {
        Condition condition = ParseCondition(text, map.Point);
        DataMap own = variables.Length == 0 ? map : new DataMap(map, map.Format);
        var operands = new OperandBinder(own, records[0]);
        var declarer = new Declarer(new Plan(own), operands, new NameUses(condition), InputKind.Record);
        (Operand, object?)[] declared = Array.ConvertAll(variables, variable =>
            (declarer.Variable(variable.Slot), variable.Value)
        );
        Test test = new ConditionBinder(operands).Bind(condition);
#if NET
        test = new HotTest(test, TestsBeforeCompiling);
#endif
        return new RecordFormula(own, operands, records) { Test = test, Variables = declared };
    }

    public static RecordFormula Number(string text, DataMap map, params Item[] records)
    {
        var operands = new OperandBinder(map, records[0]);
        Expression value = operands.Numbers.Bind(ScriptParser.ParseArithmetic(text, map.Point));
        return new RecordFormula(map, operands, records) { Value = value };
    }

    public bool Holds(ReadOnlySpan<byte> record) => Test!.Holds(Load(record, ref recentForTest));

    public long Whole(ReadOnlySpan<byte> record) => Value!.Whole(Load(record, ref recentForNumber));

    private static Condition ParseCondition(string text, DecimalPoint point)
    {
        try
        {
            return ScriptParser.ParseCondition(text, point);
        }
        catch (CobolException fault)
            when (Regex.IsMatch(text, @"\$\w|\s-(eq|ne|lt|le|gt|ge|like|match|in)\s", RegexOptions.IgnoreCase))
        {
            throw fault.WithHint(
                "\n-Where takes a COBOL condition, such as 'QTY < 5'. For one in PowerShell, pipe the records to Where-Object."
            );
        }
    }

    private Machine NewMachine()
    {
        var machine = new Machine(map);
        map.Image.CopyTo(machine.Storage, 0);
        foreach ((Operand item, object? value) in Variables)
            Assignment.Put(machine, item, value);
        return machine;
    }

    private Machine Load(ReadOnlySpan<byte> record, ref Machine? recent)
    {
        if (recent?.Map != map)
            recent = NewMachine();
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
