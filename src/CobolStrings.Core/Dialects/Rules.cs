namespace CobolStrings.Dialects;

/// <summary>
/// A dialect's answers. Laying out and binding can get them nowhere else, so it knows every rule that an item or a
/// statement depends on, and how well those are known.
/// </summary>
internal sealed class Rules(CobolDialect dialect, bool restartsForClauses = false)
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

    /// <summary>The dialect whose data is in EBCDIC unless the user says otherwise.</summary>
    public static CobolDialect HomeOfEbcdic => CobolDialect.Ibm;

    public bool RestartsForClauses { get; } = restartsForClauses;

    public BorrowedRule? Borrowed { get; init; }

    /// <summary>
    /// Items lie as release 1.0.0 laid them out, which knew only three of the points on which storage differs.
    /// </summary>
    public bool IsLegacy { get; init; }

    /// <summary>The weakest evidence among the options consulted so far.</summary>
    public Evidence Evidence { get; private set; } = DialectTable.Of(Option.PassPerOperand).EvidenceOf(dialect);

    /// <summary>The options consulted so far.</summary>
    public HashSet<Option> Consulted { get; } = [];

    /// <summary>Something so far means other characters, or has another order, in another code page.</summary>
    public bool UsesCodePage { get; set; }

    public Choice Choose(Option option)
    {
        Evidence = (Evidence)Math.Max((int)Evidence, (int)DialectTable.Of(option).EvidenceOf(DialectFor(option)));
        return Peek(option);
    }

    /// <summary>A choice that seldom shows in a result, and so does not weaken its evidence.</summary>
    public Choice Peek(Option option)
    {
        Consulted.Add(option);
        return DialectTable.Of(option)[DialectFor(option)];
    }

    /// <summary>
    /// Notes a point that runs the same way in every dialect. It weakens the evidence where the compiler's way is
    /// another.
    /// </summary>
    public void Touch(Option option)
    {
        DialectTable.Row row = DialectTable.Of(option);
        if (row.IsRefusedByCompiler(dialect) || row.DiffersInCompiler(dialect))
            Assume();
        Consulted.Add(option);
    }

    /// <summary>Notes the rules that were consulted elsewhere, as when an item was laid out.</summary>
    public void DependOn(IEnumerable<Option> options)
    {
        foreach (Option option in options)
            Choose(option);
    }

    /// <summary>The options consulted since this was last called.</summary>
    public Option[] TakeConsulted()
    {
        Option[] taken = Consulted.Count == 0 ? [] : [.. Consulted];
        Consulted.Clear();
        return taken;
    }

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

    private CobolDialect DialectFor(Option option)
    {
        if (Borrowed?.Option == option)
            return Borrowed.From;
        bool isKnown =
            !IsLegacy || option is Option.AsciiSign or Option.CompSize or Option.OneByteComp or Option.WidePointer;
        return isKnown ? dialect : CobolDialect.Default;
    }

    private static string NameWithTerms(DialectTable.Row row, CobolDialect other)
    {
        if (row[other] == Choice.OnlyWithCa)
            return $"{other} with -ca";
        return row.EvidenceOf(other) == Evidence.Assumed ? $"{other} (assumed)" : $"{other}";
    }
}
