using System.Text;
using CobolStrings.Data;

namespace CobolStrings.Records;

/// <summary>Lists and names the properties of records.</summary>
internal static class Columns
{
    /// <summary>One column for each field, qualified only where names clash.</summary>
    public static List<Column> Flat(IEnumerable<Field> fields, NameStyle style, Func<Field, int>? property = null)
    {
        var seen = new HashSet<(Item, int)>();
        List<Field> distinct = [.. fields.Where(field => seen.Add((field.Item, field.Offset)))];
        var names = new Dictionary<Item, string>();
        foreach (
            IGrouping<string, Item> same in distinct
                .Select(field => field.Item)
                .Distinct()
                .GroupBy(item => item.Label, StringComparer.OrdinalIgnoreCase)
        )
        {
            Qualify([.. same], names);
        }
        return Unique(
            distinct.ConvertAll(field => new Column(
                Styled(names[field.Item], field.Item, style) + field.SubscriptText,
                field
            )
            {
                Property = property?.Invoke(field) ?? -1,
            })
        );
    }

    /// <summary>
    /// A group's children: groups as objects, tables as arrays. What lies under FILLER moves up a level.
    /// </summary>
    public static List<Column> Nested(Field group, Shape shape)
    {
        var columns = new List<Column>();
        foreach (Item child in group.Item.Children.Where(shape.IsShown))
        {
            if (child.Name is null && child.Occurs > 0)
            {
                columns.AddRange(
                    Flat(Field.Occurrences(child, group.Subscripts).SelectMany(shape.Shown), shape.View.NameStyle)
                );
            }
            else if (child.Name is null)
            {
                columns.AddRange(Nested(new Field(child, group.Subscripts), shape));
            }
            else if (child.Occurs == 0)
            {
                columns.Add(Member(new Field(child, group.Subscripts), shape));
            }
            else
            {
                List<Field> elements = Field.Occurrences(child, group.Subscripts);
                columns.Add(
                    new Column(Styled(child.Name, child, shape.View.NameStyle), elements[0])
                    {
                        Elements = [.. elements.Select(element => Member(element, shape))],
                    }
                );
            }
        }
        return Unique(columns);
    }

    public static List<Column> Unique(List<Column> columns)
    {
        var counts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (Column column in columns)
        {
            string name = column.Name;
            for (int count = counts.GetValueOrDefault(name) + 1; counts.ContainsKey(column.Name); count++)
            {
                column.Name = $"{name}#{count}";
                counts[name] = count;
            }
            counts[column.Name] = 1;
        }
        return columns;
    }

    public static string Pascal(string name)
    {
        var pascal = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            if (name[i] is not ('-' or '_' or ' '))
            {
                pascal.Append(
                    i == 0 || name[i - 1] is '-' or '_' or ' '
                        ? char.ToUpperInvariant(name[i])
                        : char.ToLowerInvariant(name[i])
                );
            }
        }
        return pascal.Length > 0 ? pascal.ToString() : name;
    }

    private static Column Member(Field field, Shape shape) =>
        new(Styled(field.Item.Label, field.Item, shape.View.NameStyle), field)
        {
            Group = field.Item.IsOneValue ? null : shape.Showing(own => Nested(field, own)),
        };

    // A name that the user typed in mixed case is already as they want it.
    private static string Styled(string name, Item item, NameStyle style) =>
        style == NameStyle.Pascal && (item.Entry is not null || !name.Any(char.IsLower)) ? Pascal(name) : name;

    // The nearest group whose name no rival lies under tells an item apart; failing that, all its groups do.
    private static void Qualify(List<Item> rivals, Dictionary<Item, string> names)
    {
        if (rivals is [var only])
        {
            names[only] = only.Label;
            return;
        }
        var counts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (string group in rivals.SelectMany(item => GroupsOf(item).Distinct(StringComparer.OrdinalIgnoreCase)))
            counts[group] = counts.GetValueOrDefault(group) + 1;
        foreach (Item item in rivals)
        {
            string? own = GroupsOf(item).FirstOrDefault(group => counts[group] == 1);
            IEnumerable<string> groups = own is not null
                ? [own]
                : GroupsOf(item).Where((group, depth) => depth == 0 || counts[group] < rivals.Count);
            names[item] = string.Join(" OF ", groups.Prepend(item.Label));
        }
    }

    private static IEnumerable<string> GroupsOf(Item item)
    {
        for (Item? group = item.Parent; group is not null; group = group.Parent)
        {
            if (group.Name is not null)
                yield return group.Name;
        }
    }
}
