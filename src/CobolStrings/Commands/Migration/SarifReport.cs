using System.Collections;
using System.Collections.Specialized;
using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>Findings as SARIF 2.1.0, which editors and code hosts show beside the source.</summary>
/// <param name="folder">What paths are relative to.</param>
internal sealed class SarifReport(string folder)
{
    public string ToJson(List<StatementFinding> findings, List<UncheckedStatement> skipped)
    {
        OrderedDictionary driver = Node(
            ("name", "CobolStrings"),
            ("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3)),
            ("rules", findings.Select(finding => finding.Rule).Distinct().Select(RuleOf).ToArray())
        );
        OrderedDictionary invocation = Node(
            ("executionSuccessful", true),
            ("toolExecutionNotifications", skipped.Select(NotificationOf).ToArray())
        );
        OrderedDictionary run = Node(
            ("tool", Node(("driver", driver))),
            ("invocations", new[] { invocation }),
            ("results", findings.Select(ResultOf).ToArray())
        );

        // .NET Framework has no JSON writer, and every PowerShell has this one.
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell
            .AddCommand(@"Microsoft.PowerShell.Utility\ConvertTo-Json")
            .AddParameter("InputObject", Node(("version", "2.1.0"), ("runs", new[] { run })))
            .AddParameter("Depth", 20);
        return shell.Invoke<string>().Single();
    }

    private static OrderedDictionary Node(params (string Name, object Value)[] members)
    {
        var node = new OrderedDictionary();
        foreach (
            (string name, object value) in members.Where(member =>
                member.Value is not IList { Count: 0 } || member.Name == "results"
            )
        )
        {
            node[name] = value;
        }
        return node;
    }

    // In SARIF, brackets would start a link and braces a placeholder.
    private static OrderedDictionary Message(string text) =>
        Node(
            (
                "text",
                text.Replace(@"\", @"\\").Replace("[", @"\[").Replace("]", @"\]").Replace("{", "{{").Replace("}", "}}")
            )
        );

    private static OrderedDictionary RuleOf(string rule) =>
        Node(("id", rule), ("shortDescription", Node(("text", RuleNames.TopicOf(rule)))));

    private OrderedDictionary ResultOf(StatementFinding finding)
    {
        string level =
            finding.Severity == FindingSeverity.Information ? "note" : $"{finding.Severity}".ToLowerInvariant();
        string suggestion = finding.Suggestion is null ? "" : $" Suggestion: {finding.Suggestion}";
        return Node(
            ("ruleId", finding.Rule),
            ("level", level),
            ("message", Message(finding.Message + suggestion)),
            ("locations", Locations(finding.Path, finding.Line ?? 0))
        );
    }

    private OrderedDictionary NotificationOf(UncheckedStatement statement) =>
        Node(
            ("level", "warning"),
            ("message", Message($"This statement is unchecked. {statement.Detail}")),
            ("locations", Locations(statement.Path, statement.Line))
        );

    private OrderedDictionary[] Locations(string? path, int line) =>
        path is null
            ? []
            :
            [
                Node(
                    (
                        "physicalLocation",
                        Node(("artifactLocation", Node(("uri", UriOf(path)))), ("region", Node(("startLine", line))))
                    )
                ),
            ];

    private string UriOf(string path)
    {
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        if (!string.Equals(Path.GetPathRoot(path), Path.GetPathRoot(folder), StringComparison.OrdinalIgnoreCase))
            return new Uri(path).AbsoluteUri;
        string[] own = path.Split(separators, StringSplitOptions.RemoveEmptyEntries);
        string[] here = folder.Split(separators, StringSplitOptions.RemoveEmptyEntries);
        StringComparer names = FileNames.IsWindows ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        int shared = own.Zip(here, names.Equals).TakeWhile(isSame => isSame).Count();
        return string.Join(
            "/",
            here.Skip(shared).Select(_ => "..").Concat(own.Skip(shared).Select(Uri.EscapeDataString))
        );
    }
}
