using System.Runtime.CompilerServices;
using CobolStrings.Dialects;

namespace CobolStrings.Data;

/// <summary>A digit that also carries a sign.</summary>
internal readonly struct Overpunch(bool isEbcdic, Choice convention)
{
    private bool IsEbcdic => isEbcdic;
    private bool HasZones => convention == Choice.SignZones;

    /// <summary>The digit in a byte under any convention, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(byte value, out bool isNegative)
    {
        if (isEbcdic)
        {
            isNegative = value >> 4 is 0xB or 0xD;
            return value >= 0xA0 && (value & 0xF) <= 9 ? value & 0xF : -1;
        }
        if (convention == Choice.SignZones)
        {
            isNegative = value >> 4 == 5;
            return value >> 4 is 3 or 4 or 5 && (value & 0xF) <= 9 ? value & 0xF : -1;
        }
        isNegative =
            value
                is (byte)'}'
                    or (>= (byte)'J' and <= (byte)'R')
                    or (>= (byte)'p' and <= (byte)'y')
                    or (>= 0xB0 and <= 0xB9);
        return value switch
        {
            (byte)'{' or (byte)'}' => 0,
            >= (byte)'A' and <= (byte)'I' => value - 'A' + 1,
            >= (byte)'J' and <= (byte)'R' => value - 'J' + 1,
            _ => isNegative || value is >= (byte)'0' and <= (byte)'9' ? value & 0xF : -1,
        };
    }

    /// <summary>
    /// The byte for a digit and sign, in the convention of the byte that it replaces if that one shows any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Write(int digit, bool isNegative, byte old)
    {
        if (isEbcdic)
        {
            bool keepsZone =
                Read(old, out bool wasNegative) >= 0 && wasNegative == isNegative && old >> 4 is 0xF or 0xC or 0xD;
            int usualZone = isNegative ? 0xD0 : 0xC0;
            return (byte)((keepsZone ? old & 0xF0 : usualZone) | digit);
        }
        if (convention == Choice.SignZones)
            return (byte)((isNegative ? 'P' : '@') + digit);
        return (byte)(
            (ConventionOf(old), isNegative) switch
            {
                (Choice.SignLetters, false) => digit == 0 ? '{' : 'A' + digit - 1,
                (_, false) => '0' + digit,
                (Choice.SignLowerCase, _) => 'p' + digit,
                (Choice.SignHighBit, _) => 0xB0 + digit,
                _ => digit == 0 ? '}' : 'J' + digit - 1,
            }
        );
    }

    /// <summary>Puts a digit under the sign that a byte had, exactly as that byte had it.</summary>
    public byte Restore(int digit, byte old)
    {
        Read(old, out bool isNegative);
        return isEbcdic || old >> 4 == 3 ? (byte)(old & 0xF0 | digit) : Write(digit, isNegative, old);
    }

    /// <summary>
    /// The byte that means here what a byte means in other data. A digit with no sign stays so where both can tell that
    /// from a plus.
    /// </summary>
    public byte Convert(Overpunch other, byte value)
    {
        int digit = other.Read(value, out bool isNegative);
        if (other.IsEbcdic == IsEbcdic && (IsEbcdic || other.HasZones == HasZones))
            return value;
        bool isBare = IsEbcdic
            ? value >> 4 == 3 && (convention == Choice.SignLetters || other.HasZones)
            : value >> 4 == 0xF;
        int zero = IsEbcdic ? 0xF0 : '0';
        return isBare ? (byte)(zero | digit) : Write(digit, isNegative, old: 0);
    }

    /// <summary>Whether a byte that can be read is a plain digit, or has a sign as this convention writes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOwn(byte value)
    {
        if (isEbcdic)
            return value >> 4 is 0xC or 0xD or 0xF;
        return value >> 4 == 3 || Write(Read(value, out bool isNegative), isNegative, old: 0) == value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice ConventionOf(byte old) =>
        old switch
        {
            (byte)'{' or (>= (byte)'A' and <= (byte)'I') => Choice.SignLetters,
            (byte)'}' or (>= (byte)'J' and <= (byte)'R') => convention == Choice.SignNegativeLetters
                ? convention
                : Choice.SignLetters,
            >= (byte)'p' and <= (byte)'y' => Choice.SignLowerCase,
            >= 0xB0 and <= 0xB9 => Choice.SignHighBit,
            _ => convention,
        };
}
