using System.Globalization;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Syntax;

namespace CobolStrings.Engine;

internal sealed class ConcatenationOperand(string label, Operand[] parts) : Operand(parts[0].Type.AsText(), label)
{
    protected override Slice Find(Machine machine)
    {
        Slice[] values = Array.ConvertAll(parts, part => part.Locate(machine));
        int start = machine.Temporary.Length;
        for (int i = 0; i < values.Length; i++)
            machine.Temporary.Append(Mover.Recode(parts[i].Type.Charset, values[i].Bytes, Type.Charset));
        return machine.Temporary.From(start);
    }
}

/// <summary>SUBSTITUTE: one pass, in which the first pair that matches at a position takes it.</summary>
internal sealed class SubstitutionOperand(string label, Operand[] arguments)
    : Operand(arguments[0].Type.AsText(), label)
{
    protected override Slice Find(Machine machine)
    {
        Slice[] values = Array.ConvertAll(arguments, argument => argument.Locate(machine));
        ReadOnlySpan<byte> rest = values[0].Bytes;
        int start = machine.Temporary.Length;
        while (!rest.IsEmpty)
        {
            Interruption.Check();
            int pair = 1;
            while (pair < values.Length && (values[pair].Length == 0 || !rest.StartsWith(values[pair].Bytes)))
                pair += 2;
            bool isMatch = pair < values.Length;
            machine.Temporary.Append(isMatch ? values[pair + 1].Bytes : rest[..Type.Charset.Width]);
            rest = rest[(isMatch ? values[pair].Length : Type.Charset.Width)..];
        }
        return machine.Temporary.From(start);
    }
}

/// <summary>MIN or MAX of texts.</summary>
internal sealed class ExtremeOperand(string label, Operand[] arguments, Relation better, Collation order)
    : Operand(arguments[0].Type.AsText(), label)
{
    protected override Slice Find(Machine machine)
    {
        Slice best = arguments[0].Locate(machine);
        for (int i = 1; i < arguments.Length; i++)
        {
            Slice next = arguments[i].Locate(machine);
            if (better.Accepts(order.Compare(next.Bytes, best.Bytes, isRightRepeated: false)))
                best = next;
        }
        return machine.Temporary.Append(best.Bytes);
    }
}

internal sealed class CharacterOperand(FieldType type, string label, Expression place, Collation order)
    : Operand(type, label, length: type.Charset.Width)
{
    protected override Slice Find(Machine machine)
    {
        long number = place.Whole(machine);
        return number is >= 1 and <= 256
            ? new Slice(order.CharacterAt((int)number - 1))
            : throw new CobolException(CobolError.OutOfRange, $"CHAR takes 1 to 256, not {number}.");
    }
}

/// <summary>CURRENT-DATE: the local time to a hundredth of a second, and its offset from UTC.</summary>
internal sealed class CurrentDateOperand(FieldType type, string label)
    : Operand(type, label, length: 21 * type.Charset.Width)
{
    protected override Slice Find(Machine machine) =>
        new(
            Type.Charset.Encode(
                DateTimeOffset.Now.ToString("yyyyMMddHHmmssffzzz", CultureInfo.InvariantCulture).Replace(":", "")
            )
        );
}

/// <summary>A number's digits with no sign, as a comparison with text sees them.</summary>
internal sealed class DigitsOperand(Operand number) : Operand(number.Type.AsText(), number.Label)
{
    protected override Slice Find(Machine machine)
    {
        NumberCodec codec = number.Type.Codec!;
        Slice stored = number.Locate(machine);
        Slice digits = machine.Temporary.Extend((codec.Digits - Math.Min(0, codec.Scale)) * Type.Charset.Width);
        Mover.Move(number.Type, stored.Bytes, Type, digits.Bytes, Choice.Refused);
        return digits;
    }
}
