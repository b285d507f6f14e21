using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace CobolStrings.Engine;

/// <summary>A fixed mapping of units, applied a vector at a time where its shape or the processor allows.</summary>
internal sealed class Translation<T>
    where T : unmanaged, IEquatable<T>
{
    // Upper-casing is one range in ASCII and three in EBCDIC. Beyond this many, a table look-up for each unit is as
    // quick.
    private const int MostRanges = 8;

    private readonly T[] table;
    private readonly (T First, T Span, T Shift)[] ranges;

    public Translation(ReadOnlySpan<T> from, ReadOnlySpan<T> to)
    {
        int size = 256;
        foreach (T unit in from)
            size = Math.Max(size, Converter.Code(unit) + 1);
        table = new T[size];
        for (int code = 0; code < size; code++)
            table[code] = Converter.Unit<T>(code);
        for (int i = from.Length - 1; i >= 0; i--)
            table[Converter.Code(from[i])] = to[i];
        ranges = FindRanges();
    }

    /// <summary>The runs of units that move by one amount, if they are few.</summary>
    public (T First, T Span, T Shift)[]? Ranges => ranges.Length <= MostRanges ? ranges : null;

    public static Translation<T> Of(ConstantOperand from, ConstantOperand to)
    {
        byte[] stretched = new byte[from.Length];
        Mover.Fill(to.Bytes, stretched);
        return new Translation<T>(new Slice(from.Bytes).Units<T>(), new Slice(stretched).Units<T>());
    }

    [MethodImpl(Hot.Path)]
    public void Apply(Span<T> text)
    {
        if (ranges is [var only] && only.Span.Equals(default))
        {
            text.Replace(only.First, table[Converter.Code(only.First)]);
            return;
        }
#if NET
        if (Unsafe.SizeOf<T>() == 1 && Avx512Vbmi.IsSupported && text.Length >= Vector512<byte>.Count)
        {
            ByPermutation(MemoryMarshal.AsBytes(text));
            return;
        }
#endif
        if (Vector.IsHardwareAccelerated && ranges.Length <= MostRanges && text.Length >= Vector<T>.Count)
        {
            ByRanges(text);
            return;
        }
        T[] units = table;
        foreach (ref T unit in text)
        {
            if ((uint)Converter.Code(unit) < (uint)units.Length)
                unit = units[Converter.Code(unit)];
        }
    }

    private (T, T, T)[] FindRanges()
    {
        var found = new List<(T, T, T)>();
        for (int first = 0, end; first < table.Length && found.Count <= MostRanges; first = end)
        {
            int shift = Converter.Code(table[first]) - first;
            end = first + 1;
            while (end < table.Length && Converter.Code(table[end]) - end == shift)
                end++;
            if (shift != 0)
                found.Add((Converter.Unit<T>(first), Converter.Unit<T>(end - 1 - first), Converter.Unit<T>(shift)));
        }
        return [.. found];
    }

    // The last vector overlaps the one before, and a translation must not be applied twice: so it is read first and
    // written last.
    [MethodImpl(Hot.Path)]
    private void ByRanges(Span<T> text)
    {
        Span<Vector<T>> whole = MemoryMarshal.Cast<T, Vector<T>>(text);
        Span<Vector<T>> last = MemoryMarshal.Cast<T, Vector<T>>(text[^Vector<T>.Count..]);
        Vector<T> tail = Shifted(last[0]);
        if (ranges is [var only])
        {
            Vector<T> first = new(only.First);
            Vector<T> span = new(only.Span);
            Vector<T> shift = new(only.Shift);
            foreach (ref Vector<T> units in whole)
                units += Vector.LessThanOrEqual(units - first, span) & shift;
        }
        else
        {
            foreach (ref Vector<T> units in whole)
                units = Shifted(units);
        }
        last[0] = tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<T> Shifted(Vector<T> units)
    {
        Vector<T> result = units;
        foreach ((T first, T span, T shift) in ranges)
            result += Vector.LessThanOrEqual(units - new Vector<T>(first), new Vector<T>(span)) & new Vector<T>(shift);
        return result;
    }

#if NET
    private void ByPermutation(Span<byte> text)
    {
        ReadOnlySpan<Vector512<byte>> quarters = MemoryMarshal.Cast<T, Vector512<byte>>(table);
        Vector512<byte> a = quarters[0];
        Vector512<byte> b = quarters[1];
        Vector512<byte> c = quarters[2];
        Vector512<byte> d = quarters[3];
        Span<Vector512<byte>> last = MemoryMarshal.Cast<byte, Vector512<byte>>(text[^Vector512<byte>.Count..]);
        Vector512<byte> tail = LookUp(last[0], a, b, c, d);
        foreach (ref Vector512<byte> units in MemoryMarshal.Cast<byte, Vector512<byte>>(text))
            units = LookUp(units, a, b, c, d);
        last[0] = tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> LookUp(
        Vector512<byte> units,
        Vector512<byte> a,
        Vector512<byte> b,
        Vector512<byte> c,
        Vector512<byte> d
    ) =>
        Vector512.ConditionalSelect(
            Vector512.LessThan(units.AsSByte(), Vector512<sbyte>.Zero).AsByte(),
            Avx512Vbmi.PermuteVar64x8x2(c, units, d),
            Avx512Vbmi.PermuteVar64x8x2(a, units, b)
        );
#endif
}
