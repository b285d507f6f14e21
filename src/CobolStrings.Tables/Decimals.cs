namespace CobolStrings.Tables;

internal static class Decimals
{
    /// <summary>The number that has so many units of its last decimal.</summary>
    public static decimal Of(long units, int scale)
    {
        long magnitude = Math.Abs(units);
        return new decimal((int)magnitude, (int)(magnitude >> 32), 0, units < 0, (byte)scale);
    }
}
