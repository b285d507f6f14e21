namespace CobolStrings.Syntax;

/// <summary>Gives the tokens of a copybook with every COPY and REPLACE carried out.</summary>
internal sealed class CopyExpander(Copybook book, CopybookOptions options)
{
    private static readonly string[] Extensions = ["", ".cpy", ".cbl", ".cob", ".copy", ".cpb", ".txt"];
    private readonly List<string> open = [];
    private long characters;
    private int copies;

    public List<Token> Expand(SourceFile file)
    {
        book.Files.Add(file);
        open.Add(file.Path);
        List<Token> tokens = Expand(file.Decode(options.Encoding), file.Path);
        open.RemoveAt(open.Count - 1);
        return tokens;
    }

    public List<Token> Expand(string text, string? path)
    {
        characters += text.Length;
        if (characters > Limits.CopybookSize)
            throw Limits.Exceeded("The length of the layout's text, with its copies,", Limits.CopybookSize);
        book.Texts.Add(text);
        var reader = new TokenReader(Lexer.Entries(new SourceText(text, options.Format, path)));
        List<Token> tokens = [];
        List<Token> pending = [];
        List<TextReplacement> replacing = [];
        // The procedure's own copies are of no use here, and may not be at hand.
        while (!reader.AtEnd && !(reader.Current.Is("PROCEDURE") && reader.Peek().Is("DIVISION")))
        {
            if (reader.Current.Is("COPY") && !reader.Peek().Is("PIC"))
            {
                pending.AddRange(Copy(reader, path));
            }
            else if (
                reader.Current.Is("REPLACE")
                && (reader.Peek().Is("==") || reader.Peek().Is("OFF") || reader.Peek(2).Is("=="))
            )
            {
                tokens.AddRange(TextReplacement.Apply(pending, replacing));
                pending = [];
                reader.Next();
                replacing = reader.Accept("OFF") ? [] : TextReplacement.ParseAll(reader);
                reader.Next();
            }
            else
            {
                pending.Add(reader.Next());
            }
        }
        tokens.AddRange(TextReplacement.Apply(pending, replacing));
        tokens.Add(reader.Current with { Kind = TokenKind.End });
        return tokens;
    }

    private List<Token> Copy(TokenReader reader, string? from)
    {
        reader.Next();
        Token name = TermParser.StartsOperand(reader.Current)
            ? reader.Next()
            : throw reader.Expected("the name of a copybook after COPY");
        string? library = reader.Accept("OF", "IN") ? reader.Next().Text : null;
        if (reader.Accept("SUPPRESS"))
            reader.Accept("PRINTING");
        List<TextReplacement> replacing = reader.Accept("REPLACING") ? TextReplacement.ParseAll(reader) : [];
        if (!reader.AtSentenceEnd)
            throw reader.Expected("a period to end the COPY", "REPLACING");
        reader.Next();

        string path = Find(name, library, from);
        if (open.Contains(path))
        {
            string cycle = string.Join(" -> ", open.Skip(open.IndexOf(path)).Append(path).Select(Path.GetFileName));
            throw name.Place.Error(
                CobolError.InvalidLayout,
                $"The copies form a cycle: {Visible.Escape(cycle)}. Remove one COPY."
            );
        }
        if (open.Count > Limits.CopyDepth)
            throw name.Place.Exceeded("The depth of COPY", Limits.CopyDepth);
        if (++copies > Limits.Copies)
            throw name.Place.Exceeded("The number of COPY statements", Limits.Copies);
        List<Token> copied = Expand(SourceFile.Read(path));
        copied.RemoveAt(copied.Count - 1);
        return TextReplacement.Apply(copied, replacing);
    }

    private string Find(Token name, string? library, string? from)
    {
        string[] folders = [.. from is null ? [] : new[] { Path.GetDirectoryName(from)! }, .. options.CopyPaths];
        try
        {
            foreach (
                string folder in folders.SelectMany(folder =>
                    library is null ? [folder] : new[] { Path.Combine(folder, library), folder }
                )
            )
            {
                string[] wanted =
                [
                    .. Extensions.Select(extension => Path.GetFullPath(Path.Combine(folder, name.Text + extension))),
                ];
                string home = Path.GetDirectoryName(wanted[0]) ?? folder;
                // Member names are in upper case on the mainframe, and in any case after a download.
                string? path = wanted.FirstOrDefault(File.Exists)
                    ?? (
                        Directory.Exists(home)
                            ? Directory
                                .EnumerateFiles(home)
                                .FirstOrDefault(file => wanted.Contains(file, StringComparer.OrdinalIgnoreCase))
                            : null
                    );
                if (path is not null)
                    return path;
            }
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw name.Place.Error(
                CobolError.FileError,
                $"Cannot look for the copybook {name.Shown}: {Visible.Escape(fault.Message)}"
            );
        }
        throw name.Place.Error(
            CobolError.FileNotFound,
            $"Cannot find the copybook {name.Shown} in "
                + $"{(folders.Length == 0 ? "any folder" : Visible.List(folders))}. "
                + "Give its folder to Get-CobolLayout -CopyPath."
        );
    }
}
