using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>Moves a user's .NET value into an item.</summary>
internal static class Assignment
{
    public static void Put(Machine machine, Operand target, object? value)
    {
        try
        {
            if (!target.Type.IsElastic)
            {
                if (!Values.Write(value, target.Type, target.Locate(machine).Bytes))
                    machine.Lose(target.Label);
                return;
            }
            string text = Values.ToText(value);
            bool isNumber = text == "" || Values.IsNumber(value) || TypedNumber.TryParse(text.AsSpan(), out _);
            if (target.Type.IsNumber && !isNumber)
            {
                throw new CobolException(
                    CobolError.NotNumeric,
                    $"{Visible.Quote(text)} is not a number, and the statement needs one here."
                );
            }
            target
                .Buffer(machine)
                .Set(value is byte[] bytes ? target.Type.Charset.FromBytes(bytes) : target.Type.Charset.Encode(text));
        }
        catch (CobolException fault)
        {
            throw fault.InField(target.Label);
        }
    }
}
