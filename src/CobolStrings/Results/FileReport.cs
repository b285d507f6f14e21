using System.Collections;
using CobolStrings.Files;

namespace CobolStrings;

/// <summary>What Test-CobolFile found in one file.</summary>
public sealed class FileReport
{
    internal FileReport(FileFindings findings, Hashtable parameters)
    {
        Findings = findings;
        Parameters = parameters;
        Problems = [.. findings.Problems.Select(problem => new FileReportProblem(problem))];
    }

    public string Path => Findings.Path;
    public bool IsValid => ProblemCount == 0;

    /// <summary>The records that were found, damaged ones too.</summary>
    public long Records => Findings.Records;

    /// <summary>The bytes of the layout's record or, with no layout, of the longest one.</summary>
    public int RecordLength => Findings.RecordLength;

    /// <summary>How it was read, in words; null if it could not be.</summary>
    public string? Format =>
        Findings.FormatInWords is { } format ? format + (Findings.IsCompressed ? ", from gzip" : "") : null;

    /// <summary>The code page was not stated, and the file cannot prove it.</summary>
    public bool IsEncodingGuessed =>
        Array.Exists(Findings.Settings, setting =>
            setting is { Name: "Encoding", Value: string name } && !name.StartsWith("utf", StringComparison.Ordinal)
        );

    /// <summary>What was not checked.</summary>
    public string[] Notes => [.. Findings.Notes];

    /// <summary>What opens the file, to splat.</summary>
    public Hashtable Parameters { get; }

    /// <summary>The first problems, in the file's order.</summary>
    public FileReportProblem[] Problems { get; }
    public long ProblemCount => Findings.ProblemCount;

    internal FileFindings Findings { get; }
}

/// <summary>One fault in a file.</summary>
public sealed class FileReportProblem
{
    internal FileReportProblem(FileProblem problem) => Problem = problem;

    /// <summary>The record's number, from 1; 0 for a fault of the whole file.</summary>
    public long Record => Problem.Record;
    public string? Field => Problem.Field;

    /// <summary>Where in the file, from 0.</summary>
    public long? Offset => Problem.Offset;

    /// <summary>The first bytes of the field or record.</summary>
    public string? Hex => Problem.Hex;
    public string Message => Problem.Message;

    internal FileProblem Problem { get; }

    public override string ToString() => Message;
}
