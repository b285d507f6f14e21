using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Syntax;

namespace CobolStrings.Files;

/// <summary>Finds the field of one record that a property or a column's title means.</summary>
internal sealed class FieldNames
{
    private readonly DataMap map;
    private readonly Item root;
    private readonly Dictionary<string, Field> byCobolName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Field> byPascalName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Field> byKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> labelsByKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Field?> byIdentifier = new(StringComparer.OrdinalIgnoreCase);

    public FieldNames(DataMap map, Item root)
    {
        this.map = map;
        this.root = root;
        List<Field> all = [.. Field.LeavesOf(root, _ => true).Where(field => field.Item.Name is not null)];

        // Names as a plain import gives them come last, and so win over those qualified against a redefinition.
        foreach (List<Field> fields in new[] { all, all.FindAll(field => IsFirstDefinition(field.Item)) })
        {
            foreach (Column column in Columns.Flat(fields, NameStyle.Cobol))
            {
                byCobolName[column.Name] = column.Field;
                byKey[Key(column.Name)] = column.Field;
            }
            Columns.Flat(fields, NameStyle.Pascal).ForEach(column => byPascalName[column.Name] = column.Field);
        }
        foreach (Item item in Enumerable.Reverse(root.Tree()))
            labelsByKey[Key(item.Label)] = item.Label;
    }

    public static bool IsFirstDefinition(Item item) =>
        item.Parent is null || item.Redefines is null && IsFirstDefinition(item.Parent);

    /// <summary>
    /// The field for each name, or null. A-B and AB clash in Pascal style, so the style is told from all the names
    /// together.
    /// </summary>
    public Field?[] Find(string[] names)
    {
        bool isPascal = names.Count(byPascalName.ContainsKey) > names.Count(byCobolName.ContainsKey);
        Dictionary<string, Field> exact = isPascal ? byPascalName : byCobolName;
        return Array.ConvertAll(names, name =>
            exact.GetValueOrDefault(name) ?? byKey.GetValueOrDefault(Key(name)) ?? Identified(name)
        );
    }

    private static string Key(string name) => string.Concat(name.Where(c => c is not ('-' or '_' or ' ')));

    private string Spelt(string word) => labelsByKey.GetValueOrDefault(Key(word)) ?? word;

    private Field? Identified(string text)
    {
        if (!byIdentifier.TryGetValue(text, out Field? field))
        {
            field = Identify(text);
            byIdentifier[text] = field;
        }
        return field;
    }

    private Field? Identify(string text)
    {
        // Binding a name that is not there would search all the others for a likely spelling.
        if (!labelsByKey.ContainsKey(Key(text.TrimStart().Split(' ', '(')[0])))
            return null;
        try
        {
            NameTerm name = TermParser.ParseIdentifier(text);
            Engine.Operand operand = new OperandBinder(map, root).Target(
                name with
                {
                    Name = Spelt(name.Name),
                    Qualifiers = Array.ConvertAll(name.Qualifiers, Spelt),
                }
            );
            bool isWholeField = name.RefMod is null && operand.KnownSubscripts.Length == name.Subscripts.Length;
            return isWholeField && operand.Item!.Root == root ? new Field(operand.Item, operand.KnownSubscripts) : null;
        }
        catch (CobolException fault)
            when (fault.Error is CobolError.SyntaxError or CobolError.UnknownName or CobolError.InvalidOperand)
        {
            return null;
        }
    }
}
