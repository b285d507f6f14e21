using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Two digits a byte. COMP-3 ends with a sign nibble; COMP-6 has none.</summary>
internal sealed class PackedCodec(Charset charset, int digits, int scale, bool isSigned, bool hasSignNibble)
    : NumberCodec(charset, hasSignNibble ? digits / 2 + 1 : (digits + 1) / 2, digits, scale)
{
    private readonly Charset storage = charset;

    public bool IsSigned => isSigned;

    private int DigitNibbles => 2 * Positions - (hasSignNibble ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override long ReadUnits(ReadOnlySpan<byte> stored)
    {
        if (!IsQuick(stored))
            return Units.None;
        long magnitude = 0;
        // Adding 6 to a nibble carries only if it is no digit.
        int carries = 0;
        foreach (byte pair in stored[..^1])
        {
            carries |= (pair >> 4) + 6 | (pair & 0xF) + 6;
            magnitude = magnitude * 100 + pair - 6 * (pair >> 4);
        }
        int last = stored[^1] >> 4;
        int sign = stored[^1] & 0xF;
        magnitude = magnitude * 10 + last;
        if ((carries | last + 6) > 0xF || (ulong)magnitude >= (ulong)TooMany)
            return Units.None;
        if (sign is 0xC or 0xF)
            return magnitude;
        return sign == 0xD && isSigned && magnitude > 0 ? -magnitude : Units.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        if (!IsQuick(stored) || Math.Abs(units) >= TooMany || units < 0 && !isSigned)
            return false;
        ulong left = (ulong)Math.Abs(units);
        stored[^1] = (byte)((int)(left % 10) << 4 | SignFor(units < 0, stored[^1]));
        left /= 10;
        for (int at = stored.Length - 2; at >= 0; at--, left /= 100)
        {
            int pair = (int)(left % 100);
            stored[at] = (byte)(pair + 6 * (pair / 10));
        }
        return true;
    }

    // Compilers look only at the nibbles, so a spare first one may hold any digit.
    public override bool IsNumeric(ReadOnlySpan<byte> stored, SignRules signs)
    {
        int pair = 0;
        for (int nibble = 0; nibble < DigitNibbles; nibble++)
        {
            pair = storage.NarrowAt(stored, nibble / 2);
            if (pair < 0 || ((nibble % 2 == 0 ? pair >> 4 : pair) & 0xF) > 9)
                return false;
        }
        return !hasSignNibble
            || (pair & 0xF) switch
            {
                0xC or 0xD => isSigned,
                0xF => !isSigned || signs.TakesUnsignedPacked,
                _ => false,
            };
    }

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        number.Scale = Scale;
        for (int i = 0; i < DigitNibbles; i++)
        {
            int digit = (i % 2 == 0 ? bytes[i / 2] >> 4 : bytes[i / 2]) & 0xF;
            if (digit > 9)
                return Content.Damaged;
            number.Append(digit);
        }
        int sign = hasSignNibble ? bytes[^1] & 0xF : 0xF;
        number.IsNegative = sign is 0xB or 0xD;
        return sign < 0xA || number.Count > Digits || number.IsNegative && !isSigned
            ? BlankOrDamaged(bytes)
            : Content.Valid;
    }

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        bool isNegative = number.IsNegative && !number.IsZero;
        int sign = SignFor(isNegative, bytes[^1]);
        bytes.Clear();
        for (int place = 0; place < Digits; place++)
        {
            int nibble = DigitNibbles - 1 - place;
            bytes[nibble / 2] |= (byte)(number.DigitAt(place - Scale) << (nibble % 2 == 0 ? 4 : 0));
        }
        if (hasSignNibble)
            bytes[^1] |= (byte)sign;
        return number.Fits(Digits, Scale) && (isSigned || !isNegative);
    }

    private bool IsQuick(ReadOnlySpan<byte> stored) =>
        hasSignNibble && stored.Length == Positions && Digits <= Units.MostDigits;

    private int SignFor(bool isNegative, byte old)
    {
        if (isSigned && isNegative)
            return 0xD;
        bool wasUnsigned = (old & 0xF) == 0xF && old != 0xFF;
        return !isSigned || wasUnsigned ? 0xF : 0xC;
    }
}
