using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// Tells whether the items after a variable table follow its last element, or stand after room for all of them.
/// </summary>
internal static class OccursDetector
{
    public static bool Slides(Frame[] frames, RecordLoader sliding, RecordLoader full)
    {
        frames = [.. frames.Take(1000)];
        int faultySliding = FileSample.Judge(frames, sliding).Faulty;
        int faultyFull = FileSample.Judge(frames, full).Faulty;
        if (faultySliding != faultyFull)
            return faultySliding < faultyFull;
        int forSliding = 0;
        int forFull = 0;
        bool differ = false;
        foreach (Frame frame in frames)
        {
            if (
                FileSample.Load(frame, sliding) is not var (slidType, record)
                || FileSample.Load(frame, full) is not var (fullType, _)
            )
            {
                continue;
            }
            // Under the right reading, what no field covers is filler: spaces, zeros or low-values.
            (byte[] slid, bool isSlidClean) = Read(slidType, record);
            (byte[] fixedPlaces, bool isFullClean) = Read(fullType, record);
            differ |= !slid.AsSpan().SequenceEqual(fixedPlaces);
            forSliding += isSlidClean && !isFullClean ? 1 : 0;
            forFull += isFullClean && !isSlidClean ? 1 : 0;
        }
        return !differ || forSliding > 0 != forFull > 0
            ? forFull == 0 || !differ
            : throw new CobolException(
                CobolError.AmbiguousFormat,
                "Items follow a table with DEPENDING ON, and the records do not show where those lie. "
                    + "Say -OccursLayout Sliding if they follow the last element that is present, "
                    + "or -OccursLayout Full if the table always takes its greatest size."
            );
    }

    private static (byte[] Covered, bool IsRestFiller) Read(RecordType type, byte[] record)
    {
        var covered = new List<byte>();
        byte[] rest = [.. record];
        foreach (Field field in Field.LeavesOf(type.Root, type.Shape.IsTaken))
        {
            if (!field.Locate(record, type.Root.Offset, out int offset, out int size))
                continue;
            covered.AddRange(new ArraySegment<byte>(record, offset, size));
            Array.Clear(rest, offset, size);
        }
        Text.CodePage page = type.Root.Type.Charset.Narrowed;
        return (
            [.. covered],
            Array.TrueForAll(rest, value => value is 0 or 0x0C or 0x0F || value == page.Space || value == page.Zero)
        );
    }
}
