using CobolStrings.Data;
using CobolStrings.Syntax;

namespace CobolStrings.Arguments;

/// <summary>
/// Turns the values of -Layout into layouts: objects, paths, entries as text, or columns.
/// </summary>
internal static class Layouts
{
    private const int LongestPath = 1024;
    private static readonly BoundedCache<CacheKey, CobolLayout> Cache = new(32, layout => layout.Bytes);

    public static List<CobolLayout> Resolve(object[]? values, SessionState session, LayoutArguments arguments)
    {
        if (values is [var first, ..] && AreColumns(first, session))
            return [OfColumns(values, arguments)];
        var layouts = new List<CobolLayout>();
        var lines = new List<string>();
        foreach (object? value in values ?? [])
        {
            object? plain = PowerShellValues.Unwrap(value);
            if (plain is string text && (IsLineOfFile(value) || IsText(text, session)))
            {
                lines.Add(text);
                continue;
            }
            AddText(layouts, lines, session, arguments);
            if (plain is CobolLayout layout)
            {
                layouts.Add(layout);
            }
            else if (plain is string or FileInfo or PathInfo)
            {
                (plain is FileInfo file ? [file.FullName] : Paths.Files(session, plain.ToString()!)).ForEach(path =>
                    layouts.Add(OfFile(path, arguments))
                );
            }
            else
            {
                throw new CobolException(
                    CobolError.InvalidArgument,
                    $"-Layout cannot take {plain?.GetType().Name ?? "$null"} here. Give a copybook's path or text, "
                        + $"or a layout from Get-CobolLayout. Or give only columns: {ColumnArguments.Forms}."
                );
            }
        }
        AddText(layouts, lines, session, arguments);
        return layouts;
    }

    private static bool AreColumns(object? first, SessionState session)
    {
        if (PowerShellValues.Unwrap(first) is not string text)
            return ColumnArguments.IsTable(first);
        if (!text.Contains(' ') || IsFileName(text))
            return false;
        bool looksSo = ColumnArguments.IsPictured(text) || !IsText(text, session) && ColumnArguments.HasPicture(text);
        return looksSo && !Exists(text, session);
    }

    private static CobolLayout OfColumns(object[] values, LayoutArguments arguments)
    {
        CobolLayout made = ColumnArguments.ToLayout(values, new LayoutOptions { Dialect = arguments.Dialect });

        // The same columns give the same layout again, so that what was made for it serves the next call too.
        var key = new CacheKey([arguments.Dialect, .. made.Book.Texts]);
        CobolLayout layout = Cache.Find(key) ?? Cache.Keep(key, made);
        foreach (string warning in made.Warnings)
            arguments.Warn?.Invoke(warning);
        return layout;
    }

    private static CobolLayout OfFile(string path, LayoutArguments arguments)
    {
        try
        {
            return Cached(path, isPath: true, arguments);
        }
        catch (CobolException fault)
            when (fault.Error == CobolError.SyntaxError && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw fault.WithHint("\nIf this is a table of columns, write -Layout (Import-Csv ...).");
        }
    }

    private static bool IsLineOfFile(object? value) =>
        value is PSObject line && line.Properties["ReadCount"] is not null && !IsFileName(line.ToString());

    private static bool IsFileName(string text)
    {
        int period = text.LastIndexOf('.');
        string extension = period > 0 ? text[(period + 1)..] : "";
        return extension.Length is > 0 and < 9
            && char.IsLetter(extension[0])
            && extension.IndexOfAny([' ', '"', '\'']) < 0;
    }

    // What is not clearly COBOL is a path, so that a missing file is reported as one.
    private static bool IsText(string text, SessionState session)
    {
        if (
            text.Length is 0 or > LongestPath
            || text.AsSpan().IndexOfAny("\n\r\"\t".AsSpan()) >= 0
            || text.Contains(" PIC ", StringComparison.OrdinalIgnoreCase)
        )
        {
            return true;
        }
        string first = SourceLines.WordAt(text, 0);
        bool startsAsCobol =
            char.IsWhiteSpace(text[0])
            || text[0] is '>' or '*' && !IsFileName(text)
            || text.Contains(' ') && (char.IsAsciiDigit(text[0]) || Keywords.IsKnown(first));
        bool endsAsCobol = text[^1] == '.' && text.Contains(' ');
        return (startsAsCobol && !IsFileName(text) || endsAsCobol) && !Exists(text, session);
    }

    private static bool Exists(string path, SessionState session)
    {
        try
        {
            return File.Exists(Paths.Literal(session, path));
        }
        catch (CobolException)
        {
            return false;
        }
    }

    private static void AddText(
        List<CobolLayout> layouts,
        List<string> lines,
        SessionState session,
        LayoutArguments arguments
    )
    {
        if (lines.Count == 0)
            return;
        string text = string.Join("\n", lines);
        lines.Clear();
        if (
            text.Contains("COPY", StringComparison.OrdinalIgnoreCase)
            || text.Contains("INC", StringComparison.OrdinalIgnoreCase)
        )
        {
            arguments = arguments with
            {
                CopyPaths = [.. arguments.CopyPaths, session.Path.CurrentFileSystemLocation.ProviderPath],
            };
        }
        layouts.Add(Cached(text, isPath: false, arguments));
    }

    private static CobolLayout Cached(string source, bool isPath, LayoutArguments arguments)
    {
        var key = new CacheKey([source, isPath, arguments.Format, arguments.Dialect, .. arguments.CopyPaths]);
        if (Cache.Find(key) is not { IsCurrent: true } layout)
        {
            var options = new LayoutOptions
            {
                Format = arguments.Format,
                CopyPaths = arguments.CopyPaths,
                Dialect = arguments.Dialect,
            };
            layout = Cache.Keep(
                key,
                isPath ? LayoutReader.FromFile(source, options) : LayoutReader.FromText(source, options)
            );
        }
        if (!layout.Book.IsProgram)
            return layout;
        foreach (string warning in layout.Warnings)
            arguments.Warn?.Invoke(warning);
        return layout;
    }
}
