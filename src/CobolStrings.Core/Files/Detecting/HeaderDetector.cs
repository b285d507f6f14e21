using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// Recognises a title or header line where the file shows it clearly. A line that merely fails to fit is left to its
/// own errors.
/// </summary>
internal static class HeaderDetector
{
    public static bool IsHeader(Frame[] lines, RecordLoader loader, FileFormat format)
    {
        if (lines.Length < 2 || format.Page.TryDecode(lines[0].Bytes.Bytes) is not { } first)
            return false;
        var words = new HashSet<string>(first.Split(' ', ',', ';', '\t', '|'), StringComparer.OrdinalIgnoreCase);
        string[] names =
        [
            .. loader.Types.All.SelectMany(type => type.Fields).Select(field => field.Item.Label).Distinct(),
        ];
        bool IsInLine(string name) =>
            words.Contains(name) || name.Length > 3 && first.Contains(name, StringComparison.Ordinal);
        if (names.Count(name => name.Length > 1 && IsInLine(name)) >= 2)
            return true;

        // Every other line is padded to the record's length, and this one is short and has none of the numbers that
        // they have.
        Frame[] others = [.. lines.Skip(1).Take(100)];
        if (
            loader.Types.HasVariants
            || first.Length >= format.RecordLength / format.Unit
            || !Array.TrueForAll(others, line => line.Bytes.Length >= format.RecordLength)
        )
        {
            return false;
        }
        bool hasNoNumber = Fit.Load(lines[0], loader) is not var (type, record) || !Fit.HasTellingNumber(type, record);
        bool othersArePadded =
            others.Length > 1 && Array.Exists(others, line => line.Bytes.Bytes[^1] == format.Page.Space);
        return hasNoNumber
            && (
                othersArePadded && loader.Types.All[0].Fields.Length > 1
                || Fit.Of([lines[0]], loader).Faulty > 0 && Fit.Of(others, loader).IsSound
            );
    }
}
