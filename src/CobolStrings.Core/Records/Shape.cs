using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Records;

/// <summary>
/// What records of one kind share: their map, and which fields they show. A record is then only a shape and its bytes.
/// </summary>
internal sealed class Shape(DataMap map, Item? record, RecordView view, Func<Shape, List<Column>> listColumns)
{
    private Column[]? columns;
    private Dictionary<string, Column>? byName;
    private Input? input;
    private BoundedCache<string, Test>? tests;

    public DataMap Map { get; } = map;

    /// <summary>The level-01 item that holds the input's own data, and that is written to a file.</summary>
    public Item? Record { get; } = record;

    public RecordView View { get; } = view;

    /// <summary>The bytes are those of the record alone, not a snapshot of the whole map.</summary>
    public bool IsRecordOnly { get; init; }

    public bool IsReadOnly { get; init; }

    /// <summary>Picks one of each family of redefinitions.</summary>
    public Func<Item, bool> IsTaken { get; init; } = Field.IsFirstDefinition;

    /// <summary>
    /// The record and redefinitions that the user named, and their groups. The others are taken only because they come
    /// first.
    /// </summary>
    public HashSet<Item> Chosen { get; init; } = [];

    /// <summary>No variant names this kind of record, so what its bytes mean is not known.</summary>
    public bool IsUnknown { get; init; }

    public Operand? Subject { get; init; }

    /// <summary>The items that differ from record to record. The rest is working storage.</summary>
    public IReadOnlyList<Item> Live { get; init; } = record is null ? [] : [record];

    public Column[] Columns => columns ??= [.. listColumns(this)];

    public Input AsInput =>
        input ??= new Input(InputKind.Record)
        {
            Map = Map,
            Record = Record,
            Subject = Subject,
            FindProperty = name => Find(name) is { Elements: null } column ? column.Field : null,
        };

    /// <summary>Where in the map a record's bytes start.</summary>
    public int Origin => IsRecordOnly ? Record!.Offset : 0;

    /// <summary>The columns of a record read from a file or from text.</summary>
    public static List<Column> RecordColumns(Shape shape) =>
        shape.View.IsNested && shape.Record is { IsOneValue: false, Occurs: 0 }
            ? Records.Columns.Nested(new Field(shape.Record), shape)
            : Records.Columns.Flat(Field.Occurrences(shape.Record!, []).SelectMany(shape.Shown), shape.View.NameStyle);

    /// <summary>The same storage with other columns.</summary>
    public Shape Showing(Func<Shape, List<Column>> list) =>
        new(Map, Record, View, list)
        {
            IsRecordOnly = IsRecordOnly,
            IsTaken = IsTaken,
            Chosen = Chosen,
            IsUnknown = IsUnknown,
            Live = Live,
        };

    /// <summary>The elementary fields under one that have names.</summary>
    public IEnumerable<Field> Named(Field field) =>
        field.Values(IsTaken).Where(leaf => leaf.Item.Name is not null || leaf.Item.Entry is null);

    /// <summary>The same, with those of the other definitions if the view has them.</summary>
    public IEnumerable<Field> Shown(Field field) =>
        field.Values(IsShown).Where(leaf => leaf.Item.Name is not null || leaf.Item.Entry is null);

    public bool IsShown(Item item) => IsTaken(item) || View.IncludesRedefines && !IsUnknown && !IsSettled(item);

    /// <summary>It lies in a family of redefinitions of which no variant has picked one.</summary>
    public bool IsShared(Item? item) =>
        item?.Parent is not null
        && ((item.IsRedefined || item.Redefines is not null) && !Chosen.Contains(item) || IsShared(item.Parent));

    public Column? Find(string name)
    {
        byName ??= Columns.ToDictionary(column => column.Name, StringComparer.OrdinalIgnoreCase);
        return byName.GetValueOrDefault(name) ?? (name.Contains(' ') ? FindIdentifier(name) : null);
    }

