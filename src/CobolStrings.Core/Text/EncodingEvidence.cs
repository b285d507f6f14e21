namespace CobolStrings.Text;

/// <summary>What bytes tell of their own encoding. Copybooks and data files are judged alike.</summary>
internal static class EncodingEvidence
{
    public static CodePage? FromMark(ReadOnlySpan<byte> data, out int markLength)
    {
        (int number, markLength) = data switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (65001, 3),
            [0xFF, 0xFE, ..] => (1200, 2),
            [0xFE, 0xFF, ..] => (1201, 2),
            _ => (0, 0),
        };
        return number == 0 ? null : CodePage.Get(number);
    }

    /// <summary>UTF-16 with no mark: in mostly Latin text, every other byte is zero.</summary>
    public static CodePage? UnmarkedUtf16(ReadOnlySpan<byte> data)
    {
        int little = 0;
        int big = 0;
        int pairs = Math.Min(data.Length, 4096) / 2;
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            little += data[i] != 0 && data[i + 1] == 0 ? 1 : 0;
            big += data[i] == 0 && data[i + 1] != 0 ? 1 : 0;
        }
        if (pairs < 4 || Math.Max(little, big) < pairs * 0.9)
            return null;
        return CodePage.Get(little > big ? 1200 : 1201);
    }

    public static bool IsAscii(ReadOnlySpan<byte> data)
    {
#if NET
        return System.Text.Ascii.IsValid(data);
#else
        return data.IndexOfAnyInRange((byte)0x80, (byte)0xFF) < 0;
#endif
    }

    public static bool IsUtf8(ReadOnlySpan<byte> data)
    {
#if NET
        return System.Text.Unicode.Utf8.IsValid(data);
#else
        // Bad bytes are decoded as U+FFFD, and so do not come back.
        return data.SequenceEqual(System.Text.Encoding.UTF8.GetBytes(System.Text.Encoding.UTF8.GetString(data)));
#endif
    }

    /// <summary>
    /// Whether the bytes have characters beyond ASCII, all valid UTF-8 but for one that the end may cut.
    /// </summary>
    public static bool IsUtf8Sample(ReadOnlySpan<byte> data)
    {
        int end = data.Length;
        while (end > 0 && end > data.Length - 4 && data[end - 1] >= 0x80)
            end--;
        while (end > 0 && end < data.Length && data[end] is >= 0x80 and < 0xC0)
            end--;
        return !IsAscii(data) && IsUtf8(data) || !IsAscii(data[..end]) && IsUtf8(data[..end]);
    }

    public static bool LooksEbcdic(ReadOnlySpan<byte> text)
    {
        (int ascii, int ebcdic, int other) = Votes(text);
        // '@' is the EBCDIC space, so a run of them alone is weak evidence.
        return ebcdic >= 3
            && ebcdic > 8 * ascii
            && ebcdic > other
            && (!IsAscii(text) || ebcdic >= 32)
            && !IsUtf8Sample(text);
    }

    /// <summary>For data that may be mostly binary, where the two above may both be false.</summary>
    public static bool LeansToEbcdic(ReadOnlySpan<byte> data)
    {
        (int ascii, int ebcdic, _) = Votes(data);
        return ebcdic > 2 * ascii && !IsAscii(data) && !IsUtf8Sample(data);
    }

    public static bool LooksAscii(ReadOnlySpan<byte> text)
    {
        (int ascii, int ebcdic, int other) = Votes(text);
        return ascii >= 3 && ascii > 8 * ebcdic && ascii > other;
    }

    // Letters, digits and spaces vote for their family. Bytes that are printable in both, and fill bytes, abstain.
    private static (int Ascii, int Ebcdic, int Other) Votes(ReadOnlySpan<byte> text)
    {
        int ascii = 0;
        int ebcdic = 0;
        int other = 0;
        foreach (byte value in text[..Math.Min(text.Length, 16384)])
        {
            switch (value)
            {
                case 0
                or 0xFF
                or (>= 0x4A and <= 0x50)
                or (>= 0x5A and <= 0x61)
                or (>= 0x6A and <= 0x6F)
                or (>= 0x79 and <= 0x7F):
                    break;
                case 0x40 or (>= 0x81 and <= 0xA9) or (>= 0xC0 and <= 0xF9) when (value & 0xF) <= 9:
                    ebcdic++;
                    break;
                case >= 0x20 and < 0x7F:
                    ascii++;
                    break;
                default:
                    other++;
                    break;
            }
        }
        return (ascii, ebcdic, other);
    }
}
