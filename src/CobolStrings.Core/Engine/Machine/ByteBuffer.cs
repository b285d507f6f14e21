using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Bytes that grow as needed and are used again. Slices taken before it grows keep their old content.
/// </summary>
internal sealed class ByteBuffer
{
    private const int Greatest = 1 << 30;
    private byte[] array = [];

    public int Length { get; private set; }

    public Slice All => new(array, 0, Length);

    public Slice From(int start) => new(array, start, Length - start);

    public void Clear() => Length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Resize(long length)
    {
        if (length > array.Length - Slice.Slack)
            Grow(length);
        Length = (int)length;
        return All;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Extend(int count) => Resize((long)Length + count).Part(Length - count, count);

    public void Set(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Resize(bytes.Length).Bytes);

    public Slice Append(ReadOnlySpan<byte> bytes)
    {
        Slice added = Extend(bytes.Length);
        bytes.CopyTo(added.Bytes);
        return added;
    }

    private void Grow(long length)
    {
        if (length > Greatest)
            throw Limits.Exceeded("The size of a text, in bytes,", Greatest);
        Array.Resize(
            ref array,
            (int)Math.Max(length + Slice.Slack, Math.Min(Greatest, Math.Max(64, 2L * array.Length)))
        );
    }
}