    /// <summary>A field's bytes; false if it lies past its table's present count.</summary>
    public bool TryLocate(byte[] data, Field field, out Slice stored)
    {
        if (field.Item.Slot >= 0)
        {
            stored = Snapshot.Elastic(Map, data, field.Item.Slot);
            return true;
        }
        bool isPresent = field.Locate(
            data,
            Origin,
            out int offset,
            out int size,
            RecentRecord.CursorFor(data, field.Item.Root)
        );
        stored = isPresent ? new Slice(data, offset, size) : default;
        return isPresent;
    }

    /// <summary>The bytes of a level-01 item at its greatest size.</summary>
    public Slice BytesOf(byte[] data, Item root)
    {
        if (root.Slot >= 0)
            return Snapshot.Elastic(Map, data, root.Slot);
        if (IsRecordOnly && root != Record)
            return new Slice(ToMachine(data).Storage, root.Offset, root.Extent);
        return new Slice(data, root.Offset - Origin, root.Extent);
    }

    public void Load(byte[] data, Machine machine)
    {
        if (IsRecordOnly)
            data.CopyTo(machine.Storage, Origin);
        else
            Snapshot.Load(Map, data, machine);
    }

    public Machine ToMachine(byte[] data)
    {
        var machine = new Machine(Map);
        if (IsRecordOnly)
            Map.Image.CopyTo(machine.Storage, 0);
        Load(data, machine);
        return machine;
    }

    /// <summary>Any item, by a property's name or by identifier.</summary>
    public StoredItem Identify(byte[] data, string identifier)
    {
        if (
            Map.Named(identifier) is [var item]
            && HasFixedPlace(item)
            && TryLocate(data, new Field(item), out Slice stored)
        )
        {
            return new StoredItem(item.Type, stored);
        }
        var name = new NameTerm(identifier) { IsPlain = true };
        var binder = new OperandBinder(Map, Record);
        // Listing the properties is costly with a large table, so they are asked only for a name that the map cannot
        // settle.
        if (!binder.Knows(name) || Map.Named(identifier).Count > 1)
            binder = new OperandBinder(Map, Record, AsInput.FindProperty);
        Operand operand = binder.Source(
            binder.Knows(name) ? name : TermParser.ParseIdentifier(identifier),
            Map.Format.Charset,
            TextClass.Any
        );
        return new StoredItem(operand.Type, operand.Locate(ToMachine(data)));
    }

    public Test TestOf(string condition)
    {
        tests ??= new(64);
        return tests.Find(condition)
            ?? tests.Keep(
                condition,
                new ConditionBinder(new OperandBinder(Map, Record)).Bind(
                    ScriptParser.ParseCondition(condition, Map.Point)
                )
            );
    }

    private bool IsSettled(Item item) => Chosen.Any(chosen => (chosen.Redefines ?? chosen) == (item.Redefines ?? item));

    private bool HasFixedPlace(Item item) =>
        item.Fault is null
        && item.Tables.Length == 0
        && !item.IsMoved
        && !item.IsVariable
        && (!IsRecordOnly || item.Root == Record);

    // A column may be asked for with qualifiers that its name does not need, or with spaces in its subscripts.
    private Column? FindIdentifier(string identifier)
    {
        try
        {
            NameTerm name = TermParser.ParseIdentifier(identifier);
            string subscripts = name.Subscripts.Length == 0 ? "" : $"({string.Join<Term>(",", name.Subscripts)})";
            return
                Array.FindAll(Columns, column =>
                    name.RefMod is null
                    && name.Name.Equals(column.Field.Item.Name, StringComparison.OrdinalIgnoreCase)
                    && column.Field.SubscriptText == subscripts
                    && DataMap.IsQualifiedBy(column.Field.Item, name.Qualifiers)
                )
                    is [var only]
                ? only
                : null;
        }
        catch (CobolException)
        {
            return null;
        }
    }
}
