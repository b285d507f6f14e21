using CobolStrings.Binding;
using CobolStrings.Records;

namespace CobolStrings.Files;

/// <summary>All that a user said about converting a file.</summary>
internal sealed record ConvertRequest(ReadRequest Reading, Request Statement)
{
    public IReadOnlyList<object?> Variables { get; init; } = [];

    public string? Destination { get; init; }

    public CobolFileOptions Output { get; init; } = new();

    /// <summary>Null writes records.</summary>
    public TableRequest? Table { get; init; }

    public string? RejectPath { get; init; }

    public ReplaceOptions Replacing { get; init; } = new();

    /// <summary>The files besides the layout's that the statement and the layout came from.</summary>
    public string[] TextFiles { get; init; } = [];

    public IEnumerable<string> InputFiles => Reading.Layout.Book.Paths.Concat(TextFiles);

    public bool Accumulates { get; init; }

    public bool KeepsSkipped { get; init; }

    /// <summary>Is given the lines of DISPLAY in order, on the caller's thread.</summary>
    public Action<string>? Display { get; init; }

    /// <summary>Is told how the source is read, before anything is written.</summary>
    public Action<FileFormat>? Opened { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}
