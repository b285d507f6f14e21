namespace CobolStrings.Syntax;

/// <summary>Statements that run one after another.</summary>
internal sealed class Script(Statement[] statements, string[] passedOver)
{
    public Statement[] Statements { get; } = statements;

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
