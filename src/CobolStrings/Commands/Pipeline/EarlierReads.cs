using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using CobolStrings.Records;

namespace CobolStrings.Commands;

/// <summary>
/// Finds the files that a pipeline read before its later commands began, as it does in <c>(Import-CobolRecord f) |
/// ...</c>.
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
            && FileNames.AreSame(read.Source.Path, path)
        );
        if (
            source is null
            || Runspace.DefaultRunspace?.Debugger?.GetCallStack().FirstOrDefault()?.Position is not { } position
        )
        {
            return null;
        }
        ScriptBlockAst script = Parser.ParseInput(position.StartScriptPosition.GetFullScript() ?? "", out _, out _);
        Ast? pipeline = CommandIn(script, command)?.Parent;
        return pipeline is not null && CommandIn(pipeline, reader) is not null ? source : null;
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
