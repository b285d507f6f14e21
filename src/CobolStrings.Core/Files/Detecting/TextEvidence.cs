using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>From the least telling to the most.</summary>
internal enum TextKind
{
    Ascii,

    /// <summary>Valid UTF-8 that may as well be single bytes, such as É and £ side by side.</summary>
    Either,
    Utf8,
    SingleBytes,
}

/// <summary>
/// What one record's text tells of its code page. Binary and packed fields tell nothing, and are left out.
/// </summary>
internal static class TextEvidence
{
    public static TextKind Of(in Frame frame, RecordTypes types)
    {
        ReadOnlySpan<byte> record = frame.Bytes.Bytes;
        if (EncodingEvidence.IsAscii(record) || frame.Mark == Frame.CutShort)
            return TextKind.Ascii;
        if (!types.HasBinaryFields)
            return OfText(record);
        RecordType type = types.Of(record);
        TextKind kind = TextKind.Ascii;
        try
        {
            TableCursor? cursor = TableCursor.For(type.Root);
            foreach (Field field in type.Texts)
            {
                if (
                    !field.Locate(record, type.Root.Offset, out int offset, out int size, cursor)
                    || offset >= record.Length
                )
                {
                    continue;
                }
                TextKind own = OfText(record.Slice(offset, Math.Min(size, record.Length - offset)));
                kind = own > kind ? own : kind;
            }
        }
        catch (CobolException)
        {
            // A bad count is reported when the record is read.
        }
        return kind;
    }

    /// <summary>
    /// The bytes that tell ASCII from EBCDIC: with a layout, those of the first records' text and digits.
    /// </summary>
    public static byte[] TextIn(KnownFacts facts, Reading reading)
    {
        const int Enough = 8192;
        if (facts.Types is not { HasBinaryFields: true } types)
            return facts.Sample.Bytes;
        var text = new List<byte>();
        foreach (Frame frame in facts.Sample.Frames(reading.Format).TakeWhile(_ => text.Count < Enough).Take(400))
        {
            RecordType type = types.Of(frame.Bytes.Bytes);
            foreach (Field field in type.Fields)
            {
                int offset = field.Offset - type.Root.Offset;
                bool isText = field.Item.Type.Usage == Syntax.Usage.Display && !field.IsVariable;
                if (isText && offset + field.Item.Size <= frame.Bytes.Length)
                    text.AddRange(frame.Bytes.Part(offset, field.Item.Size).Bytes.ToArray());
            }
        }
        return [.. text];
    }

    public static TextKind OfText(ReadOnlySpan<byte> text)
    {
        int first = text.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        if (first < 0)
            return TextKind.Ascii;
        if (!EncodingEvidence.IsUtf8(text))
            return TextKind.SingleBytes;

        // These bytes start the Latin letters and the usual signs. One character of any other kind proves little.
        bool isUsual = text[first] is (>= 0xC2 and <= 0xC5) or 0xE2;
        bool isAlone = text[(first + 1)..].IndexOfAnyInRange((byte)0xC0, (byte)0xFF) < 0;
        return isAlone && !isUsual ? TextKind.Either : TextKind.Utf8;
    }
}
