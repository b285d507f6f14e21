using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Makes record objects of a file's frames.</summary>
internal sealed class RecordImporter(DataFile file, bool reportsDamage)
{
    private readonly RecordLoader loader = file.Loader;
    private readonly int unit = file.Loader.Types.Map.Format.Unit;
    private Origin? last;

    /// <summary>The record, or null if it cannot be read. Its faults are added to the list either way.</summary>
    public CobolRecord? Read(in Frame frame, long number, List<CobolException> faults)
    {
        try
        {
            file.RefuseHeader(number);
            ReadOnlySpan<byte> stored = loader.Stored(frame);
            RecordType type = loader.Types.Of(stored);
            byte[] data = new byte[type.Root.Extent];
            int described = loader.Fill(type, stored, data);
            if (type.Shape.IsUnknown)
                faults.Add(file.Locate(loader.Types.UnknownFault(stored), number, frame));
            if (loader.Damage(type, data, frame.Offset) is { } damage && reportsDamage)
            {
                foreach (CobolException fault in damage)
                    faults.Add(file.Locate(fault, number, frame));
            }
            return new CobolRecord(type.Shape, data, OriginOf(frame, stored, data.Length, described / unit));
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            file.Info.HasLosses = true;
            faults.Add(file.Locate(fault, number, frame));
            return null;
        }
    }

    private Origin OriginOf(in Frame frame, ReadOnlySpan<byte> stored, int size, int described)
    {
        int length = stored.Length / unit;
        if (stored.Length > size || frame.Segments is not null)
        {
            return new Origin(file.Info, length, frame.Mark)
            {
                Described = described,
                Segments = frame.Segments,
                Tail = stored.Length > size ? stored[size..].ToArray() : null,
            };
        }
        if (last is null || last.Length != length || last.Mark != frame.Mark || last.Described != described)
            last = new Origin(file.Info, length, frame.Mark) { Described = described };
        return last;
    }
}
