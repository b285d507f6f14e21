using CobolStrings.Data;
using CobolStrings.Dialects;

namespace CobolStrings.Engine;

/// <summary>
/// NUMVAL, and with a currency sign NUMVAL-C: digits and a point, with spaces and one sign around them.
/// </summary>
internal sealed class NumValExpression(Operand text, Operand? currency, char point, Choice nonDigits) : Expression
{
    private static readonly string[] LeadingSigns = ["+", "-"];
    private static readonly string[] TrailingSigns = ["+", "-", "CR", "DB"];

    public Operand Text => text;

    public override Rational Evaluate(Machine machine) => Parse(machine, text.Locate(machine).Bytes);

    public Rational Parse(Machine machine, ReadOnlySpan<byte> stored)
    {
        string given = text.Type.Charset.Decode(stored);
        machine.Spend((long)Cost.OfOneByte * given.Length);
        string symbol = currency is null ? "" : currency.Type.Charset.Decode(currency.Locate(machine).Bytes).Trim(' ');
        if (TryParse(given.AsSpan().Trim(' '), symbol, out Number number))
            return Rational.From(number);
        if (nonDigits == Choice.Parsed)
            return Rational.From(0);
        throw new CobolException(
            CobolError.NotNumeric,
            $"{Visible.Quote(given)} is not a number that {(currency is null ? "NUMVAL" : "NUMVAL-C")} can read."
        ).InField(text.Label);
    }

    private static string TakeSign(ref ReadOnlySpan<char> rest)
    {
        foreach (string sign in LeadingSigns)
        {
            if (!rest.StartsWith(sign.AsSpan(), StringComparison.Ordinal))
                continue;
            rest = rest[sign.Length..].TrimStart(' ');
            return sign;
        }
        foreach (string sign in TrailingSigns)
        {
            if (!rest.EndsWith(sign.AsSpan(), StringComparison.OrdinalIgnoreCase))
                continue;
            rest = rest[..^sign.Length].TrimEnd(' ');
            return sign;
        }
        return "";
    }

    private bool TryParse(ReadOnlySpan<char> rest, string symbol, out Number number)
    {
        number = default;
        if (rest.IsEmpty)
            return true;
        string sign = TakeSign(ref rest);
        if (symbol != "" && rest.StartsWith(symbol.AsSpan(), StringComparison.Ordinal))
            rest = rest[symbol.Length..].TrimStart(' ');
        if (sign == "")
            sign = TakeSign(ref rest);
        char separator = point == '.' ? ',' : '.';
        bool hasPoint = false;
        bool hasDigit = false;
        foreach (char c in rest)
        {
            if (char.IsAsciiDigit(c))
            {
                number.Append(c - '0');
                number.Scale += hasPoint ? 1 : 0;
                hasDigit = true;
            }
            else if (c == point && !hasPoint)
            {
                hasPoint = true;
            }
            else if (c != separator || currency is null || hasPoint)
            {
                return false;
            }
        }
        number.IsNegative = sign is not ("" or "+");
        return hasDigit && number.Count < Number.Capacity && number.Scale < Number.Capacity;
    }
}
