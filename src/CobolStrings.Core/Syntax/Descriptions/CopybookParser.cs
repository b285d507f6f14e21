namespace CobolStrings.Syntax;

/// <summary>
/// Reads the data descriptions of a copybook, or of each program in a source, passing over whatever else it holds.
/// </summary>
internal sealed class CopybookParser
{
    private static readonly HashSet<string> OtherSections = Keywords.Set("SCREEN REPORT COMMUNICATION");
    private static readonly HashSet<string> HeadingWords = Keywords.Set(
        "SPECIAL-NAMES DECIMAL-POINT CURRENCY CONFIGURATION INPUT-OUTPUT ENVIRONMENT IDENTIFICATION ID"
    );

    private readonly TokenReader reader;
    private readonly CopyExpander source;
    private readonly CopybookOptions options;
    private readonly Func<Copybook, NameTerm, int> lengthOf;
    private readonly List<Copybook> programs = [];
    private readonly Stack<Copybook> containing = new();
    private Copybook book = null!;
    private EntryTree tree = null!;
    private SpecialNames specialNames = null!;
    private Area area;

    private CopybookParser(
        CopyExpander source,
        List<Token> tokens,
        CopybookOptions options,
        Func<Copybook, NameTerm, int> lengthOf
    )
    {
        this.source = source;
        this.options = options;
        this.lengthOf = lengthOf;
        tokens.RemoveAll(token => token.IsIn(Keywords.ListingWords));
        reader = new TokenReader(tokens);
        StartBook();
    }

    private enum Area
    {
        Data,

        /// <summary>The divisions before the data.</summary>
        Heading,

        /// <summary>Screens and reports, of which only the constants matter.</summary>
        OtherSection,
        Procedure,
    }

    /// <summary>
    /// One copybook for each program. <paramref name="lengthOf"/> sizes an earlier item for a constant.
    /// </summary>
    public static List<Copybook> Parse(
        Func<CopyExpander, List<Token>> expand,
        CopybookOptions options,
        Func<Copybook, NameTerm, int> lengthOf
    )
    {
        var source = new CopyExpander(options);
        return new CopybookParser(source, expand(source), options, lengthOf).ParseAll();
    }

    private List<Copybook> ParseAll()
    {
        while (!reader.AtEnd)
        {
            if (reader.Current.Kind == TokenKind.Period)
                reader.Next();
            else if (reader.Current.Kind == TokenKind.Unread)
                TakeUnread(reader.Next());
            else if (!TryFollowHeader())
                ReadInArea();
        }
        if (source.Problems is [var first, ..] && !book.IsProgram)
            throw first.Fault;
        programs.ForEach(program => program.Problems.AddRange(source.Problems));
        if (!book.IsProgram && book.Records.Count + book.Constants.Count + book.Types.Count == 0)
        {
            throw reader.Current.Place.Error(
                CobolError.SyntaxError,
                "The layout has no data description entry, such as 01 NAME PIC X(10)."
            );
        }
        return programs;
    }

    private void StartBook()
    {
        book = new Copybook
        {
            Files = source.Files,
            LacksMembers = source.LacksMembers,
            HasDecimalComma = options.DecimalComma,
        };
        book.Texts.AddRange([.. source.Texts, $"{programs.Count}"]);
        foreach (KeyValuePair<string, Term> constant in source.Directives.Constants)
            book.Constants[constant.Key] = constant.Value;
        if (containing.Count > 0)
            book.AddSpecialNames(containing.Peek());
        programs.Add(book);
        tree = new EntryTree(book);
        specialNames = new SpecialNames(reader, book);
    }

    private bool TryFollowHeader()
    {
        Token token = reader.Current;
        Token next = reader.Peek();
        if (token.Is("PROGRAM-ID", "FUNCTION-ID"))
            StartProgram();
        else if (token.Is("END") && next.Is("PROGRAM", "FUNCTION"))
            EndProgram();
        else if (next.Is("DIVISION", "SECTION") && !Keywords.IsLevel(token.Text))
            StartPart(token);
        else if (token.Is("FD", "SD") && area != Area.Procedure)
            StartFile();
        else if (area == Area.Data && token.IsIn(HeadingWords))
            area = Area.Heading;
        else if (token.Is("TITLE") && next.Kind == TokenKind.Literal)
            reader.Position += 2;
        else
            return false;
        return true;
    }

    private void StartProgram()
    {
        if (book.ProgramName is not null || area == Area.Procedure)
            StartBook();
        reader.Next();
        if (reader.Current.Kind == TokenKind.Period)
            reader.Next();
        book.ProgramName = reader.Current.Text;
        book.StatesPoint = true;
        book.IsProgram = true;
        containing.Push(book);
        area = Area.Heading;
    }

    private void EndProgram()
    {
        reader.Position += 2;
        if (containing.Count > 0)
            containing.Pop();
        area = Area.Procedure;
    }

