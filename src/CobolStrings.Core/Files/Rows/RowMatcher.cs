using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>Settles which record and which fields the names of a row mean, from all of them together.</summary>
internal sealed class RowMatcher(string[] names, RowType[] types)
{
    private const string Advice =
        "Say which with -RecordName, with -DefaultVariant, or for each row with -SelectBy and -Variant.";

    private readonly Dictionary<RowType, Field[][]> found = types.ToDictionary(
        type => type,
        type => type.Names.Find(names)
    );

    public string[] Names => names;

    private IEnumerable<int> Indexes => Enumerable.Range(0, names.Length);

    /// <summary>The fields that a name may mean, in any type.</summary>
    public IEnumerable<Field> FieldsOf(int index) => types.SelectMany(type => found[type][index]);

    /// <summary>Whether the match may turn on this name's value being empty.</summary>
    public bool IsContested(int index) =>
        types.Count(HasAnyName) > 1 || FieldsOf(index).Any(field => Definition.Around(field).Any());

    /// <param name="isEmpty">For each name, whether it has no value.</param>
    /// <param name="stated">The type, if the row's type field has settled it.</param>
    public (RowType Type, Cell[] Cells) Match(bool[] isEmpty, RowType? stated)
    {
        RowType[] possible = stated is null ? Likeliest(isEmpty) : [stated];
        possible[0].Root.RequireWhole();
        Cell[] cells = CellsIn(possible[0], isEmpty);
        if (!possible.Skip(1).All(other => GiveSameBytes(possible[0], cells, other, CellsIn(other, isEmpty))))
        {
            IEnumerable<string> records = possible.Select(type => type.Root.Label).Distinct();
            throw new CobolException(
                CobolError.AmbiguousName,
                $"The row's names fit more than one type of record ({Visible.List(records)}). {Advice}"
            ).InField(names[cells[0].Index]);
        }
        return (possible[0], cells);
    }

    /// <summary>Refuses a value that only another type of record has a field for.</summary>
    public void RefuseStray(int index, RowType type)
    {
        if (OtherRecordOf(index) is not { } other)
            return;
        throw new CobolException(
            CobolError.UnknownVariant,
            $"It is a field of {other.Label}, but the rest of the row is {type.Root.Label}, so its value would be lost. "
                + Advice
        ).InField(names[index]);
    }

    private static T[] Prefer<T>(T[] candidates, Predicate<T> isBetter) =>
        Array.FindAll(candidates, isBetter) is [_, ..] better ? better : candidates;

    private static bool GiveSameBytes(RowType one, Cell[] cells, RowType other, Cell[] otherCells)
    {
        static IEnumerable<object> Filled(Cell[] all) =>
            all.Where(cell => !cell.IsEmpty).Select(cell => (object)(cell.Index, cell.Form));
        return one.Image.AsSpan().SequenceEqual(other.Image) && Filled(cells).SequenceEqual(Filled(otherCells));
    }

    // A lone item of working storage is no type of record, even if a column has its name.
    private Item? OtherRecordOf(int index) =>
        FieldsOf(index).Select(field => field.Item.Root).FirstOrDefault(root => root.IsGroup);

    private bool HasAnyName(RowType type) => Array.Exists(found[type], fields => fields.Length > 0);

    private bool Has(RowType type, int index) => Array.Exists(found[type][index], field => !type.Bars(field));

    private RowType[] Likeliest(bool[] isEmpty)
    {
        RowType[] possible = Array.FindAll(types, HasAnyName);
        if (possible.Length == 0)
            throw NoFields();
        int[] known = [.. Indexes.Where(index => OtherRecordOf(index) is not null)];
        int[] filled = Array.FindAll(known, index => !isEmpty[index]);
        possible = Prefer(possible, type => filled.All(index => Has(type, index)));
        possible = Prefer(possible, type => known.All(index => Has(type, index)));
        return Prefer(possible, type => NamesAllOf(type, Field.LeavesOf(type.Root, type.Shape.IsTaken)));
    }

    private bool NamesAllOf(RowType type, IEnumerable<Field> leaves)
    {
        var named = new HashSet<Item>(found[type].SelectMany(fields => fields).Select(field => field.Item));
        return leaves.All(leaf => leaf.Item.Name is null || named.Contains(leaf.Item));
    }

    private Cell[] CellsIn(RowType type, bool[] isEmpty) =>
        [.. Indexes.Where(index => found[type][index].Length > 0).Select(index => CellOf(index, type, isEmpty))];

    private Cell CellOf(int index, RowType type, bool[] isEmpty)
    {
        Field[] fields = found[type][index];
        if (fields.Length > 1)
        {
            bool GoesWith(Field field, int other) =>
                found[type][other].Length == 0
                || Array.Exists(found[type][other], its => !Definition.AreRivals(field, its));
            fields = Prefer(fields, field => !type.Bars(field));
            fields = Prefer(fields, field => Indexes.All(other => isEmpty[other] || GoesWith(field, other)));
            fields = Prefer(fields, field => Indexes.All(other => GoesWith(field, other)));
            fields = Prefer(fields, field => NamesAllOf(type, LeavesBeside(field)));
        }
        Cell[] cells = Array.ConvertAll(fields, field => new Cell(index, field, isEmpty[index]));
        if (isEmpty[index] || Array.TrueForAll(cells, cell => cell.Form == cells[0].Form))
            return cells[0];
        IEnumerable<string> choices = fields.Select(field => $"{field.Item.Label} OF {field.Item.Parent!.Label}");
        throw new CobolException(
            CobolError.AmbiguousName,
            $"It may be any of {Visible.List(choices)}, and the row's other names do not show which. "
                + $"Name it in full. Or: {Advice}"
        ).InField(names[index]);
    }

    /// <summary>The fields of the innermost definition that a field lies in.</summary>
    private static IEnumerable<Field> LeavesBeside(Field field)
    {
        Item definition = Definition.Around(field).Select(around => around.Item).FirstOrDefault() ?? field.Item.Root;
        return Field.LeavesOf(definition, Field.IsFirstDefinition);
    }

    private CobolException NoFields()
    {
        Item root = types[0].Root;
        root.RequireWhole();
        string fields = Visible.List(
            root.Tree().Where(item => item.Name is not null && !item.IsGroup).Select(item => item.Label)
        );
        bool looksUnsplit = names is [var only] && only.IndexOfAny([';', '\t', '|']) >= 0;
        string advice = looksUnsplit ? " If it comes from Import-Csv, give that a -Delimiter." : "";
        return new CobolException(
            CobolError.UnknownName,
            $"None of the input's properties ({Visible.List(names)}) is a field of {root.Label} ({fields}).{advice}"
        );
    }
}
