using System.Globalization;
using System.Runtime.CompilerServices;
using CobolStrings.Data;
using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Engine;

internal sealed class ConcatenationOperand(string label, Operand[] parts) : Operand(parts[0].Type.AsText(), label)
{
    public Operand[] Parts => parts;

    protected override Slice Find(Machine machine)
    {
        Slice[] values = LocateAll(parts, machine);
        int start = machine.Temporary.Length;
        for (int i = 0; i < values.Length; i++)
            machine.Temporary.Append(Mover.Recode(parts[i].Type.Charset, values[i].Bytes, Type.Charset));
        machine.Spend(machine.Temporary.Length - start);
        return machine.Temporary.From(start);
    }
}

/// <summary>SUBSTITUTE: one pass, in which the first pair that matches at a position takes it.</summary>
internal sealed class SubstitutionOperand(string label, Operand[] arguments)
    : Operand(arguments[0].Type.AsText(), label)
{
    private readonly Operand[] pairs = [.. arguments.Skip(1)];

    // Null unless all the pairs are literals, as they nearly always are.
    private readonly Slice[]? constantPairs = arguments.Skip(1).All(argument => argument is ConstantOperand)
        ? [.. arguments.Skip(1).Select(argument => new Slice(((ConstantOperand)argument).Bytes))]
        : null;

    [MethodImpl(Hot.Path)]
    protected override Slice Find(Machine machine)
    {
        ReadOnlySpan<byte> rest = arguments[0].Locate(machine).Bytes;
        Slice[] values = constantPairs ?? LocateAll(pairs, machine);
        int start = machine.Temporary.Length;
        while (!rest.IsEmpty)
        {
            machine.CheckInterruption();
            machine.Spend(Cost.OfStatement * values.Length);
            int pair = 0;
            while (pair < values.Length && (values[pair].Length == 0 || !rest.StartsWith(values[pair].Bytes)))
                pair += 2;
            bool isMatch = pair < values.Length;
            int taken = isMatch ? values[pair].Length : Unmatched(rest, values);
            machine.Temporary.Append(isMatch ? values[pair + 1].Bytes : rest[..taken]);
            rest = rest[taken..];
        }
        machine.Spend(machine.Temporary.Length - start);
        return machine.Temporary.From(start);
    }

    /// <summary>The bytes, of one position at least, in which no pair can start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Unmatched(ReadOnlySpan<byte> rest, Slice[] values)
    {
        int width = Type.Charset.Width;
        ReadOnlySpan<byte> later = rest[width..Math.Min(rest.Length, 256)];
        for (int pair = 0; pair < values.Length; pair += 2)
        {
            if (values[pair].Length > 0 && later.IndexOf(values[pair].Bytes[0]) is >= 0 and int found)
                later = later[..found];
        }
        return width + later.Length / width * width;
    }
}

/// <summary>DISPLAY-OF or NATIONAL-OF: the same characters in the other class.</summary>
/// <param name="type">The result's type.</param>
/// <param name="label">The call as written.</param>
/// <param name="argument">The text.</param>
/// <param name="pageNumber">The code page of the alphanumeric side, if the call names one.</param>
internal sealed class OtherClassOperand(FieldType type, string label, Operand argument, Expression? pageNumber)
    : Operand(type, label)
{
    protected override Slice Find(Machine machine)
    {
        ReadOnlySpan<byte> stored = argument.Locate(machine).Bytes;
        machine.Spend((long)Cost.OfOneByte * stored.Length);
        Charset from = argument.Type.Charset;
        if (pageNumber is null)
            return machine.Temporary.Append(Type.Charset.Encode(from.Decode(stored)));
        CodePage page = CodePageNames.Parse($"CCSID{pageNumber.Whole(machine)}");
        if (Type.Class == TextClass.National)
            return machine.Temporary.Append(Type.Charset.Encode(page.Decode(from.ToBytes(stored))));
        byte[] bytes = page.Encode(from.Decode(stored));
        return machine.Temporary.Append(Type.Charset.FromBytes(bytes));
    }
}

/// <summary>MIN or MAX of texts.</summary>
internal sealed class ExtremeOperand(string label, Operand[] arguments, Relation better, Collation order)
    : Operand(arguments[0].Type.AsText(), label)
{
    public (Operand[] Arguments, Relation Better, Collation Order) Parts => (arguments, better, order);

    protected override Slice Find(Machine machine)
    {
        Slice best = arguments[0].Locate(machine);
        for (int i = 1; i < arguments.Length; i++)
        {
            Slice next = arguments[i].Locate(machine);
            if (better.Accepts(order.Compare(next.Bytes, best.Bytes, isRightRepeated: false, machine)))
                best = next;
        }
        return machine.Temporary.Append(best.Bytes);
    }
}

internal sealed class CharacterOperand(FieldType type, string label, Expression place, Collation order)
    : Operand(type, label, length: type.Charset.Width)
{
    public Expression Place => place;

    public Collation Order => order;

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

/// <summary>
/// A number's digits with no sign, as a comparison with text sees them. If it has none, its bytes are seen.
/// </summary>
internal sealed class DigitsOperand(Operand number) : Operand(number.Type.AsText(), number.Label)
{
    public Operand Number => number;

    protected override Slice Find(Machine machine)
    {
        NumberCodec codec = number.Type.Codec!;
        Slice stored = number.Locate(machine);
        if (codec.Check(stored.Bytes) != Content.Valid)
        {
            Slice copy = machine.Temporary.Append(stored.Bytes);
            HiddenSign.Hide(number.Type, ref copy);
            return copy;
        }
        Slice digits = machine.Temporary.Extend((codec.Digits - Math.Min(0, codec.Scale)) * Type.Charset.Width);
        Mover.Move(number.Type, stored.Bytes, Type, digits.Bytes, Choice.Refused);
        return digits;
    }
}
