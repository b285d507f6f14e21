using System.Runtime.CompilerServices;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed record StringSender(Operand Value, Operand? Delimiter, bool DropsTrailingRun, Sender Source);

/// <summary>A bound STRING, with the dialect's answers.</summary>
internal sealed record Stringing(Transfer Transfer, StringSender[] Senders, Operand Target, bool OverflowsWhenFull);

internal abstract class StringStep(Stringing statement) : Step
{
    public Stringing Statement { get; } = statement;
}

/// <summary>
/// STRING. The receiver's other positions are left as they were; an elastic receiver grows instead of overflowing.
/// </summary>
internal sealed class StringStep<T>(Stringing statement) : StringStep(statement)
    where T : unmanaged, IEquatable<T>
{
    private readonly Transfer transfer = statement.Transfer;
    private readonly StringSender[] senders = statement.Senders;
    private readonly Operand target = statement.Target;
    private readonly bool overflowsWhenFull = statement.OverflowsWhenFull;

    public override void Run(Machine machine)
    {
        Slice receiver = target.Locate(machine);
        Slice pointerPlace = transfer.Pointer?.Locate(machine) ?? default;
        Span<Slice> places = transfer.IdentifiesLate ? default : machine.Places(2 * senders.Length);
        for (int i = 0; i < places.Length; i += 2)
        {
            places[i] = senders[i / 2].Value.Locate(machine);
            places[i + 1] = senders[i / 2].Delimiter?.Locate(machine) ?? default;
        }

        long pointer = transfer.Pointer?.Read(machine, pointerPlace) ?? 1;
        int room = target.Type.IsElastic ? int.MaxValue : receiver.Length / Unsafe.SizeOf<T>();
        StringTrace? trace =
            transfer.IsMain && machine.Trace is { } recorder
                ? new StringTrace(recorder, target, machine.IsContinuing)
                : null;
        bool isOutside = (pointer < 1 || pointer > room) && !machine.IsContinuing;
        bool isOverflow = isOutside;
        if (!isOutside)
        {
            int position = (int)pointer - 1;
            for (int i = 0; i < senders.Length && !isOverflow; i++)
            {
                StringSender sender = senders[i];
                ReadOnlySpan<T> value = (
                    transfer.IdentifiesLate ? sender.Value.Locate(machine) : places[2 * i]
                ).Units<T>();
                if (sender.Delimiter is { } delimiter)
                {
                    value = Delimit(
                        value,
                        (transfer.IdentifiesLate ? delimiter.Locate(machine) : places[2 * i + 1]).Units<T>(),
                        sender.DropsTrailingRun,
                        machine
                    );
                }
                int count = Math.Min(value.Length, room - position);
                if (target.Type.IsElastic && position + count > receiver.Length / Unsafe.SizeOf<T>())
                    receiver = Grow(machine, (long)position + count);
                value[..count].CopyTo(receiver.Units<T>()[position..]);
                machine.Spend(count);
                isOverflow = count < value.Length || position == room && overflowsWhenFull;
                trace?.Transfer(sender, receiver, position, count, value.Length, isOverflow);
                position += count;
            }
            pointer = position + 1;
            transfer.Pointer?.Write(machine, pointerPlace, pointer);
        }
        if (transfer.IsMain)
            machine.Subject = receiver;
        trace?.Finish(receiver, pointer, isOutside);
        transfer.Finish(machine, pointer, isOverflow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Delimit(
        ReadOnlySpan<T> value,
        ReadOnlySpan<T> delimiter,
        bool dropsTrailingRun,
        Machine machine
    ) =>
        dropsTrailingRun
            ? value[..^Finder.TrailingRun(value, delimiter)]
            : value[..Math.Min(value.Length, Finder.First(value, delimiter, machine))];

    private Slice Grow(Machine machine, long positions)
    {
        ByteBuffer buffer = target.Buffer(machine);
        int old = buffer.Length;
        Slice grown = buffer.Resize(positions * Unsafe.SizeOf<T>());
        target.Type.Charset.Pad(grown.Bytes[old..]);
        return grown;
    }
}
