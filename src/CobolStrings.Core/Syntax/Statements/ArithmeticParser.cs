namespace CobolStrings.Syntax;

/// <summary>ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, each as a value and its receivers.</summary>
internal sealed class ArithmeticParser(ScriptParser script)
{
    private static readonly HashSet<string> Links = Keywords.Set("TO FROM BY INTO GIVING REMAINDER EQUAL EQUALS");

    private readonly TokenReader reader = script.Reader;
    private readonly TermParser terms = script.Terms;

    private bool AtListEnd => script.AtStatementEnd || reader.Current.IsIn(Links);

    public ComputeStatement Parse(Token verb)
    {
        string word = verb.Text.ToUpperInvariant();
        ComputeStatement statement = word switch
        {
            "ADD" => ParseSum("TO", "+"),
            "SUBTRACT" => ParseSum("FROM", "-"),
            "MULTIPLY" => ParseMultiply(),
            "DIVIDE" => ParseDivide(),
            _ => ParseCompute(),
        };
        Place place = reader.Since(verb.Place);
        Branches? sizeError = ParseSizeError();
        reader.Accept("END-" + word);
        return statement with { Place = place, SizeError = sizeError };
    }

    private static ArithmeticTerm Join(Term left, string symbol, Term right) =>
        new(left.Place.To(right.Place), left, symbol, right);

    private ComputeStatement ParseCompute()
    {
        ResultName[] results = ParseResults(symbol: null);
        if (!reader.Accept("=") && !reader.Accept("EQUAL", "EQUALS"))
            throw reader.Expected("= and what to compute");
        return new ComputeStatement(default, terms.Arithmetic("what to compute"), results);
    }

    private ComputeStatement ParseSum(string link, string symbol)
    {
        bool isCorresponding = !reader.Peek().Is(link) && reader.Accept("CORRESPONDING", "CORR");
        Term sum = Operand();
        for (int count = 1; !AtListEnd; count++)
        {
            sum =
                count <= Limits.Operators
                    ? Join(sum, "+", Operand())
                    : throw sum.Place.Exceeded("The number of operands", Limits.Operators);
        }
        if (symbol == "+" && reader.Accept("GIVING"))
            return new ComputeStatement(default, sum, ParseResults(symbol: null));
        reader.Expect(link, "and the receivers");
        return ParseReceivers(sum, symbol) with { IsCorresponding = isCorresponding };
    }

    private ComputeStatement ParseMultiply()
    {
        Term factor = Operand();
        reader.Expect("BY", "and the receivers");
        return ParseReceivers(factor, "*");
    }

    private ComputeStatement ParseDivide()
    {
        Term first = Operand();
        ComputeStatement division;
        if (reader.Accept("BY"))
        {
            Term quotient = Join(first, "/", Operand());
            reader.Expect("GIVING", "and the receivers");
            division = new ComputeStatement(default, quotient, ParseResults(symbol: null));
        }
        else
        {
            reader.Expect("INTO", "or BY");
            division = ParseReceivers(first, "/");
        }
        bool takesRemainder = division.Results is [{ Operator: null }];
        return takesRemainder && reader.Accept("REMAINDER")
            ? division with
            {
                Remainder = terms.Name("an item after REMAINDER"),
            }
            : division;
    }

    /// <summary>Either receivers that take part themselves, or one more operand and GIVING.</summary>
    private ComputeStatement ParseReceivers(Term value, string symbol)
    {
        int start = reader.Position;
        Term other = Operand();
        if (reader.Accept("GIVING"))
            return new ComputeStatement(default, Join(other, symbol, value), ParseResults(symbol: null));
        reader.Position = start;
        return new ComputeStatement(default, value, ParseResults(symbol));
    }

    private Term Operand() => terms.Operand("a number or a numeric item");

    private ResultName[] ParseResults(string? symbol)
    {
        var results = new List<ResultName>();
        do results.Add(new ResultName(terms.Name("a receiver"), ParseRounding(), symbol));
        while (!AtListEnd);
        return [.. results];
    }

    private Rounding ParseRounding()
    {
        if (!reader.Accept("ROUNDED"))
            return Rounding.Cut;
        if (!reader.Accept("MODE"))
            return Rounding.NearestAwayFromZero;
        reader.Accept("IS");
        Token mode = reader.Next();
        return mode.Text.ToUpperInvariant() switch
        {
            "TRUNCATION" => Rounding.Cut,
            "NEAREST-AWAY-FROM-ZERO" => Rounding.NearestAwayFromZero,
            "NEAREST-EVEN" => Rounding.NearestEven,
            "NEAREST-TOWARD-ZERO" => Rounding.NearestTowardZero,
            "AWAY-FROM-ZERO" => Rounding.AwayFromZero,
            "TOWARD-GREATER" => Rounding.TowardGreater,
            "TOWARD-LESSER" => Rounding.TowardLesser,
            "PROHIBITED" => Rounding.Prohibited,
            _ => throw mode.Place.Error(
                CobolError.SyntaxError,
                $"{mode.Shown} is not a mode of rounding, such as NEAREST-EVEN."
            ),
        };
    }

    private Branches? ParseSizeError()
    {
        Statement[]? onError = null;
        Statement[]? otherwise = null;
        while (true)
        {
            if (onError is null && (reader.AcceptAll("ON", "SIZE", "ERROR") || reader.AcceptAll("SIZE", "ERROR")))
            {
                onError = script.ParseBody(Scope.Other);
            }
            else if (
                otherwise is null
                && (reader.AcceptAll("NOT", "ON", "SIZE", "ERROR") || reader.AcceptAll("NOT", "SIZE", "ERROR"))
            )
            {
                otherwise = script.ParseBody(Scope.Other);
            }
            else
            {
                return onError is null && otherwise is null ? null : new Branches(onError ?? [], otherwise ?? []);
            }
        }
    }
}
