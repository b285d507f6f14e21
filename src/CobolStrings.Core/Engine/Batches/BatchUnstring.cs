#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>
/// UNSTRING of a short field by up to two constant delimiters. Each is sought once, as a mask of bits. With none, it is
/// a MOVE of text.
/// </summary>
internal sealed class BatchUnstring(Operand subject, UnstringDelimiter[] delimiters, Operand[] receivers) : BatchStep
{
    public override void Run(Batch batch)
    {
        Span<Row> rows = stackalloc Row[Batch.Capacity];
        rows = rows[..batch.Count];
        Seek(batch, rows);
        foreach (Operand receiver in receivers)
        {
            Cut(rows);
            if (receiver.Type.Codec is null)
                FillText(batch, rows, receiver);
            else
                FillDigits(batch, rows, receiver);
        }
        ulong overflows = 0;
        for (int i = 0, length = subject.Length; i < rows.Length; i++)
            overflows |= Batch.Bit(rows[i].Next < length, i);
        batch.Overflows |= overflows;
    }

    private void Seek(Batch batch, Span<Row> rows)
    {
        byte[]? first = (delimiters.FirstOrDefault()?.Value as ConstantOperand)?.Bytes,
            second = (delimiters.ElementAtOrDefault(1)?.Value as ConstantOperand)?.Bytes;
        (int length, int stride) = (subject.Length, batch.Stride);
        var space = Vector256.Create((byte)subject.Type.Charset.Space);
        ref byte text = ref batch.At(subject.Offset);
        foreach (ref Row row in rows)
        {
            row.Firsts = first is null ? 0 : ShortField.Matches(ref text, length, first);
            row.Seconds = second is null ? 0 : ShortField.Matches(ref text, length, second);
            row.Filled = ~ShortField.Equal(ref text, length, space);
            text = ref Unsafe.Add(ref text, stride);
        }
    }

    /// <summary>Finds each record's next part, and the position after its delimiter.</summary>
    private void Cut(Span<Row> rows)
    {
        (int firstSize, bool isFirstAll) = delimiters is [var first, ..]
            ? (first.Value.Length, first.IsAll)
            : (1, false);
        (int secondSize, bool isSecondAll) = delimiters is [_, var second]
            ? (second.Value.Length, second.IsAll)
            : (1, false);
        int length = subject.Length;
        foreach (ref Row row in rows)
        {
            row.Start = row.Next;
            if (row.Start >= length)
                continue;
            int end = row.End = Math.Min(
                length,
                row.Start + BitOperations.TrailingZeroCount((row.Firsts | row.Seconds) >> row.Start)
            );
            row.Next =
                end == length ? end
                : (row.Firsts >> end & 1) != 0 ? After(end, row.Firsts, firstSize, isFirstAll)
                : After(end, row.Seconds, secondSize, isSecondAll);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int After(int start, ulong matches, int size, bool isAll)
    {
        if (isAll && size == 1)
            return start + BitOperations.TrailingZeroCount(~(matches >> start));
        do start += size;
        while (isAll && start < ShortField.Longest && (matches >> start & 1) != 0);
        return start;
    }

    private void FillText(Batch batch, Span<Row> rows, Operand receiver)
    {
        (int length, int size, int distance, int stride) = (
            subject.Length,
            receiver.Length,
            receiver.Offset - subject.Offset,
            batch.Stride
        );
        var space = Vector256.Create((byte)subject.Type.Charset.Space);
        ref byte text = ref batch.At(subject.Offset);
        ulong unusual = 0;
        for (int i = 0; i < rows.Length; i++, text = ref Unsafe.Add(ref text, stride))
        {
            ref Row row = ref rows[i];
            if (row.Start >= length)
                continue;
            // The part arrives whole if all that lies past the receiver's size is spaces.
            int fitting = row.Start + size;
            unusual |= Batch.Bit(fitting + BitOperations.TrailingZeroCount(row.Filled >> fitting) < row.End, i);
            ShortField.CopyPadded(
                ref Unsafe.Add(ref text, row.Start),
                row.End - row.Start,
                ref Unsafe.Add(ref text, distance),
                size,
                space
            );
        }
        batch.Unusual |= unusual;
    }

    private void FillDigits(Batch batch, Span<Row> rows, Operand receiver)
    {
        (int length, int size, int distance, int stride) = (
            subject.Length,
            receiver.Length,
            receiver.Offset - subject.Offset,
            batch.Stride
        );
        var zero = Vector256.Create(subject.Type.Charset.Narrowed.Zero);
        ref byte text = ref batch.At(subject.Offset);
        ulong unusual = 0;
        for (int i = 0; i < rows.Length; i++, text = ref Unsafe.Add(ref text, stride))
        {
            ref Row row = ref rows[i];
            if (row.Start >= length)
                continue;
            int count = Math.Min(size, row.End - row.Start);
            ref byte part = ref Unsafe.Add(ref text, row.Start),
                field = ref Unsafe.Add(ref text, distance);
            unusual |= Batch.Bit(row.End - row.Start > size | ShortField.HasNonDigit(ref part, count, zero), i);
            if (count < size)
                ShortField.Put(zero, ShortField.First(size), ref field);
            ShortField.Put(
                Vector256.LoadUnsafe(ref part),
                ShortField.First(count),
                ref Unsafe.Add(ref field, size - count)
            );
        }
        batch.Unusual |= unusual;
    }

    private struct Row
    {
        /// <summary>Bits for the positions where each delimiter starts, and for those that are not spaces.</summary>
        public ulong Firsts,
            Seconds,
            Filled;
        public int Start,
            End,
            Next;
    }
}
#endif
