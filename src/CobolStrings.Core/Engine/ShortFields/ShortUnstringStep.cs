#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>UNSTRING of a short field by one or two constant delimiters, with everything at a fixed place. Each delimiter is sought once, as a mask of bits.</summary>
internal sealed class ShortUnstringStep(Transfer transfer, Operand subject, UnstringDelimiter[] delimiters, UnstringReceiver[] receivers, Choice nonDigits) : Step
{
    private readonly int offset = subject.Offset, length = subject.Length;
    private readonly byte[] first = ((ConstantOperand)delimiters[0].Value).Bytes;
    private readonly byte[]? second = delimiters.Length > 1 ? ((ConstantOperand)delimiters[1].Value).Bytes : null;
    private readonly bool isFirstAll = delimiters[0].IsAll, isSecondAll = delimiters[^1].IsAll;
    private readonly byte space = (byte)subject.Type.Charset.Space, zero = subject.Type.Charset.Narrowed.Zero;
    private readonly FieldType sent = subject.Type.AsText();
    private readonly Target[] targets = Array.ConvertAll(receivers, receiver => new Target(receiver.Target));

    public static bool Serves(Transfer transfer, Operand subject, UnstringDelimiter[] delimiters, UnstringReceiver[] receivers) =>
        ShortField.IsSupported && transfer is { IsMain: false, Pointer: null } && ShortField.Fits(subject) && delimiters.Length is 1 or 2
        && Array.TrueForAll(delimiters, delimiter => ShortField.IsDelimiter(delimiter.Value))
        && Array.TrueForAll(receivers, receiver => receiver is { DelimiterIn: null, CountIn: null } && ShortField.Fits(receiver.Target) && !ShortField.Overlap(subject, receiver.Target));

    public override void Run(Machine machine)
    {
        ref byte text = ref ShortField.At(machine, offset);
        ulong firsts = ShortField.Matches(ref text, length, first), seconds = second is null ? 0 : ShortField.Matches(ref text, length, second);
        int position = 0;
        foreach (ref readonly Target target in targets.AsSpan())
        {
            if (position >= length)
                break;
            int end = Math.Min(length, position + BitOperations.TrailingZeroCount((firsts | seconds) >> position)), count = end - position;
            ref byte part = ref Unsafe.Add(ref text, position);
            if (target.IsText ? count <= target.Length : target.IsDigits && count == target.Length && Digits.AreAll(MemoryMarshal.CreateReadOnlySpan(ref part, count), zero))
                ShortField.CopyPadded(ref part, count, ref ShortField.At(machine, target.Offset), target.Length, space);
            else
                target.Operand.Receive(machine, target.Operand.Locate(machine), sent, MemoryMarshal.CreateReadOnlySpan(ref part, count), nonDigits);
            position = end == length ? end : (firsts >> end & 1) != 0 ? After(end, firsts, first.Length, isFirstAll) : After(end, seconds, second!.Length, isSecondAll);
        }
        transfer.Finish(machine, position + 1, position < length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int After(int start, ulong matches, int size, bool isAll)
    {
        if (isAll && size == 1)
            return start + BitOperations.TrailingZeroCount(~(matches >> start));
        do
            start += size;
        while (isAll && start < ShortField.Longest && (matches >> start & 1) != 0);
        return start;
    }

    private readonly struct Target(Operand operand)
    {
        public readonly Operand Operand = operand;
        public readonly int Offset = operand.Offset, Length = operand.Length;
        public readonly bool IsText = operand.Type is { IsPlainText: true, IsJustified: false }, IsDigits = operand.Type.Codec is ZonedCodec { IsSigned: false, Scale: 0 };
    }
}
#endif
