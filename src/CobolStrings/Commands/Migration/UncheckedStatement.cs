using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>A statement that could not be studied. It keeps no layout, since a code base may have thousands.</summary>
/// <param name="Path">Its file; null if it was given as text.</param>
/// <param name="Line">Its line there.</param>
/// <param name="Reason">The kind of cause, which many statements share.</param>
/// <param name="Detail">The cause in full.</param>
/// <param name="Members">The missing members that may be the cause.</param>
internal sealed record UncheckedStatement(string? Path, int Line, string Reason, string Detail, string[] Members)
{
    private const string MissingMember = "an item may be in a member that was not found";

    public string Place => Path is null ? "the statement" : $"{System.IO.Path.GetFileName(Path)}:{Line}";

    public static UncheckedStatement ForFault(SourceStatement? source, CobolException fault)
    {
        string[] members = fault.Error is CobolError.UnknownName or CobolError.FileNotFound
            ? MissingFrom([source?.Layout])
            : [];
        string reason = fault.Error switch
        {
            _ when members.Length > 0 => MissingMember,
            CobolError.UnknownName => "an item is not declared",
            CobolError.SyntaxError => "the statement, or an entry that it needs, cannot be read",
            _ => $"the statement gives the error {fault.Error}",
        };
        return new UncheckedStatement(source?.Path, source?.Line ?? 0, reason, fault.Message.Split('\n')[0], members);
    }

    public static UncheckedStatement ForNames(
        SourceStatement? source,
        IEnumerable<CobolLayout> layouts,
        IEnumerable<string> names
    )
    {
        string[] members = MissingFrom(layouts);
        string reason = members.Length > 0 ? MissingMember : "an item is not declared";
        string detail = $"The layout lacks {Visible.List(names.Distinct())}, so sizes and types are not known.";
        return new UncheckedStatement(source?.Path, source?.Line ?? 0, reason, detail, members);
    }

    public static UncheckedStatement ForNoRun(SourceStatement? source) =>
        new(
            source?.Path,
            source?.Line ?? 0,
            "no input was found on which it runs",
            "Every input that was tried gives an error.",
            []
        );

    /// <summary>The closing warning; null if there are none.</summary>
    public static string? Warning(List<UncheckedStatement> all)
    {
        if (all.Count == 0)
            return null;
        string[] members =
        [
            .. all.SelectMany(one => one.Members)
                .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
                .OrderByDescending(group => group.Count())
                .Select(group => $"{group.Key} ({group.Count()})"),
        ];
        string fix =
            members.Length == 0
                ? ""
                : $" The members that are missing most often are {Visible.List(members, 5)}: give their folder to -CopyPath.";
        return $"{Visible.Count(all.Count, "statement")} could not be run, and {(all.Count == 1 ? "is" : "are")} unchecked: "
            + $"{Visible.List(all.Select(one => one.Place), 5)}.{fix} -Verbose gives each cause.";
    }

    private static string[] MissingFrom(IEnumerable<CobolLayout?> layouts)
    {
        IEnumerable<Problem> problems = layouts.SelectMany(layout => layout?.Book.Problems ?? []);
        return
        [
            .. problems
                .Where(problem => problem.Fault.Error == CobolError.FileNotFound)
                .Select(problem => problem.Name)
                .Distinct(),
        ];
    }
}
