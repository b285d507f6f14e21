using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using CobolStrings.Arguments;
using CobolStrings.Records;

namespace CobolStrings.Commands;

/// <summary>
/// Finds the files that a pipeline reads where a writer cannot hear of it: before the writer begins, as in
/// <c>(Import-CobolRecord f) | ...</c>, or by another module's command.
/// </summary>
internal static class EarlierReads
{
    private const int MostRemembered = 16;

    [ThreadStatic]
    private static List<(SourceInfo Source, InvocationInfo Reader)>? reads;

    public static void Note(SourceInfo source, InvocationInfo reader)
    {
        reads ??= [];
        reads.RemoveAll(read => read.Source.Path == source.Path);
        if (reads.Count == MostRemembered)
            reads.RemoveAt(0);
        reads.Add((source, reader));
    }

    /// <summary>
    /// The last read of a file, if it stands in the same pipeline as a command that is now beginning.
    /// </summary>
    public static SourceInfo? Of(string path, InvocationInfo command)
    {
        (SourceInfo? source, InvocationInfo? reader) = (reads ?? []).FindLast(read =>
            read.Reader.HistoryId == command.HistoryId
            && read.Reader.ScriptName == command.ScriptName
            && read.Source.Is(path)
        );
        return source is not null && PipelineOf(command) is { } pipeline && CommandIn(pipeline, reader) is not null
            ? source
            : null;
    }

    /// <summary>
    /// Whether an earlier part of a cmdlet's pipeline has a file's path, or its lines, in its text or variables.
    /// </summary>
    public static bool IsNamedBefore(PSCmdlet cmdlet, string path)
    {
        if (PipelineOf(cmdlet.MyInvocation) is not { } pipeline)
            return false;
        Ast own = CommandIn(pipeline, cmdlet.MyInvocation)!;
        return pipeline
            .PipelineElements.TakeWhile(element => element != own)
            .SelectMany(element => element.FindAll(_ => true, searchNestedScriptBlocks: true))
            .Select(node => PathIn(ValueOf(node, cmdlet.SessionState)))
            .Any(named => named is not null && Paths.MayName(cmdlet.SessionState, named, path));
    }

    // Nothing is run: a string is expanded only if it holds plain variables.
    private static object? ValueOf(Ast node, SessionState session) =>
        node switch
        {
            StringConstantExpressionAst text => text.Value,
            VariableExpressionAst variable => session.PSVariable.GetValue(variable.VariablePath.UserPath),
            ExpandableStringExpressionAst text when text.NestedExpressions.All(part => part is VariableExpressionAst) =>
                session.InvokeCommand.ExpandString(text.Value),
            _ => null,
        };

    private static string? PathIn(object? value) =>
        Paths.OfContent(value)
        ?? PowerShellValues.Unwrap(value) switch
        {
            string text => text,
            FileInfo file => file.FullName,
            PathInfo resolved => resolved.ProviderPath,
            object?[] and [var first, ..] => Paths.OfContent(first),
            _ => null,
        };

    private static PipelineAst? PipelineOf(InvocationInfo command)
    {
        if (Runspace.DefaultRunspace?.Debugger?.GetCallStack().FirstOrDefault()?.Position is not { } position)
            return null;
        ScriptBlockAst script = Parser.ParseInput(position.StartScriptPosition.GetFullScript() ?? "", out _, out _);
        return CommandIn(script, command)?.Parent as PipelineAst;
    }

    private static Ast? CommandIn(Ast tree, InvocationInfo command) =>
        tree.Find(
            node =>
                node is CommandAst
                && node.Extent.StartLineNumber == command.ScriptLineNumber
                && node.Extent.StartColumnNumber == command.OffsetInLine
                && node.Extent.StartScriptPosition.Line == command.Line,
            searchNestedScriptBlocks: true
        );
}
