using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Running;

/// <summary>A plan for one kind of input, and the shapes of its results, each made when first asked for.</summary>
internal sealed class BoundStatement
{
    private readonly BoundedCache<object, (Shape Record, Shape Fields)[]> withParts = new(64);
    private Shape? record;
    private Shape? fields;
    private Shape? tallies;
    private Field[]? filledBinaries;

    public BoundStatement(Request request, Input input, Shape? incoming)
    {
        Input = input;
        Incoming = incoming;
        Plan = Planner.Plan(request, input);
        ChecksCharacters =
            !Plan.Map.Format.IsText
            && (Plan.Map.Format.Charset.CanSplit || Plan.Changed.Exists(operand => operand.Type.Charset.CanSplit));
    }

    public Plan Plan { get; }

    public Input Input { get; }

    public Shape? Incoming { get; }

    /// <summary>Its storage is bytes in which a character can be cut.</summary>
    public bool ChecksCharacters { get; }

    /// <summary>The input's fields, and those that the statement can change.</summary>
    public Shape Record => record ??= RecordShape(Plan.Map, []);

    public Shape Fields => fields ??= ExactShape(Plan.Map, () => FieldsOf(Plan.Changed));

    public Shape Tallies => tallies ??= ExactShape(Plan.Map, () => FieldsOf(Plan.Counters));

    /// <summary>The fields of piped input that padding must not make numbers of.</summary>
    public Field[] FilledBinaries =>
        filledBinaries ??= Plan.Filled!.Tree().Exists(item => item.Type.IsBinary)
            ? [.. Field.LeavesOf(Plan.Filled, Field.IsFirstDefinition).Where(leaf => leaf.Item.Type.IsBinary)]
            : [];

    private Item? OwnRecord =>
        Incoming?.Record
        ?? (Plan.Filled is { Entry: not null } filled ? filled : null)
        ?? (Input.Kind == InputKind.None ? Plan.Subject?.Item?.Root : null);

    /// <summary>
    /// The shapes for an UNSTRING that found this many parts, which become items Part1, Part2 and so on.
    /// </summary>
    public (Shape Record, Shape Fields) WithParts(int count)
    {
        if (withParts.Find(count) is [var known])
            return known;
        var map = new DataMap(Plan.Map, Plan.Map.Format);
        List<Item> parts =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => map.Declare($"Part{number}", FieldType.ElasticText(Plan.Subject!.Type.Charset))),
        ];
        return withParts.Keep(
            count,
            [(RecordShape(map, parts), ExactShape(map, () => parts.Select(part => new Field(part))))]
        )[0];
    }

    private static IEnumerable<Field> FieldsOf(IEnumerable<Operand> operands) =>
        operands.SelectMany(operand => Field.Occurrences(operand.Item!, operand.KnownSubscripts));

    private Shape ExactShape(DataMap map, Func<IEnumerable<Field>> list) =>
        new(map, OwnRecord, RecordView.Exact, _ => Columns.Flat(list(), NameStyle.Cobol)) { IsReadOnly = true };

    private Shape RecordShape(DataMap map, List<Item> parts) =>
        new(map, OwnRecord, Incoming?.View ?? RecordView.Standard, shape => RecordColumns(shape, parts))
        {
            IsTaken = Incoming?.IsTaken ?? Field.IsFirstDefinition,
            Chosen = Incoming?.Chosen ?? [],
            IsUnknown = Incoming?.IsUnknown ?? false,
            Subject = Plan.Verb == Verb.Unstring ? null : Plan.Subject,
            Live =
            [
                .. (Incoming?.Live ?? [])
                    .Concat(Plan.Changed.Concat(Plan.Properties).Select(operand => operand.Item!.Root))
                    .Concat(parts)
                    .Append(Plan.Filled)
                    .OfType<Item>()
                    .Distinct(),
            ],
        };

    private List<Column> RecordColumns(Shape shape, List<Item> parts)
    {
        List<Column> own = [];
        if (Incoming is not null)
            own = Carried(shape);
        else if (shape.Record is not null && Input.Kind != InputKind.None)
            own = Shape.RecordColumns(shape);
        List<Field> properties = [.. FieldsOf(Plan.Properties)];
        bool showsPipedText = Plan.Verb == Verb.Inspect && Plan.Filled is { Entry: null };
        IEnumerable<Field> pipedText = showsPipedText ? [new Field(Plan.Filled!)] : [];
        var shown = new HashSet<(Item, int)>(
            own.SelectMany(column => Leaves(column, shape)).Select(field => (field.Item, field.Offset))
        );
        IEnumerable<Field> changed = FieldsOf(Plan.Changed)
            .SelectMany(shape.Named)
            .Concat(parts.Select(part => new Field(part)))
            .Where(field => !shown.Contains((field.Item, field.Offset)));
        own.AddRange(
            Columns.Flat(properties.Concat(pipedText).Concat(changed), shape.View.NameStyle, field =>
                Plan.Properties.FindIndex(property => property.Item == field.Item)
            )
        );
        return Columns.Unique(own);
    }

    // A column whose name a new item has taken gives way to it.
    private List<Column> Carried(Shape shape) =>
        [
            .. Incoming!
                .Columns.Where(column =>
                    column.Field.Item.Name is not { } name || shape.Map.Named(name).Contains(column.Field.Item)
                )
                .Select(column => Rehomed(column, shape)),
        ];

    private static Column Rehomed(Column column, Shape shape) =>
        new(column.Name, column.Field)
        {
            Property = column.Property,
            Group = column.Group is null ? null : shape.Showing(own => Columns.Nested(column.Field, own)),
            Elements = column.Elements is null
                ? null
                : Array.ConvertAll(column.Elements, element => Rehomed(element, shape)),
        };

    private static IEnumerable<Field> Leaves(Column column, Shape shape) =>
        column.Elements?.SelectMany(element => Leaves(element, shape)) ?? shape.Named(column.Field);
}
