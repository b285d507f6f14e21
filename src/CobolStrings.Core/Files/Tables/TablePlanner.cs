using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Chooses the tables of a conversion, and their columns.</summary>
internal sealed class TablePlanner
{
    private readonly TableRequest request;
    private readonly Plan plan;
    private readonly RecordTypes types;
    private readonly HashSet<string> unmatched;

    public TablePlanner(TableRequest request, Plan plan, RecordTypes types, Item? outputRecord)
    {
        this.request = request;
        this.plan = plan;
        this.types = types;
        unmatched = [.. request.Properties];
        request.Check();
        // A table of variants has no order of its own, so the layout's is taken.
        List<Item> written = [.. types.Map.Records.SelectMany(root => root.Tree())];
        int PlaceOf(Shape shape) => shape.Chosen.Append(shape.Record!).Max(written.IndexOf);
        TableOfType = new int[types.All.Length];
        foreach (int type in Enumerable.Range(0, types.All.Length).OrderBy(type => PlaceOf(types.All[type].Shape)))
            TableOfType[type] = Add(ShapeOf(types.All[type], outputRecord));
        if (unmatched.FirstOrDefault() is { } name)
        {
            throw new CobolException(
                CobolError.UnknownName,
                $"-Property names {Visible.Quote(name)}, which is no field.{Spelling.Suggest(name, plan.Map.Names)}"
            );
        }
        if (Tables.Count == 0)
            throw PlainForms.Invalid("The record has no named field, so the table would have no column.");
    }

    public List<Table> Tables { get; } = [];

    /// <summary>For each record type, the index of its table; -1 if it has none of the columns asked for.</summary>
    public int[] TableOfType { get; }

    // A variant is called after the items that name it, not the groups that they lie in.
    private static string NameOf(Shape shape)
    {
        IEnumerable<Item> named = shape.Chosen.Where(item => !item.Children.Exists(shape.Chosen.Contains));
        return string.Join(
            "+",
            named.DefaultIfEmpty(shape.Record!).Select(item => item.Entry!.IsImplicit ? "Records" : item.Label)
        );
    }

    private Shape ShapeOf(RecordType type, Item? outputRecord)
    {
        RecordView view = type.Shape.View with { IsNested = request.IsNested, NameStyle = request.NameStyle };
        return outputRecord is not null && outputRecord != type.Root
            ? new Shape(plan.Map, outputRecord, view, Shape.RecordColumns)
            : new Shape(plan.Map, type.Root, view, Shape.RecordColumns)
            {
                IsTaken = type.Shape.IsTaken,
                Chosen = type.Shape.Chosen,
            };
    }

    private int Add(Shape shape)
    {
        List<Column> columns = [.. shape.Columns, .. Columns.Flat(Implied(), request.NameStyle)];
        if (request.Properties.Length > 0)
            columns = [.. request.Properties.SelectMany(name => Named(name, columns, shape)).Distinct()];
        if (columns.Count == 0)
            return -1;
        string name = NameOf(shape);
        TableColumn[] made =
        [
            .. Columns.Unique(columns).Select(column => new TableColumn(column, shape, request.Format)),
        ];
        IEnumerable<Item> items = made.Select(column => column.Field.Item);
        int same = Tables.FindIndex(table =>
            table.Name == name && table.Columns.Select(column => column.Field.Item).SequenceEqual(items)
        );
        if (same >= 0)
            return same;
        bool isTaken = Tables.Exists(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        Tables.Add(new Table(isTaken ? $"{name}#{Tables.Count + 1}" : name, made));
        return Tables.Count - 1;
    }

    private IEnumerable<Field> Implied() =>
        plan
            .Changed.Select(operand => operand.Item!)
            .Where(item => item.Entry is null && !item.IsGroup && !plan.Hidden.Contains(item))
            .Distinct()
            .SelectMany(item => Field.Occurrences(item, []));

    // Besides a column, a name may be a group or table of columns, or an item of working storage.
    private List<Column> Named(string name, List<Column> columns, Shape shape)
    {
        List<Column> found = columns.FindAll(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found.Count == 0 && name.Contains('*'))
        {
            found = columns.FindAll(column =>
                Spelling.IsLike(column.Name, name) || Spelling.IsLike($"{column.Field}", name)
            );
        }
        if (found.Count == 0 && plan.Map.Named(name) is [var item])
        {
            bool isInRecord = Array.Exists(types.All, type => type.Root == item.Root) && IsOwnRecord(shape);
            found = isInRecord
                ? columns.FindAll(column => column.Field.Item.IsWithin(item))
                : Columns.Flat(Field.Occurrences(item, []).SelectMany(shape.Named), request.NameStyle);
        }
        if (found.Count > 0)
            unmatched.Remove(name);
        return found;
    }

    private bool IsOwnRecord(Shape shape) => Array.Exists(types.All, type => type.Root == shape.Record);
}
