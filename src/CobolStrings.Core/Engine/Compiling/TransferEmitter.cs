#if NET

namespace CobolStrings.Engine;

/// <summary>
/// Makes the code of UNSTRING and STRING where no operand can change another, so that the order of reading and
/// storing makes no difference.
/// </summary>
internal sealed class TransferEmitter(Emitter code)
{
    private const int MostOperands = 200;

    private readonly PlaceEmitter places = new(code);

    public bool TryEmit(Unstringing statement)
    {
        Move?[] moves = [.. statement.Receivers.SelectMany(receiver => new[] { receiver.Part, receiver.DelimiterIn })];
        Operand?[] written =
        [
            .. moves.Select(move => move?.Target),
            .. statement.Receivers.Select(receiver => receiver.CountIn?.Operand),
        ];
        Operand[] patterns = Array.ConvertAll(statement.Delimiters, delimiter => delimiter.Value);
        bool isSmall = statement.Receivers.Length * Math.Max(1, patterns.Length) is > 0 and <= MostOperands;
        if (!isSmall || !moves.All(MoveEmitter.CanEmit) || !patterns.All(PlaceEmitter.IsPattern))
            return false;
        if (written.Any(target => patterns.Append(statement.Subject).Any(read => PlaceEmitter.MayChange(target, read))))
            return false;
        Emit(statement);
        return true;
    }

    public bool TryEmit(Stringing statement)
    {
        bool IsApart(StringSender sender) =>
            !PlaceEmitter.MayChange(statement.Target, sender.Value)
            && !PlaceEmitter.MayChange(statement.Target, sender.Delimiter);
        bool hasPatterns = statement.Senders.All(sender =>
            sender.Delimiter is null || PlaceEmitter.IsPattern(sender.Delimiter)
        );
        if (
            statement.Target.Item!.Slot >= 0
            || statement.Senders.Length > MostOperands
            || !hasPatterns
            || !statement.Senders.All(IsApart)
        )
        {
            return false;
        }
        Emit(statement);
        return true;
    }

    private void Emit(Unstringing statement)
    {
        int width = statement.Subject.Type.Charset.Width;
        Stretch text = places.Locate(statement.Subject);
        CounterEmitter? pointer = CounterEmitter.For(code, statement.Transfer.Pointer);
        CounterEmitter? tallying = CounterEmitter.For(code, statement.Tallying);
        Stretch[] delimiters = Array.ConvertAll(statement.Delimiters, delimiter => places.Locate(delimiter.Value));
        Receiving[]? early = statement.Transfer.IdentifiesLate ? null : Array.ConvertAll(statement.Receivers, Identify);
        Value start = pointer?.Read() ?? 1L;

        Value isOverflow = code.Variable(text.Length > 0 | statement.OverflowsWhenEmpty);
        code.If(IsWithin(start, text.Length / width), () =>
        {
            Value end = code.Let(text.End);
            Value position = code.Variable(text.Offset + (start.AsInt - 1) * width);
            Value filled = code.Variable(0);
            code.Section(usedUp =>
            {
                for (int i = 0; i < statement.Receivers.Length; i++)
                {
                    if (i > 0)
                        code.LeaveIf(position >= end, usedUp);
                    Receiving receiving = early?[i] ?? Identify(statement.Receivers[i]);
                    Fill(statement, receiving, new Rest(text.Array, position, end), delimiters);
                    code.Set(filled, i + 1);
                }
            });
            code.Set(isOverflow, position < end);
            pointer?.Write((position - text.Offset) / width + 1);
            tallying?.Add(filled);
        });
        Finish(statement.Transfer, isOverflow);
    }

    private static Value IsWithin(Value pointer, Value positions) =>
        positions.Known is > 0 and long last ? !pointer.IsOutside(1, last) : pointer >= 1 & pointer <= positions;

    private Receiving Identify(UnstringReceiver receiver) =>
        new(
            receiver,
            places.Target(receiver.Target),
            receiver.DelimiterIn is null ? default : places.Target(receiver.DelimiterIn.Target),
            CounterEmitter.For(code, receiver.CountIn)
        );

