using System.Runtime.CompilerServices;

namespace CobolStrings.Data;

/// <summary>
/// A number as a count of its last digit's unit, in a machine word: 12.50 is 1250. Whatever does not fit one takes the
/// general path, through <see cref="Number"/>, which alone knows what to do with damage and losses.
/// </summary>
internal static class Units
{
    public const long None = long.MinValue;
    public const int MostDigits = 18;
    public const long Bound = 1_000_000_000_000_000_000;

    private static readonly long[] Powers = MakePowers();

    /// <summary>10 to a power, or to 18 if that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Power(int exponent) => Powers[Math.Min(exponent, MostDigits)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Checked(long units) => (ulong)(units + Bound) - 1 < 2 * Bound - 1 ? units : None;

    /// <summary>The same number with so many more decimals; none if that would lose a digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Shift(long units, int decimals) =>
        decimals == 0 || units == None ? units : Rescale(units, decimals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Add(long left, long right) => left == None ? None : Checked(left + right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long left, long right) =>
        Math.Abs((double)left * right) < Bound / 2 ? left * right : None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountDigits(long magnitude)
    {
        // The exponent of a double tells the count, or one less, with no branch to mispredict. Log 2 is 1233 / 4096.
        int bits = (int)(BitConverter.DoubleToInt64Bits(magnitude | 1) >> 52) - 1022;
        int least = Math.Min(bits * 1233 >> 12, MostDigits - 1);
        return least + 1 - (int)((ulong)((magnitude | 1) - Powers[least]) >> 63);
    }

    private static long Rescale(long units, int decimals)
    {
        if (Math.Abs(decimals) >= MostDigits)
            return None;
        if (decimals > 0)
            return Math.Abs(units) < Powers[MostDigits - decimals] ? units * Powers[decimals] : None;
        long quotient = Math.DivRem(units, Powers[-decimals], out long rest);
        return rest == 0 ? quotient : None;
    }

    private static long[] MakePowers()
    {
        long[] powers = new long[MostDigits + 1];
        for (int i = 0; i < powers.Length; i++)
            powers[i] = i == 0 ? 1 : 10 * powers[i - 1];
        return powers;
    }
}
