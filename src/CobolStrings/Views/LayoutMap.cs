using System.Text;

namespace CobolStrings.Views;

/// <summary>Draws a layout as a record map.</summary>
internal static class LayoutMap
{
    public static string Draw(CobolLayout layout)
    {
        string[] names =
        [
            .. layout.Fields.Select(field =>
                $"{new string(' ', 2 * Math.Min(field.Depth, 8))}{field.Level:00} {Visible.Escape(field.Name)}"
            ),
        ];
        int width = names.Select(name => name.Length).Append(4).Max();
        var map = new StringBuilder(
            $"{"Start", 6} {"Length", 6}  {"Item".PadRight(width)}  Description\n{"-----", 6} {"------", 6}  "
                + $"{"----".PadRight(width)}  -----------"
        );
        for (int i = 0; i < names.Length; i++)
        {
            CobolField field = layout.Fields[i];
            map.Append('\n')
                .Append(
                    $"{field.Start, 6} {field.Length, 6}  {names[i].PadRight(width)}  {Visible.Escape(Describe(field))}".TrimEnd()
                );
        }
        return map.ToString();
    }

    private static string Describe(CobolField field) =>
        string.Join(
            " ",
            new[]
            {
                field.Picture,
                field.Usage is "DISPLAY" or "GROUP" ? null : field.Usage,
                field.Occurs is null ? null : $"OCCURS {field.Occurs}",
                field.DependingOn is null ? null : $"DEPENDING ON {field.DependingOn}",
                field.Redefines is null ? null : $"REDEFINES {field.Redefines}",
            }.OfType<string>()
        );
}
