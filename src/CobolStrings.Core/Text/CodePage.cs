using System.Text;

namespace CobolStrings.Text;

/// <summary>
/// An encoding that never substitutes: a character that it lacks is an error. There is one instance for each page.
/// </summary>
internal sealed class CodePage
{
    // Bytes that a page leaves undefined, or gives the character of another byte, get private-use characters so that
    // they round-trip.
    private const char SpareCharacters = '\uF700';

    private static readonly Dictionary<int, CodePage> Known = [];
    private readonly char[] characters = [];
    private readonly short[] bytes = [];

    private CodePage(Encoding encoding, string printable = "")
    {
        Encoding = encoding;
        IsSingleByte = encoding.IsSingleByte;
        if (IsSingleByte)
            (characters, bytes) = Tables(encoding, printable);
        IsEbcdic = IsSingleByte && characters[0xF0] == '0';
        Space = IsEbcdic ? (byte)0x40 : (byte)0x20;
        Zero = IsEbcdic ? (byte)0xF0 : (byte)0x30;
    }

    public static CodePage Latin1 { get; } = new(Encoding.Latin1);

    public static CodePage Utf8 => Get(65001);

    public static CodePage Windows1252 => Get(1252);

    public static CodePage Ibm037 => Get(37);

    public Encoding Encoding { get; }

    public bool IsSingleByte { get; }

    public bool IsEbcdic { get; }

    public bool IsUtf8 => Encoding.CodePage == 65001;

    public bool IsUtf16 => Encoding.CodePage is 1200 or 1201;

    public byte Space { get; }

    public byte Zero { get; }

    public string Name => IsEbcdic ? $"IBM{Encoding.CodePage % 20000:000}" : Encoding.WebName;

    /// <summary>The page in which single bytes, such as those of a number, stand for characters.</summary>
    public CodePage SingleBytes => IsSingleByte ? this : Latin1;

    public static CodePage Get(int number) => Find(number) ?? throw CodePageNames.Unknown($"{number}");

    public static CodePage? Find(int number)
    {
        if (number == 28591)
            return Latin1;
        lock (Known)
        {
            if (Known.TryGetValue(number, out CodePage? page))
                return page;
            bool isArabic = number == ArabicEbcdic.Number;
            if (Load(isArabic ? ArabicEbcdic.DotNetNumber : number) is not { } encoding)
                return null;
            page = new CodePage(encoding, isArabic ? ArabicEbcdic.Printable : "");
            Known[number] = page;
            return page;
        }
    }

    public char ToChar(byte value) => characters[value];

    /// <summary>The byte of a character, or -1 if the page lacks it.</summary>
    public int ToByte(char c) => c < bytes.Length ? bytes[c] - 1 : -1;

    /// <summary>The byte that means in another page what one means here, or -1.</summary>
    public int Translate(byte value, CodePage other)
    {
        // EBCDIC pages differ only in which of the two line ends they call which, and that is no reason to change a
        // byte.
        bool isLineEnd = IsEbcdic && other.IsEbcdic && value is 0x15 or 0x25;
        return isLineEnd ? value : other.ToByte(ToChar(value));
    }

    public string Decode(ReadOnlySpan<byte> data)
    {
        if (this == Latin1)
            return Encoding.GetString(data);
        if (!IsSingleByte)
        {
            return TryDecode(data)
                ?? throw new CobolException(
                    CobolError.EncodingMismatch,
                    $"The bytes {Visible.Hex(data)} are not whole {Name} characters. Check -Encoding and -WidthUnit."
                );
        }
        Span<char> text = data.Length <= 512 ? stackalloc char[data.Length] : new char[data.Length];
        for (int i = 0; i < data.Length; i++)
            text[i] = characters[data[i]];
        return text.ToString();
    }

    public string? TryDecode(ReadOnlySpan<byte> data)
    {
        if (IsUtf8 && !EncodingEvidence.IsUtf8(data))
            return null;
        try
        {
            return IsSingleByte ? Decode(data) : Encoding.GetString(data);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    public byte[] Encode(string text)
    {
        if (IsSingleByte)
        {
            byte[] data = new byte[text.Length];
            for (int i = 0; i < data.Length; i++)
            {
                int value = ToByte(text[i]);
                data[i] = value >= 0 ? (byte)value : throw Lacks(text, i);
            }
            return data;
        }
        try
        {
            return Encoding.GetBytes(text);
        }
        catch (EncoderFallbackException fault)
        {
            throw Lacks(text, Math.Min(fault.Index, text.Length - 1));
        }
    }

    public CobolException Lacks(string text, int index)
    {
        int code = char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index) : text[index];
        return new(
            CobolError.NotInCodePage,
            $"The code page {Name} has no '{Visible.Cell(text, index)}' (U+{code:X4}). "
                + "Change the text, or choose an encoding that has it."
        );
    }

    private static Encoding? Load(int number)
    {
        // 0 to 3 mean "this machine's page"; the rest of those refused shift state or take four bytes for a space.
        if (number is <= 3 or 12000 or 12001 or 65000 or (>= 50000 and <= 50229) or 52936 or (>= 57002 and <= 57011))
            return null;
        try
        {
#if NET
            if (number is not (1200 or 1201 or 20127 or 65001))
            {
                return CodePagesEncodingProvider.Instance.GetEncoding(
                    number,
                    EncoderFallback.ExceptionFallback,
                    DecoderFallback.ExceptionFallback
                );
            }
#endif
            return Encoding.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding's own tables, but for the last bytes if their characters are given.</summary>
    private static (char[] Characters, short[] BytesPlusOne) Tables(Encoding encoding, string last)
    {
        var lenient = (Encoding)encoding.Clone();
        lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        char[] characters = lenient.GetChars(AllBytes());
        char[] replaced = [.. characters];
        last.CopyTo(0, characters, characters.Length - last.Length, last.Length);
        short[] bytes = new short[encoding.CodePage == 28591 ? 256 : 65536];
        for (int value = 0; value < 256; value++)
        {
            if (characters[value] == '\uFFFD' || bytes[characters[value]] != 0)
                characters[value] = (char)(SpareCharacters + value);
            bytes[characters[value]] = (short)(value + 1);
        }

        // Text that was read by the encoding's own table can still be written.
        for (int value = characters.Length - last.Length; value < characters.Length; value++)
        {
            if (bytes[replaced[value]] == 0 && replaced[value] != '\uFFFD')
                bytes[replaced[value]] = (short)(value + 1);
        }
        return (characters, bytes);
    }

    private static byte[] AllBytes()
    {
        byte[] all = new byte[256];
        for (int value = 0; value < all.Length; value++)
            all[value] = (byte)value;
        return all;
    }
}
