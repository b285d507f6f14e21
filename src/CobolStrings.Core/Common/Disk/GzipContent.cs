using System.IO.Compression;

namespace CobolStrings.Common;

/// <summary>
/// What a gzip file holds. One pass finds its length and any damage, and keeps its end. To go back, it starts again.
/// </summary>
internal sealed class GzipContent : ReadOnlyStream
{
    private const int KeptEnd = 4 << 20;

    // GZipStream ends without a word where its input does. So a member is added, which only a whole file leads up to.
    private static readonly byte[] Sentinel = [.. "the end of all members"u8];

    private readonly Stream file;
    private readonly byte[] end = new byte[2 * KeptEnd];
    private readonly long endStart;
    private GZipStream? inflater;
    private long inflated;

    private GzipContent(Stream file)
    {
        this.file = file;
        using var all = new GZipStream(new WithSentinel(file), CompressionMode.Decompress);
        int used = 0;
        try
        {
            for (int read = 1; read > 0; used += read)
            {
                Interruption.Check();
                if (used == end.Length)
                {
                    Buffer.BlockCopy(end, KeptEnd, end, 0, KeptEnd);
                    used = KeptEnd;
                    endStart += KeptEnd;
                }
                read = all.Read(end, used, end.Length - used);
            }
        }
        catch (InvalidDataException)
        {
            Length = endStart + used;
            return;
        }
        bool hasSentinel = end.AsSpan(0, used).EndsWith(Sentinel);
        Length = endStart + used - (hasSentinel ? Sentinel.Length : 0);
        IsWhole = hasSentinel || EndsWithLength();
    }

    public override long Length { get; }
    private bool IsWhole { get; }

    public static bool IsAtStartOf(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, 0x08, < 0x20, ..];

    /// <summary>The content of a gzip file, and any other file as it is.</summary>
    /// <param name="file">The file, which the result then owns.</param>
    /// <param name="mayBeRecords">Bytes that only start as gzip does are no error.</param>
    public static Stream Open(Stream file, bool mayBeRecords)
    {
        byte[] start = new byte[4];
        if (!IsAtStartOf(start.AsSpan(0, file.Read(start, 0, start.Length))))
            return file;
        var content = new GzipContent(file);
        if (content.IsWhole)
            return content;
        return mayBeRecords && content.Length == 0
            ? file
            : throw new CobolException(
                CobolError.FormatMismatch,
                "The file is compressed with gzip, and is cut short or damaged. Transfer it again, in binary mode."
            );
    }

    protected override int ReadHere(byte[] buffer, int offset, int count)
    {
        if (Position >= endStart)
        {
            Buffer.BlockCopy(end, (int)(Position - endStart), buffer, offset, count);
            return count;
        }
        if (inflater is null || Position < inflated)
        {
            inflater?.Dispose();
            inflater = new GZipStream(new WindowStream(file, 0, file.Length), CompressionMode.Decompress);
            inflated = 0;
        }
        while (inflated < Position)
            Inflate(buffer, offset, (int)Math.Min(count, Position - inflated));
        return Inflate(buffer, offset, count);
    }

    protected override void Dispose(bool disposing)
    {
        inflater?.Dispose();
        file.Dispose();
        base.Dispose(disposing);
    }

    private int Inflate(byte[] buffer, int offset, int count)
    {
        Interruption.Check();
        int read;
        try
        {
            read = inflater!.Read(buffer, offset, count);
        }
        catch (InvalidDataException)
        {
            read = 0;
        }
        inflated += read;
        return read > 0 ? read : throw new IOException("It changed while it was being read.");
    }

    // .NET Framework reads only the first member, which ends with its length.
    private bool EndsWithLength()
    {
        using var reader = new BinaryReader(new WindowStream(file, file.Length - 4, 4));
        return Length > 0 && reader.ReadUInt32() == (uint)Length;
    }

    private sealed class WithSentinel(Stream file) : ReadOnlyStream
    {
        private readonly byte[] member = Compress(Sentinel);
        private readonly long fileLength = file.Length;

        public override long Length => fileLength + member.Length;

        protected override int ReadHere(byte[] buffer, int offset, int count)
        {
            if (Position >= fileLength)
            {
                Buffer.BlockCopy(member, (int)(Position - fileLength), buffer, offset, count);
                return count;
            }
            file.Position = Position;
            return file.Read(buffer, offset, count);
        }

        private static byte[] Compress(byte[] bytes)
        {
            var compressed = new MemoryStream();
            using (var gzip = new GZipStream(compressed, CompressionMode.Compress))
                gzip.Write(bytes, 0, bytes.Length);
            return compressed.ToArray();
        }
    }
}
