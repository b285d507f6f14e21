using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// The commonest INSPECT in a pipeline, which needs no set-up: one ALL or LEADING phrase for one constant
/// character, over the whole subject.
/// </summary>
internal sealed class OneCharacterStep<T>(Operand subject, InspectPhrase phrase, Counter? counter) : Step
    where T : unmanaged, IEquatable<T>
{
    private bool IsLeading { get; } = phrase.Kind == PhraseKind.Leading;

    private T Sought { get; } = First(phrase.Pattern);

    private T Replacement { get; } = First(phrase.Replacement);

    public override void Run(Machine machine)
    {
        Span<T> text = subject.Locate(machine).Units<T>();
        int count = 0;
        if (IsLeading)
            count = Finder.LeadingRun<T>(text, [Sought]);
        else if (counter is not null)
            count = ((ReadOnlySpan<T>)text).Count(Sought);
        else
            text.Replace(Sought, Replacement);

        machine.Spend(IsLeading ? count : text.Length);
        if (counter is null)
        {
            text[..count].Fill(Replacement);
            return;
        }
        counter.Add(machine, counter.Locate(machine), count);
        machine.Tally += count;
    }

    private static T First(Operand? operand) =>
        operand is ConstantOperand constant ? new Slice(constant.Bytes).Units<T>()[0] : default;
}

/// <summary>CONVERTING by constants over the whole subject.</summary>
internal sealed class TranslateStep<T>(Operand subject, Translation<T> translation) : Step
    where T : unmanaged, IEquatable<T>
{
    public override void Run(Machine machine)
    {
        Span<T> text = subject.Locate(machine).Units<T>();
        machine.Spend((long)Cost.OfOneByte * text.Length);
        translation.Apply(text);
    }
}
