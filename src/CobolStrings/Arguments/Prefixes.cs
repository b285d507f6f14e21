using System.Collections;
using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Arguments;

/// <summary>A record's prefix as a hashtable.</summary>
internal static class Prefixes
{
    private static readonly string[] Keys = ["Size", "Offset", "Width", "Form", "Adjust"];

    public static RecordPrefix? From(IDictionary? table)
    {
        if (table is null)
            return null;
        var given = PowerShellValues
            .Members(table)
            .ToDictionary(entry => entry.Key, entry => Values.ToText(entry.Value), StringComparer.OrdinalIgnoreCase);
        if (given.Keys.Except(Keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw PlainForms.Invalid($"A prefix has no {Visible.Quote(unknown)}. It has {Visible.List(Keys)}.");
        int Whole(string key, int usual)
        {
            if (!given.TryGetValue(key, out string? text))
                return usual;
            return int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
                ? value
                : throw PlainForms.Invalid($"A prefix's {key} is a whole number, not {Visible.Quote(text)}.");
        }
        PrefixForm form = default;
        if (
            given.TryGetValue("Form", out string? name)
            && !(Enum.TryParse(name, ignoreCase: true, out form) && name.All(char.IsLetter))
        )
        {
            throw PlainForms.Invalid(
                $"A prefix's Form is BigEndian, LittleEndian or Digits, not {Visible.Quote(name)}."
            );
        }
        RecordPrefix usual = RecordPrefix.Default;
        int size = Whole("Size", usual.Size);
        return new RecordPrefix(
            size,
            Whole("Offset", 0),
            Whole("Width", Math.Min(size, usual.Width)),
            form,
            Whole("Adjust", 0)
        ).Checked();
    }

    public static Hashtable ToTable(RecordPrefix prefix) =>
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["Size"] = prefix.Size,
            ["Offset"] = prefix.Offset,
            ["Width"] = prefix.Width,
            ["Form"] = $"{prefix.Form}",
            ["Adjust"] = prefix.Adjust,
        };
}
