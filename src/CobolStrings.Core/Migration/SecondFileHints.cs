using System.Text.RegularExpressions;

namespace CobolStrings.Migration;

/// <summary>
/// A reader's hints name its own parameters. Those for the second file of a comparison have other names.
/// </summary>
internal static class SecondFileHints
{
    // What stands in double quotes is data, and stays as it is.
    private static readonly Regex Parameter = new(
        "\"[^\"]*\"|(?<=[ (])-(?<name>Dialect (?<dialect>[A-Z]\\w+)|[A-Z][a-z]+(?:[A-Z][a-z]+)*\\b)"
    );

    public static CobolException Reworded(CobolException fault)
    {
        var shared = new List<string>();
        string message = Parameter.Replace(fault.Message, match => Renamed(match, shared));
        if (shared.Count > 0)
            message += $" Note that {Visible.List(shared.Distinct())} would apply to both files.";
        return fault.Reworded(message);
    }

    private static string Renamed(Match match, List<string> shared)
    {
        if (match.Groups["dialect"] is { Success: true } dialect)
            return $"-DifferenceLayout (a layout that Get-CobolLayout made for the dialect {dialect.Value})";
        switch (match.Groups["name"].Value)
        {
            case "":
                return match.Value;
            case "Encoding":
                return "-DifferenceEncoding";
            case "RecordFormat":
                return "-DifferenceFormat";
            case "Layout" or "Dialect":
                return "-DifferenceLayout";
            default:
                shared.Add(match.Value);
                return match.Value;
        }
    }
}
