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

    private readonly MultiByteCodec? codec;
    private readonly CodePage? singles;

    /// <summary>A single-byte page. Text that was read by another table for it can still be written.</summary>
    private CodePage(int number, string name, char[] table, char[]? otherTable = null)
    {
        Number = number;
        (characters, bytes) = Tables(table, otherTable ?? table);
        IsSingleByte = true;
        IsEbcdic = characters[0xF0] == '0';
        Name = IsEbcdic ? $"IBM{number % 20000:000}" : name;
        Space = IsEbcdic ? (byte)0x40 : (byte)0x20;
        Zero = IsEbcdic ? (byte)0xF0 : (byte)0x30;
    }

    private CodePage(int number, string name, MultiByteCodec codec, CodePage singles)
    {
        Number = number;
        Name = name;
        this.codec = codec;
        this.singles = singles;
        IsEbcdic = singles.IsEbcdic;
        Space = singles.Space;
        Zero = singles.Zero;
    }

    public static CodePage Latin1 { get; } = new(28591, "iso-8859-1", Encoding.Latin1.GetChars(AllBytes()));

    public static CodePage Utf8 => Get(65001);

    public static CodePage Windows1252 => Get(1252);

    public static CodePage Ibm037 => Get(37);

    public int Number { get; }

    public bool IsSingleByte { get; }

    public bool IsEbcdic { get; }

    public bool IsUtf8 => Number == 65001;
    public bool IsUtf16 => Number is 1200 or 1201;
    public bool IsBigEndianUtf16 => Number == 1201;

    /// <summary>It is EBCDIC with shift codes around its pairs of bytes.</summary>
    public bool IsMixed => DoubleBytes is not null;

    /// <summary>For a mixed page, that of its DBCS items.</summary>
    public CodePage? DoubleBytes { get; private init; }

    /// <summary>A file's widths may count its characters, rather than its bytes.</summary>
    public bool MayCountCharacters => !IsSingleByte && !IsEbcdic;

    public byte[] ByteOrderMark => IsUtf8 || IsUtf16 ? Encode("\uFEFF") : [];

    public byte Space { get; }

    public byte Zero { get; }

    public string Name { get; }

    /// <summary>The page in which single bytes, such as those of a number, stand for characters.</summary>
    public CodePage SingleBytes => singles ?? this;

    public static CodePage Get(int number) => Find(number) ?? throw CodePageNames.Unknown($"{number}");

    public static CodePage? Find(int number)
    {
        if (number == 28591)
            return Latin1;
        lock (Known)
        {
            if (Known.TryGetValue(number, out CodePage? page))
                return page;
            page = FromTable(number) ?? FromEncoding(number);
            if (page is not null)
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
            return Encoding.Latin1.GetString(data);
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

    public string? TryDecode(ReadOnlySpan<byte> data) => codec is null ? Decode(data) : codec.TryDecode(data);

    /// <summary>Whether the bytes are sure to be whole characters. It is quick, and true for most text.</summary>
    public bool IsPlainlyWhole(ReadOnlySpan<byte> data)
    {
        if (IsMixed)
            return data.IndexOfAny(ShiftCodec.ShiftOut, ShiftCodec.ShiftIn) < 0;
        return IsSingleByte || EncodingEvidence.IsAscii(data);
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
        return codec!.TryEncode(text, out int lacking) ?? throw Lacks(text, lacking);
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

    private static CodePage? FromTable(int number)
    {
        if (PageTable.Load(number) is not { } table)
            return null;
        char[] read = table.Characters;
        var singles = new CodePage(
            number,
            "",
            [.. read.Select((c, value) => table.OneWayBytes.Contains(value) ? '\uFFFD' : c)]
        );
        foreach (int value in table.OneWayBytes)
            singles.characters[value] = read[value];
        return !table.IsMixed
            ? singles
            : new CodePage(number, singles.Name, new ShiftCodec(table, singles), singles)
            {
                DoubleBytes = new CodePage(number, singles.Name, new ShiftCodec(table, singles: null), singles),
            };
    }

    private static CodePage? FromEncoding(int number)
    {
        bool isArabic = number == ArabicEbcdic.Number;
        if (Load(isArabic ? ArabicEbcdic.DotNetNumber : number) is not { } encoding)
            return null;
        if (!encoding.IsSingleByte)
            return new CodePage(number, encoding.WebName, new EncodingCodec(encoding), Latin1);
        var lenient = (Encoding)encoding.Clone();
        lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        char[] table = lenient.GetChars(AllBytes());
        return isArabic
            ? new CodePage(
                number,
                "",
                [.. table.Take(table.Length - ArabicEbcdic.Printable.Length), .. ArabicEbcdic.Printable],
                table
            )
            : new CodePage(number, encoding.WebName, table);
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

    // Latin-1, which every run needs, gets by with a small second table.
    private static (char[] Characters, short[] BytesPlusOne) Tables(char[] table, char[] otherTable)
    {
        char[] characters = [.. table];
        short[] bytes = new short[table.AsSpan().SequenceEqual(Encoding.Latin1.GetChars(AllBytes())) ? 256 : 65536];
        for (int value = 0; value < 256; value++)
        {
            if (characters[value] == '\uFFFD' || bytes[characters[value]] != 0)
                characters[value] = (char)(SpareCharacters + value);
            bytes[characters[value]] = (short)(value + 1);
        }
        for (int value = 0; value < 256; value++)
        {
            if (bytes[otherTable[value]] == 0 && otherTable[value] != '\uFFFD')
                bytes[otherTable[value]] = (short)(value + 1);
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
