using System.Runtime.CompilerServices;

namespace CobolStrings.Engine;

/// <summary>
/// Bare digits. Numbers are short, so a loop with no branch in it beats a call to a vectorised search.
/// </summary>
internal static class Digits
{
    public static bool AreAll<T>(ReadOnlySpan<T> units, int zero)
        where T : unmanaged => Read(units, zero) != -1;

    /// <summary>The value of up to 18 digits, or -1 if they are not all digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read<T>(ReadOnlySpan<T> units, int zero)
        where T : unmanaged
    {
        long value = 0;
        int beyond = 0;
        foreach (T unit in units)
        {
            int digit = Converter.Code(unit) - zero;
            beyond |= digit | 9 - digit;
            value = value * 10 + digit;
        }
        return beyond < 0 ? -1 : value;
    }

    /// <summary>False if the value has more digits than there are positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Write<T>(long value, Span<T> units, int zero)
        where T : unmanaged
    {
        ulong left = (ulong)value;
        for (int i = units.Length - 1; i >= 0; i--)
        {
            ulong rest = left / 10;
            units[i] = Converter.Unit<T>(zero + (int)(left - 10 * rest));
            left = rest;
        }
        return left == 0;
    }
}
