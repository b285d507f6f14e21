using CobolStrings.Data;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings;

/// <summary>A parsed copybook. It is immutable, and safe to share between threads.</summary>
public sealed class CobolLayout
{
    private readonly BoundedCache<StorageFormat, DataMap> maps = new(16);
    private IReadOnlyList<CobolField>? fields;

    internal CobolLayout(Copybook book, CobolDialect dialect, string? path = null)
    {
        book.HasDecimalComma |= book.Records.Exists(ShowsDecimalComma);
        Book = book;
        Dialect = dialect;
        Path = path;
    }

    /// <summary>The first record's name; null if it has none.</summary>
    public string? Name => Book.Records.FirstOrDefault()?.Name;

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; }

    /// <summary>
    /// The compiler whose sizes it has. It applies wherever the layout is used with no other dialect named.
    /// </summary>
    public CobolDialect Dialect { get; }

    /// <summary>The first record's greatest length in bytes.</summary>
    public int Length => ByteMap.Records.FirstOrDefault()?.Extent ?? 0;

    /// <summary>Every item in written order, groups and FILLER too.</summary>
    public IReadOnlyList<CobolField> Fields => fields ??= ListFields(ByteMap).AsReadOnly();

    internal Copybook Book { get; }

    internal bool IsCurrent => Book.Files.TrueForAll(file => file.IsUnchanged());

    private DataMap ByteMap => Map(new StorageFormat(CodePage.Latin1, IsText: false, Dialect));

    /// <summary>Parses data description entries. COPY looks in the folders given.</summary>
    /// <exception cref="CobolException">The text is not a valid layout.</exception>
    public static CobolLayout Parse(
        string text,
        CobolDialect dialect = CobolDialect.Default,
        SourceFormat format = SourceFormat.Auto,
        IEnumerable<string>? copyPaths = null
    ) =>
        new CobolLayout(
            CopybookParser.ParseText(text, new CopybookOptions { Format = format, CopyPaths = [.. copyPaths ?? []] }),
            dialect
        ).Checked();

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
        path = System.IO.Path.GetFullPath(path);
        return new CobolLayout(
            CopybookParser.ParseFile(path, new CopybookOptions { Format = format, CopyPaths = [.. copyPaths ?? []] }),
            dialect,
            path
        ).Checked();
    }

    /// <summary>The first record's name.</summary>
    public override string ToString() => Name ?? "(unnamed record)";

    /// <summary>Several layouts as one, with the first one's dialect.</summary>
    internal static CobolLayout Join(IReadOnlyList<CobolLayout> layouts)
    {
        if (layouts.Count == 1)
            return layouts[0];
        var book = new Copybook { Currency = layouts[0].Book.Currency };
        foreach (Copybook part in layouts.Select(layout => layout.Book))
        {
            book.Records.AddRange(part.Records);
            book.Texts.AddRange(part.Texts);
            book.HasDecimalComma |= part.HasDecimalComma;
            foreach (KeyValuePair<string, Term> constant in part.Constants)
                book.Constants[constant.Key] = constant.Value;
        }
        return new CobolLayout(book, layouts[0].Dialect);
    }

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
                .Records.SelectMany(root =>
                    root.Tree()
                        .Concat(
                            root.Entry!.Aliases.SelectMany(alias =>
                                map.Named(alias.Name ?? "").Where(item => item.Entry == alias)
                            )
                        )
                )
                .Where(item => !item.Entry!.IsImplicit)
                .Select(item => new CobolField(item)),
        ];
}
