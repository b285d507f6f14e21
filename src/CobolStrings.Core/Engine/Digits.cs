namespace CobolStrings.Engine;

internal static class Digits
{
    /// <summary>Numbers are short, so a loop with no branch in it beats a call to the vectorised search.</summary>
    public static bool AreAll(ReadOnlySpan<byte> bytes, byte zero)
    {
        int beyond = 0;
        foreach (byte value in bytes)
            beyond |= 9 - (byte)(value - zero);
        return beyond >= 0;
    }
}
