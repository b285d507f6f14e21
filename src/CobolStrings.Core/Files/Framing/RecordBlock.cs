using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>One record as it lies in its file, without descriptor words or line end.</summary>
internal struct Frame
{
    /// <summary>
    /// The mark of bytes that the end of the file cut short. They are kept whole, descriptor word and all.
    /// </summary>
    public const int CutShort = -1;

    public Slice Bytes;

    /// <summary>Where its data starts in the file.</summary>
    public long Offset;

    /// <summary>See <see cref="Records.Origin.Mark"/>.</summary>
    public int Mark;
    public Segment[]? Segments;

    /// <summary>Why it cannot be read as the rest of its file is.</summary>
    public CobolException? Fault;

    public readonly bool IsSound => Mark != CutShort && Fault is null;
}

/// <summary>A stretch of a file, and the whole records in it. It is used again for the next stretch.</summary>
internal sealed class RecordBlock(int size)
{
    private Frame[] frames = new Frame[256];
    private int first;
    private int end;
    private CobolException? ending;

    public byte[] Data { get; set; } = new byte[size];

    /// <summary>The bytes of <see cref="Data"/> in use.</summary>
    public int Length { get; set; }

    public long Offset { get; set; }

    public bool IsLast { get; set; }

    /// <summary>The number in the file of its first record, from 1.</summary>
    public long FirstNumber { get; set; }

    public ReadOnlySpan<Frame> Frames => frames.AsSpan(first, end - first);

    public void Clear()
    {
        first = 0;
        end = 0;
        ending = null;
    }

    /// <summary>Makes room at once, since each large array brings a full garbage collection nearer.</summary>
    public void Expect(int count)
    {
        if (frames.Length < count)
            Array.Resize(ref frames, count);
    }

    public void Add(int start, int length, int mark = 0) =>
        Add(new Slice(Data, start, length), Offset + start, mark, null);

    public void Add(Slice bytes, long offset, int mark, Segment[]? segments)
    {
        if (end == frames.Length)
            Array.Resize(ref frames, 2 * end);
        ref Frame frame = ref frames[end++];
        frame.Bytes = bytes;
        frame.Offset = offset;
        frame.Mark = mark;
        frame.Segments = segments;
        frame.Fault = null;
    }

    public void Keep(int skipped, int count)
    {
        first += skipped;
        end = first + count;
    }

    public void Refuse(int index, CobolException fault) => frames[first + index].Fault ??= fault;

    /// <summary>Reading stops with a fault once the records before one have been used.</summary>
    public void EndBefore(int index, CobolException fault)
    {
        end = first + index;
        ending = fault;
    }

    public void ThrowIfEnded()
    {
        if (ending is not null)
            throw ending;
    }
}
