using System.Runtime.InteropServices;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Running;

/// <summary>One run's storage and flags. All that results show is worked out from these when it is asked for.</summary>
internal readonly struct Outcome(BoundStatement bound, Machine machine, Origin? origin)
{
    private readonly string[]? truncated = machine.Truncated.Count == 0 ? null : [.. machine.Truncated];

    public byte[] Data { get; } = Snapshot.Take(machine);

    public long Tally { get; } = machine.Tally;

    public long Pointer { get; } = machine.Pointer;

    /// <summary>INSPECT has no overflow of its own, so there it is that of any other statement in the text.</summary>
    public bool Overflow { get; } = bound.Plan.Verb == Verb.Inspect ? machine.AnyOverflow : machine.Overflow;

    public Trace? Trace { get; } = machine.Trace;

    public Plan Plan => bound.Plan;

    public bool IsTruncated => truncated is not null;

    public string[] Truncated => truncated is null ? [] : [.. truncated];

    public bool IsExplained => Trace is not null;

    public CobolStep[]? Steps => Trace?.Sections.SelectMany(section => section.Steps).ToArray();

    public string? Explanation => Trace is null ? null : Engine.Explanation.Draw(Trace);

    public CobolRecord Record =>
        Plan.IsOpenEnded ? WithParts(shapes => shapes.Record) : new CobolRecord(bound.Record, Data, origin);

    public CobolRecord Fields =>
        Plan.IsOpenEnded ? WithParts(shapes => shapes.Fields) : new CobolRecord(bound.Fields, Data, origin);

    public CobolRecord Tallies => new(bound.Tallies, Data, origin);

    public object Value => Plan.Verb == Verb.Unstring ? ReceiverValues() : Text;

    /// <summary>INSPECT's subject or STRING's receiver afterwards.</summary>
    public string Text => Plan.Subject is { } subject ? Values.Text(subject.Type, Stored(subject, Log).Bytes) : "";

    public byte[] Bytes => Plan.Subject is { } subject ? Values.Bytes(subject.Type, Stored(subject, Log).Bytes) : [];

    private Slice Log => Snapshot.Log(Plan.Map, Data);

    public object?[] ReceiverValues()
    {
        List<PartLog> parts = PartLog.Read(Log);
        object?[] values = new object?[Math.Max(parts.Count, Plan.Receivers.Length)];
        for (int i = 0; i < values.Length; i++)
            values[i] = ValueOf(i, i < parts.Count ? parts[i] : null);
        return values;
    }

    public CobolPart[] Parts()
    {
        List<PartLog> logged = Plan.Verb == Verb.Unstring ? PartLog.Read(Log) : [];
        var parts = new CobolPart[logged.Count];
        for (int i = 0; i < parts.Length; i++)
        {
            string delimiter = Values.Text(Plan.Subject!.Type, logged[i].Delimiter.Bytes);
            parts[i] = new CobolPart(
                Plan.IsOpenEnded ? $"Part{i + 1}" : Plan.Receivers[i].Label,
                ValueOf(i, logged[i]),
                delimiter,
                logged[i].Count
            );
        }
        return parts;
    }

    /// <summary>
    /// Refuses a run that left part of a character in a field. One quick search clears nearly every string.
    /// </summary>
    public void CheckCharacters()
    {
        if (
            bound.ChecksCharacters
            || Plan.Map.Format.IsText
                && MemoryMarshal
                    .Cast<byte, ushort>((ReadOnlySpan<byte>)Data)
                    .IndexOfAnyInRange((ushort)0xD800, (ushort)0xDFFF) >= 0
        )
        {
            FindSplitCharacter();
        }
    }

    public static CobolException SplitCharacter(string field) =>
        new CobolException(
            CobolError.SplitCharacter,
            "It would not hold whole characters. If one that takes several positions was cut, widen the item or cut "
                + "elsewhere. For bytes such as HIGH-VALUES, give a single-byte -Encoding."
        ).InField(field);

    private void FindSplitCharacter()
    {
        CobolRecord record = Record;
        foreach (Field field in record.Shape.Columns.SelectMany(column => column.Field.Leaves(record.Shape.IsTaken)))
        {
            if (
                field.Item.Type.Codec is null
                && record.Shape.TryLocate(record.Data, field, out Slice stored)
                && !field.Item.Type.Charset.IsWhole(stored.Bytes)
            )
            {
                throw SplitCharacter($"{field}");
            }
        }
        if (Plan.Verb == Verb.Unstring || Plan.Subject is not { } subject)
            return;
        Text.Charset charset = subject.Type.Charset;
        if (charset.IsCharacters && !charset.IsWhole(Stored(subject, Log).Bytes))
            throw SplitCharacter(subject.Label);
    }

    private Slice Stored(Operand operand, Slice logged) =>
        operand switch
        {
            { IsStatic: true } => new Slice(Data, operand.Offset, operand.Length),
            ConstantOperand constant => new Slice(constant.Bytes),
            { IsDirect: true } => Snapshot.Elastic(Plan.Map, Data, operand.Item!.Slot),
            _ => logged,
        };

    private object? ValueOf(int index, PartLog? part)
    {
        if (Plan.IsOpenEnded)
            return Values.Text(Plan.Subject!.Type, part!.Value.Bytes);
        Operand receiver = Plan.Receivers[index];
        Slice stored;
        try
        {
            stored =
                part is null && !receiver.IsDirect
                    ? receiver.Locate(bound.Fields.ToMachine(Data))
                    : Stored(receiver, part?.Value ?? default);
        }
        catch (CobolException fault) when (fault.Error == CobolError.OutOfRange)
        {
            // The statement never ran, and its subscripts point at nothing.
            return null;
        }
        return receiver.Type.IsNumber
            ? Values.Read(receiver.Type, stored.Bytes, showsDamage: true)
            : Values.Text(receiver.Type, stored.Bytes);
    }

    private CobolRecord WithParts(Func<(Shape Record, Shape Fields), Shape> choose)
    {
        List<PartLog> parts = PartLog.Read(Log);
        Shape shape = choose(bound.WithParts(parts.Count));
        var extended = new Machine(shape.Map);
        Snapshot.Load(Plan.Map, Data, extended);
        for (int i = 0; i < parts.Count; i++)
            extended.Elastics[Plan.Map.Elastics.Count + i].Set(parts[i].Value.Bytes);
        return new CobolRecord(shape, Snapshot.Take(extended), origin);
    }
}
