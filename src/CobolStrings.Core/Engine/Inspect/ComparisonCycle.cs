using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// The comparison cycle as the manuals describe it, one position and one operand at a time. It is the source of
/// -Explain, and the oracle that every faster strategy is tested against.
/// </summary>
internal static class ComparisonCycle
{
    public static void Run<T>(Span<T> text, Span<Comparand> operands, InspectTrace? trace)
        where T : unmanaged, IEquatable<T>
    {
        foreach (ref Comparand operand in operands)
            operand.Next = operand.Kind == PhraseKind.Trailing ? operand.TrailingStart<T>(text) : -1;

        for (int position = 0; position < text.Length; )
        {
            // A LEADING run must begin in the first cycle that it is eligible for, whichever operand wins that cycle.
            foreach (ref Comparand operand in operands)
            {
                if (operand.Kind == PhraseKind.Leading && operand.Next < 0 && position >= operand.Start)
                    operand.Next = position;
            }

            Interruption.Check();
            int taken = 1;
            foreach (ref Comparand operand in operands)
            {
                if (!Matches<T>(text, position, operand))
                    continue;
                taken = operand.Length<T>();
                operand.Take(text, position, taken);
                trace?.Match(operand.Phrase, position, taken);
                if (operand.Kind == PhraseKind.Leading)
                    operand.Next += taken;
                break;
            }
            position += taken;
        }
    }

    private static bool Matches<T>(ReadOnlySpan<T> text, int position, in Comparand operand)
        where T : unmanaged, IEquatable<T>
    {
        int length = operand.Length<T>();
        bool isEligible =
            length > 0
            && position >= operand.Start
            && position + length <= operand.End
            && operand.Kind switch
            {
                PhraseKind.Leading => position == operand.Next,
                PhraseKind.First => operand.Count == 0,
                PhraseKind.Trailing => position >= operand.Next && (position - operand.Next) % length == 0,
                _ => true,
            };
        return isEligible
            && (operand.Kind == PhraseKind.Characters || text[position..].StartsWith(operand.Pattern.Units<T>()));
    }
}
