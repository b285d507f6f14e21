using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Makes record objects of a file's frames.</summary>
internal sealed class RecordImporter(DataFile file, bool reportsDamage)
{
    private readonly RecordLoader loader = file.Loader;
    private readonly int unit = file.Loader.Types.Map.Format.Unit;
    private readonly RecordBlock block = new(BlockReader.BlockSize);
    private int index;
    private Origin? last;

    /// <summary>The record in hand, or null if it cannot be read.</summary>
    public CobolRecord? Record { get; private set; }

    /// <summary>Its faults, whether or not it could be read.</summary>
    public List<CobolException> Faults { get; } = [];

    /// <summary>Its bytes in the file.</summary>
    public byte[] CopyBytes() => block.Frames[index].Bytes.Bytes.ToArray();

    public bool ReadBlock()
    {
        block.ThrowIfEnded();
        index = -1;
        if (!file.Read(block))
            return false;
        file.Verify(block);
        return true;
    }

    /// <summary>False at the end of the block.</summary>
    public bool MoveNext()
    {
        if (++index == block.Frames.Length)
            return false;
        Faults.Clear();
        Record = Read(block.Frames[index], block.FirstNumber + index, Faults);
        file.Info.Records += Record is null ? 0 : 1;
        return true;
    }

    private CobolRecord? Read(in Frame frame, long number, List<CobolException> faults)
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
            file.Info.NoteLoss();
            Upstream.NoteError();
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
