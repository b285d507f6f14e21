using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Files;

/// <summary>Finds the fields of one record that a property or a column's title may mean.</summary>
internal sealed class FieldNames
{
    private readonly DataMap map;
    private readonly Item root;
    private readonly ILookup<string, Field> byLabel;
    private readonly Dictionary<string, Column> byCobolName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Column> byPascalName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Column> byKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> labelsByKey = new(StringComparer.OrdinalIgnoreCase);

    public FieldNames(Shape shape)
    {
        map = shape.Map;
        root = shape.Record!;
        List<Field> all = NamedLeaves(_ => true);
        byLabel = all.ToLookup(field => field.ToString(), StringComparer.OrdinalIgnoreCase);

        // Names as an import gives them come last, and so win over those qualified against a redefinition.
        foreach (List<Field> fields in new[] { all, NamedLeaves(shape.IsTaken) })
        {
            List<Column> cobol = Columns.Flat(fields, NameStyle.Cobol);
            List<Column> pascal = Columns.Flat(fields, NameStyle.Pascal);
            for (int i = 0; i < cobol.Count; i++)
            {
                byCobolName[cobol[i].Name] = cobol[i];
                byKey[Key(cobol[i].Name)] = cobol[i];
                byPascalName[pascal[i].Name] = cobol[i];
            }
        }
        foreach (Item item in Enumerable.Reverse(root.Tree()))
            labelsByKey[Key(item.Label)] = item.Label;
    }

    /// <summary>For each name its fields: none, one, or one in each of several redefinitions.</summary>
    public Field[][] Find(string[] names)
    {
        // A-B and AB clash in Pascal style, so the style is told from all the names together.
        bool isPascal = names.Count(byPascalName.ContainsKey) > names.Count(byCobolName.ContainsKey);
        Dictionary<string, Column> exact = isPascal ? byPascalName : byCobolName;
        Column? ColumnOf(string name) => exact.GetValueOrDefault(name) ?? byKey.GetValueOrDefault(Key(name));
        return Array.ConvertAll(names, name => ColumnOf(name) is { } column ? WithRivals(column) : Identify(name));
    }

    private static string Key(string name) => Spelling.WithoutSeparators(name);

    private string Spelt(string word) => labelsByKey.GetValueOrDefault(Key(word)) ?? word;

    private List<Field> NamedLeaves(Func<Item, bool> isTaken) =>
        [
            .. Field
                .Occurrences(root, [])
                .SelectMany(record => record.Values(isTaken))
                .Where(field => field.Item.Name is not null),
        ];

    private Field[] Namesakes(string label, string[] qualifiers) =>
        [.. byLabel[label].Where(field => DataMap.IsQualifiedBy(field.Item, qualifiers))];

    private Field[] WithRivals(Column column)
    {
        Field own = column.Field;
        string[] qualifiers = [.. column.Name.Split('(')[0].Split([" OF "], StringSplitOptions.None).Skip(1)];
        return [own, .. Namesakes($"{own}", qualifiers).Where(other => Definition.AreRivals(own, other))];
    }

    private Field[] Identify(string text)
    {
        // Binding a name that is not there would search all the others for a likely spelling.
        if (!labelsByKey.ContainsKey(Key(text.TrimStart().Split(' ', '(')[0])))
            return [];
        try
        {
            NameTerm name = TermParser.ParseIdentifier(text);
            name = name with { Name = Spelt(name.Name), Qualifiers = Array.ConvertAll(name.Qualifiers, Spelt) };
            if (name.RefMod is not null)
                return [];
            string subscripts = name.Subscripts.Length == 0 ? "" : $"({string.Join<Term>(",", name.Subscripts)})";
            if (Namesakes(name.Name + subscripts, name.Qualifiers) is [_, ..] fields)
                return fields;

            // A group has no column of its own.
            Engine.Operand operand = new OperandBinder(map, root).Target(name);
            bool isWholeField = operand.KnownSubscripts.Length == name.Subscripts.Length;
            return isWholeField && operand.Item!.Root == root ? [new Field(operand.Item, operand.KnownSubscripts)] : [];
        }
        catch (CobolException fault)
            when (fault.Error is CobolError.SyntaxError or CobolError.UnknownName or CobolError.InvalidOperand)
        {
            return [];
        }
    }
}
