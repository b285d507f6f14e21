#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>
/// The searches and copies that compiled code is made of. The base library branches on the length of each part, which
/// is mispredicted about once a field and costs more than the work; these read whole vectors instead. Nothing is
/// checked here: every place has been, and has <see cref="Slice.Slack"/> after it. All positions count bytes.
/// </summary>
internal static class ShortText
{
    public const int LongestPattern = Finder.ShortPattern;

    /// <summary>The longest target that <see cref="CopyPadded"/> takes.</summary>
    public const int LongestPadded = Slice.Slack - Step;

    /// <summary>The bytes in a vector.</summary>
    public const int Step = 32;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private static Vector256<sbyte> Indexes
    {
        [MethodImpl(Inline)]
        get =>
            Vector256.Create(0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x1716151413121110, 0x1F1E1D1C1B1A1918).AsSByte();
    }

    [MethodImpl(Inline)]
    public static int Min(int left, int right) => right + (left - right & left - right >> 31);

    [MethodImpl(Inline)]
    public static Span<byte> Bytes(byte[] array, int offset, int length) =>
        MemoryMarshal.CreateSpan(ref At(array, offset), length);

    [MethodImpl(Inline)]
    public static ReadOnlySpan<byte> View(byte[] array, int offset, int length) =>
        MemoryMarshal.CreateReadOnlySpan(ref At(array, offset), length);

