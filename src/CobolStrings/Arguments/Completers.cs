using System.Collections;
using System.Management.Automation.Language;
using CobolStrings.Migration;
using CobolStrings.Text;

namespace CobolStrings.Arguments;

/// <summary>Completes the names of code pages.</summary>
internal sealed class EncodingCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        CodePageNames
            .Common.Where(name =>
                name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase)
                || name.StartsWith("IBM" + wordToComplete, StringComparison.Ordinal)
            )
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
}

/// <summary>
/// Completes field names, or record names where the parameter takes those, from the -Layout already typed.
/// </summary>
internal sealed class LayoutNameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        bool wantsRecords = parameterName is "RecordName" or "OutputRecord";
        string start = wordToComplete.Trim('\'', '"');
        return FieldsOf(fakeBoundParameters["Layout"])
            .Where(field =>
                field.Name != "FILLER"
                && (!wantsRecords || field.Level is 1 or 77)
                && field.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase)
            )
            .GroupBy(
                field => field.Name,
                (name, same) =>
                    new CompletionResult(
                        Quoted(name),
                        name,
                        CompletionResultType.ParameterValue,
                        Describe(same.First())
                    )
            );
    }

    private static string Quoted(string name) => char.IsLetter(name[0]) && !name.Contains('$') ? name : $"'{name}'";

    private static string Describe(CobolField field) =>
        $"{field.Level:00} {field.Name} {(field.Picture is null ? field.Usage : "PIC " + field.Picture)}";

    private static List<CobolField> FieldsOf(object? layout)
    {
        try
        {
            object[] values = PowerShellValues.Unwrap(layout) as object[] ?? (layout is null ? [] : [layout]);
            return
            [
                .. Layouts
                    .Resolve(
                        values,
                        new SessionState(),
                        new LayoutArguments(SourceFormat.Auto, CobolDialect.Default, [])
                    )
                    .SelectMany(resolved => resolved.Fields),
            ];
        }
        catch (CobolException)
        {
            // A layout that is still being typed has nothing to offer yet.
            return [];
        }
    }
}

/// <summary>Completes the names of the rules of findings.</summary>
internal sealed class RuleCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        RuleNames
            .All.Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(
                name,
                name,
                CompletionResultType.ParameterValue,
                RuleNames.TopicOf(name)
            ));
}
