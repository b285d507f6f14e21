namespace CobolStrings;

/// <summary>
/// What a gzip file holds. One pass finds its length and any damage, and keeps its end. To go back, it starts again.
/// </summary>
internal sealed class GzipContent : ReadOnlyStream
{
    private const int KeptEnd = 4 << 20;

    private readonly Stream file;
    private readonly byte[] end = new byte[2 * KeptEnd];
    private readonly long endStart;
    private GzipMembers? members;
    private long inflated;

    private GzipContent(Stream file)
    {
        this.file = file;
        using var all = new GzipMembers(file);
        int used = 0;
        try
        {
            for (int read = 1; read > 0; used += read)
            {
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
            IsDamaged = true;
        }
        Length = endStart + used;
    }

    public override long Length { get; }

    private bool IsDamaged { get; }

    /// <summary>
    /// The content of a gzip file. Any other file, even one that only starts like gzip, is given as it is.
    /// </summary>
    /// <param name="file">The file, which the result then owns.</param>
    public static Stream Open(Stream file)
    {
        Span<byte> start = stackalloc byte[256];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (!GzipMembers.StartAt(start))
            return file;
        var content = new GzipContent(file);
        if (!content.IsDamaged)
            return content;
        if (content.Length == 0 && !LooksCompressed(start))
            return file;
        throw new CobolException(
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
        if (members is null || Position < inflated)
        {
            members?.Dispose();
            members = new GzipMembers(file);
            inflated = 0;
        }
        while (inflated < Position)
            Inflate(buffer, offset, (int)Math.Min(count, Position - inflated));
        return Inflate(buffer, offset, count);
    }

    protected override void Dispose(bool disposing)
    {
        members?.Dispose();
        file.Dispose();
        base.Dispose(disposing);
    }

    // Records that start like gzip by chance seldom go on with its level and the code of a system in use. Zeros there
    // are common in both, so then the bytes after the header must be as varied as compressed ones.
    private static bool LooksCompressed(ReadOnlySpan<byte> start)
    {
        if (start is not [_, _, _, _, _, _, _, _, 0 or 2 or 4, var system, _, ..])
            return false;
        byte[] data = start[GzipMembers.HeaderSize..].ToArray();
        bool isVaried = data.Length > 100 && 5 * data.Distinct().Count() > 2 * data.Length;
        return system is 3 or 10 or 11 or 19 or 0xFF || system == 0 && isVaried;
    }

    private int Inflate(byte[] buffer, int offset, int count)
    {
        int read;
        try
        {
            read = members!.Read(buffer, offset, count);
        }
        catch (InvalidDataException)
        {
            read = 0;
        }
        inflated += read;
        return read > 0 ? read : throw new IOException("It changed while it was being read.");
    }
}
