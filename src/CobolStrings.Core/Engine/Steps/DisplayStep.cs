using System.Text;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>DISPLAY. A number is shown with all its picture's digits, its point, and its sign if it has one.</summary>
internal sealed class DisplayStep(Operand[] values) : Step
{
    public override void Run(Machine machine)
    {
        var line = new StringBuilder();
        foreach (Operand value in values)
            line.Append(Show(value.Type, value.Locate(machine).Bytes));
        machine.Display(line.ToString());
    }

    private static string Show(FieldType type, ReadOnlySpan<byte> stored)
    {
        if (
            type.Category != Category.Numeric
            || type.IsElastic
            || type.Codec!.Read(stored, out Number number) != Content.Valid
        )
        {
            return Values.Text(type, stored);
        }
        if (type.Picture is not { Category: Category.Numeric } picture)
            return number.ToString();
        var digits = new StringBuilder();
        for (
            int power = Math.Max(picture.Digits - picture.Scale, number.IntegerDigits) - 1;
            power >= Math.Min(0, -picture.Scale);
            power--
        )
        {
            digits.Append(power == -1 ? "." : "").Append(number.DigitAt(power));
        }
        if (!picture.IsSigned)
            return digits.ToString();
        char sign = number.IsNegative ? '-' : '+';
        return type.Codec is ZonedCodec { HasSeparateSign: true, SignPosition: > 0 }
            ? $"{digits}{sign}"
            : $"{sign}{digits}";
    }
}
