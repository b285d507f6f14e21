#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>Copies a batch's output records into a writer's buffer, where they need no converting.</summary>
internal sealed class BatchOutput(Batch batch, Item record, FileFormat format, bool keepsLines)
{
    public void WriteFixed(int first, int count, ByteBuffer output)
    {
        int length = record.Extent;
        int stride = batch.Stride;
        // With room for a vector past the last record, which is then given back.
        ref byte target = ref output.Extend(count * length + Batch.Slack).Bytes[0];
        ref byte source = ref batch.At(first * stride + record.Offset);
        for (int i = 0; i < count; i++)
            ShortField.Copy(ref Unsafe.Add(ref source, i * stride), ref Unsafe.Add(ref target, i * length), length);
        output.Resize(output.Length - Batch.Slack);
    }

    /// <summary>
    /// Gives how many were written before one that is blank, lacks its line end or holds the bytes of one.
    /// </summary>
    public int WriteLines(ReadOnlySpan<Frame> frames, int first, int count, ByteBuffer output)
    {
        int length = record.Extent;
        int stride = batch.Stride;
        int start = output.Length;
        int at = 0;
        int done = 0;
        ref byte target = ref output.Extend(count * (length + 2) + Batch.Slack).Bytes[0];
        ref byte source = ref batch.At(first * stride + record.Offset);
        Vector256<byte> space = Vector256.Create(format.Page.Space);
        Vector256<byte> carriageReturn = Vector256.Create((byte)0x0D);
        Vector256<byte> end = Vector256.Create((byte)(format.Page.IsEbcdic ? 0x15 : 0x0A));
        Vector256<byte> otherEnd = Vector256.Create((byte)(format.Page.IsEbcdic ? 0x25 : 0x0A));
        for (; done < count; done++, source = ref Unsafe.Add(ref source, stride))
        {
            int used = 0;
            int lineEnd = keepsLines ? frames[first + done].Mark : format.LineEnd;
            uint breaks = 0;
            for (int offset = 0; offset < length; offset += 32)
            {
                Vector256<byte> text = Vector256.LoadUnsafe(ref source, (nuint)offset);
                text.StoreUnsafe(ref target, (nuint)(at + offset));
                uint within = (uint)ShortField.Low(Math.Min(32, length - offset));
                uint filled = ~Vector256.Equals(text, space).ExtractMostSignificantBits() & within;
                breaks |=
                    (
                        Vector256.Equals(text, end)
                        | Vector256.Equals(text, otherEnd)
                        | Vector256.Equals(text, carriageReturn)
                    ).ExtractMostSignificantBits() & within;
                used = filled == 0 ? used : offset + 32 - BitOperations.LeadingZeroCount(filled);
            }
            if (used == 0 || lineEnd == 0 || breaks != 0)
                break;
            at += keepsLines ? Math.Max(used, frames[first + done].Bytes.Length) : used;
            if (lineEnd > 0xFF)
                Unsafe.Add(ref target, at++) = (byte)(lineEnd >> 8);
            Unsafe.Add(ref target, at++) = (byte)lineEnd;
        }
        output.Resize(start + at);
        return done;
    }
}
#endif
