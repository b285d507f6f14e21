#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>One ALL or LEADING phrase for one constant byte.</summary>
internal sealed class BatchInspect(OneCharacterStep<byte> step) : BatchStep
{
    public override void Run(Batch batch)
    {
        Span<int> counts = stackalloc int[Batch.Capacity];
        counts = counts[..batch.Count];
        if (step.IsLeading || step.Counter is not null)
            Count(batch, counts);
        else
            counts.Fill(step.Subject.Length);
        if (step.Counter is { } counter)
            Add(batch, counter, counts);
        else
            Replace(batch, counts);
    }

    private void Count(Batch batch, Span<int> counts)
    {
        (int offset, int length, int stride, bool isLeading) = (
            step.Subject.Offset,
            step.Subject.Length,
            batch.Stride,
            step.IsLeading
        );
        if (length > ShortField.Longest)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                counts[i] = isLeading
                    ? Finder.LeadingRun<byte>(batch.Bytes(i, offset, length), [step.Sought])
                    : batch.Bytes(i, offset, length).Count(step.Sought);
            }
            return;
        }
        ref byte field = ref batch.At(offset);
        var sought = Vector256.Create(step.Sought);
        ulong within = ShortField.Low(length);
        for (int i = 0; i < counts.Length; i++, field = ref Unsafe.Add(ref field, stride))
        {
            ulong found = ShortField.Equal(ref field, length, sought) & within;
            counts[i] = isLeading ? BitOperations.TrailingZeroCount(~found) : BitOperations.PopCount(found);
        }
    }

    private void Replace(Batch batch, Span<int> counts)
    {
        Vector256<byte> sought = Vector256.Create(step.Sought),
            replacement = Vector256.Create(step.Replacement);
        for (int at = 0, stride = batch.Stride; at < step.Subject.Length; at += 32)
        {
            ref byte chunk = ref batch.At(step.Subject.Offset + at);
            for (int i = 0; i < counts.Length; i++, chunk = ref Unsafe.Add(ref chunk, stride))
            {
                ShortField.Put(
                    replacement,
                    ShortField.First(Math.Clamp(counts[i] - at, 0, 32))
                        & Vector256.Equals(Vector256.LoadUnsafe(ref chunk), sought),
                    ref chunk
                );
            }
        }
    }

    // No batch step can read an implied counter, so only its total matters.
    private static void Add(Batch batch, Counter counter, Span<int> counts)
    {
        Span<int> added = batch.Added.AsSpan(counter.Total * Batch.Capacity, counts.Length);
        for (int i = 0; i < counts.Length; i++)
            added[i] += counts[i];
        Operand item = counter.Operand;
        if (item.Type.IsElastic)
            return;
        ref byte field = ref batch.At(item.Offset);
        (int length, int stride, byte zero) = (item.Length, batch.Stride, item.Type.Charset.Narrowed.Zero);
        ulong unusual = 0;
        for (int i = 0; i < counts.Length; i++, field = ref Unsafe.Add(ref field, stride))
        {
            bool isDamaged = ShortField.HasNonDigit(ref field, length, Vector256.Create(zero));
            uint carry = (uint)counts[i];
            for (int place = length - 1; place >= 0; place--)
            {
                ref byte digit = ref Unsafe.Add(ref field, place);
                uint sum = carry + (digit & 0xFu);
                carry = sum / 10;
                digit = (byte)(zero + sum - 10 * carry);
            }
            unusual |= Batch.Bit(isDamaged | carry != 0, i);
        }
        batch.Unusual |= unusual;
    }
}
#endif
