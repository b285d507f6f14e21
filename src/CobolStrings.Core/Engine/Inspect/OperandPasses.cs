using CobolStrings.Syntax;

namespace CobolStrings.Engine;

/// <summary>
/// A whole pass for each operand in turn, over the text as it first was, skipping positions that an earlier pass used.
/// </summary>
internal static class OperandPasses
{
    public static void Run<T>(Span<T> text, Span<Comparand> operands, Machine machine, InspectTrace? trace)
        where T : unmanaged, IEquatable<T>
    {
        ReadOnlySpan<T> original = machine
            .Temporary.Append(System.Runtime.InteropServices.MemoryMarshal.AsBytes(text))
            .Units<T>();
        Span<byte> used = machine.Temporary.Extend(text.Length).Bytes;
        used.Clear();
        foreach (ref Comparand operand in operands)
        {
            int length = operand.Length<T>();
            Interruption.Check();
            if (length == 0)
                continue;
            if (operand.Kind == PhraseKind.Trailing)
                Backwards(text, original, used, ref operand, trace);
            else
                Forwards(text, original[..operand.End], used, ref operand, machine, trace);
        }
    }

    private static void Forwards<T>(
        Span<T> text,
        ReadOnlySpan<T> original,
        Span<byte> used,
        ref Comparand operand,
        Machine machine,
        InspectTrace? trace
    )
        where T : unmanaged, IEquatable<T>
    {
        int length = operand.Length<T>();
        for (int position = operand.Start, freeUntil = -1; position + length <= operand.End; )
        {
            int at =
                operand.Kind == PhraseKind.Characters
                    ? position
                    : operand.Finder.Next<T>(original, operand.Pattern.Units<T>(), position, machine);
            // LEADING ends at the first mismatch, but steps over a match whose positions are used.
            if (at == Finder.None || operand.Kind == PhraseKind.Leading && at != position)
                return;
            if (freeUntil < at)
                freeUntil = at + Finder.LeadingRun<byte>(used[at..], [0]);
            position = at + 1;
            if (freeUntil < at + length)
                continue;
            Take(text, used, ref operand, at, trace);
            if (operand.Kind == PhraseKind.First)
                return;
            position = at + length;
        }
    }

    private static void Backwards<T>(
        Span<T> text,
        ReadOnlySpan<T> original,
        Span<byte> used,
        ref Comparand operand,
        InspectTrace? trace
    )
        where T : unmanaged, IEquatable<T>
    {
        int length = operand.Length<T>();
        for (
            int at = operand.End - length, freeFrom = int.MaxValue;
            at >= operand.Start && original[at..].StartsWith(operand.Pattern.Units<T>());

        )
        {
            if (freeFrom > at + length)
                freeFrom = used[..(at + length)].LastIndexOf((byte)1) + 1;
            bool isFree = freeFrom <= at;
            if (isFree)
                Take(text, used, ref operand, at, trace);
            at -= isFree ? length : 1;
        }
    }

    private static void Take<T>(Span<T> text, Span<byte> used, ref Comparand operand, int at, InspectTrace? trace)
        where T : unmanaged
    {
        int length = operand.Length<T>();
        used.Slice(at, length).Fill(1);
        operand.Take(text, at, length);
        trace?.Match(operand.Phrase, at, length);
    }
}
