using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Makes layouts of files and texts.</summary>
internal static class LayoutReader
{
    public static CobolLayout FromFile(string path, LayoutOptions options) =>
        Choose(Programs(source => source.ExpandFile(path), options), options, path);

    /// <param name="text">The source.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="end">Where in its code the entries end, if statements follow them with no header.</param>
    public static CobolLayout FromText(string text, LayoutOptions options, int end = int.MaxValue) =>
        Choose(Programs(source => source.ExpandText(text, end), options), options, path: null);

    public static List<Copybook> Programs(Func<CopyExpander, List<Token>> expand, LayoutOptions options) =>
        CopybookParser.Parse(expand, options, (book, name) => LengthOf(book, name, options.Dialect));

    private static CobolLayout Choose(List<Copybook> programs, LayoutOptions options, string? path)
    {
        string[] names = [.. programs.Select(program => program.ProgramName).OfType<string>()];
        if (options.Program is not { } wanted)
        {
            // The first program may have no name.
            string[] others = programs[0].ProgramName is null ? names : [.. names.Skip(1)];
            return new CobolLayout(programs[0], options.Dialect, path) { OtherPrograms = others };
        }
        Copybook chosen = programs.Find(program =>
            wanted.Equals(program.ProgramName, StringComparison.OrdinalIgnoreCase)
        )
            ?? throw new CobolException(
                CobolError.UnknownName,
                $"There is no program {Visible.Quote(wanted)}. There is: "
                    + $"{(names.Length == 0 ? "none" : Visible.List(names))}."
            );
        return new CobolLayout(chosen, options.Dialect, path);
    }

    // Only the records that hold the name are laid out, as far as they have been read.
    private static int LengthOf(Copybook book, NameTerm name, CobolDialect dialect)
    {
        bool HoldsName(DataEntry record) =>
            record.Tree().Any(entry => name.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase));
        var part = new Copybook { IsProgram = true };
        part.AddSpecialNames(book);
        part.Records.AddRange(book.Records.Concat(book.Types.Values).Where(HoldsName));
        var map = new DataMap(new StorageFormat(CodePage.Latin1, IsText: false, dialect));
        new MapBuilder(map, part).AddRecords();
        Item item = map.Resolve(name);
        return item.Gap is { } fault ? throw fault : item.Size;
    }
}