    /// <summary>Fills one receiver from the rest of the text, whose offset it moves past the delimiter.</summary>
    private void Fill(Unstringing statement, Receiving receiving, Rest rest, Stretch[] delimiters)
    {
        UnstringReceiver receiver = receiving.Receiver;
        int width = statement.Subject.Type.Charset.Width;
        Value textEnd = rest.End;
        Value end = code.Variable(textEnd);
        Value next = code.Variable(textEnd);
        Value size = code.Variable(0);
        for (int i = 0; i < delimiters.Length; i++)
        {
            Stretch delimiter = delimiters[i];
            bool isAll = statement.Delimiters[i].IsAll;
            Value found = code.Let(delimiter.FindIn(rest.Array, rest.Offset, textEnd, width));
            code.If(found < end, () =>
            {
                code.Set(end, found);
                code.Set(size, delimiter.Length);
                code.Set(
                    next,
                    isAll ? delimiter.SkipRunIn(rest.Array, found, textEnd, width) : found + delimiter.Length
                );
            });
        }
        if (delimiters.Length == 0 && !receiver.Target.Type.IsElastic)
        {
            Value takes =
                receiver.Takes >= 0 ? receiver.Takes : receiving.Target.Length / receiver.Target.Type.Charset.Width;
            code.Set(end, Value.Min(textEnd, rest.Offset + takes * width));
            code.Set(next, end);
        }

        var moves = new MoveEmitter(code);
        var part = new Stretch(rest.Array, rest.Offset, code.Let(end - rest.Offset));
        moves.Emit(receiver.Part, part, receiving.Target);
        if (receiver.DelimiterIn is { } delimiterIn)
            moves.Emit(delimiterIn, new Stretch(rest.Array, end, size), receiving.DelimiterIn);
        receiving.CountIn?.Write(part.Length / width);
        code.Set(rest.Offset, next);
    }

    private void Emit(Stringing statement)
    {
        int width = statement.Target.Type.Charset.Width;
        Stretch target = places.Locate(statement.Target);
        CounterEmitter? pointer = CounterEmitter.For(code, statement.Transfer.Pointer);
        (Stretch, Stretch)[]? early = statement.Transfer.IdentifiesLate
            ? null
            : Array.ConvertAll(statement.Senders, Identify);
        Value start = pointer?.Read() ?? 1L;

        Value isOverflow = code.Variable(true);
        code.If(IsWithin(start, target.Length / width), () =>
        {
            code.Set(isOverflow, false);
            Value end = code.Let(target.End);
            Value position = code.Variable(target.Offset + (start.AsInt - 1) * width);
            code.Section(isFull =>
            {
                for (int i = 0; i < statement.Senders.Length; i++)
                {
                    StringSender sender = statement.Senders[i];
                    (Stretch whole, Stretch delimiter) = early?[i] ?? Identify(sender);
                    Stretch value = sender.Delimiter is null
                        ? whole
                        : Delimit(whole, delimiter, sender.DropsTrailingRun, width);
                    code.If(value.Length > end - position | statement.OverflowsWhenFull & position.Is(end), () =>
                    {
                        code.Do((value with { Length = end - position }).CopyTo(target.Array, position));
                        code.Set(position, end);
                        code.Set(isOverflow, true);
                        code.Leave(isFull);
                    });
                    code.Do(value.CopyTo(target.Array, position));
                    code.Set(position, position + value.Length);
                }
            });
            pointer?.Write((position - target.Offset) / width + 1);
        });
        Finish(statement.Transfer, isOverflow);
    }

    private (Stretch Value, Stretch Delimiter) Identify(StringSender sender) =>
        (places.Locate(sender.Value), sender.Delimiter is null ? default : places.Locate(sender.Delimiter));

    private Stretch Delimit(Stretch value, Stretch delimiter, bool dropsTrailingRun, int width)
    {
        Value end = dropsTrailingRun
            ? delimiter.SkipRunBackIn(value.Array, value.Offset, value.End, width)
            : delimiter.FindIn(value.Array, value.Offset, value.End, width);
        return value with { Length = code.Let(end - value.Offset) };
    }

    private void Finish(Transfer transfer, Value isOverflow)
    {
        var steps = new StepEmitter(code);
        code.If(
            isOverflow,
            () =>
            {
                code.Set(code.Machine.Get(nameof(Machine.AnyOverflow)), true);
                steps.Emit(transfer.OnOverflow);
            },
            () => steps.Emit(transfer.Otherwise)
        );
    }

    private readonly record struct Rest(Value Array, Value Offset, Value End);

    private sealed record Receiving(
        UnstringReceiver Receiver,
        Stretch Target,
        Stretch DelimiterIn,
        CounterEmitter? CountIn
    );
}
#endif
