using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed record UnstringDelimiter(Operand Value, bool IsAll, Delimiter Source);

/// <summary>
/// A receiver. Without DELIMITED BY it takes <paramref name="Takes"/> positions, or its present size if that is -1.
/// </summary>
internal sealed record UnstringReceiver(Operand Target, Operand? DelimiterIn, Counter? CountIn, int Takes);

/// <summary>UNSTRING. With no receivers it only logs the parts, as many as there are.</summary>
internal sealed class UnstringStep<T>(
    Transfer transfer,
    Operand subject,
    UnstringDelimiter[] delimiters,
    UnstringReceiver[] receivers,
    Counter? tallying,
    Choice nonDigits,
    bool isPlain
) : Step
    where T : unmanaged, IEquatable<T>
{
    private const int PlacesEach = 3;
    private readonly FieldType sent = subject.Type.AsText();
    private readonly byte[]? onlyDelimiter =
        !isPlain && transfer.Pointer is null && tallying is null && AreBare(receivers)
            ? OneCharacter(delimiters)
            : null;

    public bool OverflowsWhenEmpty { get; init; }

    public Transfer Transfer => transfer;

    public Operand Subject => subject;

    public UnstringDelimiter[] Delimiters => delimiters;

    public UnstringReceiver[] Receivers => receivers;

    public Counter? Tallying => tallying;

    public override void Run(Machine machine)
    {
        if (transfer.IsMain)
            machine.Log.Clear();
        if (onlyDelimiter is not null)
            Split(machine, onlyDelimiter);
        else
            RunInFull(machine);
    }

    private static bool AreBare(UnstringReceiver[] receivers) =>
        receivers.Length > 0
        && receivers.All(receiver => receiver.Target.IsDirect && receiver is { DelimiterIn: null, CountIn: null });

    private static byte[]? OneCharacter(UnstringDelimiter[] delimiters)
    {
        if (delimiters is not [{ IsAll: false } only])
            return null;
        return only.Value is ConstantOperand { Positions: 1 } constant ? constant.Bytes : null;
    }

    // The commonest UNSTRING needs no set-up: one constant character between the parts, and nothing but receivers.
    private void Split(Machine machine, byte[] delimiter)
    {
        ReadOnlySpan<T> rest = subject.Locate(machine).Units<T>();
        T sought = MemoryMarshal.Read<T>(delimiter);
        int length = rest.Length;
        int filled = 0;
        for (; filled < receivers.Length && !rest.IsEmpty; filled++)
        {
            int found = rest.IndexOf(sought);
            int count = found < 0 ? rest.Length : found;
            Operand target = receivers[filled].Target;
            target.Receive(
                machine,
                target.IsStatic ? target.Locate(machine) : default,
                sent,
                MemoryMarshal.AsBytes(rest[..count]),
                nonDigits
            );
            if (transfer.IsMain)
                PartLog.Write(machine.Log, count, found < 0 ? default : delimiter, default);
            rest = rest[(found < 0 ? count : count + 1)..];
        }
        if (transfer.IsMain)
            machine.Tally = filled;
        transfer.Finish(machine, length - rest.Length + 1, !rest.IsEmpty || length == 0 && OverflowsWhenEmpty);
    }

    private void RunInFull(Machine machine)
    {
        Slice source = subject.Locate(machine);
        Slice pointerPlace = transfer.Pointer?.Locate(machine) ?? default;
        Slice tallyPlace = tallying?.Locate(machine) ?? default;
        Span<Comparand> sought = machine.Comparands(delimiters.Length);
        for (int i = 0; i < sought.Length; i++)
        {
            sought[i].Pattern = delimiters[i].Value.Locate(machine);
            sought[i].Next = -1;
            sought[i].Finder = default;
        }
        Span<Slice> places = transfer.IdentifiesLate ? default : machine.Places(PlacesEach * receivers.Length);
        for (int i = 0; i < places.Length; i += PlacesEach)
            (places[i], places[i + 1], places[i + 2]) = Identify(receivers[i / PlacesEach], machine);

        ReadOnlySpan<T> text = source.Units<T>();
        long pointer = transfer.Pointer?.Read(machine, pointerPlace) ?? 1;
        UnstringTrace? trace =
            transfer.IsMain && machine.Trace is { } recorder
                ? new UnstringTrace(recorder, subject, source, delimiters)
                : null;
        bool isOutside = text.Length > 0 ? pointer < 1 || pointer > text.Length : OverflowsWhenEmpty;
        bool isOverflow = isOutside;
        int filled = 0;
        if (text.Length > 0 && !isOutside)
        {
            int position = (int)pointer - 1;
            for (; position < text.Length && (filled < receivers.Length || receivers.Length == 0); filled++)
                position = Fill(filled, source, position, sought, places, machine, trace);
            pointer = position + 1;
            isOverflow = position < text.Length;
            transfer.Pointer?.Write(machine, pointerPlace, pointer);
            tallying?.Add(machine, tallyPlace, filled);
        }
        if (transfer.IsMain)
            machine.Tally = tallying?.Read(machine, tallyPlace) ?? filled;
        trace?.Finish(pointer, isOutside, receivers.Skip(filled));
        transfer.Finish(machine, pointer, isOverflow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Slice Target, Slice DelimiterIn, Slice CountIn) Identify(
        UnstringReceiver receiver,
        Machine machine
    ) =>
        (
            receiver.Target.Locate(machine),
            receiver.DelimiterIn?.Locate(machine) ?? default,
            receiver.CountIn?.Locate(machine) ?? default
        );

    private (Slice Target, Slice DelimiterIn, Slice CountIn) PlacesOf(int index, Span<Slice> places, Machine machine)
    {
        if (places.IsEmpty)
            return Identify(receivers[index], machine);
        Span<Slice> own = places[(PlacesEach * index)..];
        return (own[0], own[1], own[2]);
    }

    /// <summary>Fills one receiver, and gives the position after its delimiter.</summary>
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
        UnstringReceiver? receiver = index < receivers.Length ? receivers[index] : null;
        (Slice target, Slice delimiterIn, Slice countIn) = receiver is null
            ? default
            : PlacesOf(index, places, machine);

        ReadOnlySpan<T> text = source.Units<T>();
        int end = text.Length;
        int found = Seek(text, position, sought, machine, ref end);
        if (delimiters.Length == 0 && receiver is { Target.Type.IsElastic: false })
        {
            int takes = receiver.Takes >= 0 ? receiver.Takes : target.Length / receiver.Target.Type.Charset.Width;
            end = Math.Min(end, position + takes);
        }
        Slice part = source.Part(position * Unsafe.SizeOf<T>(), (end - position) * Unsafe.SizeOf<T>());
        Slice delimiter = found < 0 ? default : sought[found].Pattern;
        bool takesRun = found >= 0 && delimiters[found].IsAll;
        int next =
            end + (takesRun ? Finder.LeadingRun<T>(text[end..], delimiter.Units<T>()) : delimiter.Units<T>().Length);

        if (receiver is not null)
        {
            receiver.Target.Receive(machine, target, sent, part.Bytes, nonDigits);
            receiver.DelimiterIn?.Receive(machine, delimiterIn, sent, delimiter.Bytes, nonDigits);
            receiver.CountIn?.Write(machine, countIn, end - position);
        }
        if (transfer.IsMain)
        {
            Slice value = default;
            if (receiver is null)
                value = part;
            else if (!receiver.Target.IsDirect)
                value = receiver.Target.Type.IsElastic ? receiver.Target.Locate(machine) : target;
            PartLog.Write(machine.Log, end - position, delimiter.Bytes, value.Bytes);
        }
        trace?.Transfer(index, receiver?.Target, position, end, next, found, machine);
        return next;
    }

    // The leftmost delimiter wins, and of two at one place the first listed. Each is sought again only once it has been
    // passed.
    private static int Seek(ReadOnlySpan<T> text, int position, Span<Comparand> sought, Machine machine, ref int end)
    {
        int found = -1;
        for (int i = 0; i < sought.Length; i++)
        {
            ref Comparand delimiter = ref sought[i];
            if (delimiter.Next < position)
                delimiter.Next = delimiter.Finder.Next<T>(text, delimiter.Pattern.Units<T>(), position, machine);
            if (delimiter.Next < end)
            {
                found = i;
                end = delimiter.Next;
            }
        }
        return found;
    }
}
