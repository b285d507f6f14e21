using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed record UnstringDelimiter(Operand Value, bool IsAll, Delimiter Source);

/// <summary>A receiver. Without DELIMITED BY it takes <paramref name="Takes"/> positions, or its present size if that is -1.</summary>
internal sealed record UnstringReceiver(Operand Target, Operand? DelimiterIn, Counter? CountIn, int Takes);

/// <summary>UNSTRING. With no receivers it only logs the parts, as many as there are.</summary>
internal sealed class UnstringStep<T>(Transfer transfer, Operand subject, UnstringDelimiter[] delimiters, UnstringReceiver[] receivers, Counter? tallying, Choice nonDigits)
    : Step where T : unmanaged, IEquatable<T>
{
    private const int PlacesEach = 3;
    private readonly FieldType sent = subject.Type.AsText();

    public Transfer Transfer => transfer;

    public Operand Subject => subject;

    public UnstringDelimiter[] Delimiters => delimiters;

    public UnstringReceiver[] Receivers => receivers;

    public Counter? Tallying => tallying;

    public override void Run(Machine machine)
    {
        Slice source = subject.Locate(machine), pointerPlace = transfer.Pointer?.Locate(machine) ?? default, tallyPlace = tallying?.Locate(machine) ?? default;
        Span<Comparand> sought = machine.Comparands(delimiters.Length);
        for (int i = 0; i < sought.Length; i++)
            sought[i] = new Comparand { Pattern = delimiters[i].Value.Locate(machine), Next = -1 };
        Span<Slice> places = machine.Places(PlacesEach * receivers.Length);
        for (int i = 0; i < receivers.Length && !transfer.IdentifiesLate; i++)
            Identify(receivers[i], places[(PlacesEach * i)..], machine);

        ReadOnlySpan<T> text = source.Units<T>();
        long pointer = transfer.Pointer?.Read(machine, pointerPlace) ?? 1;
        UnstringTrace? trace = transfer.IsMain && machine.Trace is { } recorder ? new UnstringTrace(recorder, subject, source, delimiters) : null;
        bool isOutside = text.Length > 0 && (pointer < 1 || pointer > text.Length), isOverflow = isOutside;
        int filled = 0;
        if (text.Length > 0 && !isOutside)
        {
            int position = (int)pointer - 1;
            for (; position < text.Length && (filled < receivers.Length || receivers.Length == 0); filled++)
                position = Fill(filled, source, position, sought, places, machine, trace);
            (pointer, isOverflow) = (position + 1, position < text.Length);
            transfer.Pointer?.Write(machine, pointerPlace, pointer);
            tallying?.Add(machine, tallyPlace, filled);
        }
        if (transfer.IsMain)
            machine.Tally = tallying?.Read(machine, tallyPlace) ?? filled;
        trace?.Finish(pointer, isOutside, isOverflow, receivers.Skip(filled));
        transfer.Finish(machine, pointer, isOverflow);
    }

    private static void Identify(UnstringReceiver receiver, Span<Slice> places, Machine machine)
    {
        places[0] = receiver.Target.Locate(machine);
        places[1] = receiver.DelimiterIn?.Locate(machine) ?? default;
        places[2] = receiver.CountIn?.Locate(machine) ?? default;
    }

    /// <summary>Fills one receiver, and gives the position after its delimiter.</summary>
    private int Fill(int index, Slice source, int position, Span<Comparand> sought, Span<Slice> places, Machine machine, UnstringTrace? trace)
    {
        UnstringReceiver? receiver = index < receivers.Length ? receivers[index] : null;
        Span<Slice> own = receiver is null ? default : places[(PlacesEach * index)..];
        if (receiver is not null && transfer.IdentifiesLate)
            Identify(receiver, own, machine);

        ReadOnlySpan<T> text = source.Units<T>();
        int end = text.Length, found = Seek(text, position, sought, machine, ref end);
        if (delimiters.Length == 0 && receiver is { Target.Type.IsElastic: false })
            end = Math.Min(end, position + (receiver.Takes >= 0 ? receiver.Takes : own[0].Length / receiver.Target.Type.Charset.Width));
        Slice part = source.Part(position * Unsafe.SizeOf<T>(), (end - position) * Unsafe.SizeOf<T>()), delimiter = found < 0 ? default : sought[found].Pattern;
        int next = end + (found >= 0 && delimiters[found].IsAll ? Finder.LeadingRun<T>(text[end..], delimiter.Units<T>()) : delimiter.Units<T>().Length);

        if (receiver is not null)
        {
            receiver.Target.Receive(machine, own[0], sent, part.Bytes, nonDigits);
            receiver.DelimiterIn?.Receive(machine, own[1], sent, delimiter.Bytes, nonDigits);
            receiver.CountIn?.Write(machine, own[2], end - position);
        }
        if (transfer.IsMain)
            PartLog.Write(machine.Log, end - position, delimiter.Bytes, receiver is null ? part.Bytes : receiver.Target.IsDirect ? default : own[0].Bytes);
        trace?.Transfer(index, receiver?.Target, position, end, next, found, machine);
        return next;
    }

    // The leftmost delimiter wins, and of two at one place the first listed. Each is sought again only once it has been passed.
    private static int Seek(ReadOnlySpan<T> text, int position, Span<Comparand> sought, Machine machine, ref int end)
    {
        int found = -1;
        for (int i = 0; i < sought.Length; i++)
        {
            ref Comparand delimiter = ref sought[i];
            if (delimiter.Next < position)
                delimiter.Next = delimiter.Finder.Next<T>(text, delimiter.Pattern.Units<T>(), position, machine);
            if (delimiter.Next < end)
                (found, end) = (i, delimiter.Next);
        }
        return found;
    }
}
