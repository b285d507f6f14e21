namespace CobolStrings.Commands;

/// <summary>The things that a call may do. Each option acts on at least one of them.</summary>
[Flags]
internal enum Work
{
    None = 0,

    /// <summary>What the cmdlet does on every call.</summary>
    Always = 1 << 0,
    ParsesStatement = 1 << 1,
    ParsesLayout = 1 << 2,
    UsesLayout = 1 << 3,
    UsesDialect = 1 << 4,
    Decodes = 1 << 5,
    CountsWidths = 1 << 6,
    ReadsBytes = 1 << 7,
    ReadsLines = 1 << 8,
    SplitsLines = 1 << 9,
    EscapesLines = 1 << 10,
    ShowsValues = 1 << 11,
    SelectsTypes = 1 << 12,
    RunsStatement = 1 << 13,
    Filters = 1 << 14,
    TakesObjects = 1 << 15,
    WritesRecords = 1 << 16,
    WritesTextTable = 1 << 17,
    WritesTable = 1 << 18,
    WritesRejects = 1 << 19,
    Frames = 1 << 20,
    CutsFixedRecords = 1 << 21,
    TakesDates = 1 << 22,
    WritesCsv = 1 << 23,

    Writes = WritesRecords | WritesTable,
    OnLines = ReadsLines | SplitsLines | EscapesLines,

    /// <summary>What any cmdlet does that takes stored records apart.</summary>
    OnRecords = UsesLayout | UsesDialect | Decodes | CountsWidths | SelectsTypes | Frames,
    Reads = OnRecords | ReadsBytes | OnLines,
}
