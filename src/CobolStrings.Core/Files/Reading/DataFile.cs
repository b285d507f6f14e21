using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>
/// A data file open for reading. What its start leaves in doubt is settled or refused first, and each guess is then
/// held against every record.
/// </summary>
internal sealed class DataFile : IDisposable
{
    private readonly Stream stream;
    private readonly bool ownsSource;
    private readonly long skip;
    private readonly long take;
    private readonly FileDetector detected;
    private readonly BlockReader blocks;
    private long recordsRead;

    public DataFile(string path, ReadRequest request)
        : this(SourceInfo.Opening(path, request.Layout), request, borrowed: null) { }

    /// <summary>Reads a source that stays open afterwards. </summary>
    public DataFile(DataSource source, ReadRequest request)
        : this(new SourceInfo(source.Path), request, source) { }

    private DataFile(SourceInfo info, ReadRequest request, DataSource? borrowed)
    {
        CobolFileOptions options = request.Options;
        Info = info;
        ownsSource = borrowed is null;
        if (ownsSource)
            ReadLog.NoteRead(Info);
        try
        {
            Source = borrowed ?? new DataSource(info.Path);
            stream = Source.Window(options);
            Length = stream.Length;
            detected = new FileDetector(stream, request);
            Info.Format = detected.Format with { SkippedBytes = options.SkipBytes };
            Info.IsCompressed = Source.IsCompressed;
            Info.IsPartlyRead = !request.GivesSkipped && Length < Source.Content.Length;
            _ = Loader.Types.Where;
            skip = options.Skip ?? 0;
            take = BlockReader.RecordsToTake(stream, Info.Format, options);
            blocks = request.GivesSkipped
                ? new BlockReader(stream, Info.Format)
                : new BlockReader(stream, Info.Format, skip, take);
        }
        catch (Exception fault)
        {
            Info.NoteLoss();
            if (Source is null)
                throw;
            using DataSource? owned = ownsSource ? Source : null;
            if (Source.Reworded(fault) is { } ours)
                throw ours;
            throw;
        }
    }

    public DataSource Source { get; }

    /// <summary>How it is read, in a sentence.</summary>
    public string Description =>
        $"'{Visible.Escape(Path.GetFileName(Info.Path))}' is read as "
        + $"{Info.Format}{(Source.IsCompressed ? ", from gzip" : "")}.";

    /// <inheritdoc cref="FileDetector.Warning"/>
    public string? Warning =>
        detected.Warning is { } doubt
            ? $"In '{Path.GetFileName(Info.Path)}': {doubt} If it is whole, give -PadLines."
            : null;

    public SourceInfo Info { get; }

    public RecordLoader Loader => detected.Loader;

    public long Length { get; }

    public bool IsAscii => detected.IsAscii;

    /// <inheritdoc cref="FileDetector.BetterPage"/>
    public string? BetterPage() => detected.BetterPage();

    public bool HasHeader => detected.HasHeader;

    public bool ShowsTableLayout => detected.ShowsTableLayout;

    /// <summary>How much has been read. The share stays under 1.</summary>
    public Progress Progress => new((double)blocks.Position / (Length + 1), Volatile.Read(ref recordsRead));

    /// <summary>The records that -Skip and -First leave, where the file's length tells; else 0.</summary>
    public long KnownRecords =>
        Info.Format is { Format: RecordFormat.Fixed, RecordLength: var size }
            ? Math.Min(take, Math.Max(0, Length / size - skip))
            : 0;

    /// <summary>The threads that it has work for.</summary>
    public int ThreadsFor(int most) => (int)Math.Max(1, Math.Min(most, Length / BlockReader.BlockSize));

    /// <summary>Checks what can be checked with no file: the layout, the names in the options, the code page.</summary>
    public static RecordTypes Check(ReadRequest request)
    {
        RecordTypes types = request.StatedTypes();
        if (request.Options.StatedFormat == RecordFormat.Unframed)
            types.Measure();
        try
        {
            _ = types.Where;
        }
        catch (CobolException fault) when (fault.Error == CobolError.NotInCodePage && request.Options.Encoding is null)
        {
            // The file itself may yet show a code page that has the character.
        }
        return types;
    }

    public bool Read(RecordBlock block)
    {
        try
        {
            bool hasRecords = blocks.Read(block);
            Interlocked.Add(ref recordsRead, hasRecords ? block.Frames.Length : 0);
            if (blocks.HasLeftOut)
                Info.IsPartlyRead = true;
            return !block.IsLast || stream.Position >= Length
                ? hasRecords
                : throw new IOException("It became shorter while it was being read.");
        }
        catch (Exception fault) when (fault is CobolException || fault.IsFileFault())
        {
            Info.NoteLoss();
            throw Source.Reworded(fault) ?? fault;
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
                    + "Skip it with -Skip 1. If it is a record, give -Skip 0."
            );
        }
    }

    /// <summary>A record's fault, with where that record is.</summary>
    public CobolException Locate(CobolException fault, long number, in Frame frame)
    {
        bool mayBeHeader =
            Info.Format.Format == RecordFormat.Line
            && number == skip + 1
            && fault.Error
                is CobolError.RecordTooLong
                    or CobolError.NotNumeric
                    or CobolError.InvalidDate
                    or CobolError.UnknownVariant;
        fault = mayBeHeader
            ? fault.WithHint($"If this line is a title or header, skip it with -Skip {number}.")
            : fault;
        return fault.InRecord(number, $" of '{Visible.Escape(Path.GetFileName(Info.Path))}' at offset {frame.Offset}");
    }

    public void Dispose()
    {
        if (ownsSource)
            Source.Dispose();
    }
}
