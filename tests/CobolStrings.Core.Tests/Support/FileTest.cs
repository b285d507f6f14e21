using CobolStrings.Binding;
using CobolStrings.Files;
using CobolStrings.Syntax;

namespace CobolStrings.Tests;

/// <summary>The base of tests that need a folder of their own.</summary>
public abstract class FileTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("cobolstrings-test").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(byte[] bytes, string name = "data")
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>A file's records as "a|b;c|d", with "!Id" for each error.</summary>
    protected string Read(
        byte[] bytes,
        string layout,
        CobolFileOptions options = null,
        CobolDialect dialect = CobolDialect.Default
    ) => Read(bytes, CobolLayout.Parse(layout, dialect), options);

    protected string Read(byte[] bytes, CobolLayout layout, CobolFileOptions options = null)
    {
        var shown = new List<string>();
        foreach (
            CobolRecord record in CobolFile.Read(Save(bytes), layout, options, fault => shown.Add($"!{fault.Error}"))
        )
        {
            shown.Add(Row(record));
        }
        return string.Join(";", shown);
    }

    protected static string Row(CobolRecord record) =>
        string.Join("|", record.GetNames().Select(name => Data.Values.ToText(record[name])));

    protected byte[] Rewrite(
        byte[] bytes,
        string layout,
        CobolFileOptions reading = null,
        CobolFileOptions writing = null
    )
    {
        CobolFile.Write(
            PathOf("copy"),
            CobolFile.Read(Save(bytes), CobolLayout.Parse(layout), reading, _ => { }),
            options: writing
        );
        return File.ReadAllBytes(PathOf("copy"));
    }

    protected byte[] Export(CobolLayout layout, CobolFileOptions options, string[] names, params object[][] rows)
    {
        using var exporter = new RecordExporter(PathOf("exported"), new(), layout, options ?? new());
        Array.ForEach(rows, row => exporter.Write(names, row));
        exporter.Commit();
        return File.ReadAllBytes(PathOf("exported"));
    }

    /// <summary>Appends one record to the file that <see cref="Save"/> wrote, and gives the file's bytes.</summary>
    protected byte[] Append(string layout, CobolFileOptions options, string[] names, params object[] values)
    {
        using var exporter = new RecordExporter(PathOf("data"), new(), CobolLayout.Parse(layout), options ?? new())
        {
            Appends = true,
        };
        exporter.Write(names, values);
        exporter.Commit();
        return File.ReadAllBytes(PathOf("data"));
    }

    internal FileFindings Check(byte[] bytes, string layout) =>
        new FileChecker(mostProblems: 5, _ => { }).Check(
            Save(bytes),
            layout is null ? null : CobolLayout.Parse(layout),
            new()
        );

    protected static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    internal ConvertRequest Converting(CobolLayout layout, string statement, CobolFileOptions reading = null) =>
        new(new ReadRequest(layout, reading ?? new()), new Request(ScriptParser.Parse(statement, verb: null), null))
        {
            Destination = PathOf("converted"),
        };
}
