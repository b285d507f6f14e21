using CobolStrings.Text;

namespace CobolStrings.Records;

internal enum PrefixForm
{
    BigEndian,
    LittleEndian,
    Digits,
}

/// <summary>
/// A header before each record. The number at its offset, plus the adjustment, is the length of the data.
/// </summary>
internal sealed record RecordPrefix(
    int Size = 4,
    int Offset = 0,
    int Width = 2,
    PrefixForm Form = PrefixForm.BigEndian,
    int Adjust = 0
)
{
    private const int GreatestSize = 4096;

    public static RecordPrefix Rdw { get; } = new(Adjust: -4);
    public static RecordPrefix Default { get; } = new();
    public static RecordPrefix Fujitsu { get; } = new(Width: 4, Form: PrefixForm.LittleEndian) { IsRepeated = true };

    /// <summary>It stands after the data too.</summary>
    public bool IsRepeated { get; private init; }

    /// <summary>The bytes that it adds to a record.</summary>
    public int Overhead => IsRepeated ? 2 * Size : Size;

    /// <summary>The longest data whose length it can hold.</summary>
    public int Greatest => (int)Math.Min(Limits.LineLength, Math.Pow(Radix, Width) - 1 + Adjust);

    private int Radix => Form == PrefixForm.Digits ? 10 : 256;

    public RecordPrefix Checked()
    {
        bool fits = Size is >= 1 and <= GreatestSize && Offset >= 0 && Width is >= 1 and <= 8 && Offset <= Size - Width;
        return fits && Adjust is >= -Limits.LineLength and <= Limits.LineLength
            ? this
            : throw new CobolException(
                CobolError.InvalidArgument,
                $"{this} is not a valid prefix. Its Width must be 1 to 8 bytes, and must fit in a Size of up "
                    + $"to {GreatestSize}."
            );
    }

    /// <summary>The length of the data; negative if the bytes hold none.</summary>
    public long Read(ReadOnlySpan<byte> prefix)
    {
        long number = 0;
        for (int place = Width - 1; place >= 0; place--)
        {
            int value = prefix[IndexOf(place)];
            if (Form == PrefixForm.Digits)
                value = DigitIn(value, mayBeBlank: number == 0);
            if (value < 0)
                return -1;
            number = Math.Min(number * Radix + value, uint.MaxValue);
        }
        return number + Adjust;
    }

    /// <summary>Sets the number, and leaves the other bytes.</summary>
    public void Write(Span<byte> prefix, int length, CodePage page)
    {
        int rest = length - Adjust;
        for (int place = 0; place < Width; place++, rest /= Radix)
            prefix[IndexOf(place)] = (byte)(rest % Radix + (Form == PrefixForm.Digits ? page.Zero : 0));
    }

    /// <summary>Whether writing the length into zeros gives these same bytes.</summary>
    public bool IsBare(ReadOnlySpan<byte> prefix) =>
        prefix[..Offset].IndexOfAnyExcept((byte)0) < 0
        && prefix[(Offset + Width)..].IndexOfAnyExcept((byte)0) < 0
        && (Form != PrefixForm.Digits || DigitIn(prefix[Offset], mayBeBlank: false) >= 0);

    public override string ToString() =>
        $"@{{ Size = {Size}; Offset = {Offset}; Width = {Width}; Form = '{Form}'; Adjust = {Adjust} }}";

    // In ASCII or EBCDIC.
    private static int DigitIn(int value, bool mayBeBlank) =>
        value switch
        {
            (>= 0x30 and <= 0x39) or (>= 0xF0 and <= 0xF9) => value & 0xF,
            0x20 or 0x40 when mayBeBlank => 0,
            _ => -1,
        };

    private int IndexOf(int place) => Offset + (Form == PrefixForm.LittleEndian ? place : Width - 1 - place);
}
