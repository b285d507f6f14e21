using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Two digits a byte. COMP-3 ends with a sign nibble; COMP-6 has none.</summary>
internal sealed class PackedCodec(Charset charset, int digits, int scale, bool isSigned, bool hasSignNibble)
    : NumberCodec(charset, hasSignNibble ? digits / 2 + 1 : (digits + 1) / 2, digits, scale)
{
    private int DigitNibbles => 2 * Positions - (hasSignNibble ? 1 : 0);

    public override Content Check(ReadOnlySpan<byte> stored)
    {
        if (stored.Length != Positions || !hasSignNibble)
            return base.Check(stored);
        // Adding 6 to a nibble carries only if it is no digit.
        int carries = (stored[^1] >> 4) + 6;
        foreach (byte pair in stored[..^1])
            carries |= (pair >> 4) + 6 | (pair & 0xF) + 6;
        int sign = stored[^1] & 0xF;
        bool fits = Digits % 2 == 1 || stored[0] < 0x10;
        return carries < 0x10 && fits && (sign is 0xC or 0xF || sign == 0xD && isSigned)
            ? Content.Valid
            : base.Check(stored);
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
        bool wasUnsigned = (bytes[^1] & 0xF) == 0xF && bytes[^1] != 0xFF;
        bytes.Clear();
        for (int place = 0; place < Digits; place++)
        {
            int nibble = DigitNibbles - 1 - place;
            bytes[nibble / 2] |= (byte)(number.DigitAt(place - Scale) << (nibble % 2 == 0 ? 4 : 0));
        }
        int plus = !isSigned || wasUnsigned ? 0xF : 0xC;
        if (hasSignNibble)
            bytes[^1] |= (byte)(isSigned && isNegative ? 0xD : plus);
        return number.Fits(Digits, Scale) && (isSigned || !isNegative);
    }
}
