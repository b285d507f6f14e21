using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Bytes that grow as needed and are used again. Slices taken before it grows keep their old content.
/// </summary>
/// <param name="beforeLargeGrowth">Is given the bytes to be added, and may refuse them.</param>
internal sealed class ByteBuffer(Action<long>? beforeLargeGrowth = null)
{
    private const int Large = 1 << 20;

    private byte[] array = [];

    public int Length { get; private set; }

    public Slice All => new(array, 0, Length);

    public Slice From(int start) => new(array, start, Length - start);

    /// <summary>All the bytes, in an array that has slack after them even if there are none.</summary>
    public Slice WithSlack() => Resize(Length);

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
    public Slice Extend(long count) => Resize(Length + count).Part(Length - (int)count, (int)count);

    /// <summary>Makes room for more bytes in one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(long count) => Length = Extend(count).Offset;

    public void Set(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Resize(bytes.Length).Bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slice Append(ReadOnlySpan<byte> bytes)
    {
        Slice added = Extend(bytes.Length);
        bytes.CopyTo(added.Bytes);
        return added;
    }

    private void Grow(long length)
    {
        if (length > Limits.TextSize)
            throw Limits.Exceeded("The size of a text, in bytes,", Limits.TextSize);
        if (length > Large)
            beforeLargeGrowth?.Invoke(length - Length);
        long doubled = Math.Min(Limits.TextSize, Math.Max(64, 2L * array.Length));
        try
        {
            Array.Resize(ref array, (int)Math.Max(length + Slice.Slack, doubled));
        }
        catch (OutOfMemoryException)
        {
            throw new CobolException(
                CobolError.LimitExceeded,
                $"There is no memory left for a text of {length} bytes."
            );
        }
    }
}
