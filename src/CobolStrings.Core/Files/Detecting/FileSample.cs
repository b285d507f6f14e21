using CobolStrings.Data;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>The start of a file, on which readings of it can be tried.</summary>
internal sealed class FileSample
{
    private const int LeastSize = 128 << 10;
    private const int GreatestSize = 4 << 20;
    private const int MostRecords = 400;

    /// <summary>In the order to try them: a blocked file also reads as one long record for each block.</summary>
    public static readonly RecordFormat[] DescriptorFormats =
    [
        RecordFormat.Blocked,
        RecordFormat.Variable,
        RecordFormat.GnuCobolVariable,
    ];

    public FileSample(Stream stream, int recordLength)
    {
        FileLength = stream.Length;
        using var reader = new BinaryReader(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        Bytes = reader.ReadBytes(
            (int)Math.Min(FileLength, Math.Max(LeastSize, Math.Min(GreatestSize, 16L * recordLength)))
        );
        stream.Position = Math.Max(0, FileLength - Math.Min(GreatestSize, 8 + 9L * recordLength));
        Ending = reader.ReadBytes((int)(FileLength - stream.Position));
    }

    public byte[] Bytes { get; }

    /// <summary>The file's last few records.</summary>
    public byte[] Ending { get; }

    public long FileLength { get; }

    public bool IsWholeFile => Bytes.Length == FileLength;

    public byte[]? MicroFocusHeader =>
        MicroFocusFramer.RecordHeaderSize(Bytes) > 0
            ? Bytes.AsSpan(0, MicroFocusFramer.FileHeaderSize).ToArray()
            : null;

    /// <summary>The format whose descriptor words the file has, or Auto if it has none.</summary>
    public RecordFormat DescriptorFormat(FileFormat basis) =>
        Array.Find(DescriptorFormats, kind => FollowsDescriptors(basis with { Format = kind }));

    /// <summary>The sample's records in a format; null if the bytes break its rules.</summary>
    public Frame[]? Frames(FileFormat format)
    {
        RecordBlock block = Split(format, out CobolException? fault);
        return fault is null ? block.Frames.ToArray() : null;
    }

    /// <summary>Throws if the bytes break a format's rules before the first record ends.</summary>
    public void RequireFirstRecord(FileFormat format)
    {
        if (Split(format, out CobolException? fault).Frames.IsEmpty && fault is not null)
            throw fault;
    }

    /// <summary>Whether descriptor words lead from the start of the sample to its end.</summary>
    public bool FollowsDescriptors(FileFormat format) =>
        Frames(format) is { Length: > 0 } frames
        && frames[^1].Mark != Frame.CutShort
        && 2 * frames.Count(frame => frame.Bytes.Length > 0) >= frames.Length;

    /// <summary>How many of the first records have all their numbers in order, and how many do not.</summary>
    public static (int Sound, int Faulty) Judge(IEnumerable<Frame> frames, RecordLoader loader)
    {
        int sound = 0;
        int faulty = 0;
        foreach (
            Frame frame in frames
                .Where(frame => frame.Mark != Frame.CutShort && !loader.Types.PassesOver(frame.Bytes.Bytes))
                .Take(MostRecords)
        )
        {
            Interruption.Check();
            if (Load(frame, loader) is not var (type, record) || IsFaulty(type, record))
                faulty++;
            else if (Array.Exists(type.Numbers, number => number.Item.Type.Codec is not (BinaryCodec or FloatCodec)))
                sound++;
        }
        return (sound, faulty);
    }

    /// <summary>
    /// A binary number beyond its picture is no damage, but it speaks against a reading as damage does.
    /// </summary>
    public static bool IsFaulty(RecordType type, byte[] record)
    {
        if (RecordLoader.HasDamage(type, record))
            return true;
        TableCursor? cursor = TableCursor.For(type.Root);
        foreach (Field field in type.Binaries)
        {
            if (
                field.Item.Type.Codec is not BinaryCodec codec
                || !field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
            )
            {
                continue;
            }
            ReadOnlySpan<byte> stored = record.AsSpan(offset, size);
            if (codec.IsBeyondPicture(stored) && !field.Item.Type.Charset.IsBlank(stored))
                return true;
        }
        return false;
    }

    private RecordBlock Split(FileFormat format, out CobolException? fault)
    {
        int skipped = format.Preamble.Length;
        var block = new RecordBlock(0)
        {
            Data = skipped == 0 ? Bytes : Bytes.AsSpan(skipped).ToArray(),
            Length = Bytes.Length - skipped,
            Offset = skipped,
            IsLast = IsWholeFile,
        };
        fault = null;
        try
        {
            Framer.For(format, checksLineEnds: false).Split(block);
        }
        catch (CobolException problem)
        {
            fault = problem;
        }
        return block;
    }

    /// <summary>A frame's type and storage; null if it does not fit.</summary>
    public static (RecordType Type, byte[] Record)? Load(in Frame frame, RecordLoader loader)
    {
        try
        {
            ReadOnlySpan<byte> stored = loader.Stored(frame);
            RecordType type = loader.Types.Of(stored);
            byte[] record = new byte[type.Root.Extent];
            loader.Fill(type, stored, record);
            RecordLoader.HasDamage(type, record);
            return type.Shape.IsUnknown ? null : (type, record);
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            return null;
        }
    }
}
