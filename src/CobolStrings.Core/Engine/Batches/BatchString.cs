#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

/// <summary>STRING of short fields and constants.</summary>
internal sealed class BatchString(StringSender[] senders, Operand target) : BatchStep
{
    private readonly byte[]?[] constants = Array.ConvertAll(senders, sender =>
        sender.Value is ConstantOperand constant ? Batch.Padded(constant.Bytes) : null
    );

    public override void Run(Batch batch)
    {
        Span<int> positions = stackalloc int[Batch.Capacity];
        for (int i = 0; i < senders.Length; i++)
            Send(batch, senders[i], constants[i], positions[..batch.Count]);
    }

    private void Send(Batch batch, StringSender sender, byte[]? constant, Span<int> positions)
    {
        byte[]? delimiter = (sender.Delimiter as ConstantOperand)?.Bytes;
        (int length, int room, int stride, int step) = (
            sender.Value.Length,
            target.Length,
            batch.Stride,
            constant is null ? batch.Stride : 0
        );
        ref byte value = ref constant is null ? ref batch.At(sender.Value.Offset) : ref constant[0];
        ref byte receiver = ref batch.At(target.Offset);
        ulong overflows = 0;
        for (
            int i = 0;
            i < positions.Length;
            i++, value = ref Unsafe.Add(ref value, step), receiver = ref Unsafe.Add(ref receiver, stride)
        )
        {
            int wanted = delimiter is null
                ? length
                : Math.Min(length, BitOperations.TrailingZeroCount(ShortField.Matches(ref value, length, delimiter)));
            int position = positions[i],
                count = Math.Min(wanted, room - position);
            ShortField.Put(
                Vector256.LoadUnsafe(ref value),
                ShortField.First(count),
                ref Unsafe.Add(ref receiver, position)
            );
            if (length > 32)
            {
                ShortField.Put(
                    Vector256.LoadUnsafe(ref value, 32),
                    ShortField.First(count - 32),
                    ref Unsafe.Add(ref receiver, position + 32)
                );
            }
            overflows |= Batch.Bit(count < wanted, i);
            positions[i] = position + count;
        }
        batch.Overflows |= overflows;
    }
}
#endif
