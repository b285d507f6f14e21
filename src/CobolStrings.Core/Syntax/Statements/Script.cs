namespace CobolStrings.Syntax;

/// <summary>Statements that run one after another.</summary>
internal sealed class Script(Statement[] statements, string[] passedOver)
{
    private Script? withPeriod;
    private Script? withComma;

    public Statement[] Statements { get; } = statements;

    /// <summary>Parses the text again; null if the decimal point makes no difference to it.</summary>
    public Func<DecimalPoint, Script>? ParseAgain { get; init; }

    /// <summary>A warning about its commas, which holds unless a program states its decimal point.</summary>
    public string? Doubt { get; init; }

    /// <summary>The verbs of the statements in overflow branches that could not be parsed.</summary>
    public string[] PassedOver { get; } = passedOver;

    /// <summary>
    /// The statements in written order, those inside others too, but for those inside one that may be passed over.
    /// </summary>
    public List<Statement> All { get; } = Flatten(statements, outer => outer is not OptionalStatement, []);

    /// <summary>
    /// The statement that a result describes: the last with the verb, outside an overflow branch if there is one.
    /// </summary>
    public Statement? Main(Verb? verb)
    {
        Predicate<Statement> fits = statement => verb is null ? statement.Verb != Verb.Other : statement.Verb == verb;
        return Flatten(Statements, outer => outer.Verb == Verb.Other, []).FindLast(fits) ?? All.FindLast(fits);
    }

    /// <summary>The same text under the decimal point of the layout that it meets.</summary>
    public Script With(DecimalPoint point)
    {
        if (ParseAgain is null || point == DecimalPoint.Unstated)
            return this;
        return point == DecimalPoint.Comma ? withComma ??= ParseAgain(point) : withPeriod ??= ParseAgain(point);
    }

    private static List<Statement> Flatten(
        IEnumerable<Statement> statements,
        Func<Statement, bool> isOpened,
        List<Statement> all
    )
    {
        foreach (Statement statement in statements)
        {
            all.Add(statement);
            if (isOpened(statement))
                Flatten(statement.Inner, isOpened, all);
        }
        return all;
    }
}
