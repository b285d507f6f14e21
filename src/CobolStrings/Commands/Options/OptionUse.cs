namespace CobolStrings.Commands;

/// <summary>What an option acts on. Every parameter of every cmdlet is listed here, or cannot be used.</summary>
/// <param name="Needs">The call must do one of these things.</param>
/// <param name="Reason">Ends the sentence "it applies only".</param>
internal sealed record OptionUse(Work Needs, string Reason)
{
    private static readonly Dictionary<string, OptionUse> ByName = ListAll();

    /// <summary>Going on without the option would give wrong values, so the call is refused.</summary>
    public bool IsVital { get; init; }

    /// <summary>Null for PowerShell's own parameters.</summary>
    public static OptionUse? Of(string parameter)
    {
        if (ByName.TryGetValue(parameter, out OptionUse? use))
            return use;
        bool isCommon =
            Cmdlet.CommonParameters.Contains(parameter) || Cmdlet.OptionalCommonParameters.Contains(parameter);
        return isCommon
            ? null
            : throw new InvalidOperationException($"-{parameter} is not listed in {nameof(OptionUse)}.");
    }

    private static Dictionary<string, OptionUse> ListAll()
    {
        var all = new Dictionary<string, OptionUse>(StringComparer.OrdinalIgnoreCase);
        void Add(string names, Work needs, string reason, bool isVital = false)
        {
            foreach (string name in names.Split(' '))
                all.Add(name, new OptionUse(needs, reason) { IsVital = isVital });
        }
        void Always(string names) => Add(names, Work.Always, "");

        Always("Path LiteralPath InputObject Layout Statement StatementPath Definition Column Destination RejectPath");
        Always("As Property Nested Explain OverflowAction DifferencesOnly DecimalComma Recurse");
        Always("TallyAll TallyLeading TallyTrailing TallyCharacters Before After Convert To By");
        Always("ReplaceAll ReplaceLeading ReplaceFirst ReplaceTrailing ReplaceCharacters");
        Always("DelimitedBy All Pointer Into Name Separator Length From Kind Count");
        Always("ToEncoding ExcludeRule Summary ReportPath");
        Always("Skip SkipLast First MaximumProblems Quiet ThrottleLimit Append NoClobber");
        Always("DifferencePath DifferenceEncoding DifferenceFormat DifferenceLayout Key ExcludeProperty");

        Add("SourceFormat", Work.ParsesStatement | Work.ParsesLayout, "to COBOL text that this command reads");
        Add("CopyPath Program", Work.ParsesLayout, "to a copybook or program that this command reads");
        Add(
            "RecordName Where ByteOrder FloatFormat SignFormat OccursLayout LegacyStorage LooseNumbers",
            Work.UsesLayout,
            "with -Layout"
        );
        Add(
            "DateFormat",
            Work.ShowsValues | Work.TakesDates,
            "with -Layout, to values that are shown, compared or put in a table"
        );
        Add("RecordLength", Work.UsesLayout | Work.CutsFixedRecords, "to fixed records, or with -Layout");
        Add("Dialect", Work.UsesDialect, "with -Layout, and gives way to -From");
        Add("Encoding", Work.Decodes, "to files, bytes and strings. A record or a table of columns is decoded already");
        Add("WidthUnit", Work.CountsWidths, "to text that this command fits to a layout");
        Add("RecordFormat", Work.Frames, "to files and bytes. Strings are always lines");
        Add("Prefix LengthBy", Work.Frames, "to files and bytes, not to strings", isVital: true);
        Add("SkipBytes SkipLastBytes", Work.ReadsBytes, "to files and bytes, not to strings", isVital: true);
        Add("PadLines", Work.ReadsLines, "when lines are read with -Layout");
        Add("SplitAt", Work.SplitsLines, "when a file of lines is read");
        Add("LineEscapes", Work.EscapesLines, "to a file of lines, and not in EBCDIC or UTF-16");
        Add(
            "IncludeRedefines TrimLowValues NameStyle OnInvalid",
            Work.ShowsValues,
            "to values that are shown, compared or put in a table"
        );
        Add(
            "SelectBy Variant DefaultVariant",
            Work.SelectsTypes,
            "with -Layout, and not to records that have a type already"
        );
        Add("Culture", Work.TakesObjects, "to plain objects, whose numbers may be text");
        Add("RestartForClauses Accumulate", Work.RunsStatement, "with -Statement");
        Add("Variable", Work.RunsStatement | Work.Filters, "with -Statement or -Where");
        Add(
            "DestinationEncoding DestinationFormat DestinationPrefix BlockSize KeepSkipped",
            Work.WritesRecords,
            "with -Destination"
        );
        Add("LineEnding", Work.WritesRecords | Work.WritesTextTable, "to a -Destination that has lines");
        Add("Delimiter", Work.WritesCsv, "with -As Csv");
        Add("OutputRecord", Work.Writes, "with -Destination");
        Add("NoTrim", Work.Writes | Work.ShowsValues, "with -Destination");
        Add("Force", Work.Writes | Work.WritesRejects, "with -Destination or -RejectPath");
        return all;
    }
}
