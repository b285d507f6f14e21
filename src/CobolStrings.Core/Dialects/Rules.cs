namespace CobolStrings.Dialects;

/// <summary>
/// A dialect's answers for one statement. It notes how well the options that the statement depends on are known.
/// </summary>
internal sealed class Rules(CobolDialect dialect, bool restartsForClauses)
{
    public static CobolDialect[] All { get; } =
    [
        CobolDialect.Default,
        CobolDialect.Ibm,
        CobolDialect.MicroFocus,
        CobolDialect.AcuCobol,
        CobolDialect.IsCobol,
        CobolDialect.NonStop,
        CobolDialect.GnuCobol,
    ];

    /// <summary>The dialect whose compiler has the -ca switch.</summary>
    public static CobolDialect HomeOfRestart => CobolDialect.IsCobol;

    public bool RestartsForClauses { get; } = restartsForClauses;

    /// <summary>The weakest evidence among the options consulted so far.</summary>
    public Evidence Evidence { get; private set; } = DialectTable.Of(Option.PassPerOperand).EvidenceOf(dialect);

    /// <summary>The options consulted so far.</summary>
    public HashSet<Option> Consulted { get; } = [];

    public Choice Choose(Option option)
    {
        Consulted.Add(option);
        DialectTable.Row row = DialectTable.Of(option);
        Evidence = (Evidence)Math.Max((int)Evidence, (int)row.EvidenceOf(dialect));
        return row[dialect];
    }

    /// <summary>The choice, for working out whether the statement depends on it.</summary>
    public Choice Peek(Option option) => DialectTable.Of(option)[dialect];

    public bool Has(Option option)
    {
        Choice choice = Choose(option);
        return choice == Choice.Yes || choice == Choice.OnlyWithCa && RestartsForClauses;
    }

    /// <summary>Notes that the result rests on our own reading, as that of -ca does.</summary>
    public void Assume() => Evidence = Evidence.Assumed;

    /// <summary>
    /// What no compiler allows is simply an invalid operand, except under a dialect whose manual forbids it.
    /// </summary>
    public (CobolError Error, string Message) Refusal(Option option)
    {
        DialectTable.Row row = DialectTable.Of(option);
        string[] allowing =
        [
            .. All.Where(other => row[other] is Choice.Yes or Choice.OnlyWithCa)
                .Select(other => NameWithTerms(row, other)),
        ];
        bool hasNoRule = dialect == CobolDialect.Default || row.EvidenceOf(dialect) == Evidence.Assumed;
        if (allowing.Length == 0 && hasNoRule)
            return (CobolError.InvalidOperand, $"COBOL does not allow {row.Topic}.");
        string others = allowing.Length == 0 ? "No dialect does" : $"Dialects that do: {string.Join(", ", allowing)}";
        return (CobolError.NotInDialect, $"{dialect} does not allow {row.Topic}. {others}.");
    }

    private static string NameWithTerms(DialectTable.Row row, CobolDialect other)
    {
        if (row[other] == Choice.OnlyWithCa)
            return $"{other} with -ca";
        return row.EvidenceOf(other) == Evidence.Assumed ? $"{other} (assumed)" : $"{other}";
    }
}
