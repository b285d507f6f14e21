namespace CobolStrings;

/// <summary>A stream that is read at any position, and never written.</summary>
internal abstract class ReadOnlyStream : Stream
{
    public override bool CanRead => true;
    public override bool CanSeek => true;
    public override bool CanWrite => false;
    public override long Position { get; set; }

    public sealed override int Read(byte[] buffer, int offset, int count)
    {
        count = (int)Math.Min(count, Length - Position);
        int read = count > 0 ? ReadHere(buffer, offset, count) : 0;
        Position += read;
        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Reads at the position. The count is within the length.</summary>
    protected abstract int ReadHere(byte[] buffer, int offset, int count);
}

/// <summary>A stretch of another stream.</summary>
internal sealed class WindowStream(Stream whole, long start, long length) : ReadOnlyStream
{
    public override long Length => length;

    protected override int ReadHere(byte[] buffer, int offset, int count)
    {
        whole.Position = start + Position;
        return whole.Read(buffer, offset, count);
    }
}
