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
        RecordType type = loader.Types.All[0];
        bool hasNoNumber =
            FileSample.Load(lines[0], loader) is not var (_, record)
            || Array.TrueForAll(type.Numbers, number =>
                !number.Locate(record, type.Root.Offset, out int offset, out int size)
                || number.Item.Type.Codec!.Check(record.AsSpan(offset, size)) != Data.Content.Valid
            );
        bool othersArePadded =
            others.Length > 1 && Array.Exists(others, line => line.Bytes.Bytes[^1] == format.Page.Space);
        return hasNoNumber
            && (
                othersArePadded && type.Fields.Length > 1
                || FileSample.Judge([lines[0]], loader).Faulty > 0 && FileSample.Judge(others, loader) is (> 0, 0)
            );
    }
}
