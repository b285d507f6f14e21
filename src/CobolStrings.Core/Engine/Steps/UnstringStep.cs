using System.Runtime.CompilerServices;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed record UnstringDelimiter(Operand Value, bool IsAll, Delimiter Source);

/// <summary>
/// A receiver. Without DELIMITED BY it takes <paramref name="Takes"/> positions, or its present size if that is -1.
/// </summary>
internal sealed record UnstringReceiver(Move Part, Move? DelimiterIn, Counter? CountIn, int Takes)
{
    public Operand Target => Part.Target;
}

/// <summary>
/// A bound UNSTRING, with the dialect's answers. With no receivers it only logs the parts, as many as there are.
/// </summary>
internal sealed record Unstringing(
    Transfer Transfer,
    Operand Subject,
    UnstringDelimiter[] Delimiters,
    UnstringReceiver[] Receivers,
    Counter? Tallying
)
{
    public required bool OverflowsWhenEmpty { get; init; }
}

internal abstract class UnstringStep(Unstringing statement) : Step
{
    public Unstringing Statement { get; } = statement;
}

internal sealed class UnstringStep<T>(Unstringing statement) : UnstringStep(statement)
    where T : unmanaged, IEquatable<T>
{
    private const int PlacesEach = 3;

    private readonly Transfer transfer = statement.Transfer;
    private readonly UnstringDelimiter[] delimiters = statement.Delimiters;
    private readonly UnstringReceiver[] receivers = statement.Receivers;

    public override void Run(Machine machine)
    {
        Unstringing statement = Statement;
        Counter? tallying = statement.Tallying;
        Slice source = statement.Subject.Locate(machine);
        Slice pointerPlace = transfer.Pointer?.Locate(machine) ?? default;
        Slice tallyPlace = tallying?.Locate(machine) ?? default;
        Span<Comparand> sought = Sought(machine);
        Span<Slice> places = transfer.IdentifiesLate ? default : IdentifyReceivers(machine);
        long pointer = transfer.Pointer?.Read(machine, pointerPlace) ?? 1;
        UnstringTrace? trace = transfer.IsMain ? BeginResult(machine, source) : null;

        int length = source.Length / Unsafe.SizeOf<T>();
        bool isOutside = length > 0 ? pointer < 1 || pointer > length : statement.OverflowsWhenEmpty;
        bool isOverflow = isOutside;
        int filled = 0;
        if (length > 0 && !isOutside)
        {
            int position = (int)pointer - 1;
            for (; position < length && (filled < receivers.Length || receivers.Length == 0); filled++)
                position = Fill(filled, source, position, sought, places, machine, trace);
            pointer = position + 1;
            isOverflow = position < length;
            transfer.Pointer?.Write(machine, pointerPlace, pointer);
            tallying?.Add(machine, tallyPlace, filled);
        }
        if (transfer.IsMain)
            machine.Tally = tallying?.Read(machine, tallyPlace) ?? filled;
        trace?.Finish(pointer, isOutside, receivers.Skip(filled));
        transfer.Finish(machine, pointer, isOverflow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Comparand> Sought(Machine machine)
    {
        Span<Comparand> sought = machine.Comparands(delimiters.Length);
        for (int i = 0; i < sought.Length; i++)
        {
            sought[i].Pattern = delimiters[i].Value.Locate(machine);
            sought[i].Next = -1;
            sought[i].Finder = default;
        }
        return sought;
    }

    private Span<Slice> IdentifyReceivers(Machine machine)
    {
        Span<Slice> places = machine.Places(PlacesEach * receivers.Length);
        for (int i = 0; i < receivers.Length; i++)
        {
            places[PlacesEach * i] = receivers[i].Target.Locate(machine);
            places[PlacesEach * i + 1] = receivers[i].DelimiterIn?.Target.Locate(machine) ?? default;
            places[PlacesEach * i + 2] = receivers[i].CountIn?.Locate(machine) ?? default;
        }
        return places;
    }

    private UnstringTrace? BeginResult(Machine machine, Slice source)
    {
        machine.Log.Clear();
        return machine.Trace is { } recorder
            ? new UnstringTrace(recorder, Statement.Subject, source, delimiters)
            : null;
    }

    /// <summary>Fills one receiver, and gives the position after its delimiter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Fill(
        int index,
        Slice source,
        int position,
        Span<Comparand> sought,
        Span<Slice> places,
        Machine machine,
        UnstringTrace? trace
    )
    {
        ReadOnlySpan<T> text = source.Units<T>();
        int end = text.Length;
        int found = Seek(text, position, sought, machine, ref end);
        Slice delimiter = found < 0 ? default : sought[found].Pattern;
        bool takesRun = found >= 0 && delimiters[found].IsAll;
        int skipped = takesRun
            ? Finder.LeadingRun<T>(text[end..], delimiter.Units<T>())
            : delimiter.Length / Unsafe.SizeOf<T>();

        UnstringReceiver? receiver = index < receivers.Length ? receivers[index] : null;
        Slice target = default;
        if (receiver is not null)
            target = places.IsEmpty ? receiver.Target.Locate(machine) : places[PlacesEach * index];
        if (delimiters.Length == 0 && receiver is { Target.Type.IsElastic: false })
        {
            end = Math.Min(
                end,
                position + (receiver.Takes >= 0 ? receiver.Takes : target.Length / receiver.Target.Type.Charset.Width)
            );
        }
        Slice part = source.Part(position * Unsafe.SizeOf<T>(), (end - position) * Unsafe.SizeOf<T>());

        if (receiver is { DelimiterIn: null, CountIn: null })
        {
            receiver.Part.Run(machine, part, target);
        }
        else if (receiver is not null)
        {
            FillWithPhrases(
                receiver,
                part,
                target,
                delimiter,
                places.IsEmpty ? default : places[(PlacesEach * index)..],
                machine
            );
        }
        if (transfer.IsMain)
        {
            Log(receiver, part, target, delimiter, machine);
            trace?.Transfer(index, receiver?.Target, position, end, end + skipped, found, machine);
        }
        return end + skipped;
    }

    private static void FillWithPhrases(
        UnstringReceiver receiver,
        Slice part,
        Slice target,
        Slice delimiter,
        Span<Slice> places,
        Machine machine
    )
    {
        Slice delimiterIn = places.IsEmpty ? receiver.DelimiterIn?.Target.Locate(machine) ?? default : places[1];
        Slice countIn = places.IsEmpty ? receiver.CountIn?.Locate(machine) ?? default : places[2];
        receiver.Part.Run(machine, part, target);
        receiver.DelimiterIn?.Run(machine, delimiter, delimiterIn);
        receiver.CountIn?.Write(machine, countIn, part.Length / Unsafe.SizeOf<T>());
    }

    private static void Log(UnstringReceiver? receiver, Slice part, Slice target, Slice delimiter, Machine machine)
    {
        Slice value = default;
        if (receiver is null)
            value = part;
        else if (!receiver.Target.IsDirect)
            value = receiver.Target.Type.IsElastic ? receiver.Target.Locate(machine) : target;
        PartLog.Write(machine.Log, part.Length / Unsafe.SizeOf<T>(), delimiter.Bytes, value.Bytes);
    }

    // The leftmost delimiter wins, and of two at one place the first listed. Each is sought again only once it has been
    // passed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Seek(ReadOnlySpan<T> text, int position, Span<Comparand> sought, Machine machine, ref int end)
    {
        int found = -1;
        for (int i = 0; i < sought.Length; i++)
        {
            ref Comparand delimiter = ref sought[i];
            if (delimiter.Next < position)
            {
                delimiter.Next = delimiter.Finder.Next<T>(text, delimiter.Pattern.Units<T>(), position, machine);
            }
            if (delimiter.Next < end)
            {
                found = i;
                end = delimiter.Next;
            }
        }
        return found;
    }
}
