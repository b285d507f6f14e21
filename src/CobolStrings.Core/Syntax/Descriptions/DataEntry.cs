namespace CobolStrings.Syntax;

internal enum Usage
{
    Display,
    National,
    Dbcs,
    Binary,
    NativeBinary,
    CompX,
    CompN,
    Packed,
    UnsignedPacked,
    Float,
    Double,
    Index,
    Pointer,
}

/// <summary>A USAGE clause. BINARY-LONG and its family have a size and a sign of their own, and no picture.</summary>
internal sealed record UsageClause(Usage Usage, string Name, int Bytes = 0, bool IsSigned = true);

internal sealed record SignClause(bool IsLeading, bool IsSeparate);

/// <summary>One data description entry, as written. It does not change once its copybook is parsed.</summary>
internal sealed class DataEntry(Place place, int level, string? name)
{
    public Place Place { get; } = place;

    public int Level { get; } = level;

    /// <summary>Null for FILLER.</summary>
    public string? Name { get; } = name;

    public List<DataEntry> Children { get; } = [];

    /// <summary>The level-66 entries that follow a record.</summary>
    public List<DataEntry> Aliases { get; } = [];

    public List<string> Indexes { get; } = [];

    public Token? Picture { get; set; }

    public UsageClause? Usage { get; set; }

    public SignClause? Sign { get; set; }

    public Term? Value { get; set; }

    public Token? Redefines { get; set; }

    /// <summary>The first record of the FD that this later record belongs to.</summary>
    public DataEntry? SharesFileArea { get; set; }

    public int Occurs { get; set; }

    public NameTerm? DependingOn { get; set; }

    public NameTerm? Renames { get; set; }

    public NameTerm? RenamesThrough { get; set; }

    public bool IsJustified { get; set; }

    public bool IsSynchronized { get; set; }

    public bool IsBlankWhenZero { get; set; }

    public bool IsNationalGroup { get; set; }

    /// <summary>The record that stands in for the missing level 01 of a fragment.</summary>
    public bool IsImplicit { get; init; }
}

/// <summary>The entries of one copybook or text, with what its SPECIAL-NAMES say about pictures.</summary>
internal sealed class Copybook
{
    public List<DataEntry> Records { get; } = [];

    public Dictionary<string, Term> Constants { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Level-88 names, each with the name of its item.</summary>
    public Dictionary<string, string> Conditions { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool HasDecimalComma { get; set; }

    public char Currency { get; set; } = '$';

    /// <summary>The files that were read, so that a cache can see a change.</summary>
    public List<SourceFile> Files { get; } = [];

    /// <summary>The text with its copies: two readings of one copybook are the same layout.</summary>
    public List<string> Texts { get; } = [];
}
