using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Reads a file block by block, each with whole records, so that memory stays flat.</summary>
internal sealed class BlockReader
{
    /// <summary>Small enough that a block and its output stay in a core's cache.</summary>
    public const int BlockSize = 256 << 10;

    private readonly Stream stream;
    private readonly Framer framer;
    private readonly long skippedBytes;
    private readonly ByteBuffer carried = new();
    private long toSkip;
    private long toTake;
    private long nextNumber = 1;
    private bool hasEnded;
    private CobolException? fault;

    public BlockReader(Stream stream, FileFormat format, long skip = 0, long take = long.MaxValue)
    {
        this.stream = stream;
        framer = Framer.For(format);
        skippedBytes = format.SkippedBytes;
        toSkip = skip;
        toTake = take;
        Position = format.Preamble.Length;
        if (format.Format == RecordFormat.Fixed)
        {
            long whole = Math.Min(skip, (stream.Length - Position) / format.RecordLength);
            Position += whole * format.RecordLength;
            nextNumber = whole + 1;
            HasLeftOut = whole > 0;
            toSkip = skip - whole;
        }
        stream.Position = Position;
    }

    /// <summary>The offset of the first byte that is in no block yet.</summary>
    public long Position { get; private set; }

    /// <summary>Some record was skipped, or lies past the last one taken.</summary>
    public bool HasLeftOut { get; private set; }

    /// <summary>Once all is read: where the records end, before any closing Ctrl+Z.</summary>
    public long EndOfRecords => Position - framer.ClosingLength;

    /// <summary>
    /// The blocks that will be read, or at least a thousand records, as far as the file is sound. Each overwrites the
    /// one before.
    /// </summary>
    public static IEnumerable<RecordBlock> LookAhead(Stream stream, FileFormat format, CobolFileOptions options)
    {
        var reader = new BlockReader(stream, format, options.Skip ?? 0, Math.Max(options.First, 1000));
        var block = new RecordBlock(BlockSize);
        while (reader.fault is null && reader.ReadUnlessFaulty(block))
            yield return block;
    }

    /// <summary>The most records that -First and -SkipLast leave after those that are skipped.</summary>
    public static long RecordsToTake(Stream stream, FileFormat format, CobolFileOptions options)
    {
        if (options.SkipLast == 0)
            return options.First;
        var reader = new BlockReader(stream, format, skip: long.MaxValue);
        reader.ReadUnlessFaulty(new RecordBlock(BlockSize));

        // If the file breaks its format, the fault shows when reading gets there.
        if (reader.fault is not null)
            return options.First;
        long beforeTrailer = Math.Max(0, reader.nextNumber - 1 - options.SkipLast);
        return Math.Min(options.First, Math.Max(0, beforeTrailer - (options.Skip ?? 0)));
    }

    /// <summary>False at the end. A fault in the file is thrown once the records before it have been given.</summary>
    public bool Read(RecordBlock block)
    {
        if (ReadUnlessFaulty(block))
            return true;
        if (fault is not null && toTake > 0)
            throw fault;
        HasLeftOut |= fault is not null || Position < stream.Length;
        return false;
    }

    private bool ReadUnlessFaulty(RecordBlock block)
    {
        while (toTake > 0 && fault is null && !hasEnded)
        {
            Interruption.Check();
            Fill(block);
            int found = block.Frames.Length;
            int skipped = (int)Math.Min(toSkip, found);
            int taken = (int)Math.Min(toTake, found - skipped);
            block.Keep(skipped, taken);
            HasLeftOut |= taken < found;
            block.FirstNumber = nextNumber + skipped;
            nextNumber += found;
            toSkip -= skipped;
            toTake -= taken;
            if (taken > 0)
                return true;
        }
        return false;
    }

    private void Fill(RecordBlock block)
    {
        if (block.Data.Length < 2 * carried.Length)
            block.Data = new byte[2 * carried.Length];
        carried.All.Bytes.CopyTo(block.Data);
        int length = carried.Length;
        while (length < block.Data.Length && !hasEnded)
        {
            int read = stream.Read(block.Data, length, block.Data.Length - length);
            length += read;
            hasEnded = read == 0;
        }
        block.Length = length;
        block.Offset = skippedBytes + Position;
        block.IsLast = hasEnded;
        block.Clear();
        try
        {
            int used = framer.Split(block);
            carried.Set(block.Data.AsSpan(used, length - used));
            Position += used;
        }
        catch (CobolException problem)
        {
            fault = problem;
        }
    }
}
