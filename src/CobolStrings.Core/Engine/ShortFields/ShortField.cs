#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>
/// Searches and copies in fields of up to 64 bytes, with no branch that depends on the data. Such branches are mispredicted once a
/// field, which costs more than all the rest. Loads may run past a field into the machine's slack; what they bring is masked off.
/// </summary>
internal static class ShortField
{
    public const int Longest = 64, LongestDelimiter = 8;

    public static bool IsSupported => Vector256.IsHardwareAccelerated;

    private static ReadOnlySpan<byte> Indexes => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31];

    public static bool Fits(Operand operand) => operand is { IsStatic: true, Length: > 0 and <= Longest, Type.Charset.IsSingleByte: true };

    public static bool IsDelimiter(Operand operand) => operand is ConstantOperand { Length: > 0 and <= LongestDelimiter };

    public static bool Overlap(Operand one, Operand other) => one.Offset < other.Offset + other.Length && other.Offset < one.Offset + one.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte At(Machine machine, int offset) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(machine.Storage), offset);

    /// <summary>One bit for each position at which the whole pattern starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Matches(ref byte field, int length, byte[] pattern)
    {
        ulong found = length < pattern.Length ? 0 : ulong.MaxValue >> Longest - (length - pattern.Length + 1);
        for (int i = 0; i < pattern.Length; i++)
            found &= Equal(ref Unsafe.Add(ref field, i), length, pattern[i]);
        return found;
    }

    /// <summary>One bit for each position that holds a value. Bits past the length mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(ref byte field, int length, byte value)
    {
        var sought = Vector256.Create(value);
        ulong low = Vector256.Equals(Vector256.LoadUnsafe(ref field), sought).ExtractMostSignificantBits();
        return length <= 32 ? low : low | (ulong)Vector256.Equals(Vector256.LoadUnsafe(ref field, 32), sought).ExtractMostSignificantBits() << 32;
    }

    /// <summary>Fills a field with so many bytes of a source, and the rest with a pad.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyPadded(ref byte source, int count, ref byte field, int length, byte pad)
    {
        for (int at = 0; at < length; at += 32)
        {
            Vector256<byte> value = Vector256.ConditionalSelect(First(count - at), Vector256.LoadUnsafe(ref source, (nuint)at), Vector256.Create(pad));
            Put(value, First(length - at), ref Unsafe.Add(ref field, at));
        }
    }

    /// <summary>Copies up to <paramref name="most"/> bytes, leaving all after them as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref byte source, int count, int most, ref byte target)
    {
        for (int at = 0; at < most; at += 32)
            Put(Vector256.LoadUnsafe(ref source, (nuint)at), First(count - at), ref Unsafe.Add(ref target, at));
    }

    /// <summary>Replaces a value among the first bytes of a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Replace(ref byte field, int count, int length, byte old, byte value)
    {
        for (int at = 0; at < length; at += 32)
        {
            ref byte chunk = ref Unsafe.Add(ref field, at);
            Put(Vector256.Create(value), First(count - at) & Vector256.Equals(Vector256.LoadUnsafe(ref chunk), Vector256.Create(old)), ref chunk);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> First(int count) => Vector256.LessThan(Vector256.Create(Indexes).AsSByte(), Vector256.Create((sbyte)count)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Vector256<byte> value, Vector256<byte> where, ref byte target) =>
        Vector256.ConditionalSelect(where, value, Vector256.LoadUnsafe(ref target)).StoreUnsafe(ref target);
}
#endif
