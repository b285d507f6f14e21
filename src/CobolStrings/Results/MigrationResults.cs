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

    public override string ToString() => Statement;
}

/// <summary>Something that Test-CobolStatement found.</summary>
public sealed class StatementFinding
{
    private readonly Finding finding;
    private readonly SourceStatement? source;

    internal StatementFinding(Finding finding, string statement, SourceStatement? source)
    {
        this.finding = finding;
        this.source = source;
        Statement = statement;
        Variable = finding.Values is { } values ? ToDictionary(values) : null;
    }

    public FindingKind Kind => finding.Kind;
    public string Message => finding.Message;

    /// <summary>Starting values that show it.</summary>
    public IDictionary? Variable { get; }

    public string? FromOutcome => finding.From?.Beside(finding.To!);
    public string? ToOutcome => finding.To?.Beside(finding.From!);

    /// <summary>The weakest ground for the rules that differ: Documented, Observed or Assumed.</summary>
    public string? Evidence => finding.Evidence?.ToString();

    public string? Path => source?.Path;
    public int? Line => source?.Line;
    public string? Program => source?.Program;
    public string Statement { get; }

    public override string ToString() => $"{Kind}: {Message}";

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
