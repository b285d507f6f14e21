using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// Tells whether the items after a variable table follow its last element, or stand after room for all of them.
/// </summary>
internal sealed class OccursDetector(RecordLoader sliding, RecordLoader full)
{
    private const int MostJudged = 1000;

    private readonly Votes damage = new();
    private readonly Votes filler = new();
    private int differing;

    /// <summary>No record that was judged spoke for the other reading.</summary>
    public bool IsUnanimous => damage.Sliding + filler.Sliding == 0 || damage.Full + filler.Full == 0;

    /// <summary>The reading that the records bear out; null if both give the same.</summary>
    public RecordLoader? Choose(Frame[] frames)
    {
        Count(frames);
        return Decide();
    }

    /// <inheritdoc cref="Choose(Frame[])"/>
    public RecordLoader? Choose(IEnumerable<RecordBlock> blocks)
    {
        foreach (RecordBlock block in blocks)
        {
            Count(block.Frames);
            if (differing > 0)
                break;
        }
        return Decide();
    }

    /// <summary>Whether a record that is sound under one reading makes better sense under the other.</summary>
    public bool Contradicts(in Frame frame, RecordLoader chosen)
    {
        if (HasFullTables(frame) || Read(frame, chosen) is not { IsRestFiller: false } own)
            return false;
        return Read(frame, chosen == sliding ? full : sliding) is { IsRestFiller: true } other
            && !own.Covered.SequenceEqual(other.Covered);
    }

    /// <summary>Null if the record does not fit, or has a damaged number.</summary>
    private static Reading? Read(in Frame frame, RecordLoader loader)
    {
        if (Fit.Load(frame, loader) is not var (type, record) || Fit.IsFaulty(type, record))
            return null;
        var covered = new List<byte>();
        byte[] rest = [.. record];
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Leaves)
        {
            if (!field.Locate(record, type.Root.Offset, out int offset, out int size, cursor))
                continue;
            covered.AddRange(new ArraySegment<byte>(record, offset, size));
            Array.Clear(rest, offset, size);
        }

        // Under the right reading, what no field covers is filler: spaces, zeros or low-values.
        Text.CodePage page = type.Root.Type.Charset.Narrowed;
        return new Reading(
            covered,
            Array.TrueForAll(rest, value => value is 0 or 0x0C or 0x0F || value == page.Space || value == page.Zero)
        );
    }

    // Then both readings put every item in the same place.
    private bool HasFullTables(in Frame frame)
    {
        try
        {
            ReadOnlySpan<byte> stored = sliding.Stored(frame);
            RecordType type = sliding.Types.Of(stored);
            return type.Root.Occurs == 0 && type.SizeOf(stored) == type.Root.Extent;
        }
        catch (CobolException)
        {
            return false;
        }
    }

    private void Count(ReadOnlySpan<Frame> frames)
    {
        for (int i = 0; i < frames.Length && differing < MostJudged; i++)
        {
            Interruption.Check();
            if (HasFullTables(frames[i]))
                continue;
            Reading? slid = Read(frames[i], sliding);
            Reading? placed = Read(frames[i], full);
            if (slid is null || placed is null)
            {
                damage.Add(slid is not null, placed is not null);
                differing += slid == placed ? 0 : 1;
            }
            else if (!slid.Covered.SequenceEqual(placed.Covered))
            {
                filler.Add(slid.IsRestFiller, placed.IsRestFiller);
                differing++;
            }
        }
    }

    private RecordLoader? Decide()
    {
        if (differing == 0)
            return null;
        if (damage.Sliding != damage.Full)
            return damage.Sliding > damage.Full ? sliding : full;
        if (filler.Sliding > 0 != filler.Full > 0)
            return filler.Sliding > 0 ? sliding : full;
        throw new CobolException(
            CobolError.AmbiguousFormat,
            "Items follow a table with DEPENDING ON, and the records do not show where those items start. "
                + TableGuess.Advice
        );
    }

    private sealed record Reading(List<byte> Covered, bool IsRestFiller);

    /// <summary>The records that are good under one reading only.</summary>
    private sealed class Votes
    {
        public int Sliding { get; private set; }

        public int Full { get; private set; }

        public void Add(bool isGoodSliding, bool isGoodFull)
        {
            if (isGoodSliding && !isGoodFull)
                Sliding++;
            else if (isGoodFull && !isGoodSliding)
                Full++;
        }
    }
}
