using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Makes record objects of frames.</summary>
internal sealed class RecordMaker(RecordLoader loader, SourceInfo? source, bool reportsDamage)
{
    private readonly int unit = loader.Types.Map.Format.Unit;
    private readonly RecordFormula? where = loader.Types.Where;
    private Origin? last;

    /// <inheritdoc cref="Origin.PipedFrom"/>
    public SourceInfo? PipedFrom
    {
        get;
        set
        {
            last = field == value ? last : null;
            field = value;
        }
    }

    /// <summary>
    /// Null if -Where passes it over. It throws if there can be no record, and lists the faults that leave one.
    /// </summary>
    public CobolRecord? Make(in Frame frame, long number, List<CobolException> faults)
    {
        ReadOnlySpan<byte> stored = loader.Stored(frame);
        if (where?.Holds(stored) == false)
            return null;
        RecordType type = loader.Types.Of(stored);
        byte[] data = new byte[type.Root.Extent];
        int described = loader.Fill(type, stored, data);
        if (type.Shape.IsUnknown)
            faults.Add(loader.Types.UnknownFault(stored));
        if (reportsDamage && loader.Damage(type, data, frame.Offset) is { } damage)
            faults.AddRange(damage);
        return new CobolRecord(type.Shape, data, OriginOf(frame, stored, data.Length, described / unit))
        {
            Place = (number, frame.Offset),
        };
    }

    private Origin OriginOf(in Frame frame, ReadOnlySpan<byte> stored, int size, int described)
    {
        int length = stored.Length / unit;
        if (stored.Length > size || frame.Segments is not null)
        {
            return new Origin(source, length, frame.Mark)
            {
                Described = described,
                Segments = frame.Segments,
                PipedFrom = PipedFrom,
                Tail = stored.Length > size ? stored[size..].ToArray() : null,
            };
        }
        if (last is null || last.Length != length || last.Mark != frame.Mark || last.Described != described)
            last = new Origin(source, length, frame.Mark) { Described = described, PipedFrom = PipedFrom };
        return last;
    }
}
