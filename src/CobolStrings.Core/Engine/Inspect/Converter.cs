using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>CONVERTING. Where a character is named twice, the first wins.</summary>
internal static class Converter
{
    public static void Run<T>(
        Span<T> text,
        in Comparand operand,
        InspectPhrase phrase,
        bool isPlain,
        Translation<T>? translation,
        Machine machine,
        InspectTrace? trace
    )
        where T : unmanaged, IEquatable<T>
    {
        ReadOnlySpan<T> from = operand.Pattern.Units<T>();
        ReadOnlySpan<T> to = operand.Replacement.Units<T>();
        machine.Spend(translation is null ? (long)Cost.OfOneByte * from.Length : 0);
        if (phrase.RepeatRefusal is { } refusal && HasRepeat(from))
            throw new CobolException(CobolError.NotInDialect, refusal).InField(phrase.Pattern!.Label);
        Span<T> region = operand.Start < operand.End ? text[operand.Start..operand.End] : default;
        if (translation is not null)
        {
            translation.Apply(region);
        }
        else if (!isPlain)
        {
            ByTable(region, from, to, machine);
        }
        else
        {
            for (int i = 0; i < region.Length; i++)
            {
                int index = from.IndexOf(region[i]);
                if (index < 0)
                    continue;
                region[i] = to[index];
                trace?.Match(0, operand.Start + i, 1);
            }
        }
    }

    // Among more than 65,536 units one must repeat early, so this stays linear in the operand.
    public static bool HasRepeat<T>(ReadOnlySpan<T> units)
        where T : unmanaged, IEquatable<T>
    {
        for (int i = 1; i < units.Length; i++)
        {
            if (units[..i].IndexOf(units[i]) >= 0)
                return true;
        }
        return false;
    }

    // The compiler removes the boxing, since each is compiled once for byte and once for ushort.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Code<T>(T unit)
        where T : unmanaged => typeof(T) == typeof(byte) ? (byte)(object)unit : (ushort)(object)unit;

    public static T Unit<T>(int code)
        where T : unmanaged => typeof(T) == typeof(byte) ? (T)(object)(byte)code : (T)(object)(ushort)code;

    public static ushort[] Identity(int size)
    {
        ushort[] table = new ushort[size];
        for (int code = 0; code < size; code++)
            table[code] = (ushort)code;
        return table;
    }

    [MethodImpl(Hot.Path)]
    public static void ByTable<T>(Span<T> text, ReadOnlySpan<T> from, ReadOnlySpan<T> to, Machine machine)
        where T : unmanaged
    {
        int size = 1 << 8 * Unsafe.SizeOf<T>();
        if (machine.Conversion is null || machine.Conversion.Length < size)
            machine.Conversion = Identity(size);
        ushort[] table = machine.Conversion;
        for (int i = from.Length - 1; i >= 0; i--)
            table[Code(from[i])] = (ushort)Code(to[i]);
        foreach (ref T unit in text)
            unit = Unit<T>(table[Code(unit)]);
        foreach (T unit in from)
            table[Code(unit)] = (ushort)Code(unit);
    }
}
