namespace CobolStrings.Engine;

/// <summary>
/// TEST-NUMVAL: 0 if NUMVAL can read a text, and otherwise the place of the first character that is wrong. That is the
/// length plus 1 if the text ends too soon.
/// </summary>
internal sealed class TestNumValExpression(Operand text, char point) : Expression
{
    public Operand Text => text;

    public override Rational Evaluate(Machine machine) => Rational.From(Examine(machine, text.Locate(machine).Bytes));

    public int Examine(Machine machine, ReadOnlySpan<byte> stored)
    {
        string given = text.Type.Charset.DecodePositions(stored);
        machine.Spend((long)Cost.OfOneByte * given.Length);
        return FirstWrong(given) + 1;
    }

    private static int SkipSpaces(string given, int at)
    {
        while (at < given.Length && given[at] == ' ')
            at++;
        return at;
    }

    private static bool IsSign(string given, int at) => at < given.Length && given[at] is '+' or '-';

    private static int SkipTrailingSign(string given, int at)
    {
        bool isCreditOrDebit = at + 2 <= given.Length && given.Substring(at, 2).ToUpperInvariant() is "CR" or "DB";
        if (isCreditOrDebit)
            return at + 2;
        return IsSign(given, at) ? at + 1 : at;
    }

    /// <summary>An index, or -1.</summary>
    private int FirstWrong(string given)
    {
        int at = SkipSpaces(given, 0);
        bool hasSign = IsSign(given, at);
        if (hasSign)
            at = SkipSpaces(given, at + 1);
        int digits = 0;
        for (bool hasPoint = false; at < given.Length; at++)
        {
            if (given[at] == point && !hasPoint)
                hasPoint = true;
            else if (!char.IsAsciiDigit(given[at]) || ++digits > Limits.Digits)
                break;
        }
        if (digits == 0)
            return SkipSpaces(given, at) == given.Length ? given.Length : at;
        at = SkipSpaces(given, at);
        if (!hasSign)
            at = SkipSpaces(given, SkipTrailingSign(given, at));
        return at == given.Length ? -1 : at;
    }
}
