using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>
/// Bare digits. Numbers are short, so a loop with no branch in it beats a call to a vectorised search.
/// </summary>
internal readonly struct Digits(Charset charset)
{
    private readonly int zero = charset.IsCharacters ? '0' : charset.Narrowed.Zero;

    /// <summary>The bytes in a digit; 0 in storage that only the general path reads.</summary>
    public int Width { get; } = charset.Width == 1 || charset.IsCharacters ? charset.Width : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreAll(ReadOnlySpan<byte> stored)
    {
        if (Width != 1)
            return Read(stored) >= 0;
        int beyond = 0;
        foreach (byte value in stored)
            beyond |= value - zero | zero + 9 - value;
        return beyond >= 0;
    }

    /// <summary>The value of up to 18 digits; otherwise <see cref="Units.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(ReadOnlySpan<byte> stored)
    {
        if (stored.Length > Units.MostDigits * Width || Width == 0)
            return Units.None;
        long value = 0;
        int beyond = 0;
        for (int at = 0; at < stored.Length; at += Width)
        {
            int digit = (Width == 1 ? stored[at] : MemoryMarshal.Read<ushort>(stored[at..])) - zero;
            beyond |= digit | 9 - digit;
            value = value * 10 + digit;
        }
        return beyond < 0 ? Units.None : value;
    }

    /// <summary>Fills the positions with a value's last digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long value, Span<byte> stored)
    {
        ulong left = (ulong)value;
        for (int at = stored.Length - Width; at >= 0; at -= Width)
        {
            ulong rest = left / 10;
            int digit = zero + (int)(left - 10 * rest);
            if (Width == 1)
                stored[at] = (byte)digit;
            else
                MemoryMarshal.Cast<byte, ushort>(stored[at..])[0] = (ushort)digit;
            left = rest;
        }
    }
}
