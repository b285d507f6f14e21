namespace CobolStrings.Syntax;

/// <summary>IF, inline PERFORM, SET and DISPLAY, after their verbs.</summary>
internal sealed class ControlParser(ScriptParser script)
{
    private readonly TokenReader reader = script.Reader;
    private readonly TermParser terms = script.Terms;

    public ChoiceStatement ParseIf(Place start)
    {
        Condition condition = ParseCondition();
        Place place = reader.Since(start);
        reader.Accept("THEN");
        List<Alternative> alternatives = [new(condition, script.ParseBody(Scope.Other))];
        if (reader.Accept("ELSE"))
            alternatives.Add(new Alternative(Junction.True, script.ParseBody(Scope.Other)));
        reader.Accept("END-IF");
        return new ChoiceStatement(place, [.. alternatives]);
    }

    public LoopStatement ParsePerform(Place start)
    {
        var loop = new LoopStatement(start, []);
        reader.Accept("WITH");
        if (reader.Accept("TEST"))
        {
            loop = loop with { TestsAfter = reader.Current.Is("AFTER") };
            if (!reader.Accept("BEFORE", "AFTER"))
                throw reader.Expected("BEFORE or AFTER");
        }
        List<LoopStatement> loops = [];
        if (reader.Accept("VARYING"))
        {
            do loops.Add(ParseVarying(loop with { IsInner = loops.Count > 0 }));
            while (loops.Count < Limits.Nesting && reader.Accept("AFTER"));
        }
        else
        {
            loops.Add(ParseRepetition(loop));
        }

        Statement[] body = script.ParseBody(Scope.Loop);
        if (!reader.Accept("END-PERFORM"))
            throw script.AtVerb ? script.NotAStatement() : reader.Expected("END-PERFORM", "END-PERFORM");
        for (int i = loops.Count - 1; i > 0; i--)
            body = [loops[i] with { Body = body }];

        // Every AFTER item is set before the first test, and again once its loop has ended.
        Statement[] innerStarts = loop.TestsAfter ? [] : [.. loops.Skip(1).SelectMany(inner => inner.Start)];
        return loops[0] with
        {
            Body = body,
            Start = [.. loops[0].Start, .. innerStarts],
            Advance = [.. loops[0].Advance, .. innerStarts],
        };
    }

    public Statement ParseSet(Place start)
    {
        if (reader.Current.Is("ADDRESS", "ENVIRONMENT") && !reader.Peek().Is("TO"))
            throw Unsupported("SET of an address or the environment");
        var names = new List<NameTerm>();
        do names.Add(terms.Name("an item after SET"));
        while (TermParser.StartsOperand(reader.Current) && !reader.Current.Is("TO") && !reader.Peek().Is("BY"));
        if (reader.Accept("UP", "DOWN"))
        {
            string sign = reader.Previous.Is("UP") ? "+" : "-";
            reader.Expect("BY", "and the amount");
            Term amount = terms.Arithmetic("the amount");
            return new ComputeStatement(
                reader.Since(start),
                amount,
                [.. names.Select(name => new ResultName(name, Operator: sign))]
            );
        }
        reader.Expect("TO", "and the value");
        if (reader.Accept("TRUE", "FALSE"))
            return new SetConditionStatement(reader.Since(start), [.. names], reader.Previous.Is("TRUE"));
        if (reader.Current.Is("ADDRESS", "ENTRY") && !script.AtStatementEnd && reader.Peek().Kind != TokenKind.End)
            throw Unsupported("SET to an address");
        Term value = terms.Arithmetic("the value after TO");
        return new MoveStatement(reader.Since(start), value, [.. names], IsCorresponding: false);
    }

    public DisplayStatement ParseDisplay(Place start)
    {
        var values = new List<Term>();
        do values.Add(terms.Operand("what to display"));
        while (!script.AtStatementEnd && !reader.Current.Is("UPON", "WITH") && !reader.Peek().Is("ADVANCING"));
        if (reader.Accept("UPON"))
            reader.Next();
        if (reader.AcceptAll("WITH", "NO") || reader.Accept("NO"))
            reader.Expect("ADVANCING", "after NO");
        Place place = reader.Since(start);
        reader.Accept("END-DISPLAY");
        return new DisplayStatement(place, [.. values]);
    }

    private Condition ParseCondition() => new ConditionParser(reader, terms).Parse();

    private CobolException Unsupported(string what) =>
        reader.Current.Place.Error(CobolError.SyntaxError, $"{what} cannot be run. Leave it out.");

    private LoopStatement ParseRepetition(LoopStatement loop)
    {
        if (reader.Accept("FOREVER") || reader.AcceptAll("UNTIL", "EXIT"))
            return loop;
        if (reader.Accept("UNTIL"))
            return loop with { Until = ParseCondition() };
        if (script.AtVerb || reader.Current.Is("END-PERFORM"))
            return loop with { Times = new NumberTerm(default, "1") };
        Token first = reader.Current;
        Term times = terms.Operand("UNTIL, VARYING, or a number and TIMES");
        if (reader.Accept("TIMES"))
            return loop with { Times = times };
        throw first.Place.Error(
            CobolError.SyntaxError,
            "PERFORM of a paragraph cannot be run. Put the paragraph's statements here instead."
        );
    }

    private LoopStatement ParseVarying(LoopStatement loop)
    {
        NameTerm name = terms.Name("the item to vary");
        reader.Expect("FROM", "and the first value");
        Term from = terms.Arithmetic("the first value");
        Term by = reader.Accept("BY") ? terms.Arithmetic("the step") : new NumberTerm(default, "1");
        reader.Expect("UNTIL", "and the condition");
        return loop with
        {
            Start = [new ComputeStatement(name.Place, from, [new ResultName(name)])],
            Advance = [new ComputeStatement(name.Place, by, [new ResultName(name, Operator: "+")])],
            Until = ParseCondition(),
        };
    }
}
