#if NET
using System.Numerics;
using System.Runtime.InteropServices;

namespace CobolStrings.Engine;

/// <summary>STRING of short fields and constants into a receiver at a fixed place.</summary>
internal sealed class ShortStringStep(Transfer transfer, StringSender[] senders, Operand target) : Step
{
    private readonly int offset = target.Offset, room = target.Length;
    private readonly Piece[] pieces = Array.ConvertAll(senders, sender => new Piece(sender));

    public static bool Serves(Transfer transfer, StringSender[] senders, Operand target) =>
        ShortField.IsSupported && transfer is { IsMain: false, Pointer: null } && target is { IsStatic: true, Type.Charset.IsSingleByte: true }
        && Array.TrueForAll(senders, sender => !sender.DropsTrailingRun && (sender.Delimiter is null || ShortField.IsDelimiter(sender.Delimiter))
            && (sender.Value is ConstantOperand { Length: > 0 and <= ShortField.Longest } || ShortField.Fits(sender.Value) && !ShortField.Overlap(sender.Value, target)));

    public override void Run(Machine machine)
    {
        int position = 0;
        foreach (ref readonly Piece piece in pieces.AsSpan())
        {
            ref byte value = ref piece.Constant is null ? ref ShortField.At(machine, piece.Offset) : ref MemoryMarshal.GetArrayDataReference(piece.Constant);
            int count = piece.Delimiter is null ? piece.Length : Math.Min(piece.Length, BitOperations.TrailingZeroCount(ShortField.Matches(ref value, piece.Length, piece.Delimiter)));
            ShortField.Copy(ref value, Math.Min(count, room - position), piece.Length, ref ShortField.At(machine, offset + position));
            if ((position += count) > room)
                break;
        }
        transfer.Finish(machine, Math.Min(position, room) + 1, position > room);
    }

    private readonly struct Piece(StringSender sender)
    {
        public readonly int Offset = sender.Value.Offset, Length = sender.Value.Length;

        // With the same slack as storage has.
        public readonly byte[]? Constant = sender.Value is ConstantOperand constant ? [.. constant.Bytes, .. new byte[Machine.Slack]] : null;
        public readonly byte[]? Delimiter = (sender.Delimiter as ConstantOperand)?.Bytes;
    }
}
#endif
