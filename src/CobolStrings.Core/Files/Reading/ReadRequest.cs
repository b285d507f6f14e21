namespace CobolStrings.Files;

/// <summary>All that a user said about reading a file.</summary>
internal sealed record ReadRequest(CobolLayout Layout, CobolFileOptions Options)
{
    public long Skip { get; init; }

    public long First { get; init; } = long.MaxValue;

    /// <summary>
    /// Lines that start as ASCII are taken to stay so, which saves reading them twice. The reader must then check that
    /// they do.
    /// </summary>
    public bool MayAssumeAscii { get; init; }

    public string[] SelectBy { get; init; } = [];

    /// <summary>For each value of the SelectBy fields, the records or redefinitions that apply.</summary>
    public IReadOnlyList<(string[] Key, string[] Names)> Variants { get; init; } = [];

    public RecordView View { get; init; } = RecordView.Standard;
}
