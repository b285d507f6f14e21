using System.Collections.ObjectModel;
using System.Reflection;

namespace CobolStrings.Arguments;

/// <summary>Paths by PowerShell's rules: the current location, drives and wildcards.</summary>
internal static class Paths
{
    private static readonly BoundedCache<CacheKey, string> Resolved = new(64);

    /// <summary>A path taken as it is written, whether or not it exists.</summary>
    public static string Literal(SessionState session, string path)
    {
        // Asking the provider costs a good part of a whole call, and a path with no drive or ~ depends only on the
        // location.
        if (path.IndexOfAny([':', '~']) >= 0)
            return Resolve(session, path);
        PathInfo location = session.Path.CurrentLocation;
        var key = new CacheKey([path, location.Path, location.Drive]);
        return Resolved.Find(key) ?? Resolved.Keep(key, Resolve(session, path));
    }

    private static string Resolve(SessionState session, string path)
    {
        try
        {
            string resolved = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? resolved
                : throw new CobolException(
                    CobolError.InvalidArgument,
                    $"'{Visible.Escape(path)}' is not a path in the file system."
                );
        }
        catch (Exception fault)
            when (fault is SessionStateException or ProviderInvocationException || fault.IsFileFault())
        {
            throw FileFaults.Missing(path);
        }
    }

    /// <summary>
    /// The files that a path names. One that exists as written wins, since mainframe names often hold brackets.
    /// </summary>
    public static List<string> Files(SessionState session, string path)
    {
        string literal = Literal(session, path);
        if (!WildcardPattern.ContainsWildcardCharacters(path) && !path.Contains('`') || File.Exists(literal))
            return [literal];
        try
        {
            List<string> files = [.. session.Path.GetResolvedProviderPathFromPSPath(path, out _).Where(File.Exists)];
            return files.Count > 0 ? files : throw FileFaults.Missing(literal);
        }
        catch (Exception fault) when (fault is SessionStateException or WildcardPatternException)
        {
            throw FileFaults.Missing(literal);
        }
    }

    /// <summary>The files that -LiteralPath names, or else -Path.</summary>
    public static List<string> Files(PSCmdlet cmdlet, string[]? paths, string[]? literalPaths)
    {
        if (PipedContent(cmdlet) is { } content)
        {
            return content is string line
                ? Files(cmdlet.SessionState, line)
                : throw new CobolException(
                    CobolError.InvalidInput,
                    "The input is a file's content, and this cmdlet takes files. "
                        + "Give the file's path, or pipe from Get-ChildItem."
                );
        }
        return literalPaths is null
            ? [.. paths!.SelectMany(path => Files(cmdlet.SessionState, path))]
            : [.. literalPaths.Select(path => Literal(cmdlet.SessionState, path))];
    }

    /// <summary>The path that a script block gives, with a source as $_.</summary>
    public static string OfScript(SessionState session, string parameter, ScriptBlock script, object source)
    {
        Collection<PSObject> given = script.InvokeWithContext(functionsToDefine: null, [new PSVariable("_", source)]);
        // A piped string has no BaseName, which would leave only an extension.
        return
            given is [{ } only]
            && $"{only}" is [_, ..] path
            && (Path.GetFileNameWithoutExtension(path) != "" || !Path.HasExtension(path))
            ? Literal(session, path)
            : throw new CobolException(
                CobolError.InvalidArgument,
                $"The script block of -{parameter} must give one path with a name, and did not for '{Visible.Escape($"{source}")}'. "
                    + "To use $_.BaseName, pipe files from Get-ChildItem."
            );
    }

    /// <summary>The pipeline's object in hand, to which PowerShell has no public way; null if there is none.</summary>
    public static PSObject? PipedObject(PSCmdlet cmdlet)
    {
        if (!cmdlet.MyInvocation.ExpectingInput)
            return null;
        PropertyInfo? current = typeof(PSCmdlet).GetProperty(
            "CurrentPipelineObject",
            BindingFlags.Instance | BindingFlags.NonPublic
        );
        return current?.GetValue(cmdlet) as PSObject;
    }

    /// <summary>The file that Get-Content read a line or a byte from; null for any other value.</summary>
    public static string? OfContent(object? value) =>
        value is PSObject content && content.Properties["ReadCount"] is not null
            ? content.Properties["PSPath"]?.Value as string
            : null;

    /// <summary>Whether some text, taken as a path, leads to a file.</summary>
    public static bool MayName(SessionState session, string text, string file)
    {
        try
        {
            return text.Length is > 0 and < 1024 && Files(session, text).Exists(path => FileNames.AreSame(path, file));
        }
        catch (CobolException)
        {
            return false;
        }
    }

    public static string Single(SessionState session, string path) =>
        Files(session, path) switch
        {
            [var only] => only,
            var files => throw new CobolException(
                CobolError.InvalidArgument,
                $"'{Visible.Escape(path)}' names {files.Count} files. Name one."
            ),
        };

    // Each line or byte from Get-Content carries its file's path, which would be read once for each.
    private static object? PipedContent(PSCmdlet cmdlet) =>
        PipedObject(cmdlet) is { } input && input.Properties["ReadCount"] is not null ? input.BaseObject : null;
}
