using System.Collections;
using System.Collections.Specialized;
using CobolStrings.Migration;

namespace CobolStrings;

/// <summary>An INSPECT, UNSTRING or STRING of a program.</summary>
public sealed class SourceStatement
{
    private readonly FoundStatement found;

    internal SourceStatement(FoundStatement found) => this.found = found;

    /// <summary>The file that it is written in, which may be a member.</summary>
    public string Path => found.Path;

    public int Line => found.Line;
    public string? Program => found.Layout.Book.ProgramName;
    public string? Paragraph => found.Paragraph;
    public string Verb => found.Verb.ToString();

    /// <summary>Its text on one line, after REPLACING.</summary>
    public string Statement => found.Text;

    public CobolLayout Layout => found.Layout;

    /// <summary>Why it cannot be run; null if it can.</summary>
    public string? Problem => found.Problem?.Message;

    internal Syntax.Verb KindOfVerb => found.Verb;

    internal Text.CodePage? BytePage => found.BytePage;

    internal int Column => found.Column;

    internal string Prelude => found.Prelude;

    public override string ToString() => Statement;
}

/// <summary>Something that Test-CobolStatement found.</summary>
public sealed class StatementFinding
{
    // It keeps no layout or storage, since a code base may have thousands of findings.
    internal StatementFinding(Finding finding, string statement, SourceStatement? source)
    {
        Kind = finding.Kind;
        Rule = finding.Rule;
        Severity = finding.Severity;
        Message = finding.Message;
        Suggestion = finding.Suggestion;
        Variable = finding.Values is { } values ? ToDictionary(values) : null;
        FromOutcome = finding.From?.Beside(finding.To!);
        ToOutcome = finding.To?.Beside(finding.From!);
        Evidence = finding.Evidence?.ToString();
        Path = source?.Path;
        Line = source?.Line;
        Program = source?.Program;
        Programs = source is null ? [] : [source.Program ?? System.IO.Path.GetFileName(source.Layout.Path)!];
        Statement = statement;
    }

    public FindingKind Kind { get; }

    /// <summary>Its cause, as a name that docs/migration.md explains.</summary>
    public string Rule { get; }

    public FindingSeverity Severity { get; }

    public string Message { get; }

    /// <summary>A statement that does under -To what this one did under -From, on every input searched.</summary>
    public string? Suggestion { get; private set; }

    /// <summary>Starting values that show it.</summary>
    public IDictionary? Variable { get; }

    public string? FromOutcome { get; }

    public string? ToOutcome { get; }

    /// <summary>The weakest ground for the rule: Documented, Observed or Assumed.</summary>
    public string? Evidence { get; }

    public string? Path { get; }

    public int? Line { get; }

    public string? Program { get; }

    /// <summary>The programs that share it, through a member.</summary>
    public string[] Programs { get; private set; }

    public string Statement { get; }

    public override string ToString() => $"{Kind}: {Message}";

    /// <summary>Takes in the same finding in another program. A suggestion must then suit both.</summary>
    internal void Share(StatementFinding other)
    {
        Programs = [.. Programs.Union(other.Programs)];
        Suggestion = Suggestion == other.Suggestion ? Suggestion : null;
    }

    internal static OrderedDictionary ToDictionary(StartingValues values)
    {
        var dictionary = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        values.Entries.ForEach(entry => dictionary[entry.Name] = entry.Value);
        return dictionary;
    }
}

/// <summary>A field or a record in which two files differ.</summary>
public sealed class RecordDifference
{
    private readonly FileDifference difference;

    internal RecordDifference(FileDifference difference) => this.difference = difference;

    /// <summary>The key's value, an array of them for several fields, or without -Key the record's number.</summary>
    public object? Key => difference.Key;

    public DifferenceKind Kind => difference.Kind;
    public string? Field => difference.Field;

    /// <summary>The field's value in the first file, or the record that only it has.</summary>
    public object? Reference => difference.Reference;

    /// <summary>The same for the second file.</summary>
    public object? Difference => difference.Difference;
}
