using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>What a file is, and what is wrong in it.</summary>
internal sealed class FileFindings(string path)
{
    public string Path => path;

    /// <summary>How it was read; null if it could not be.</summary>
    public FileFormat? Format { get; set; }

    public string? FormatInWords { get; set; }

    public bool IsCompressed { get; set; }

    public Setting[] Settings { get; set; } = [];

    /// <summary>The settings take the place of the user's format and encoding, which do not open the file.</summary>
    public bool OverrulesUser { get; set; }

    public long Records { get; set; }

    /// <summary>The layout's length or, with none, that of the longest record.</summary>
    public int RecordLength { get; set; }

    public List<FileProblem> Problems { get; } = [];

    public long ProblemCount { get; set; }

    /// <summary>What was not checked.</summary>
    public List<string> Notes { get; } = [];

    public void Add(FileProblem problem)
    {
        Problems.Add(problem);
        ProblemCount++;
    }
}
