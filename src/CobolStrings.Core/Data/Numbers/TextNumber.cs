using CobolStrings.Dialects;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Text on its way into a numeric item, where compilers differ over anything but digits.</summary>
internal static class TextNumber
{
    /// <summary>False if the text was no number and the dialect made it zero.</summary>
    public static bool Read(
        Charset charset,
        ReadOnlySpan<byte> stored,
        Choice nonDigits,
        NumberCodec target,
        out Number number
    )
    {
        ReadOnlySpan<byte> text = nonDigits == Choice.Refused ? stored : charset.TrimStart(charset.TrimEnd(stored));
        int length = charset.Width == 1 ? 0 : text.Length / 2;
        Span<byte> narrowed = length <= 256 ? stackalloc byte[length] : new byte[length];
        if (charset.Width == 2)
            charset.Narrow(text, narrowed);
        ReadOnlySpan<byte> bytes = charset.Width == 1 ? text : narrowed;
        if (nonDigits == Choice.Parsed)
            return Parse(charset.Narrowed, bytes, target, out number);
        number = default;
        foreach (byte value in bytes)
        {
            int digit = value - charset.Narrowed.Zero;
            number.Append((uint)digit <= 9 ? digit : throw NotDigits(charset, stored));
        }
        return true;
    }

    private static CobolException NotDigits(Charset charset, ReadOnlySpan<byte> stored) =>
        new(
            CobolError.NotNumeric,
            $"{Visible.Quote(charset.DecodePositions(stored))} is not all digits, "
                + "so it cannot go into a numeric item. Use a PIC X receiver, or clean the text first."
        );

    // Only the stretch that holds the receiver's digits is judged: what lies among the digits that it has no room for
    // is not.
    private static bool Parse(CodePage page, ReadOnlySpan<byte> bytes, NumberCodec target, out Number number)
    {
        number = default;
        char sign = bytes.IsEmpty ? ' ' : page.ToChar(bytes[0]);
        if (sign is '+' or '-')
            bytes = bytes[1..];
        int point = bytes.IndexOf((byte)page.ToByte('.'));
        int wanted = target.Scale;
        int at = 0;
        foreach (byte value in point < 0 ? bytes : bytes[..point])
            wanted += char.IsAsciiDigit(page.ToChar(value)) ? 1 : 0;
        number.Scale = target.Scale - wanted;
        for (; at < bytes.Length && wanted > 0; at++)
        {
            char c = page.ToChar(bytes[at]);
            if (char.IsAsciiDigit(c))
            {
                number.Append(c - '0');
                number.Scale++;
                wanted--;
            }
            else if (wanted <= target.Digits && c != ',' && !char.IsWhiteSpace(c) && at != point)
            {
                number = default;
                return false;
            }
        }
        number.IsNegative = sign == '-';
        foreach (byte value in bytes[at..])
        {
            if (page.ToChar(value) is not ('0' or '.' or ' '))
                return false;
        }
        return true;
    }
}
