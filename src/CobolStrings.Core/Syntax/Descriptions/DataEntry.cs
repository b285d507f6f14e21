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
internal sealed record UsageClause(Usage Usage, string Name, int Bytes = 0, bool IsSigned = true)
{
    /// <summary>It is spelt COMP-1, which unlike FLOAT is an integer in some compilers.</summary>
    public bool IsComp1 { get; init; }
}

/// <summary>One value, or those from one through another.</summary>
internal sealed record ValueRange(Term First, Term? Last);

/// <summary>A level-88 entry. One whose values cannot be read is an error only when it is used.</summary>
internal sealed record ConditionName(string Name, ValueRange[] Values, Term? WhenFalse, CobolException? Fault = null);

/// <summary>A column that holds numbers as people type them.</summary>
internal sealed record TypedColumn(int Width, int? Decimals);

internal sealed record SignClause(bool IsLeading, bool IsSeparate);

/// <summary>One data description entry, as written. It does not change once its copybook is parsed.</summary>
internal sealed class DataEntry(Place place, int level, string? name)
{
    public Place Place { get; } = place;

    public int Level { get; } = level;

    /// <summary>Null for FILLER.</summary>
    public string? Name { get; } = name;

    public List<DataEntry> Children { get; private set; } = [];

    /// <summary>The level-66 entries that follow a record.</summary>
    public List<DataEntry> Aliases { get; } = [];

    public List<string> Indexes { get; } = [];

    public List<ConditionName> Conditions { get; } = [];

    public Token? Picture { get; set; }

    public TypedColumn? Typed { get; init; }

    /// <summary>For a column, the format of its dates. </summary>
    public string? DateFormat { get; init; }

    /// <summary>For a column, how many positions before the end of the earlier columns it starts.</summary>
    public int Overlap { get; init; }

    /// <summary>For a column whose name is no COBOL word, the word that statements use.</summary>
    public string? Word { get; init; }

    /// <summary>It is the record of a table of columns, and a line may go on past the last.</summary>
    public bool IsOpenEnded { get; init; }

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

    public bool IsType { get; set; }

    public bool IsGlobal { get; set; }

    public bool HasAnyLength { get; set; }

    /// <summary>The compiler or a translator declares it, and not the program.</summary>
    public bool IsSupplied { get; set; }

    /// <summary>
    /// Why it cannot be read. If it is implicit, it stands for a missing member and whatever that held.
    /// </summary>
    public CobolException? Fault { get; set; }

    /// <summary>Nothing can lie under it.</summary>
    public bool IsElementary =>
        Picture is not null || Level == 77 || Usage is { Bytes: > 0 } && Children.Count == 0 && Level == 1;

    /// <summary>Takes another's description and the items under it, as TYPE and SAME AS do.</summary>
    public void DescribeAs(DataEntry model)
    {
        Picture = model.Picture;
        Usage = model.Usage;
        Sign = model.Sign;
        Value ??= model.Value;
        Fault = model.Fault;
        IsJustified = model.IsJustified;
        IsSynchronized = model.IsSynchronized;
        IsBlankWhenZero = model.IsBlankWhenZero;
        IsNationalGroup = model.IsNationalGroup;
        Conditions.AddRange(model.Conditions);
        foreach (DataEntry child in model.Children)
        {
            var copy = new DataEntry(child.Place, child.Level, child.Name)
            {
                Occurs = child.Occurs,
                DependingOn = child.DependingOn,
                Redefines = child.Redefines,
                IsImplicit = child.IsImplicit,
            };
            copy.DescribeAs(child);
            Children.Add(copy);
        }
    }

    public DataEntry WithChildren(List<DataEntry> children)
    {
        var copy = (DataEntry)MemberwiseClone();
        copy.Children = children;
        return copy;
    }

    /// <summary>The entry and all under it, in written order.</summary>
    public IEnumerable<DataEntry> Tree() => Children.SelectMany(child => child.Tree()).Prepend(this);

    public int Depth => 1 + (Children.Count == 0 ? 0 : Children.Max(child => child.Depth));
}
