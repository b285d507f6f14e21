using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// The comparison cycle without its idle turns: each operand knows where it matches next, and the leftmost goes first.
/// </summary>
internal static class SkippingCycle
{
    public static void Run<T>(Span<T> text, Span<Comparand> operands, Machine machine)
        where T : unmanaged, IEquatable<T>
    {
        if (operands.Length == 1 && TryAlone(text, ref operands[0]))
            return;
        foreach (ref Comparand operand in operands)
        {
            if (operand.Kind == PhraseKind.Trailing)
                operand.Start = Math.Max(operand.Start, operand.TrailingStart<T>(text));
            operand.Next = Seek<T>(text, ref operand, 0, machine);
        }

        for (int lastMatch = 0, position = 0; ; )
        {
            machine.CheckInterruption();
            machine.Spend(Cost.OfMatch * operands.Length);
            int winner = -1;
            int at = Finder.None;
            int runnerUp = Finder.None;
            for (int i = 0; i < operands.Length; i++)
            {
                ref Comparand operand = ref operands[i];
                // A match that covers the start of a LEADING operand's region puts off its first cycle to the match's
                // end.
                bool isPutOff =
                    operand.Kind == PhraseKind.Leading && operand.Start > lastMatch && operand.Start < position;
                if (isPutOff)
                    operand.Start = position;
                if (isPutOff || operand.Next < position)
                    operand.Next = Seek<T>(text, ref operand, position, machine);
                if (operand.Next < at)
                {
                    runnerUp = at;
                    winner = i;
                    at = operand.Next;
                }
                else
                {
                    runnerUp = Math.Min(runnerUp, operand.Next);
                }
            }
            if (winner < 0)
                return;

            ref Comparand taker = ref operands[winner];
            int length = taker.Length<T>();
            position =
                taker.Kind == PhraseKind.Characters ? Math.Max(at + 1, Math.Min(taker.End, runnerUp)) : at + length;
            lastMatch = position - length;
            taker.Take(text, at, position - at);
            if (taker.Kind == PhraseKind.Leading)
                taker.Start = position;
        }
    }

    // Replacements only ever lie left of the position, so what was found to its right stays true.
    private static int Seek<T>(ReadOnlySpan<T> text, ref Comparand operand, int position, Machine machine)
        where T : unmanaged, IEquatable<T>
    {
        int from = Math.Max(position, operand.Start);
        int length = operand.Length<T>();
        bool isSpent = operand.Kind == PhraseKind.First && operand.Count > 0;
        if (length == 0 || from + length > operand.End || isSpent)
            return Finder.None;
        return operand.Kind switch
        {
            PhraseKind.Characters => from,
            PhraseKind.Trailing => from + (operand.End - from) % length,
            PhraseKind.Leading => from == operand.Start && text[from..].StartsWith(operand.Pattern.Units<T>())
                ? from
                : Finder.None,
            _ => operand.Finder.Next<T>(text[..operand.End], operand.Pattern.Units<T>(), from, machine),
        };
    }

    // With no rival, most kinds are one call to the base library.
    private static bool TryAlone<T>(Span<T> text, ref Comparand operand)
        where T : unmanaged, IEquatable<T>
    {
        ReadOnlySpan<T> pattern = operand.Pattern.Units<T>();
        ReadOnlySpan<T> region = operand.Region<T>(text);
        if (region.IsEmpty || operand.Length<T>() == 0)
            return true;
        switch (operand.Kind)
        {
            case PhraseKind.All when pattern.Length == 1 && operand.Replacement.Length > 0:
                text[operand.Start..operand.End].Replace(pattern[0], operand.Replacement.Units<T>()[0]);
                return true;
            case PhraseKind.All when pattern.Length == 1:
                operand.Count = region.Count(pattern[0]);
                return true;
            case PhraseKind.Leading:
                operand.Take(text, operand.Start, Finder.LeadingRun(region, pattern));
                return true;
            case PhraseKind.Trailing:
                int run = Finder.TrailingRun(region, pattern);
                operand.Take(text, operand.End - run, run);
                return true;
            default:
                return false;
        }
    }
}
