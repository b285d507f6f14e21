using System.Numerics;
using System.Runtime.InteropServices;
using CobolStrings.Data;

namespace CobolStrings.Files;

/// <summary>
/// For each byte of a record, the range in which it is plainly sound: printable in text, a digit in a zoned number.
/// One pass then clears most fields of most records.
/// </summary>
internal sealed class SoundBytes
{
    private readonly byte[] least;
    private readonly byte[] span;

    public SoundBytes(RecordType type)
    {
        int padded = type.Root.Extent + Vector<byte>.Count - 1;
        least = new byte[padded - padded % Vector<byte>.Count];
        span = new byte[least.Length];
        span.AsSpan().Fill(0xFF);
        All =
        [
            .. type
                .Checked.Concat(type.Texts)
                .Where(field => field.Item.Type is not { Codec: BinaryCodec, Date: null })
                .OrderBy(field => field.Offset),
        ];
        Others = Array.FindAll(All, field => !Cover(field, field.Offset - type.Root.Offset));
    }

    /// <summary>The fields that can be damaged.</summary>
    public Field[] All { get; }

    /// <summary>Those that no range can clear.</summary>
    public Field[] Others { get; }

    /// <summary>The room that a record needs, to be read in whole vectors.</summary>
    public int Room => least.Length;

    public bool AreIn(ReadOnlySpan<byte> room)
    {
        ReadOnlySpan<Vector<byte>> bytes = MemoryMarshal.Cast<byte, Vector<byte>>(room);
        ReadOnlySpan<Vector<byte>> leasts = MemoryMarshal.Cast<byte, Vector<byte>>(least);
        ReadOnlySpan<Vector<byte>> spans = MemoryMarshal.Cast<byte, Vector<byte>>(span);
        Vector<byte> outside = Vector<byte>.Zero;
        for (int i = 0; i < leasts.Length; i++)
            outside |= Vector.GreaterThan(bytes[i] - leasts[i], spans[i]);
        return outside == Vector<byte>.Zero;
    }

    private bool Cover(Field field, int offset)
    {
        FieldType type = field.Item.Type;
        if (field.IsVariable || type.Charset.Width != 1 || type.Codec is not (null or ZonedCodec { IsSigned: false }))
            return false;
        if (type.Date is not null)
            return false;

        // Columns may overlap, and a byte has only one range.
        if (span.AsSpan(offset, field.Item.Size).IndexOfAnyExcept((byte)0xFF) >= 0)
            return false;
        Text.CodePage page = type.Charset.Narrowed;
        int lastPrintable = page.IsEbcdic ? 0xFE : '~';
        least.AsSpan(offset, field.Item.Size).Fill(type.IsNumber ? page.Zero : page.Space);
        span.AsSpan(offset, field.Item.Size).Fill((byte)(type.IsNumber ? 9 : lastPrintable - page.Space));
        return true;
    }
}
