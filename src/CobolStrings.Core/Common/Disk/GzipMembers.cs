using System.Buffers.Binary;
using System.IO.Compression;

namespace CobolStrings;

/// <summary>
/// Unpacks the members of a gzip file in turn, and accounts for every byte. GZipStream does not: it ends without a
/// word where the file is cut, at a member whose header is damaged, and on .NET Framework after the first member.
/// </summary>
internal sealed class GzipMembers(Stream file) : IDisposable
{
    public const int HeaderSize = 10;
    private const int TrailerSize = 8;

    private const int LongestRead = 8 << 10;

    private const int HasHeaderChecksum = 2;
    private const int HasExtraField = 4;
    private const int HasName = 8;
    private const int HasComment = 16;

    private readonly byte[] scratch = new byte[2 * LongestRead + TrailerSize];
    private Stream? packed;
    private DeflateStream? inflater;

    // Where the open member's data starts or, with none open, where the next member may.
    private long place;
    private uint checksum;
    private uint size;

    public static bool StartAt(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, 0x08, < 0x20, ..];

    /// <summary>0 at the end of the file. It throws <see cref="InvalidDataException"/> on any damage.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        while (inflater is not null || OpenNext())
        {
            Interruption.Check();
            int read = inflater!.Read(buffer, offset, count);
            checksum = Crc32.Append(checksum, buffer.AsSpan(offset, read));
            size = unchecked(size + (uint)read);
            if (read > 0)
                return read;
            PassTrailer();
        }
        return 0;
    }

    public void Dispose() => inflater?.Dispose();

    private bool OpenNext()
    {
        // Tapes and some transfers pad a file to a whole block.
        SkipWhile(isZero: true);
        if (place == file.Length)
            return false;
        PassHeader();
        packed = new PackedData(file, place);
        inflater = new DeflateStream(packed, CompressionMode.Decompress);
        checksum = 0;
        size = 0;
        return true;
    }

    private void PassHeader()
    {
        ReadOnlySpan<byte> header = Take(HeaderSize);
        int flags = StartAt(header) ? header[3] : throw new InvalidDataException();
        if ((flags & HasExtraField) != 0)
        {
            int length = BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));
            place += length;
        }
        foreach (int text in (int[])[HasName, HasComment])
        {
            if ((flags & text) == 0)
                continue;
            SkipWhile(isZero: false);
            Take(1);
        }
        if ((flags & HasHeaderChecksum) != 0)
            Take(sizeof(ushort));
    }

    // DeflateStream does not tell where its data ended, so the trailer is sought in what it read last.
    private void PassTrailer()
    {
        Span<byte> trailer = stackalloc byte[TrailerSize];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, checksum);
        BinaryPrimitives.WriteUInt32LittleEndian(trailer[sizeof(uint)..], size);
        int lastRead = (int)Math.Min(packed!.Position, 2 * LongestRead);
        place += packed.Position - lastRead;
        int found = Peek(lastRead + TrailerSize).IndexOf(trailer);
        place += found >= 0 ? found + TrailerSize : throw new InvalidDataException();
        inflater!.Dispose();
        inflater = null;
    }

    private void SkipWhile(bool isZero)
    {
        const int Step = 512;
        for (ReadOnlySpan<byte> bytes = Peek(Step); !bytes.IsEmpty; bytes = Peek(Step))
        {
            Interruption.Check();
            int other = isZero ? bytes.IndexOfAnyExcept((byte)0) : bytes.IndexOf((byte)0);
            place += other < 0 ? bytes.Length : other;
            if (other >= 0)
                return;
        }
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> bytes = Peek(count);
        place += count;
        return bytes.Length == count ? bytes : throw new InvalidDataException();
    }

    private ReadOnlySpan<byte> Peek(int count)
    {
        file.Position = place;
        return scratch.AsSpan(0, file.ReadAtLeast(scratch.AsSpan(0, count), count, throwOnEndOfStream: false));
    }

    /// <summary>
    /// A member's data, in reads so short that none reaches the trailer of a later member with the same content.
    /// </summary>
    private sealed class PackedData(Stream file, long start) : ReadOnlyStream
    {
        public override long Length { get; } = file.Length - start;

        protected override int ReadHere(byte[] buffer, int offset, int count)
        {
            long most = Math.Min(LongestRead, TrailerSize + Position / 4);
            file.Position = start + Position;
            return file.Read(buffer, offset, (int)Math.Min(count, most));
        }
    }
}
