namespace CobolStrings.Syntax;

/// <summary>MOVE and INITIALIZE, after their verbs.</summary>
internal sealed class MoveParser(ScriptParser script)
{
    private static readonly HashSet<string> Categories = Keywords.Set(
        "ALPHABETIC ALPHANUMERIC ALPHANUMERIC-EDITED BOOLEAN DBCS NATIONAL NATIONAL-EDITED NUMERIC NUMERIC-EDITED"
    );

    private static readonly HashSet<string> InitializeWords = Keywords.Set("WITH FILLER ALL THEN REPLACING TO DEFAULT");
    private readonly TokenReader reader = script.Reader;

    public MoveStatement ParseMove(Place start)
    {
        bool isCorresponding = !reader.Peek().Is("TO") && reader.Accept("CORRESPONDING", "CORR");
        Term source = script.Terms.Operand("what to move");
        reader.Expect("TO", "and the receivers");
        var targets = new List<NameTerm>();
        do targets.Add(script.Terms.Name("a receiver after TO"));
        while (!script.AtStatementEnd && !StartsStatementWithoutVerb());
        return new MoveStatement(reader.Since(start), source, [.. targets], isCorresponding);
    }

    public InitializeStatement ParseInitialize(Place start)
    {
        var targets = new List<NameTerm>();
        do targets.Add(script.Terms.Name("an item after INITIALIZE"));
        while (!script.AtStatementEnd && !reader.Current.IsIn(InitializeWords) && !reader.Current.IsIn(Categories));

        reader.Accept("WITH");
        bool withFiller = reader.Accept("FILLER");
        string? toValue = null;
        if (reader.Current.Is("ALL") || reader.Current.IsIn(Categories))
        {
            toValue = reader.Next().Text.ToUpperInvariant();
            reader.Accept("TO");
            reader.Expect("VALUE", "after the category");
        }
        reader.Accept("THEN");
        var replacing = new List<CategoryValue>();
        if (reader.Accept("REPLACING"))
        {
            do replacing.Add(ParseCategoryValue());
            while (reader.Current.IsIn(Categories));
        }
        reader.Accept("THEN");
        reader.Accept("TO");
        bool toDefault = reader.Accept("DEFAULT") || toValue is null && replacing.Count == 0;
        return new InitializeStatement(reader.Since(start), [.. targets], toValue, [.. replacing])
        {
            WithFiller = withFiller,
            ToDefault = toDefault,
        };
    }

    private bool StartsStatementWithoutVerb() =>
        InspectParser.StartsPhrases(reader.Current)
        || reader.Current.Is("DELIMITED")
        || reader.Current.Is("INTO")
        || reader.Current.Is("TO");

    private CategoryValue ParseCategoryValue()
    {
        string category = reader.Current.IsIn(Categories)
            ? reader.Next().Text.ToUpperInvariant()
            : throw reader.Expected("a category, such as NUMERIC", [.. Categories]);
        reader.Accept("DATA");
        reader.Expect("BY", "and the value");
        return new CategoryValue(category, script.Terms.Operand("the value after BY"));
    }
}
