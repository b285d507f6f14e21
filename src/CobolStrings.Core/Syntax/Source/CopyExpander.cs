namespace CobolStrings.Syntax;

/// <summary>
/// Gives the tokens of a source with its directives obeyed, its members copied in and every REPLACE carried out. A
/// member that cannot be had leaves a gap.
/// </summary>
internal sealed class CopyExpander(CopybookOptions options)
{
    private static readonly HashSet<string> CommentParagraphs = Keywords.Set(
        "AUTHOR INSTALLATION DATE-WRITTEN DATE-COMPILED DATE-MODIFIED SECURITY REMARKS"
    );

    private readonly MemberFinder members = new(options);
    private readonly Replacer replacer = new();
    private readonly List<string> open = [];
    private Part part;
    private long characters;
    private int copies;

    private enum Part
    {
        Data,
        Identification,
        CommentEntry,
        Procedure,
    }

    public Directives Directives { get; } = new();

    /// <summary>The files that were read.</summary>
    public List<SourceFile> Files { get; } = [];

    public List<string> Texts { get; } = [];

    /// <summary>Some member was not found, and may be there later.</summary>
    public bool LacksMembers { get; private set; }

    /// <summary>What is in doubt, but leaves no gap.</summary>
    public List<Problem> Problems => replacer.Problems;

    public List<Token> ExpandFile(string path) => Finish(Expand(SourceFile.Read(path)));

    public List<Token> ExpandText(string text, int end = int.MaxValue) => Finish(Expand(text, path: null, end));

    private static bool IsExec(TokenReader reader) =>
        reader.Current.Is("EXEC", "EXECUTE")
        && reader.Peek().Kind == TokenKind.Word
        && !Keywords.IsKnown(reader.Peek().Text)
        && !Keywords.IsLevel(reader.Previous.Text);

    private List<Token> Finish(List<Token> tokens)
    {
        if (Directives.Unclosed is { } unclosed)
            tokens.Insert(tokens.Count - 1, unclosed);
        return replacer.ObeyReplaceStatements(tokens);
    }

    private List<Token> Expand(SourceFile file)
    {
        Files.Add(file);
        open.Add(file.Path);
        try
        {
            return Expand(file.Decode(options.Encoding), file.Path);
        }
        finally
        {
            open.RemoveAt(open.Count - 1);
        }
    }

    private List<Token> Expand(string text, string? path, int end = int.MaxValue)
    {
        characters += text.Length;
        if (characters > Limits.CopybookSize)
            throw Limits.Exceeded("The length of the layout's text, with its copies,", Limits.CopybookSize);
        Texts.Add(text);
        List<Token> words = Lexer.Entries(new SourceText(text, options.Format, path));
        words.RemoveAll(word => word.Place.Start >= end && word.Kind != TokenKind.End);
        var reader = new TokenReader(words);
        List<Token> tokens = [];
        while (!reader.AtEnd)
        {
            if (reader.Current.Kind == TokenKind.Directive)
                ObeyOrSetAside(reader.Next(), path, tokens);
            else if (!Directives.IsActive)
                reader.Next();
            else
                Take(reader, path, tokens);
        }
        tokens.Add(reader.Current);
        return tokens;
    }

    private void ObeyOrSetAside(Token directive, string? path, List<Token> tokens)
    {
        try
        {
            Obey(directive, path, tokens);
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            tokens.Add(UnreadSource.For(directive, fault));
        }
    }

    private void Obey(Token directive, string? path, List<Token> tokens)
    {
        if (directive.Text[0] is not ('-' or '+'))
        {
            Directives.Obey(directive);
            return;
        }
        string member = SourceLines.WordAt(directive.Text, SourceLines.WordAt(directive.Text, 0).Length).TrimEnd('.');
        if (Directives.IsActive && (part != Part.Procedure || options.KeepsProcedure))
            tokens.AddRange(Member(new Token(TokenKind.Word, member, directive.Place), library: null, path));
    }

    private void Take(TokenReader reader, string? path, List<Token> tokens)
    {
        FollowPart(reader);
        Token token = reader.Current;
        bool isCopy = token.Is("COPY") && !reader.Peek().Is("PIC");

        if (part == Part.Procedure && options.KeepsProcedure)
        {
            KeepFromProcedure(reader, path, tokens);
        }
        else if (part == Part.Procedure)
        {
            TakeFromProcedure(reader, tokens);
        }
        else if (
            part == Part.CommentEntry
            && !(isCopy && token.Place.StartsLine && reader.Peek(2).Kind == TokenKind.Period)
        )
        {
            reader.Next();
        }
        else if (isCopy)
        {
            tokens.AddRange(Copy(reader, path));
        }
        else if (IsExec(reader))
        {
            tokens.AddRange(Exec(reader, path));
        }
        else
        {
            NoteConstant(reader);
            tokens.Add(reader.Next());
        }
    }

