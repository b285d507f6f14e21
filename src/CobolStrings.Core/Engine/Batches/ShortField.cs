#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>
/// Searches and copies in short fields, with no branch that depends on the data: such branches are mispredicted once a
/// field, which costs more than the work. Loads and masked stores may reach past a field, by less than <see
/// cref="Batch.Slack"/>.
/// </summary>
internal static class ShortField
{
    public const int Longest = 64,
        LongestDelimiter = 8;

    private static ReadOnlySpan<byte> Indexes =>
        [
            0,
            1,
            2,
            3,
            4,
            5,
            6,
            7,
            8,
            9,
            10,
            11,
            12,
            13,
            14,
            15,
            16,
            17,
            18,
            19,
            20,
            21,
            22,
            23,
            24,
            25,
            26,
            27,
            28,
            29,
            30,
            31,
        ];

    /// <summary>The lowest bits, from 1 to 64 of them.</summary>
    public static ulong Low(int count) => ulong.MaxValue >> Longest - count;

    /// <summary>One bit for each position at which the whole pattern starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Matches(ref byte field, int length, byte[] pattern)
    {
        ulong found = length < pattern.Length ? 0 : Low(length - pattern.Length + 1);
        for (int i = 0; i < pattern.Length; i++)
            found &= Equal(ref Unsafe.Add(ref field, i), length, Vector256.Create(pattern[i]));
        return found;
    }

    /// <summary>One bit for each position that holds a value. Bits past the length mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(ref byte field, int length, Vector256<byte> value)
    {
        ulong low = Vector256.Equals(Vector256.LoadUnsafe(ref field), value).ExtractMostSignificantBits();
        return length <= 32
            ? low
            : low
                | (ulong)Vector256.Equals(Vector256.LoadUnsafe(ref field, 32), value).ExtractMostSignificantBits()
                    << 32;
    }

    /// <summary>Whether any of the first bytes, at most 32, is not a digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasNonDigit(ref byte field, int count, Vector256<byte> zero) =>
        (Vector256.GreaterThan(Vector256.LoadUnsafe(ref field) - zero, Vector256.Create((byte)9)) & First(count))
        != Vector256<byte>.Zero;

    /// <summary>A mask of the first bytes of a vector. The count may be from -128 to 127.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> First(int count) =>
        Vector256.LessThan(Vector256.Create(Indexes).AsSByte(), Vector256.Create((sbyte)count)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(Vector256<byte> value, Vector256<byte> where, ref byte target) =>
        Vector256.ConditionalSelect(where, value, Vector256.LoadUnsafe(ref target)).StoreUnsafe(ref target);

    /// <summary>Fills a field with so many bytes of a source, and the rest with a pad.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyPadded(ref byte source, int count, ref byte field, int length, Vector256<byte> pad)
    {
        Put(Vector256.ConditionalSelect(First(count), Vector256.LoadUnsafe(ref source), pad), First(length), ref field);
        if (length > 32)
        {
            Put(
                Vector256.ConditionalSelect(First(count - 32), Vector256.LoadUnsafe(ref source, 32), pad),
                First(length - 32),
                ref Unsafe.Add(ref field, 32)
            );
        }
    }

    /// <summary>Copies any number of bytes between places that do not overlap, without the cost of a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref byte source, ref byte target, int length)
    {
        if (length < 32)
        {
            Put(Vector256.LoadUnsafe(ref source), First(length), ref target);
            return;
        }
        nuint last = (nuint)length - 32;
        for (nuint at = 0; at < last; at += 32)
            Vector256.LoadUnsafe(ref source, at).StoreUnsafe(ref target, at);
        Vector256.LoadUnsafe(ref source, last).StoreUnsafe(ref target, last);
    }
}
#endif
