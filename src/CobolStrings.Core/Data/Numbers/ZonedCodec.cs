using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>One character for each digit, with the sign on the first or last, beside them, or absent.</summary>
internal sealed class ZonedCodec(Charset charset, int digits, int scale, SignClause? sign, Choice convention)
    : NumberCodec(charset, digits + (sign is { IsSeparate: true } ? 1 : 0), digits, scale)
{
    private readonly Charset storage = charset;
    private readonly SignClause? signClause = sign;
    private readonly Digits bare = new(charset);

    public bool IsSigned { get; } = sign is not null;

    public bool HasSeparateSign { get; } = sign is { IsSeparate: true };

    /// <summary>
    /// The position that holds the sign. In an unsigned item it is the last, where EBCDIC has its zone.
    /// </summary>
    public int SignPosition { get; } =
        sign switch
        {
            { IsLeading: true } => 0,
            { IsSeparate: true } => digits,
            _ => digits - 1,
        };

    public int FirstDigit { get; } = sign is { IsSeparate: true, IsLeading: true } ? 1 : 0;

    public Overpunch Overpunch { get; } = new(charset.Narrowed.IsEbcdic, convention);

    private ZonedCodec Zones => new(storage, Digits, Scale, signClause, Choice.SignZones);

    [MethodImpl(Hot.Path)]
    public override long ReadUnits(ReadOnlySpan<byte> stored)
    {
        if (!IsSigned)
            return bare.Read(stored);
        if (bare.Width == 0 || Digits > Units.MostDigits)
            return Units.None;
        int width = bare.Width;
        int code =
            width == 1 ? stored[SignPosition] : Page.ToByte(MemoryMarshal.Cast<byte, char>(stored)[SignPosition]);
        long others = bare.Read(SignPosition == 0 ? stored[width..] : stored[..^width]);
        if (code < 0 || others < 0)
            return Units.None;
        bool isNegative;
        long magnitude = others;
        if (HasSeparateSign)
        {
            isNegative = Page.ToChar((byte)code) == '-';
            if (!isNegative && Page.ToChar((byte)code) != '+')
                return Units.None;
        }
        else
        {
            int digit = Overpunch.Read((byte)code, out isNegative);
            if (digit < 0)
                return Units.None;
            magnitude = SignPosition == 0 ? digit * Units.Power(Digits - 1) + others : 10 * others + digit;
        }
        // Only the general path keeps the sign of a zero.
        return !isNegative ? magnitude : Negative(magnitude);
    }

    [MethodImpl(Hot.Path)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        bool isNegative = units < 0;
        bool isServed = IsSigned ? bare.Width == 1 : bare.Width > 0 && !isNegative;
        if (!isServed || Math.Abs(units) >= TooMany)
            return false;
        byte old = stored[SignPosition];
        bare.Write(Math.Abs(units), stored.Slice(FirstDigit, Digits * bare.Width));
        if (IsSigned)
            WriteSign(isNegative, old, stored);
        return true;
    }

    [MethodImpl(Hot.Path)]
    public override bool IsNumeric(ReadOnlySpan<byte> stored, SignRules signs)
    {
        if (ReadUnits(stored) == Units.None && !IsStrict(stored))
            return false;
        if (HasSeparateSign)
            return true;
        byte sign = (byte)storage.NarrowAt(stored, SignPosition);
        if (!IsSigned)
            return sign >> 4 == Page.Zero >> 4;
        return Overpunch.IsOwn(sign) || signs.TakesAnyVendor && !Page.IsEbcdic;
    }

    public override string Advice(ReadOnlySpan<byte> stored)
    {
        if (Read(stored, loosePoint: '.', out _) != Content.Damaged)
            return " It is padded or typed: to read such numbers from a file, give -LooseNumbers.";
        bool hasZones = IsSigned && !Page.IsEbcdic && Zones.IsStrict(stored);
        return hasZones ? " It has a sign as Fujitsu's compiler writes it: give -SignFormat Fujitsu." : "";
    }

    protected override Content DecodeLoosely(ReadOnlySpan<byte> bytes, char point, out Number number)
    {
        Content content = LooseNumber.Read(bytes, Page, point, Scale, out number);
        if (content != Content.Damaged || !IsSigned)
            return content;
        // Spaces in place of the leading zeros, before a digit with a sign.
        Span<byte> filled = bytes.ToArray();
        for (int i = FirstDigit; i < filled.Length - 1 && (filled[i] == Page.Space || filled[i] == 0); i++)
            filled[i] = Page.Zero;
        number = default;
        return Decode(filled, ref number);
    }

    protected override Content Decode(ReadOnlySpan<byte> bytes, ref Number number)
    {
        bool isNegative = false;
        number.Scale = Scale;
        for (int i = FirstDigit; i < FirstDigit + Digits; i++)
        {
            int digit = bytes[i] - Page.Zero;
            if ((uint)digit > 9 && i == SignPosition && MayBePunched(bytes[i]))
                digit = Overpunch.Read(bytes[i], out isNegative);
            if ((uint)digit > 9)
                return BlankOrDamaged(bytes);
            number.Append(digit);
        }
        char sign = HasSeparateSign ? Page.ToChar(bytes[SignPosition]) : '+';
        number.IsNegative = isNegative || sign == '-';
        return sign is '+' or '-' ? Content.Valid : Content.Damaged;
    }

    // A signed item that was moved as text leaves its plus on an unsigned one.
    private bool MayBePunched(byte value) => IsSigned || Page.IsEbcdic && value >> 4 == 0xC;

    protected override bool Encode(in Number number, Span<byte> bytes)
    {
        byte old = bytes[SignPosition];
        for (int i = 0; i < Digits; i++)
            bytes[FirstDigit + i] = (byte)(Page.Zero + number.DigitAt(Digits - Scale - 1 - i));
        if (IsSigned)
            WriteSign(number.IsNegative, old, bytes);
        return number.Fits(Digits, Scale) && (IsSigned || !number.IsNegative || number.IsZero);
    }

    private static long Negative(long magnitude) => magnitude == 0 ? Units.None : -magnitude;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteSign(bool isNegative, byte old, Span<byte> bytes) =>
        bytes[SignPosition] = HasSeparateSign
            ? (byte)Page.ToByte(isNegative ? '-' : '+')
            : Overpunch.Write(bytes[SignPosition] & 0xF, isNegative, old);
}
