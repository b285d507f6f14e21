using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>From the least telling to the most.</summary>
internal enum TextKind
{
    Ascii,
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
            return KindOf(record);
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
                TextKind own = KindOf(record.Slice(offset, Math.Min(size, record.Length - offset)));
                kind = own > kind ? own : kind;
            }
        }
        catch (CobolException)
        {
            // A bad count is reported when the record is read.
        }
        return kind;
    }

    private static TextKind KindOf(ReadOnlySpan<byte> text)
    {
        if (EncodingEvidence.IsAscii(text))
            return TextKind.Ascii;
        return EncodingEvidence.IsUtf8(text) ? TextKind.Utf8 : TextKind.SingleBytes;
    }
}
