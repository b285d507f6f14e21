using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>
/// Bare digits, of one byte or two each.
/// </summary>
internal readonly struct Digits(Charset charset)
{
    private readonly int zero = charset.IsCharacters ? '0' : charset.Narrowed.Zero;

    /// <summary>The bytes in a digit; 0 in storage that only the general path reads.</summary>
    public int Width { get; } = charset.Width == 1 || charset.IsCharacters ? charset.Width : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreAll(ReadOnlySpan<byte> stored) => Read(stored) >= 0;

    /// <summary>The value of up to 18 digits; otherwise <see cref="Units.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(ReadOnlySpan<byte> stored)
    {
        if (Width == 1)
            return DigitWord.ReadAll(stored, zero) is >= 0 and long read ? read : Units.None;
        if (stored.Length > Units.MostDigits * Width || Width == 0)
            return Units.None;
        long value = 0;
        int beyond = 0;
        for (int at = 0; at < stored.Length; at += Width)
        {
            int digit = MemoryMarshal.Read<ushort>(stored[at..]) - zero;
            beyond |= digit | 9 - digit;
            value = value * 10 + digit;
        }
        return beyond < 0 ? Units.None : value;
    }

    /// <summary>Fills the positions with a value's last digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long value, Span<byte> stored)
    {
        if (Width == 1)
        {
            DigitWord.WriteAll(value, stored, zero);
            return;
        }
        Span<ushort> digits = MemoryMarshal.Cast<byte, ushort>(stored);
        for (int at = digits.Length - 1; at >= 0; at--, value /= 10)
            digits[at] = (ushort)(zero + value % 10);
    }
}
