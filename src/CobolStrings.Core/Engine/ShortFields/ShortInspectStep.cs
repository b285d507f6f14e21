#if NET
using System.Numerics;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>One ALL or LEADING phrase for one constant byte, in a short field at a fixed place.</summary>
internal sealed class ShortInspectStep(Operand subject, InspectPhrase phrase, Counter? counter) : Step
{
    private readonly int offset = subject.Offset, length = subject.Length;
    private readonly bool isLeading = phrase.Kind == PhraseKind.Leading;
    private readonly byte sought = ((ConstantOperand)phrase.Pattern!).Bytes[0], replacement = (phrase.Replacement as ConstantOperand)?.Bytes[0] ?? 0;

    public override void Run(Machine machine)
    {
        ref byte field = ref ShortField.At(machine, offset);
        ulong found = ShortField.Equal(ref field, length, sought) & ulong.MaxValue >> ShortField.Longest - length;
        int leading = BitOperations.TrailingZeroCount(~found);
        if (counter is null)
            ShortField.Replace(ref field, isLeading ? leading : length, length, sought, replacement);
        else
            counter.Add(machine, counter.Locate(machine), isLeading ? leading : BitOperations.PopCount(found));
    }
}
#endif
