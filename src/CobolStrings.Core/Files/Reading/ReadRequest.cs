namespace CobolStrings.Files;

/// <summary>All that a user said about reading a file.</summary>
internal sealed record ReadRequest(CobolLayout Layout, CobolFileOptions Options)
{
    /// <summary>
    /// Lines that start as ASCII are taken to stay so, which saves reading them twice. The reader must then check that
    /// they do.
    /// </summary>
    public bool MayAssumeAscii { get; init; }

    public RecordView View { get; init; } = RecordView.Standard;
}
