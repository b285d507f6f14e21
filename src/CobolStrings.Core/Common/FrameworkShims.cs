#if NETFRAMEWORK
using System.Buffers;
using System.Text;

namespace CobolStrings;

/// <summary>Plain versions of the base-library members that .NET Framework lacks.</summary>
internal static unsafe class FrameworkShims
{
    public static int Count<T>(this ReadOnlySpan<T> span, T value)
        where T : IEquatable<T>
    {
        int count = 0;
        foreach (T unit in span)
            count += unit.Equals(value) ? 1 : 0;
        return count;
    }

    public static void Replace<T>(this Span<T> span, T oldValue, T newValue)
        where T : IEquatable<T>
    {
        foreach (ref T unit in span)
            unit = unit.Equals(oldValue) ? newValue : unit;
    }

    public static int IndexOfAnyExcept<T>(this ReadOnlySpan<T> span, T value)
        where T : IEquatable<T>
    {
        int i = 0;
        while (i < span.Length && span[i].Equals(value))
            i++;
        return i < span.Length ? i : -1;
    }

    public static int LastIndexOfAnyExcept<T>(this ReadOnlySpan<T> span, T value)
        where T : IEquatable<T>
    {
        int i = span.Length - 1;
        while (i >= 0 && span[i].Equals(value))
            i--;
        return i;
    }

    public static int IndexOfAnyInRange<T>(this ReadOnlySpan<T> span, T low, T high)
        where T : IComparable<T> => span.Find(low, high, inside: true);

    public static int IndexOfAnyExceptInRange<T>(this ReadOnlySpan<T> span, T low, T high)
        where T : IComparable<T> => span.Find(low, high, inside: false);

    public static string GetString(this Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
            return bytes.IsEmpty ? "" : encoding.GetString(start, bytes.Length);
    }

    public static void Write(this Stream stream, ReadOnlySpan<byte> bytes)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(bytes.Length);
        bytes.CopyTo(buffer);
        stream.Write(buffer, 0, bytes.Length);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    public static int ReadAtLeast(this Stream stream, Span<byte> bytes, int least, bool throwOnEndOfStream)
    {
        using var reader = new BinaryReader(stream, Encoding.ASCII, leaveOpen: true);
        byte[] read = reader.ReadBytes(bytes.Length);
        read.CopyTo(bytes);
        return read.Length < least && throwOnEndOfStream ? throw new EndOfStreamException() : read.Length;
    }

    public static bool Contains(this string text, string value, StringComparison comparison) =>
        text.IndexOf(value, comparison) >= 0;

    public static TValue? GetValueOrDefault<TKey, TValue>(this Dictionary<TKey, TValue> entries, TKey key)
        where TKey : notnull => entries.TryGetValue(key, out TValue? value) ? value : default;

    private static int Find<T>(this ReadOnlySpan<T> span, T low, T high, bool inside)
        where T : IComparable<T>
    {
        int i = 0;
        while (i < span.Length && (span[i].CompareTo(low) >= 0 && span[i].CompareTo(high) <= 0) != inside)
            i++;
        return i < span.Length ? i : -1;
    }

    extension(char)
    {
        public static bool IsAsciiDigit(char c) => c is >= '0' and <= '9';
    }

    extension(Encoding)
    {
        public static Encoding Latin1 => Encoding.GetEncoding(28591);
    }

    extension(GC)
    {
        public static T[] AllocateUninitializedArray<T>(int length) => new T[length];
    }
}

internal static class BitOperations
{
    public static int TrailingZeroCount(ulong value)
    {
        int count = 0;
        while (count < 64 && (value >> count & 1) == 0)
            count++;
        return count;
    }
}
#endif
