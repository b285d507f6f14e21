#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CobolStrings.Engine;

internal sealed class BatchTemplate(int offset, byte[] bytes) : BatchStep
{
    private readonly byte[] padded = Batch.Padded(bytes);
    private readonly int size = bytes.Length;

    public override void Run(Batch batch)
    {
        ref byte source = ref padded[0],
            target = ref batch.At(offset);
        for (
            int left = batch.Count, stride = batch.Stride, length = size;
            left > 0;
            left--, target = ref Unsafe.Add(ref target, stride)
        )
        {
            ShortField.Copy(ref source, ref target, length);
        }
    }
}

internal sealed class BatchCopy(Operand source, Operand target) : BatchStep
{
    public override void Run(Batch batch)
    {
        ref byte from = ref batch.At(source.Offset);
        var zero = Vector256.Create(source.Type.Charset.Narrowed.Zero);
        (int distance, int length, int stride, int count, bool isNumber) = (
            target.Offset - source.Offset,
            source.Length,
            batch.Stride,
            batch.Count,
            source.Type.Codec is not null
        );
        ulong unusual = 0;
        for (int i = 0; i < count; i++, from = ref Unsafe.Add(ref from, stride))
        {
            if (isNumber)
                unusual |= Batch.Bit(ShortField.HasNonDigit(ref from, length, zero), i);
            ShortField.Copy(ref from, ref Unsafe.Add(ref from, distance), length);
        }
        batch.Unusual |= unusual;
    }
}

internal sealed class BatchTranslate(Operand subject, Translation<byte> translation) : BatchStep
{
    public override void Run(Batch batch)
    {
        for (int i = 0; i < batch.Count; i++)
            translation.Apply(batch.Bytes(i, subject.Offset, subject.Length));
    }
}
#endif