    private void StartPart(Token name)
    {
        reader.Position += 2;
        book.IsProgram = true;
        tree.StartArea(isFile: false);
        specialNames.HaveEnded |= name.Is("INPUT-OUTPUT");
        if (name.Is("PROCEDURE"))
        {
            AddGlobalRecords();
            area = Area.Procedure;
        }
        else if (name.IsIn(OtherSections))
        {
            area = Area.OtherSection;
        }
        else
        {
            area = name.IsIn(HeadingWords) ? Area.Heading : Area.Data;
        }
    }

    private void AddGlobalRecords()
    {
        bool IsHidden(DataEntry outer) =>
            book.Records.Exists(own => string.Equals(own.Name, outer.Name, StringComparison.OrdinalIgnoreCase));
        foreach (Copybook outer in containing.Where(program => program != book))
            book.Records.AddRange([.. outer.Records.Where(record => record.IsGlobal && !IsHidden(record))]);
    }

    private void StartFile()
    {
        area = Area.Data;
        tree.StartArea(isFile: true);
        do reader.Next();
        while (!reader.AtSentenceEnd && !(reader.Current.Is("01") && !reader.Previous.Is("CONTAINS", "FROM")));
    }

    private void ReadInArea()
    {
        Token token = reader.Current;
        bool isLevel = token.Kind == TokenKind.Word && Keywords.IsLevel(token.Text);
        bool startsEntry = isLevel && reader.Previous.Kind is TokenKind.Period or TokenKind.Unread;

        // The header of the data may be missing, or lie in a missing member.
        if (area == Area.Heading && startsEntry && (!book.IsProgram || token.Is("01", "77") || token.Is("78")))
            area = Area.Data;
        if (area == Area.Data && isLevel || area == Area.OtherSection && startsEntry && token.Is("78"))
            ReadEntry();
        else if (area == Area.Data)
            PassOverStray(token);
        else if (area == Area.Heading)
            ReadSpecialName();
        else
            reader.Next();
    }

    private void ReadSpecialName()
    {
        Token start = reader.Current;
        try
        {
            specialNames.ReadNext();
        }
        catch (CobolException fault) when (book.IsProgram)
        {
            book.Problems.Add(new Problem(start.Text, fault));
        }
    }

    private void ReadEntry()
    {
        Token start = reader.Current;
        var parser = new EntryParser(reader, book, name => lengthOf(book, name));
        DataEntry? entry = null;
        try
        {
            entry = parser.Parse();
            if (reader.Current.Kind == TokenKind.Unread)
                throw reader.Current.Fault!;
            tree.Add(entry);
        }
        catch (CobolException fault) when (book.IsProgram && (entry is null || fault.Error != CobolError.LimitExceeded))
        {
            reader.SkipToSentenceEnd();
            book.Problems.Add(new Problem(parser.Entry?.Name ?? "FILLER", fault));
            if (parser.Entry is null)
                tree.AddUnread(start.Place, "", fault);
            else
                tree.AddUnreadable(parser.Entry, fault);
        }
    }

    private void PassOverStray(Token token)
    {
        string doubt = tree.IsEmpty ? "Is this a copybook, and not the data? " : "";
        CobolException fault = token.Place.Error(
            CobolError.SyntaxError,
            $"Expected a level number, such as 01 or 05, but found {token.Shown}. {doubt}If the columns were "
                + "guessed wrong, say -SourceFormat Fixed or Free."
        );
        if (!book.IsProgram && !HasLaterHeader())
            throw fault;
        book.Problems.Add(new Problem(token.Text, fault));
        if (!book.IsProgram)
        {
            // Job control or another system's options, before the program.
            do reader.Next();
            while (!reader.Peek().Is("DIVISION", "SECTION"));
            return;
        }
        tree.AddUnread(token.Place, "", fault);

        // An entry on a later line is still good.
        do reader.Next();
        while (!reader.AtSentenceEnd && !(Keywords.IsLevel(reader.Current.Text) && reader.Current.Place.StartsLine));
    }

    private void TakeUnread(Token unread)
    {
        // A member before the first header may hold that header.
        if (!book.IsProgram && !HasLaterHeader())
            throw unread.Fault!;
        book.Problems.Add(new Problem(unread.Text, unread.Fault!));
        // Only a member of the CONFIGURATION SECTION can hold SPECIAL-NAMES.
        if (area == Area.Heading && !specialNames.HaveEnded)
            book.StatesPoint = false;
        if (area == Area.Data && book.IsProgram)
            tree.AddUnread(unread.Place, unread.Text, unread.Fault!);
    }

    private bool HasLaterHeader()
    {
        for (int ahead = 0; reader.Peek(ahead).Kind != TokenKind.End; ahead++)
        {
            if (Keywords.IsLevel(reader.Peek(ahead).Text))
                return false;
            if (reader.Peek(ahead).Is("DIVISION", "SECTION"))
                return ahead > 1;
        }
        return false;
    }
}
