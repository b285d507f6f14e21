using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CobolStrings.Text;

/// <summary>How the positions of an item lie in storage: one byte or two each, and in which code.</summary>
internal sealed class Charset
{
    private static readonly Dictionary<(Form, CodePage), Charset> Known = [];
    private readonly Form form;
    private readonly CodePage page;

    private Charset(Form form, CodePage page, ushort space)
    {
        this.form = form;
        this.page = page;
        Width = form == Form.Bytes ? 1 : 2;
        Narrowed = form is Form.Bytes or Form.Characters ? page.SingleBytes : CodePage.Latin1;
        Space = space;
    }

    private enum Form
    {
        Bytes,
        Characters,
        BigEndian,
        DoubleBytes,
    }

    public static Charset Latin1Bytes { get; } = new(Form.Bytes, CodePage.Latin1, ' ');

    public static Charset Latin1Characters { get; } = new(Form.Characters, CodePage.Latin1, ' ');

    /// <summary>Bytes in a position.</summary>
    public int Width { get; }

    /// <summary>A space, as it is read from storage in the machine's byte order.</summary>
    public ushort Space { get; }

    /// <summary>The page of the bytes that <see cref="Narrow"/> gives.</summary>
    public CodePage Narrowed { get; }

    public bool IsCharacters => form == Form.Characters;

    public bool IsSingleByte => form == Form.Bytes && page.IsSingleByte;

    /// <summary>Whether one character can take several positions, and so be cut.</summary>
    public bool CanSplit => !IsSingleByte && (form != Form.DoubleBytes || page.IsEbcdic);

    public bool IsMixed => form == Form.Bytes && page.IsMixed;

