using System.Dynamic;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings;

/// <summary>
/// One record: its bytes, read and changed through its layout's names. Bytes that nothing changes stay as they were
/// read.
/// </summary>
public sealed class CobolRecord : IDynamicMetaObjectProvider, ICloneable
{
    internal CobolRecord(Shape shape, byte[] data, Origin? origin)
    {
        Shape = shape;
        Data = data;
        Origin = origin;
    }

    internal Shape Shape { get; }

    internal byte[] Data { get; private set; }

    internal Origin? Origin { get; }
    internal (long Number, long Offset) Place { get; init; }

    /// <summary>
    /// A field's value, by one of the names that <see cref="GetNames"/> gives. A blank number, or an element past its
    /// table's count, is null.
    /// </summary>
    /// <exception cref="CobolException">There is no such field, or the value does not fit it.</exception>
    public object? this[string name]
    {
        get => Get(Column(name));
        set => Set(Column(name), value);
    }

    /// <summary>The names of its fields, in order.</summary>
    public string[] GetNames() => Array.ConvertAll(Shape.Columns, column => column.Name);

    /// <summary>The exact characters of any item, such as <c>NAME</c>, <c>A OF B</c> or <c>T(2)</c>.</summary>
    /// <exception cref="CobolException">There is no such item.</exception>
    public string GetText(string identifier) => Identify(identifier).Text;

    /// <summary>
    /// The number in any item, or its text if it is not numeric. A blank or damaged number is null. A level-88 name is
    /// true or false.
    /// </summary>
    /// <exception cref="CobolException">There is no such item.</exception>
    public object? GetValue(string identifier)
    {
        CobolRecord record = Including(identifier);
        DataMap map = record.Shape.Map;
        string firstWord = SourceLines.WordAt(identifier, 0).Split('(')[0];
        bool isCondition = map.Named(identifier).Count == 0 && map.ConditionsNamed(firstWord).Count > 0;
        return isCondition ? record.Test(identifier) : record.Identify(identifier).Value;
    }

    /// <summary>Whether a level-88 name, or any other COBOL condition, holds for the record.</summary>
    /// <exception cref="CobolException">It is no condition on the record's items.</exception>
    public bool Test(string condition)
    {
        CobolRecord record = Including(condition);
        return record.Shape.TestOf(condition).Holds(record.Shape.ToMachine(record.Data));
    }

    /// <summary>Its file, number and offset; null if it was not read from a file.</summary>
    public CobolRecordSource? GetSource() =>
        Origin?.Source is { } source && Place.Number > 0 ? new(source.Path, Place.Number, Place.Offset) : null;

    /// <summary>The bytes of any item, in the record's code page.</summary>
    /// <exception cref="CobolException">
    /// There is no such item, or the code page lacks one of its characters.
    /// </exception>
    public byte[] GetBytes(string identifier) => Identify(identifier).Bytes;

    /// <summary>The fields and their values in one line.</summary>
    public override string ToString() =>
        "{"
        + string.Join(
            ", ",
            Shape.Columns.Take(16).Select(column => $"{Visible.Escape(column.Name)}={Show(Get(column))}")
        )
        + (Shape.Columns.Length > 16 ? ", ...}" : "}");

    DynamicMetaObject IDynamicMetaObjectProvider.GetMetaObject(System.Linq.Expressions.Expression parameter) =>
        new RecordMembers(parameter, this);

    // PowerShell copies an object through this.
    object ICloneable.Clone() => Copy();

    internal static string Show(object? value) =>
        value switch
        {
            null => "null",
            string text => Visible.Quote(text, 200),
            object?[] list => "[" + string.Join(", ", list.Take(16).Select(Show)) + (list.Length > 16 ? ", ...]" : "]"),
            _ => Visible.Escape(Values.ToText(value)),
        };

    internal CobolRecord Copy() => new(Shape, [.. Data], Origin) { Place = Place };

    internal object? Get(Column column)
    {
        try
        {
            return Read(column);
        }
        catch (CobolException) when (Shape.View.IncludesRedefines && Shape.IsShared(column.Field.Item))
        {
            // The bytes are those of another definition.
            return null;
        }
    }

    private StoredItem Identify(string identifier)
    {
        CobolRecord record = Including(identifier);
        return record.Shape.Identify(record.Data, identifier);
    }

    /// <summary>The same values, beside those records of a large layout that only this text needs.</summary>
    private CobolRecord Including(string text)
    {
        DataMap map = Shape.Map.Including([text]);
        if (map == Shape.Map)
            return this;
        var machine = new Machine(map);
        map.Image.CopyTo(machine.Storage, 0);
        Shape.Load(Data, machine);
        return new CobolRecord(
            new Shape(map, Shape.Record, Shape.View, _ => [.. Shape.Columns]),
            Snapshot.Take(machine),
            Origin
        );
    }

    private object? Read(Column column)
    {
        if (column.Elements is { } elements)
            return elements.TakeWhile(element => Shape.TryLocate(Data, element.Field, out _)).Select(Get).ToArray();
        if (column.Group is { } group)
            return new CobolRecord(group, Data, Origin);
        if (!Shape.TryLocate(Data, column.Field, out Slice stored))
            return null;
        FieldType type = column.Field.Item.Type;
        if (type.IsBinary && IsPadding(column.Field, stored))
            return null;
        if (column.Property >= 0 && type.IsElastic && Origin?.Properties is { } originals)
        {
            object? original = originals[column.Property];
            if (Values.Text(type, stored.Bytes) == Values.ToText(original))
                return original;
        }
        if (type is { Category: Category.Group, Date: null })
            return Values.Text(type, stored.Bytes);
        if (!type.CanBeDamaged)
            return type.Charset.Decode(Shape.View.Trim(type.Charset, stored.Bytes));
        bool isShared = Shape.View.IncludesRedefines && Shape.IsShared(column.Field.Item);
        return Values.Read(type, stored.Bytes, showsDamage: Shape.View.ShowsDamage && !isShared);
    }

    internal void Set(Column column, object? value)
    {
        if (Shape.IsReadOnly)
        {
            throw new CobolException(
                CobolError.InvalidInput,
                "A result cannot be changed. Use -As Record for one that can."
            );
        }
        try
        {
            Data = RecordEditor.Set(Shape, Data, column, value);
        }
        catch (CobolException fault)
        {
            throw fault.InField(column.Name);
        }
    }

    // A variable record may lack the last elements of a table that is counted elsewhere.
    private bool IsPadding(Field field, Slice stored)
    {
        if (Origin?.Source is not { Format.PadsLines: false } || field.Item.Root != Shape.Record)
            return false;
        int position = (stored.Offset + Shape.Origin - Shape.Record.Offset) / Shape.Map.Format.Unit;
        return position >= Origin.Length && field.Item.Type.Charset.IsBlank(stored.Bytes);
    }

    private Column Column(string name) =>
        Shape.Find(name)
        ?? throw new CobolException(
            CobolError.UnknownName,
            $"The record has no field {Visible.Quote(name)}.{Spelling.Suggest(name, GetNames())}"
        );
}