    private void FollowPart(TokenReader reader)
    {
        Token token = reader.Current;
        if (token.Kind != TokenKind.Word)
            return;
        bool isHeader =
            reader.Peek().Is("DIVISION", "SECTION") && (part != Part.CommentEntry || token.Place.StartsLine);
        if (token.Is("PROGRAM-ID", "FUNCTION-ID"))
        {
            part = Part.Identification;
        }
        else if (isHeader && token.Is("PROCEDURE"))
        {
            part = Part.Procedure;
        }
        else if (
            isHeader
            && part != Part.Procedure
            && (part != Part.CommentEntry || Keywords.IsDivisionOrSection(token.Text))
        )
        {
            part = Part.Data;
        }
        else if (part == Part.Identification && CommentParagraphs.Contains(token.Text.Split('.')[0]))
        {
            part = Part.CommentEntry;
        }
    }

    private void KeepFromProcedure(TokenReader reader, string? path, List<Token> tokens)
    {
        Token token = reader.Current;
        if (token.Is("COPY"))
            tokens.AddRange(Copy(reader, path));
        else if (IsExec(reader))
            tokens.AddRange([token, reader.Peek(), token with { Text = "END-EXEC" }, .. Exec(reader, path)]);
        else
            ProcedureWords.Split(reader.Next(), tokens);
    }

    // Only where each program ends is kept. The procedure's own copies are of no use to a layout, and may not be at
    // hand.
    private static void TakeFromProcedure(TokenReader reader, List<Token> tokens)
    {
        Token token = reader.Next();
        bool isHeader = token.Is("PROCEDURE") && reader.Current.Is("DIVISION");
        if (isHeader || token.Is("END") && reader.Current.Is("PROGRAM", "FUNCTION"))
            tokens.AddRange([token, reader.Next()]);
    }

    // Micro Focus lets $IF test a level-78 constant.
    private void NoteConstant(TokenReader reader)
    {
        if (!reader.Current.Is("78") || !reader.Peek(2).Is("VALUE") || reader.Peek(4).Kind != TokenKind.Period)
            return;
        var value = new TokenReader([reader.Peek(3), reader.Peek(4) with { Kind = TokenKind.End }]);
        if (value.Current.Prefix == "" && LiteralParser.TryParse(value) is { } literal)
            Directives.Define(reader.Peek().Text, literal);
    }

    private List<Token> Exec(TokenReader reader, string? from) =>
        UnreadSource.Around(reader, reader.Current, () => ReadExec(reader, from));

    private List<Token> Copy(TokenReader reader, string? from) =>
        UnreadSource.Around(reader, reader.Peek(), () => ReadCopy(reader, from));

    private List<Token> ReadExec(TokenReader reader, string? from)
    {
        Token start = reader.Current;
        Token? member = reader.Peek(2).Is("INCLUDE") ? reader.Peek(3) : null;
        while (
            !reader.Current.Text.EndsWith("END-EXEC", StringComparison.OrdinalIgnoreCase)
            || reader.Current.Kind != TokenKind.Word
        )
        {
            if (reader.AtEnd)
                throw start.Place.Error(CobolError.SyntaxError, "This EXEC has no END-EXEC.");
            reader.Next();
        }
        reader.Next();
        return member is null ? [] : Member(member, library: null, from);
    }

    private List<Token> ReadCopy(TokenReader reader, string? from)
    {
        reader.Next();
        if (reader.Current.Is("RESOURCE") && reader.Peek().Kind == TokenKind.Literal)
        {
            // An image or a sound, which ACUCOBOL links in.
            reader.SkipToSentenceEnd();
            return [];
        }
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
        return replacer.Apply(Member(name, library, from), replacing);
    }

    private List<Token> Member(Token name, string? library, string? from)
    {
        if (open.Count > Limits.CopyDepth)
            throw name.Place.Exceeded("The depth of COPY", Limits.CopyDepth);
        if (++copies > Limits.Copies)
            throw name.Place.Exceeded("The number of COPY statements", Limits.Copies);
        string? path = members.Find(name, library, from, mayBeProgram: part == Part.Procedure);
        if (path is null)
        {
            if (SuppliedItems.HasMember(name.Text))
                return [];
            LacksMembers = true;
            return [UnreadSource.For(name, members.NotFound(name, from))];
        }
        if (open.Contains(path))
        {
            string cycle = string.Join(" -> ", open.Skip(open.IndexOf(path)).Append(path).Select(Path.GetFileName));
            CobolException fault = name.Place.Error(
                CobolError.InvalidLayout,
                $"The copies form a cycle: {Visible.Escape(cycle)}. Remove one COPY."
            );
            return [UnreadSource.For(name, fault)];
        }
        List<Token> copied = Expand(SourceFile.Read(path));
        copied.RemoveAt(copied.Count - 1);
        return copied;
    }
}
