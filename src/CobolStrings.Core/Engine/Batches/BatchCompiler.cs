#if NET
using System.Runtime.Intrinsics;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>
/// Finds the batch form of steps: single-byte items at fixed places, constant operands, no pointers and no branches.
/// </summary>
internal static class BatchCompiler
{
    /// <summary>Null unless every step has one.</summary>
    public static BatchStep[]? Compile(Step[] steps)
    {
        BatchStep[] batched = [.. steps.Select(Compile).OfType<BatchStep>()];
        return Vector256.IsHardwareAccelerated && batched.Length == steps.Length ? batched : null;
    }

    public static bool IsDigits(Operand operand) =>
        operand.Type.Codec is ZonedCodec { IsSigned: false, Scale: 0, Digits: <= 32 };

    private static BatchStep? Compile(Step step) =>
        step switch
        {
            TemplateStep template => new BatchTemplate(template.Offset, template.Bytes),
            CopyStep copy
                when IsFixed(copy.Source)
                    && !copy.Source.Overlaps(copy.Target)
                    && (copy.Source.Type.Codec is null || copy.Source.Length <= 32) => new BatchCopy(
                copy.Source,
                copy.Target
            ),
            MoveStep { Targets: [var target], Source: { Type.IsPlainText: true } source }
                when IsShort(source) && IsText(target) && !source.Overlaps(target) => new BatchUnstring(
                source,
                [],
                [target]
            ),
            TranslateStep<byte> translate when IsFixed(translate.Subject) => new BatchTranslate(
                translate.Subject,
                translate.Translation
            ),
            OneCharacterStep<byte> one
                when IsFixed(one.Subject)
                    && one.Counter?.Operand is var counter
                    && (counter is null || counter.Type.IsElastic || IsFixed(counter) && IsDigits(counter)) =>
                new BatchInspect(one),
            UnstringStep<byte> unstring when Serves(unstring) => new BatchUnstring(
                unstring.Subject,
                unstring.Delimiters,
                [.. unstring.Receivers.Select(receiver => receiver.Target)]
            ),
            StringStep<byte> join when Serves(join) => new BatchString(join.Senders, join.Target),
            _ => null,
        };

    private static bool Serves(UnstringStep<byte> step) =>
        IsBare(step.Transfer)
        && step.Tallying is null
        && IsShort(step.Subject)
        && step.Delimiters.Length is 1 or 2
        && step.Delimiters.All(delimiter => IsDelimiter(delimiter.Value))
        && step.Receivers.All(receiver =>
            receiver is { DelimiterIn: null, CountIn: null, Target: var target }
            && (IsText(target) || IsShort(target) && IsDigits(target))
            && !step.Subject.Overlaps(target)
        );

    private static bool Serves(StringStep<byte> step) =>
        IsBare(step.Transfer)
        && !step.OverflowsWhenFull
        && IsFixed(step.Target)
        && step.Senders.All(sender =>
            !sender.DropsTrailingRun
            && (sender.Delimiter is null || IsDelimiter(sender.Delimiter))
            && (
                sender.Value is ConstantOperand { Length: > 0 and <= ShortField.Longest }
                || IsShort(sender.Value) && !sender.Value.Overlaps(step.Target)
            )
        );

    private static bool IsBare(Transfer transfer) => transfer is { Pointer: null, OnOverflow: [], Otherwise: [] };

    private static bool IsFixed(Operand operand) =>
        operand is { IsStatic: true, Length: > 0, Type.Charset.IsSingleByte: true };

    private static bool IsShort(Operand operand) => IsFixed(operand) && operand.Length <= ShortField.Longest;

    private static bool IsText(Operand operand) =>
        IsShort(operand) && operand.Type is { IsPlainText: true, IsJustified: false };

    private static bool IsDelimiter(Operand operand) =>
        operand is ConstantOperand { Length: > 0 and <= ShortField.LongestDelimiter };
}
#endif