    [MethodImpl(Inline)]
    public static Span<T> Units<T>(byte[] array, int offset, int length)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes(array, offset, length));

    [MethodImpl(Inline)]
    public static bool AreEqual(byte[] array, int offset, byte[] other, int otherOffset, int length) =>
        View(array, offset, length).SequenceEqual(View(other, otherOffset, length));

    /// <summary>The difference between the first bytes that differ, with the shorter text padded.</summary>
    [MethodImpl(Hot.Path)]
    public static int Compare(
        byte[] array,
        int offset,
        int length,
        byte[] other,
        int otherOffset,
        int otherLength,
        int padding
    )
    {
        for (int at = 0; at < Math.Max(length, otherLength); at += Step)
        {
            Vector256<byte> left = Padded(array, offset, length, at, padding);
            Vector256<byte> right = Padded(other, otherOffset, otherLength, at, padding);
            uint differing = ~Vector256.Equals(left, right).ExtractMostSignificantBits();
            if (differing == 0)
                continue;
            at += BitOperations.TrailingZeroCount(differing);
            return (at < length ? At(array, offset + at) : padding)
                - (at < otherLength ? At(other, otherOffset + at) : padding);
        }
        return 0;
    }

    /// <summary>Where a pattern first lies whole between two offsets; else the second of them.</summary>
    [MethodImpl(Inline)]
    public static int Find<T>(byte[] array, int from, int end, byte[] pattern, int start, int size)
        where T : unmanaged
    {
        int width = Unsafe.SizeOf<T>();
        for (; from <= end - size; from += Step)
        {
            uint found = Places<T>(array, from, pattern, start);
            if (size > width)
                found &= Places<T>(array, from + size - width, pattern, start + size - width);
            if (size > 2 * width)
                found &= Places<T>(array, from + width, pattern, start + width);
            while (
                size > 3 * width
                && found != 0
                && !AreEqual(array, from + BitOperations.TrailingZeroCount(found) * width, pattern, start, size)
            )
            {
                found &= found - 1;
            }
            if (found == 0)
                continue;
            from += BitOperations.TrailingZeroCount(found) * width;
            return from <= end - size ? from : end;
        }
        return end;
    }

    /// <summary>Where a run of whole repeats of a pattern ends.</summary>
    [MethodImpl(Inline)]
    public static int SkipRun<T>(byte[] array, int from, int end, byte[] pattern, int start, int size)
        where T : unmanaged
    {
        if (size > Unsafe.SizeOf<T>())
        {
            while (from <= end - size && AreEqual(array, from, pattern, start, size))
                from += size;
            return from;
        }
        int run;
        do
        {
            run = BitOperations.TrailingZeroCount(~Places<T>(array, from, pattern, start)) * size;
            from += run;
        } while (run == Step && from < end);
        return Min(from, end);
    }

    /// <summary>Where the run of whole repeats of a pattern that closes a stretch starts.</summary>
    [MethodImpl(Inline)]
    public static int SkipRunBack<T>(byte[] array, int from, int end, byte[] pattern, int start, int size)
        where T : unmanaged
    {
        if (size > Unsafe.SizeOf<T>() || end - from > 4 * Step)
            return end - TrailingRun<T>(array, from, end, pattern, start, size);
        if (end - from <= Step)
            return from + PositionsToLast(Others<T>(array, from, end - from, pattern, start)) * size;
        int last = from;
        for (; from < end; from += Step)
        {
            ulong others = Others<T>(array, from, Min(end - from, Step), pattern, start);
            int after = from + PositionsToLast(others) * size;
            last += after - last & (int)(-(long)others >> 63);
        }
        return last;
    }

    /// <summary>Counts one character in a stretch.</summary>
    [MethodImpl(Inline)]
    public static int Count<T>(byte[] array, int from, int end, byte[] pattern, int start)
        where T : unmanaged
    {
        int count = 0;
        for (; from < end; from += Step)
        {
            count += BitOperations.PopCount(
                Places<T>(array, from, pattern, start) & (1UL << Min(end - from, Step) / Unsafe.SizeOf<T>()) - 1
            );
        }
        return count;
    }

    /// <summary>Replaces one character by another in a stretch.</summary>
    [MethodImpl(Inline)]
    public static void Replace<T>(
        byte[] array,
        int from,
        int end,
        byte[] pattern,
        int start,
        byte[] replacement,
        int replacementStart
    )
        where T : unmanaged
    {
        for (; from < end; from += Step)
        {
            Vector256<byte> old = Load(array, from);
            Vector256<byte> matches = Vector256.Equals(old.As<byte, T>(), Repeated<T>(pattern, start)).AsByte();
            Vector256
                .ConditionalSelect(
                    matches & First(Min(end - from, Step)),
                    Repeated<T>(replacement, replacementStart).AsByte(),
                    old
                )
                .StoreUnsafe(ref At(array, from));
        }
    }

    [MethodImpl(Inline)]
    public static void Convert<T>(Machine machine, Span<T> text, Span<T> from, Span<T> to)
        where T : unmanaged => Converter.ByTable<T>(text, from, to, machine);

    [MethodImpl(Inline)]
    public static Vector256<byte> Load(byte[] array, int offset) => Vector256.LoadUnsafe(ref At(array, offset));

    /// <summary>Adds an amount to each byte whose original lies in a range.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> Shift(
        Vector256<byte> bytes,
        Vector256<byte> original,
        int first,
        int span,
        int amount
    ) =>
        bytes
        + (
            Vector256.LessThanOrEqual(original - Vector256.Create((byte)first), Vector256.Create((byte)span))
            & Vector256.Create((byte)amount)
        );

    /// <summary>Stores a vector that has the first of the changed bytes, and then the rest of the original.</summary>
    [MethodImpl(Inline)]
    public static void StoreChanged(
        byte[] array,
        int offset,
        int count,
        Vector256<byte> changed,
        Vector256<byte> original
    ) => Vector256.ConditionalSelect(First(Min(count, Step)), changed, original).StoreUnsafe(ref At(array, offset));

    /// <summary>Fills a stretch with whole repeats of a pattern.</summary>
    [MethodImpl(Inline)]
    public static void Fill<T>(byte[] array, int from, int end, byte[] pattern, int start, int size)
        where T : unmanaged
    {
        if (size > Unsafe.SizeOf<T>())
        {
            for (; from < end; from += size)
                CopyKnown(pattern, start, array, from, size);
            return;
        }
        for (; from < end; from += Step)
        {
            Vector256
                .ConditionalSelect(
                    First(Min(end - from, Step)),
                    Repeated<T>(pattern, start).AsByte(),
                    Load(array, from)
                )
                .StoreUnsafe(ref At(array, from));
        }
    }

    [MethodImpl(Inline)]
    public static bool AreDigits(byte[] array, int from, int count, int zero) =>
        (
            Vector256.GreaterThan(Load(array, from) - Vector256.Create((byte)zero), Vector256.Create((byte)9))
            & First(count)
        ) == Vector256<byte>.Zero;

    /// <summary>Copies a number of bytes that the JIT knows, and so unrolls. The places do not overlap.</summary>
    [MethodImpl(Inline)]
    public static void CopyKnown(byte[] source, int from, byte[] target, int to, int count) =>
        Unsafe.CopyBlockUnaligned(ref At(target, to), ref At(source, from), (uint)count);

    /// <summary>Copies any number of bytes. The places do not overlap.</summary>
    [MethodImpl(Inline)]
    public static void Copy(byte[] source, int from, byte[] target, int to, int count)
    {
        for (; count > Step; count -= Step, from += Step, to += Step)
            Load(source, from).StoreUnsafe(ref At(target, to));
        Vector256.ConditionalSelect(First(count), Load(source, from), Load(target, to)).StoreUnsafe(ref At(target, to));
    }

    /// <summary>Fills a target of a known size with bytes that are no more, and then with padding.</summary>
    [MethodImpl(Inline)]
    public static void CopyPadded(
        byte[] source,
        int from,
        int count,
        byte[] target,
        int to,
        int size,
        int twoBytesOfPadding
    )
    {
        Vector256<byte> padding = Vector256.Create((ushort)twoBytesOfPadding).AsByte();
        StoreStart(Vector256.ConditionalSelect(First(count), Load(source, from), padding), ref At(target, to), size);
        if (size > 2 * Step)
        {
            Vector256
                .ConditionalSelect(First(count - Step), Load(source, from + Step), padding)
                .StoreUnsafe(ref At(target, to + Step));
        }
        // The last store overlaps the one before, so that nothing past the target is touched.
        int last = size - WordFor(size);
        if (last > 0)
        {
            StoreStart(
                Vector256.ConditionalSelect(First(count - last), Load(source, from + last), padding),
                ref At(target, to + last),
                size
            );
        }
    }

    [MethodImpl(Inline)]
    private static Vector256<byte> Padded(byte[] array, int offset, int length, int at, int padding)
    {
        int start = Min(at, length);
        return Vector256.ConditionalSelect(
            First(Min(length - start, Step)),
            Load(array, offset + start),
            Vector256.Create((byte)padding)
        );
    }

    [MethodImpl(Inline)]
    private static int WordFor(int size) => size >= Step ? Step : 1 << BitOperations.Log2((uint)size);

    [MethodImpl(Inline)]
    private static void StoreStart(Vector256<byte> bytes, ref byte target, int size)
    {
        if (size >= Step)
            bytes.StoreUnsafe(ref target);
        else if (size >= 16)
            bytes.GetLower().StoreUnsafe(ref target);
        else if (size >= 8)
            Unsafe.WriteUnaligned(ref target, bytes.AsUInt64().ToScalar());
        else if (size >= 4)
            Unsafe.WriteUnaligned(ref target, bytes.AsUInt32().ToScalar());
        else if (size >= 2)
            Unsafe.WriteUnaligned(ref target, bytes.AsUInt16().ToScalar());
        else
            target = bytes.ToScalar();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int TrailingRun<T>(byte[] array, int from, int end, byte[] pattern, int start, int size)
        where T : unmanaged =>
        Unsafe.SizeOf<T>() == 1
            ? Finder.TrailingRun(View(array, from, end - from), View(pattern, start, size))
            : 2
                * Finder.TrailingRun<ushort>(
                    Units<ushort>(array, from, end - from),
                    Units<ushort>(pattern, start, size)
                );

    [MethodImpl(Inline)]
    private static ref byte At(byte[] array, int offset) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)offset);

    [MethodImpl(Inline)]
    private static Vector256<T> Repeated<T>(byte[] array, int offset)
        where T : unmanaged => Vector256.Create(Unsafe.ReadUnaligned<T>(ref At(array, offset)));

    /// <summary>One bit for each position of a vector that holds a character.</summary>
    [MethodImpl(Inline)]
    private static uint Places<T>(byte[] array, int from, byte[] pattern, int at)
        where T : unmanaged =>
        Vector256.Equals(Load(array, from).As<byte, T>(), Repeated<T>(pattern, at)).ExtractMostSignificantBits();

    /// <summary>One bit for each position in the first bytes of a vector that holds another character.</summary>
    [MethodImpl(Inline)]
    private static ulong Others<T>(byte[] array, int from, int count, byte[] pattern, int at)
        where T : unmanaged => ~Places<T>(array, from, pattern, at) & (1UL << count / Unsafe.SizeOf<T>()) - 1;

    [MethodImpl(Inline)]
    private static int PositionsToLast(ulong places) => 64 - BitOperations.LeadingZeroCount(places);

    /// <summary>A mask of the first bytes of a vector. The count is from -128 to 127.</summary>
    [MethodImpl(Inline)]
    private static Vector256<byte> First(int count) =>
        Vector256.LessThan(Indexes, Vector256.Create((sbyte)count)).AsByte();
}
#endif
