using System.Text;

namespace CobolStrings.Text;

/// <summary>Converts the text of a page in which a character may take several bytes.</summary>
internal abstract class MultiByteCodec
{
    public abstract string? TryDecode(ReadOnlySpan<byte> data);

    /// <summary>Null if the page lacks a character, whose index is then given.</summary>
    public abstract byte[]? TryEncode(string text, out int lacking);
}

internal sealed class EncodingCodec(Encoding encoding) : MultiByteCodec
{
    public override string? TryDecode(ReadOnlySpan<byte> data)
    {
        try
        {
            return encoding is UTF8Encoding && !EncodingEvidence.IsUtf8(data) ? null : encoding.GetString(data);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    public override byte[]? TryEncode(string text, out int lacking)
    {
        lacking = 0;
        try
        {
            return encoding.GetBytes(text);
        }
        catch (EncoderFallbackException fault)
        {
            lacking = Math.Min(fault.Index, text.Length - 1);
            return null;
        }
    }
}

/// <summary>EBCDIC in which pairs of bytes stand between a shift-out and a shift-in.</summary>
/// <param name="table">The pairs.</param>
/// <param name="singles">The single bytes; null for a DBCS item, which has only pairs and no shift codes.</param>
internal sealed class ShiftCodec(PageTable table, CodePage? singles) : MultiByteCodec
{
    public const byte ShiftOut = 0x0E;
    public const byte ShiftIn = 0x0F;

    public override string? TryDecode(ReadOnlySpan<byte> data)
    {
        var text = new StringBuilder(data.Length);
        bool inPairs = singles is null;
        for (int i = 0; i < data.Length; i++)
        {
            if (singles is not null && data[i] is ShiftOut or ShiftIn)
            {
                // A shift-in alone shows that the bytes before it were pairs.
                if (data[i] == ShiftIn && !inPairs)
                    return null;
                inPairs = data[i] == ShiftOut;
            }
            else if (!inPairs)
            {
                text.Append(singles!.ToChar(data[i]));
            }
            else if (i + 1 < data.Length && PairAt(data[i..]) is not "" and var pair)
            {
                text.Append(pair);
                i++;
            }
            else
            {
                return null;
            }
        }
        return text.ToString();
    }

    public override byte[]? TryEncode(string text, out int lacking)
    {
        var bytes = new List<byte>();
        bool inPairs = false;
        for (lacking = 0; lacking < text.Length; )
        {
            (int code, int length) = CodeAt(text, lacking);
            if (code < 0)
                return null;
            bool isPair = code > 0xFF || singles is null;
            if (isPair != inPairs && singles is not null)
                bytes.Add(isPair ? ShiftOut : ShiftIn);
            inPairs = isPair;
            if (isPair)
                bytes.Add((byte)(code >> 8));
            bytes.Add((byte)code);
            lacking += length;
        }
        if (inPairs && singles is not null)
            bytes.Add(ShiftIn);
        return [.. bytes];
    }

    // Programs leave low-values and high-values in items that they never set.
    private string PairAt(ReadOnlySpan<byte> data) =>
        data switch
        {
            [0, 0, ..] when singles is null => "\0",
            [0xFF, 0xFF, ..] when singles is null => "\uFFFF",
            _ => table.TextOf(data[0], data[1]),
        };

    private (int Code, int Length) CodeAt(string text, int index)
    {
        char c = text[index];
        bool mayJoin = index + 1 < text.Length && text[index + 1] >= '\u02E5';
        if (mayJoin && table.PairOf(text.Substring(index, 2)) is > 0 and var joined)
            return (joined, 2);
        if (table.PairOf(c.ToString()) is > 0 and var pair)
            return (pair, 1);
        if (singles is null)
            return (c is '\0' or '\uFFFF' ? c : -1, 1);
        return (c is (char)ShiftOut or (char)ShiftIn ? -1 : singles.ToByte(c), 1);
    }
}