    /// <summary>Whether a byte starts a pair whose second byte could pass for an ASCII letter.</summary>
    public bool StartsPair(byte value) =>
        form == Form.Bytes
        && page.Number switch
        {
            932 => value is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC),
            936 or 949 or 950 or 1361 or 54936 => value is >= 0x81 and <= 0xFE,
            _ => false,
        };

    public static Charset Bytes(CodePage page) =>
        page == CodePage.Latin1 ? Latin1Bytes : Get(Form.Bytes, page, page.Space);

    /// <summary>.NET text. The page gives the characters of hexadecimal literals and of binary items.</summary>
    public static Charset Characters(CodePage page) =>
        page == CodePage.Latin1 ? Latin1Characters : Get(Form.Characters, page, ' ');

    public static Charset National => Get(Form.BigEndian, CodePage.Latin1, 0x2000);

    /// <summary>
    /// DBCS items: by the page if it has double bytes, else as UTF-16 code units with the page's own double space.
    /// </summary>
    public static Charset Dbcs(CodePage page) =>
        page switch
        {
            { DoubleBytes: { } pairs } => Get(Form.DoubleBytes, pairs, 0x4040),
            { IsEbcdic: true } => Get(Form.BigEndian, page, 0x4040),
            { Number: 932 or 936 or 949 or 950 } => Get(
                Form.DoubleBytes,
                page,
                MemoryMarshal.Read<ushort>(page.Encode("\u3000"))
            ),
            _ => National,
        };

    public string Decode(ReadOnlySpan<byte> stored) =>
        form switch
        {
            Form.Characters => MemoryMarshal.Cast<byte, char>(stored).ToString(),
            Form.BigEndian => MemoryMarshal.Cast<byte, char>(Swap(stored.ToArray())).ToString(),
            _ => page.Decode(stored),
        };

    /// <summary>One character for each position, even where a character takes several.</summary>
    public string DecodePositions(ReadOnlySpan<byte> stored) => Width == 1 ? Narrowed.Decode(stored) : Decode(stored);

    public byte[] Encode(string text)
    {
        switch (form)
        {
            case Form.Bytes:
                return page.Encode(text);
            case Form.DoubleBytes:
                byte[] pairs = page.Encode(text.Replace(' ', '\u3000'));
                return page.IsEbcdic || pairs.Length == 2 * text.Length
                    ? pairs
                    : throw new CobolException(
                        CobolError.NotInCodePage,
                        $"{Visible.Quote(text)} has single-byte characters, which a DBCS item cannot hold."
                    );
            default:
                byte[] units = MemoryMarshal.AsBytes(text.AsSpan()).ToArray();
                return form == Form.Characters ? units : Swap(units);
        }
    }

    /// <summary>The positions that the bytes of a hexadecimal literal stand for.</summary>
    public byte[] FromBytes(byte[] bytes) =>
        form == Form.Characters ? Encode(page.TryDecode(bytes) ?? CodePage.Latin1.Decode(bytes)) : bytes;

    /// <summary>The bytes that stored positions would be in a file.</summary>
    public byte[] ToBytes(ReadOnlySpan<byte> stored) =>
        form == Form.Characters ? page.Encode(Decode(stored)) : stored.ToArray();

    public void Pad(Span<byte> stored)
    {
        if (Width == 1)
            stored.Fill((byte)Space);
        else
            MemoryMarshal.Cast<byte, ushort>(stored).Fill(Space);
    }

    public ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> stored) =>
        Width == 1
            ? stored[..(stored.LastIndexOfAnyExcept((byte)Space) + 1)]
            : stored[..(2 * (MemoryMarshal.Cast<byte, ushort>(stored).LastIndexOfAnyExcept(Space) + 1))];

    /// <summary>Without the spaces and low-values at its end.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> TrimPadding(ReadOnlySpan<byte> stored)
    {
        // Fields are short, so whole words are quicker here than the base library's vector search.
        ulong spaces = Space * (Width == 1 ? 0x0101010101010101UL : 0x0001000100010001UL);
        int end = stored.Length;
        for (; end >= sizeof(ulong); end -= sizeof(ulong))
        {
            ulong word = MemoryMarshal.Read<ulong>(stored.Slice(end - sizeof(ulong), sizeof(ulong)));
            if (word != spaces && word != 0)
                break;
        }
        for (; end > 0; end -= Width)
        {
            int last = Width == 1 ? stored[end - 1] : MemoryMarshal.Read<ushort>(stored[(end - 2)..]);
            if (last != Space && last != 0)
                break;
        }
        return stored[..end];
    }

    public ReadOnlySpan<byte> TrimLowValues(ReadOnlySpan<byte> stored) =>
        stored[..((stored.LastIndexOfAnyExcept((byte)0) + Width) / Width * Width)];

    public ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> stored)
    {
        int first =
            Width == 1
                ? stored.IndexOfAnyExcept((byte)Space)
                : MemoryMarshal.Cast<byte, ushort>(stored).IndexOfAnyExcept(Space);
        return first < 0 ? default : stored[(first * Width)..];
    }

    public bool IsBlank(ReadOnlySpan<byte> stored) => TrimEnd(stored).IsEmpty;

    /// <summary>Whether the positions hold no part of a character.</summary>
    public bool IsWhole(ReadOnlySpan<byte> stored)
    {
        if (form == Form.Bytes)
            return page.IsPlainlyWhole(stored) || page.TryDecode(stored) is not null;
        if (form == Form.DoubleBytes && page.IsEbcdic)
            return page.TryDecode(stored) is not null;
        if (form == Form.DoubleBytes || page.IsEbcdic && form == Form.BigEndian)
            return true;
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(stored);
        for (int i = 0; i < units.Length; i++)
        {
            char c = Character(units[i]);
            if (!char.IsSurrogate(c))
                continue;
            i++;
            if (i == units.Length || !char.IsSurrogatePair(c, Character(units[i])))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Gives one byte for each two-byte position, so that numbers are coded in one way only. False if a character has
    /// none.
    /// </summary>
    public bool Narrow(ReadOnlySpan<byte> stored, Span<byte> bytes)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(stored);
        bool whole = true;
        for (int i = 0; i < units.Length; i++)
        {
            int value = Narrowed.ToByte(Character(units[i]));
            whole &= value >= 0;
            bytes[i] = (byte)value;
        }
        return whole;
    }

    /// <summary>One position as a byte of <see cref="Narrowed"/>, or -1.</summary>
    public int NarrowAt(ReadOnlySpan<byte> stored, int position) =>
        Width == 1 ? stored[position] : Narrowed.ToByte(Character(MemoryMarshal.Cast<byte, ushort>(stored)[position]));

    public void Widen(ReadOnlySpan<byte> bytes, Span<byte> stored)
    {
        Span<ushort> units = MemoryMarshal.Cast<byte, ushort>(stored);
        for (int i = 0; i < bytes.Length; i++)
            units[i] = form == Form.Characters ? Narrowed.ToChar(bytes[i]) : (ushort)(bytes[i] << 8);
    }

    private static Charset Get(Form form, CodePage page, ushort space)
    {
        lock (Known)
        {
            if (!Known.TryGetValue((form, page), out Charset? charset))
            {
                charset = new Charset(form, page, space);
                Known[(form, page)] = charset;
            }
            return charset;
        }
    }

    private char Character(ushort unit) => (char)(form == Form.Characters ? unit : (ushort)(unit << 8 | unit >> 8));

    // Between this machine's order and big-endian. A page's own double space changes places with U+0020.
    private byte[] Swap(byte[] bytes)
    {
        foreach (ref ushort unit in MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan()))
        {
            if (unit == Space)
                unit = ' ';
            else if (unit == ' ')
                unit = Space;
            else
                unit = (ushort)(unit << 8 | unit >> 8);
        }
        return bytes;
    }
}
