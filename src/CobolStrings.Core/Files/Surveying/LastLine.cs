using CobolStrings.Data;
using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Judges a last line that has no line end by the earlier lines of its own record type.</summary>
internal sealed class LastLine(KnownFacts facts, FileFormat format, byte[] last)
{
    private readonly RecordTypes? types = facts.Types;

    /// <summary>Why it looks cut short; null if it does not.</summary>
    public string? DoubtAfter(Frame[] ended)
    {
        CobolFileOptions options = facts.Options;
        if (options.SkipLast > 0 || options.First < long.MaxValue || options.PadLines)
            return null;
        if (ended.Length == 0)
        {
            return last.Length < facts.Length || last.Length == 0
                ? "The file is shorter than one record and has no line end, so it looks cut short."
                : null;
        }
        RecordType? type = TypeOf(last);
        IEnumerable<byte[]> earlier = ended
            .Skip((int)Math.Min(ended.Length, options.Skip ?? 0))
            .Select(line => line.Bytes.Bytes.ToArray());
        byte[][] peers = [.. earlier.Where(line => TypeOf(line) == type)];

        // The first line may be a title.
        bool isCut = IsShorterThan(peers, type) || peers.Length > 2 && IsShorterThan([.. peers.Skip(1)], type);
        return isCut
            ? "The last line is shorter than the others and has no line end, so the file looks cut short."
            : null;
    }

    private bool IsShorterThan(byte[][] peers, RecordType? type)
    {
        if (peers.Length == 0)
            return false;

        // A writer may count widths in bytes or in characters, and the line must be short in both.
        int width = peers.Min(line => line.Length);
        int characters = peers.Min(CharactersIn);
        if (last.Length >= width || CharactersIn(last) >= characters)
            return false;
        bool areEven = peers.All(line => line.Length == width) || peers.All(line => CharactersIn(line) == characters);
        bool areFull = areEven || types is not null && width >= facts.Length;
        bool isPadded = peers[0].AsSpan()[^format.Unit..].IndexOf(format.Page.Space) >= 0;
        if (areFull)
            return peers.Length > 1 || isPadded;
        return peers.Length > 2 && type is not null && Array.Exists(type.Numbers, number => IsLost(number, width));
    }

    /// <summary>Whether every other line reaches the end of a number, and the last one does not.</summary>
    private bool IsLost(Field number, int leastWidth)
    {
        int end = (number.Offset + number.Item.Size - number.Item.Root.Offset) / types!.Map.Format.Unit * format.Unit;
        return !number.IsVariable && last.Length < end && end <= leastWidth;
    }

    private int CharactersIn(byte[] line) =>
        format.Unit == 1 && !format.Page.IsEbcdic ? CodePage.Utf8.TryDecode(line)?.Length ?? line.Length : line.Length;

    private RecordType? TypeOf(byte[] line)
    {
        if (types is not { HasVariants: true } || format.Unit > 1)
            return types?.All[0];
        try
        {
            return types.Of(line);
        }
        catch (CobolException)
        {
            // Reading the line reports it.
            return null;
        }
    }
}
