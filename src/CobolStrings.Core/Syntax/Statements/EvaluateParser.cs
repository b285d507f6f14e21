namespace CobolStrings.Syntax;

/// <summary>EVALUATE, after its verb, as the conditions that its WHEN phrases stand for.</summary>
internal sealed class EvaluateParser(ScriptParser script)
{
    private readonly TokenReader reader = script.Reader;
    private readonly TermParser terms = script.Terms;

    public ChoiceStatement Parse(Place start)
    {
        var subjects = new List<Condition>();
        do subjects.Add(ParseTruth());
        while (reader.Accept("ALSO"));
        Place place = reader.Since(start);
        var alternatives = new List<Alternative>();
        do
        {
            var cases = new List<Condition>();
            reader.Expect("WHEN", "and a value");
            do cases.Add(ParseCase(subjects));
            while (reader.Accept("WHEN"));
            alternatives.Add(
                new Alternative(new Junction(NeedsAll: false, [.. cases]), script.ParseBody(Scope.Evaluate))
            );
        } while (reader.Current.Is("WHEN"));
        reader.Accept("END-EVALUATE");
        return new ChoiceStatement(place, [.. alternatives]);
    }

    private static Junction All(params Condition[] parts) => new(NeedsAll: true, parts);

    /// <summary>A condition, TRUE or FALSE. A mere value comes as a lone term.</summary>
    private Condition ParseTruth()
    {
        if (reader.Accept("TRUE"))
            return Junction.True;
        return reader.Accept("FALSE") ? Junction.False : new ConditionParser(reader, terms).Parse();
    }

    private Junction ParseCase(List<Condition> subjects)
    {
        if (reader.Accept("OTHER"))
            return Junction.True;
        var matches = new List<Condition>();
        foreach (Condition subject in subjects)
        {
            if (matches.Count > 0)
                reader.Expect("ALSO", "and a value for each subject");
            matches.Add(ParseMatch(subject));
        }
        return All([.. matches]);
    }

    private Condition ParseMatch(Condition subject)
    {
        if (reader.Accept("ANY"))
            return Junction.True;
        if (subject is LoneTerm value && !reader.Current.Is("TRUE", "FALSE"))
            return ParseValueMatch(value.Term);
        Condition truth = ParseTruth();
        if (ReferenceEquals(subject, Junction.True))
            return truth;
        return new Junction(NeedsAll: false, [All(subject, truth), All(new Negation(subject), new Negation(truth))]);
    }

    private Condition ParseValueMatch(Term subject)
    {
        if (ConditionParser.AtPredicate(reader))
            return new ConditionParser(reader, terms).ParseAbout(subject);
        bool isNegated = reader.Accept("NOT");
        Term first = terms.Arithmetic("a value after WHEN");
        Term? last = reader.Accept("THRU", "THROUGH") ? terms.Arithmetic("a value after THRU") : null;
        Condition match = Condition.InRange(subject, first, last);
        return isNegated ? new Negation(match) : match;
    }
}
