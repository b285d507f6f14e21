using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Two digits a byte. COMP-3 ends with a sign nibble; COMP-6 has none.</summary>
internal sealed class PackedCodec(Charset charset, int digits, int scale, bool isSigned, bool hasSignNibble)
    : NumberCodec(charset, BytesFor(digits, hasSignNibble), digits, scale)
{
    // The last eight bytes hold the sign and 15 digits.
    private const long TailBound = 1_000_000_000_000_000;
    private readonly Charset storage = charset;

    // The bytes of a value that can be read and written as units; -1 if none can.
    private readonly int quickLength =
        hasSignNibble && digits <= Units.MostDigits ? BytesFor(digits, hasSignNibble) : -1;

    public bool IsSigned => isSigned;

    public int DigitNibbles => 2 * Positions - (hasSignNibble ? 1 : 0);

    /// <summary>It is one word at most, which compiled code reads and writes by the two methods below.</summary>
    public bool FitsWord => hasSignNibble && Positions <= DigitWord.Size && storage.Width == 1;

    /// <summary>Its values can be read and written as units.</summary>
    public bool HasUnits => quickLength > 0 && storage.Width == 1;

    /// <summary>The units in the first bytes of a word, the lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long UnitsOf(ulong word, int size, long tooMany, bool isSigned)
    {
        ulong nibbles = Nibbles(word, size);
        return Signed(DigitWord.ReadPacked(nibbles >> 4), nibbles, tooMany, isSigned);
    }

    /// <summary>A magnitude with the sign in a field's last byte; <see cref="Units.None"/> for an unusual sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WithSign(long magnitude, byte last, bool isSigned)
    {
        // Signs come in no order, so they are told apart with no branch: each mask has a bit for each sign.
        int sign = last & 0xF;
        int unlessZero = (int)(-magnitude >> 63);
        int minus = isSigned ? 1 << 0xD & unlessZero : 0;
        int usual = 1 << 0xC | 1 << 0xF | minus;
        if ((usual >> sign & 1) == 0)
            return Units.None;
        long negation = -(minus >> sign & 1);
        return (magnitude ^ negation) - negation;
    }

    /// <summary>The bytes of units that fit, the first one lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WordOf(long units, int size, bool isSigned, byte oldLast)
    {
        ulong magnitude = (ulong)(units < 0 ? -units : units);
        ulong nibbles = magnitude < DigitWord.Bound ? DigitWord.WritePacked((uint)magnitude) : LongNibbles(magnitude);
        return Bytes(nibbles << 4 | (uint)SignFor(isSigned, units < 0, oldLast), size);
    }

    [MethodImpl(Hot.Path)]
    public override long ReadUnits(ReadOnlySpan<byte> stored)
    {
        if (stored.Length != quickLength)
            return Units.None;
        if (stored.Length <= DigitWord.Size)
            return UnitsOf(DigitWord.Load(stored), stored.Length, TooMany, isSigned);

        // One byte or two come before the last eight.
        int headSize = stored.Length - DigitWord.Size;
        ulong headNibbles = (ulong)BinaryPrimitives.ReadUInt16BigEndian(stored) >> 16 - 8 * headSize;
        long head = DigitWord.ReadPacked(headNibbles);
        ulong tail = BinaryPrimitives.ReadUInt64BigEndian(stored.Slice(headSize, DigitWord.Size));
        long rest = DigitWord.ReadPacked(tail >> 4);
        return head is >= 0 and < 1000 && rest >= 0
            ? Signed(head * TailBound + rest, tail, TooMany, isSigned)
            : Units.None;
    }

    [MethodImpl(Hot.Path)]
    public override bool TryWriteUnits(long units, Span<byte> stored)
    {
        if (stored.Length != quickLength || Math.Abs(units) >= TooMany || units < 0 && !isSigned)
            return false;
        int tail = Math.Min(stored.Length, DigitWord.Size);
        if (stored.Length > tail)
        {
            uint head = DigitWord.WritePacked((uint)(Math.Abs(units) / TailBound));
            DigitWord.Store(Bytes(head, stored.Length - tail), stored[..^tail]);

            // The rest may be zero, and so have no sign of its own.
            int sign = SignFor(isSigned, units < 0, stored[^1]);
            DigitWord.Store(
                Bytes(LongNibbles((ulong)(Math.Abs(units) % TailBound)) << 4 | (uint)sign, tail),
                stored[^tail..]
            );
            return true;
        }
        DigitWord.Store(WordOf(units, tail, isSigned, stored[^1]), stored);
        return true;
    }

    // Compilers look only at the nibbles, so a spare first one may hold any digit.
    [MethodImpl(Hot.Path)]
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
        int sign = SignFor(isSigned, isNegative, bytes[^1]);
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

    private static int BytesFor(int digits, bool hasSignNibble) => hasSignNibble ? digits / 2 + 1 : (digits + 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Nibbles(ulong word, int size) => BinaryPrimitives.ReverseEndianness(word) >> 64 - 8 * size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bytes(ulong nibbles, int size) => BinaryPrimitives.ReverseEndianness(nibbles << 64 - 8 * size);

    [MethodImpl(Hot.Path)]
    private static ulong LongNibbles(ulong magnitude) =>
        (ulong)DigitWord.WritePacked((uint)(magnitude / DigitWord.Bound)) << 32
        | DigitWord.WritePacked((uint)(magnitude % DigitWord.Bound));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Signed(long magnitude, ulong nibbles, long tooMany, bool isSigned) =>
        (ulong)magnitude < (ulong)tooMany ? WithSign(magnitude, (byte)nibbles, isSigned) : Units.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SignFor(bool isSigned, bool isNegative, byte old)
    {
        if (isSigned && isNegative)
            return 0xD;
        bool wasUnsigned = (old & 0xF) == 0xF && old != 0xFF;
        return !isSigned || wasUnsigned ? 0xF : 0xC;
    }
}
