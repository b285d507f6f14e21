using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>A prefix whose lengths lead from one record to the next.</summary>
/// <param name="Prefix">The prefix.</param>
/// <param name="IsSure">They are binary, and lead through the whole sample.</param>
internal sealed record FoundPrefix(RecordPrefix Prefix, bool IsSure)
{
    public override string ToString() => Prefix.IsRepeated ? "-RecordFormat FujitsuVariable" : $"-Prefix {Prefix}";
}

/// <summary>Tries the prefixes that are in use on the start of a file.</summary>
internal static class PrefixFinder
{
    // Any two bytes of text, as a binary number, are more than this.
    private const int LongestUnknown = 8000;
    private const int Convincing = 8;

    private static readonly RecordPrefix[] Shapes =
    [
        RecordPrefix.Fujitsu,
        .. from shape in new RecordPrefix[]
        {
            new(4, 0, 4),
            new(4, 0, 2),
            new(4, 2, 2),
            new(2, 0, 2),
            new(8, 0, 4),
            new(8, 0, 8),
        }
        from form in new[] { PrefixForm.BigEndian, PrefixForm.LittleEndian }
        from adjust in new[] { 0, -shape.Size, -shape.Width }.Distinct()
        select shape with
        {
            Form = form,
            Adjust = adjust,
        },
        .. from size in new[] { 4, 5, 6, 8 }
        from adjust in new[] { 0, -size }
        select new RecordPrefix(size, 0, size, PrefixForm.Digits, adjust),
    ];

    /// <summary>The record length is that of the layout, or 0 with none.</summary>
    public static IEnumerable<FoundPrefix> Find(FileSample sample, int recordLength)
    {
        int longest = recordLength == 0 ? LongestUnknown : recordLength + Math.Min(recordLength, LongestUnknown);
        return Shapes
            .Select(prefix => Follow(sample, prefix, longest))
            .OfType<FoundPrefix>()
            .OrderBy(found => !found.Prefix.IsBare(sample.Bytes.AsSpan(0, found.Prefix.Size)));
    }

    private static FoundPrefix? Follow(FileSample sample, RecordPrefix prefix, int longest)
    {
        ReadOnlySpan<byte> bytes = sample.Bytes;
        int at = 0;
        int records = 0;
        for (; at + prefix.Size <= bytes.Length; records++)
        {
            ReadOnlySpan<byte> word = bytes.Slice(at, prefix.Size);
            long length = prefix.Read(word);
            if (length < 1 || length > longest)
                break;
            int next = at + prefix.Overhead + (int)length;
            if (prefix.IsRepeated && next <= bytes.Length && !bytes[..next].EndsWith(word))
                break;
            at = next;
        }
        bool reachesEnd = sample.IsWholeFile ? at == bytes.Length : at + prefix.Size > bytes.Length;
        if (records < (reachesEnd ? 1 : Convincing))
            return null;
        bool isBinary =
            prefix.Form != PrefixForm.Digits && bytes[..prefix.Size].IndexOfAnyInRange((byte)0, (byte)0x1F) >= 0;
        return new FoundPrefix(prefix, IsSure: reachesEnd && records > 1 && isBinary);
    }
}
