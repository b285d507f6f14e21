using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings;

/// <summary>A parsed copybook. It is immutable, and safe to share between threads.</summary>
public sealed class CobolLayout
{
    // The same layouts give the same one again, so that what was made for it serves the next call too.
    private static readonly BoundedCache<CacheKey, CobolLayout> Joined = new(16, layout => layout.Bytes);
    private readonly BoundedCache<StorageFormat, DataMap> maps = new(16, map => map.Size);
    private IReadOnlyList<CobolField>? fields;

    internal CobolLayout(Copybook book, CobolDialect dialect, string? path = null)
    {
        book.HasDecimalComma |= !book.StatesPoint && book.Records.Exists(ShowsDecimalComma);
        Book = book;
        Dialect = dialect;
        Path = path;
    }

    /// <summary>The first record's name; null if it has none.</summary>
    public string? Name => Book.Records.Find(record => record.Fault is null || !record.IsImplicit)?.Name;

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; }

    /// <summary>
    /// The compiler whose sizes it has. It applies wherever the layout is used with no other dialect named.
    /// </summary>
    public CobolDialect Dialect { get; }

    /// <summary>The first record's greatest length in bytes.</summary>
    public int Length => ByteMap.Records.FirstOrDefault(root => !root.IsUnread)?.Extent ?? 0;

    /// <summary>Every item in written order, groups and FILLER too.</summary>
    public IReadOnlyList<CobolField> Fields => fields ??= ListFields(ByteMap).AsReadOnly();

    /// <summary>What was set aside in a program. A plain copybook has none: a fault in it is an error.</summary>
    public IReadOnlyList<CobolLayoutProblem> Problems =>
        field ??= Book.IsProgram
            ?
            [
                .. Map(new StorageFormat(CodePage.Latin1, IsText: true, Dialect))
                    .Problems.Select(problem => new CobolLayoutProblem(problem)),
            ]
            : [];

    /// <summary>The later programs of its file, if the user did not choose one.</summary>
    internal string[] OtherPrograms { get; init; } = [];

    /// <summary>Warnings from whatever made the layout.</summary>
    internal string[] Remarks { get; init; } = [];

    internal IEnumerable<string> Warnings
    {
        get
        {
            foreach (string remark in Remarks)
                yield return remark;
            string source = Path is null ? "The text" : $"'{Visible.Escape(System.IO.Path.GetFileName(Path))}'";
            if (OtherPrograms.Length > 0)
            {
                string first = Visible.Escape(Book.ProgramName ?? "the first");
                yield return $"{source} holds several programs, and only {first} is read. "
                    + $"For {Visible.List(OtherPrograms, 20)}, use Get-CobolLayout -Program.";
            }
            if (Problems.Count > 0)
            {
                string names = Visible.List(Problems.Select(problem => problem.Name).Distinct());
                yield return $"{source} was read without {names}. The layout's Problems property lists the causes. "
                    + $"The first is: {Problems[0].Message}";
            }
        }
    }

    internal Copybook Book { get; }

    /// <summary>The starting storage that its maps may hold.</summary>
    internal long Bytes => maps.Bytes;

    internal bool IsCurrent => !Book.LacksMembers && Book.Files.TrueForAll(file => file.IsUnchanged());

    private DataMap ByteMap => Map(new StorageFormat(CodePage.Latin1, IsText: false, Dialect));

    /// <summary>Parses data description entries. COPY looks in the folders given.</summary>
    /// <exception cref="CobolException">The text is not a valid layout.</exception>
    public static CobolLayout Parse(
        string text,
        CobolDialect dialect = CobolDialect.Default,
        SourceFormat format = SourceFormat.Auto,
        IEnumerable<string>? copyPaths = null
    ) =>
        LayoutReader
            .FromText(
                text,
                new LayoutOptions
                {
                    Format = format,
                    CopyPaths = [.. copyPaths ?? []],
                    Dialect = dialect,
                }
            )
            .Checked();

    /// <summary>
    /// Reads a copybook, or a whole program's DATA DIVISION. COPY looks beside the file, then in the folders given.
    /// </summary>
    /// <exception cref="CobolException">The file cannot be read, or is not a valid layout.</exception>
    public static CobolLayout Load(
        string path,
        CobolDialect dialect = CobolDialect.Default,
        SourceFormat format = SourceFormat.Auto,
        IEnumerable<string>? copyPaths = null
    )
    {
        var options = new LayoutOptions
        {
            Format = format,
            CopyPaths = [.. copyPaths ?? []],
            Dialect = dialect,
        };
        return LayoutReader.FromFile(System.IO.Path.GetFullPath(path), options).Checked();
    }

    /// <summary>The first record's name.</summary>
    public override string ToString() => Name ?? "(unnamed record)";

    /// <summary>Several layouts as one, with the first one's dialect.</summary>
    internal static CobolLayout Join(IReadOnlyList<CobolLayout> layouts)
    {
        if (layouts.Count == 1)
            return layouts[0];
        var key = new CacheKey([.. layouts]);
        if (Joined.Find(key) is { } known)
            return known;
        var book = new Copybook();
        foreach (CobolLayout layout in layouts)
            book.Add(layout.Book);
        return Joined.Keep(key, new CobolLayout(book, layouts[0].Dialect));
    }

    /// <inheritdoc cref="LargeLayout.Reduced"/>
    internal CobolLayout ReducedTo(IEnumerable<string> names) =>
        Map(new StorageFormat(CodePage.Latin1, IsText: true, Dialect)).AsLarge is { } large
            ? new CobolLayout(large.Reduced(names), Dialect, Path)
            : this;

    /// <summary>Lays the items out now, so that a fault shows before the layout is used.</summary>
    internal CobolLayout Checked(CobolDialect? dialect = null)
    {
        Map(new StorageFormat(CodePage.Latin1, IsText: false, dialect ?? Dialect));
        return this;
    }

    internal DataMap Map(StorageFormat format)
    {
        if (maps.Find(format) is { } known)
            return known;
        var map = new DataMap(format);
        new MapBuilder(map, Book).AddRecords();
        return maps.Keep(format, map);
    }

    private static bool ShowsDecimalComma(DataEntry entry) =>
        entry.Picture is { } picture
            ? PictureParser.ShowsDecimalComma(picture.Text)
            : entry.Children.Exists(ShowsDecimalComma);

    private static List<CobolField> ListFields(DataMap map) =>
        [
            .. map
                .Roots.Where(root => root.IsDescribed)
                .SelectMany(root =>
                    root.Tree()
                        .Concat(
                            root.Entry!.Aliases.SelectMany(alias =>
                                map.Named(alias.Name ?? "").Where(item => item.Entry == alias)
                            )
                        )
                )
                .Where(item => !item.Entry!.IsImplicit && item.Entry.Fault is null)
                .Select(item => new CobolField(item)),
        ];
}
