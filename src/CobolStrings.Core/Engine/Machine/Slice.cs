using System.Runtime.InteropServices;

namespace CobolStrings.Engine;

/// <summary>
/// Bytes of storage, of a constant or of a temporary value. Unlike a span, it can be kept in an array.
/// </summary>
internal readonly struct Slice(byte[] array, int offset, int length)
{
    /// <summary>The bytes after its data that let an array be read in whole vectors.</summary>
    public const int Slack = 128;

    public readonly byte[] Array = array;
    public readonly int Offset = offset;
    public readonly int Length = length;

    public Slice(byte[] array)
        : this(array, 0, array.Length) { }

    public Span<byte> Bytes => new(Array, Offset, Length);

    /// <summary>The positions: bytes, or two-byte units for characters, national and DBCS data.</summary>
    public Span<T> Units<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes);

    public Slice Part(int start, int count) => new(Array, Offset + start, count);
}
