namespace CobolStrings.Syntax;

/// <summary>Builds the hierarchy of a copybook's entries, passing over whatever else a program holds.</summary>
internal sealed class CopybookParser
{
    private static readonly HashSet<string> ListingWords = Keywords.Set("EJECT SKIP1 SKIP2 SKIP3");
    private static readonly HashSet<string> ScreenAndReportSections = Keywords.Set("SCREEN REPORT COMMUNICATION");
    private readonly Copybook book;
    private readonly TokenReader reader;
    private readonly List<DataEntry> open = [];
    private DataEntry? firstInFile;
    private bool isInFile;
    private int entries;

    private CopybookParser(Copybook book, List<Token> tokens)
    {
        this.book = book;
        tokens.RemoveAll(token => token.IsIn(ListingWords));
        reader = new TokenReader(tokens);
    }

    public static Copybook ParseFile(string path, CopybookOptions options) =>
        Parse(options, expander => expander.Expand(SourceFile.Read(path)));

    public static Copybook ParseText(string text, CopybookOptions options) =>
        Parse(options, expander => expander.Expand(text, path: null));

    private static Copybook Parse(CopybookOptions options, Func<CopyExpander, List<Token>> expand)
    {
        var book = new Copybook { HasDecimalComma = options.DecimalComma };
        new CopybookParser(book, expand(new CopyExpander(book, options))).ParseAll();
        return book;
    }

    private void ParseAll()
    {
        while (!reader.AtEnd)
        {
            if (reader.Current.Kind == TokenKind.Period)
                reader.Next();
            else if (reader.Current.Kind == TokenKind.Word && Keywords.IsLevel(reader.Current.Text))
                Add(new EntryParser(reader, book).Parse());
            else
                PassOverProgramText();
        }
        if (book.Records.Count == 0 && book.Constants.Count == 0)
        {
            throw reader.Current.Place.Error(
                CobolError.SyntaxError,
                "The layout has no data description entry, such as 01 NAME PIC X(10)."
            );
        }
    }

    private void PassOverProgramText()
    {
        Token token = reader.Current;
        Token next = reader.Peek();
        if (token.Is("SPECIAL-NAMES") || token.Is("DECIMAL-POINT") || token.Is("CURRENCY"))
        {
            SkipUntil(() =>
                reader.AtEnd
                || reader.Previous.Kind == TokenKind.Period && Keywords.StartsEntryOrStatement(reader.Current.Text)
            );
        }
        else if (StartsHeading(token, next))
        {
            SkipUntil(() =>
                reader.Current.Is("DATA") && reader.Peek().Is("DIVISION") || reader.Current.Is("WORKING-STORAGE")
            );
        }
        else if (token.Is("EXEC"))
        {
            SkipUntil(() => reader.Previous.Is("END-EXEC"));
        }
        else if (token.Is("TITLE") && next.Kind == TokenKind.Literal)
        {
            reader.Position += 2;
        }
        else if (next.Is("SECTION") && token.IsIn(ScreenAndReportSections))
        {
            reader.Position += 2;
            SkipUntil(() => reader.Peek().Is("SECTION"));
        }
        else if (StartsArea(token, next))
        {
            isInFile = token.Is("FD") || token.Is("SD");
            firstInFile = null;
            open.Clear();
            SkipUntil(() =>
                reader.AtSentenceEnd
                || reader.Current.Is("01") && !reader.Previous.Is("CONTAINS") && !reader.Previous.Is("FROM")
            );
        }
        else
        {
            string doubt = entries == 0 ? "Is this a copybook, and not the data? " : "";
            throw token.Place.Error(
                CobolError.SyntaxError,
                $"Expected a level number, such as 01 or 05, but found {token.Shown}. "
                    + $"{doubt}If the columns were misjudged, say -SourceFormat Fixed or Free."
            );
        }
    }

    private static bool StartsHeading(Token token, Token next) =>
        next.Is("DIVISION") && !token.Is("DATA") || token.Is("PROGRAM-ID") || token.Is("CBL") || token.Is("PROCESS");

    private static bool StartsArea(Token token, Token next) =>
        next.Is("SECTION")
        || next.Is("DIVISION")
        || token.Is("FD")
        || token.Is("SD")
        || token.Is("END") && next.Is("PROGRAM");

    private void SkipUntil(Func<bool> isDone)
    {
        do
        {
            Token token = reader.Next();
            book.HasDecimalComma |= token.Is("DECIMAL-POINT");
            if (token.Is("CURRENCY"))
                ReadCurrency();
        } while (!reader.AtEnd && !isDone());
    }

    private void ReadCurrency()
    {
        reader.Accept("SIGN");
        reader.Accept("IS");
        if (reader.Current.Kind != TokenKind.Literal)
            return;
        if (reader.Current.Text.Length != 1 || reader.Peek().Is("WITH") || reader.Peek().Is("PICTURE"))
        {
            throw reader.Current.Place.Error(
                CobolError.InvalidLayout,
                "Only a currency sign of one character, with no PICTURE SYMBOL, is supported."
            );
        }
        book.Currency = reader.Current.Text[0];
    }

    private void Add(DataEntry entry)
    {
        if (++entries > Limits.Items)
            throw entry.Place.Exceeded("The number of entries", Limits.Items);
        switch (entry.Level)
        {
            case 78:
                book.Constants[entry.Name ?? ""] = entry.Value
                    ?? throw entry.Place.Error(CobolError.InvalidLayout, "A constant needs a VALUE.");
                break;
            case 88 or 66 when open.Count == 0:
                throw entry.Place.Error(
                    CobolError.InvalidLayout,
                    $"A level {entry.Level} entry must follow the item that it describes."
                );
            case 88:
                book.Conditions[entry.Name ?? ""] = open[^1].Name ?? "FILLER";
                break;
            case 66:
                open[0].Aliases.Add(entry);
                break;
            case 1 or 77:
                StartRecord(entry);
                break;
            default:
                Nest(entry);
                break;
        }
    }

    private void StartRecord(DataEntry entry)
    {
        if (isInFile)
        {
            entry.SharesFileArea = firstInFile;
            firstInFile ??= entry;
        }
        book.Records.Add(entry);
        open.Clear();
        open.Add(entry);
    }

    private void Nest(DataEntry entry)
    {
        if (open.Count == 0 || open[0].Level == 77)
            StartRecord(new DataEntry(entry.Place, 1, null) { IsImplicit = true });
        while (open[^1].Level >= entry.Level)
            open.RemoveAt(open.Count - 1);
        DataEntry parent = open[^1];
        if (parent.Picture is not null)
        {
            throw entry.Place.Error(
                CobolError.InvalidLayout,
                $"This entry lies under {parent.Name ?? "FILLER"}, which has a PICTURE and so cannot be a group. "
                    + "Remove that PICTURE, or mend the level number."
            );
        }
        parent.Children.Add(entry);
        open.Add(entry);
    }
}
