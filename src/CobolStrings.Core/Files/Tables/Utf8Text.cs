using System.Runtime.CompilerServices;
using System.Text;
using CobolStrings.Engine;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>Writes stored text as UTF-8, with a format's escapes. Each thread needs its own.</summary>
/// <param name="escape">Gives text as the format has it.</param>
internal sealed class Utf8Text(Func<string, string> escape)
{
    // No ASCII character has this bit.
    private const byte NotPlain = 0x80;

    private readonly Dictionary<Charset, byte[]> tables = [];
    private Charset? lastCharset;
    private byte[] plain = [];

    public void Append(ByteBuffer output, string text) => output.Append(Encoding.UTF8.GetBytes(escape(text)));

    [MethodImpl(Hot.Path)]
    public void Append(ByteBuffer output, Charset charset, ReadOnlySpan<byte> stored)
    {
        if (charset != lastCharset)
            Use(charset);
        Span<byte> target = output.Extend(stored.Length).Bytes;
        ReadOnlySpan<byte> table = plain.AsSpan(0, 256);
        int seen = 0;
        for (int i = 0; i < stored.Length; i++)
        {
            byte character = table[stored[i]];
            target[i] = character;
            seen |= character;
        }
        if ((seen & NotPlain) == 0)
            return;
        output.Resize(output.Length - stored.Length);
        Append(output, charset.Decode(stored));
    }

    // For each byte, the ASCII character that it is and that needs no escape; else NotPlain.
    private void Use(Charset charset)
    {
        lastCharset = charset;
        if (tables.TryGetValue(charset, out byte[]? known))
        {
            plain = known;
            return;
        }
        plain = tables[charset] = new byte[256];
        plain.AsSpan().Fill(NotPlain);
        for (int code = 0; code < 256 && charset.Width == 1; code++)
        {
            string text = charset.IsWhole([(byte)code]) ? charset.Decode([(byte)code]) : "";
            if (text is [>= ' ' and <= '~'] && escape(text) == text)
                plain[code] = (byte)text[0];
        }
    }
}
