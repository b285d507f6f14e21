using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// A data file open for reading. What its start leaves in doubt is settled or refused first, and each guess is then
/// held against every record.
/// </summary>
internal sealed class DataFile : IDisposable
{
    private readonly FileStream stream;
    private readonly long skip;
    private readonly long take;
    private readonly FileDetector detected;
    private readonly BlockReader blocks;

    public DataFile(string path, ReadRequest request)
    {
        skip = request.Options.Skip ?? 0;
        take = request.Options.First;
        Info = new SourceInfo(path);
        Upstream.NoteRead(Info);
        try
        {
            stream = InputFile.Open(path, FileShare.Read);
            Length = stream.Length;
            detected = new FileDetector(stream, request);
            Info.Format = detected.Format;
            blocks = request.GivesSkipped
                ? new BlockReader(stream, Info.Format)
                : new BlockReader(stream, Info.Format, skip, take);
        }
        catch (Exception fault)
        {
            stream?.Dispose();
            if (Reworded(fault) is { } ours)
                throw ours;
            throw;
        }
    }

    public SourceInfo Info { get; }

    public RecordLoader Loader => detected.Loader;

    public long Length { get; }

    public long Position => blocks.Position;

    public bool IsAscii => detected.IsAscii;

    public bool ShowsTableLayout => detected.ShowsTableLayout;

    /// <summary>Checks what can be checked with no file: the layout, the names in the options, the code page.</summary>
    public static RecordTypes Check(ReadRequest request) => FileDetector.StatedTypes(request);

    public bool Read(RecordBlock block)
    {
        try
        {
            bool hasRecords = blocks.Read(block);
            Info.IsPartlyRead = blocks.HasLeftOut;
            return !block.IsLast || stream.Position >= Length
                ? hasRecords
                : throw new IOException("It became shorter while it was being read.");
        }
        catch (Exception fault) when (fault is CobolException || fault.IsFileFault())
        {
            throw Reworded(fault) ?? fault;
        }
    }

    /// <summary>
    /// Marks a record that a guess does not hold for, or ends the block before it. Threads may each do this to their
    /// own block.
    /// </summary>
    public void Verify(RecordBlock block)
    {
        (int first, int end) = Selected(block);
        foreach (Guess guess in detected.Guesses)
        {
            if (!guess.MayFailIn(block))
                continue;
            for (int index = first; index < end; index++)
            {
                if (guess.FaultAt(block, index) is not { } fault)
                    continue;
                if (!guess.AffectsLaterRecords)
                {
                    block.Refuse(index, fault);
                    continue;
                }
                Info.NoteLoss();
                block.EndBefore(index, Locate(fault, block.FirstNumber + index, block.Frames[index]));
                end = index;
            }
        }
    }

    /// <summary>The part of a block that is not passed over.</summary>
    public (int First, int End) Selected(RecordBlock block)
    {
        long before = block.FirstNumber - 1;
        int first = (int)Math.Max(0, Math.Min(block.Frames.Length, skip - before));
        long taken = before + first - skip;
        return (first, first + (int)Math.Max(0, Math.Min(block.Frames.Length - first, take - Math.Max(0, taken))));
    }

    /// <summary>The file's length without the closing bytes that are no record.</summary>
    public long EndOfRecords(Frame? last)
    {
        FileFormat format = Info.Format;
        if (last is not { } frame)
            return format.Preamble.Length;
        if (format.Format == RecordFormat.Fixed)
            return frame.Offset + frame.Bytes.Length;
        return blocks.EndOfRecords;
    }

    public void RefuseHeader(long number)
    {
        if (number == 1 && detected.HasHeader)
        {
            throw new CobolException(
                CobolError.HeaderLine,
                "This line looks like a title or header, not a record. "
                    + "Pass it over with -Skip 1, or say with -Skip 0 that it is a record."
            );
        }
    }

    /// <summary>A record's fault, with where that record is.</summary>
    public CobolException Locate(CobolException fault, long number, in Frame frame)
    {
        bool mayBeHeader =
            Info.Format.Format == RecordFormat.Line
            && number == skip + 1
            && fault.Error is CobolError.RecordTooLong or CobolError.NotNumeric or CobolError.UnknownVariant;
        fault = mayBeHeader
            ? fault.WithHint($"If this line is a title or header, pass it over with -Skip {number}.")
            : fault;
        return fault.InRecord(number, $" of '{Visible.Escape(Path.GetFileName(Info.Path))}' at offset {frame.Offset}");
    }

    public void Dispose() => stream.Dispose();

    /// <summary>A fault of the whole file, with the file's name; null if it needs none.</summary>
    private CobolException? Reworded(Exception fault)
    {
        Info.NoteLoss();
        if (fault.IsFileFault())
            return FileFaults.Reading(Info.Path, fault);
        return fault is CobolException { Error: not CobolError.FileError, Line: 0 } ours
            ? ours.InFile(Info.Path)
            : null;
    }
}
