using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>One thread's work: checks every field of each record, and keeps the first problems.</summary>
internal sealed class RecordChecker(DataFile file, int mostKept)
{
    private readonly RecordLoader loader = file.Loader;
    private readonly Dictionary<RecordType, SoundBytes> ranges = [];
    private byte[] room = [];

    public List<FileProblem> Problems { get; } = [];
    public long ProblemCount { get; private set; }
    public long Records { get; private set; }

    /// <summary>Throws if the records after some point cannot be trusted.</summary>
    public void Check(RecordBlock block)
    {
        file.Verify(block);
        ReadOnlySpan<Frame> frames = block.Frames;
        for (int i = 0; i < frames.Length; i++)
        {
            Interruption.Check();
            long number = block.FirstNumber + i;
            try
            {
                Check(frames[i], number);
            }
            catch (CobolException fault)
            {
                if (Counts())
                {
                    Problems.Add(
                        new FileProblem(fault.Error, fault.Message, number, fault.Field).At(
                            frames[i],
                            0,
                            frames[i].Bytes.Length,
                            file.Info.Format.Page
                        )
                    );
                }
            }
        }
        Records += frames.Length;
        block.ThrowIfEnded();
    }

    private static string? ControlIn(ReadOnlySpan<byte> stored, Text.Charset charset, RecordView view)
    {
        string text = charset.Decode(view.Trim(charset, stored));
        if (!text.Any(char.IsControl))
            return null;
        bool isPadding = !text.TrimEnd('\0', ' ').Any(char.IsControl);
        return $"{Visible.Quote(text)} "
            + (
                isPadding
                    ? "is padded with low-values. To drop them, give -TrimLowValues."
                    : "holds a control byte, which is not text."
            );
    }

    /// <summary>Counts a problem, and tells whether to keep it.</summary>
    private bool Counts() => ProblemCount++ < mostKept;

    private void Check(in Frame frame, long number)
    {
        file.RefuseHeader(number);
        ReadOnlySpan<byte> stored = loader.Stored(frame);
        if (loader.Types.Where?.Holds(stored) == false)
            return;
        RecordType type = loader.Types.Of(stored);
        if (type.Shape.IsUnknown)
            throw loader.Types.UnknownFault(stored);
        if (!ranges.TryGetValue(type, out SoundBytes? sound))
        {
            sound = new SoundBytes(type);
            ranges[type] = sound;
            Array.Resize(ref room, Math.Max(room.Length, sound.Room));
        }
        Span<byte> record = room.AsSpan(0, type.Root.Extent);
        loader.Fill(type, stored, record);
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in sound.AreIn(room) ? sound.Others : sound.All)
        {
            if (!field.Locate(record, type.Root.Offset, out int offset, out int size, cursor))
                continue;
            if (FaultIn(field.Item.Type, record.Slice(offset, size), type.Shape.View) is not { } problem)
                continue;

            if (!Counts())
                continue;
            int start = loader.BytesInFile(record[..offset]).Length;
            Problems.Add(
                (problem with { Record = number, Field = $"{field}" }).At(
                    frame,
                    start,
                    loader.BytesInFile(record.Slice(offset, size)).Length,
                    file.Info.Format.Page
                )
            );
        }
    }

    private FileProblem? FaultIn(FieldType type, ReadOnlySpan<byte> stored, RecordView view)
    {
        if (!type.CanBeDamaged)
        {
            return ControlIn(stored, type.Charset, view) is { } message
                ? new FileProblem(CobolError.EncodingMismatch, message)
                : null;
        }
        if (type.Check(stored) != Content.Damaged)
            return null;
        if (ProblemCount >= mostKept)
            return new FileProblem(CobolError.NotNumeric, "");
        CobolException fault = loader.Damaged(type, stored);
        return new FileProblem(fault.Error, fault.Message);
    }
}
