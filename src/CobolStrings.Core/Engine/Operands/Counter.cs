using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>A numeric item that a statement counts in or points with.</summary>
/// <param name="operand">The item.</param>
/// <param name="total">Its place in the machine's totals, or -1.</param>
/// <param name="isPlain">Leave out the fast path for bare digits.</param>
internal sealed class Counter(Operand operand, int total, bool isPlain)
{
    private const int MostDigits = 18;
    private readonly int width = operand.Type.Charset.Width;
    private readonly int zero = operand.Type.Charset.IsCharacters ? '0' : operand.Type.Charset.Narrowed.Zero;
    private readonly bool isDigits =
        !isPlain
        && (operand.Type.Charset.Width == 1 || operand.Type.Charset.IsCharacters)
        && (
            operand.Type.Codec is PlainNumberCodec
            || operand.Type.IsBareDigits && operand.Type.Codec!.Digits <= MostDigits
        );

    public Operand Operand { get; } = operand;

    public int Total => total;

    public Slice Locate(Machine machine) => Operand.Locate(machine);

    public long Read(Machine machine, Slice place) =>
        TryReadDigits(Current(machine, place), out long value) ? value : ReadNumber(machine, place).ToInt64();

    public void Write(Machine machine, Slice place, long value)
    {
        if (!isDigits || value < 0)
        {
            Operand.Store(machine, place, Number.From(value));
            return;
        }
        if (Operand.Type.IsElastic)
        {
            int digits = 1;
            for (long rest = value; rest >= 10; rest /= 10)
                digits++;
            place = Operand.Buffer(machine).Resize(digits * width);
        }
        bool fits =
            width == 1 ? Digits.Write(value, place.Bytes, zero) : Digits.Write(value, place.Units<ushort>(), zero);
        if (!fits)
            machine.Lose(Operand.Label);
    }

    public void Add(Machine machine, Slice place, long amount)
    {
        // Adding nothing leaves the bytes as they are, even blank ones.
        if (amount == 0)
            return;
        if (total >= 0)
            machine.Totals[total] += amount;
        if (TryReadDigits(Current(machine, place), out long value))
            Write(machine, place, value + amount);
        else
            Operand.Store(machine, place, ReadNumber(machine, place).Plus(amount));
    }

    // An elastic item may have changed length since it was located.
    private Slice Current(Machine machine, Slice place) => Operand.Type.IsElastic ? Operand.Locate(machine) : place;

    private Number ReadNumber(Machine machine, Slice place) =>
        Mover.ReadNumber(Operand.Type, Current(machine, place).Bytes, Operand.Label);

    private bool TryReadDigits(Slice place, out long value)
    {
        if (!isDigits || place.Length > MostDigits * width)
            value = -1;
        else if (width == 1)
            value = Digits.Read<byte>(place.Bytes, zero);
        else
            value = Digits.Read<ushort>(place.Units<ushort>(), zero);
        return value >= 0;
    }
}
