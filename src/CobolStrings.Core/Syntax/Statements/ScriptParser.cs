namespace CobolStrings.Syntax;

/// <summary>Sequences of statements and their overflow branches.</summary>
internal sealed class ScriptParser
{
    private readonly List<string> passedOver = [];
    private int depth;

    private ScriptParser(TokenReader reader)
    {
        Reader = reader;
        Terms = new TermParser(reader);
    }

    public TokenReader Reader { get; }

    public TermParser Terms { get; }

    /// <summary>Whether the current token ends any list of operands.</summary>
    public bool AtStatementEnd
    {
        get
        {
            Token token = Reader.Current;
            Token next = Reader.Peek();
            bool atBranch = AtOverflow(negated: false) || AtOverflow(negated: true);
            if (!TermParser.StartsOperand(token) || atBranch || IsTerminator(token))
                return true;
            // START, NEXT and the like make good names, so outside a branch only the verbs that are never names end a
            // list.
            bool hasOperand = TermParser.StartsOperand(next) && !next.IsIn(Keywords.AfterNames);
            if (token.IsIn(Keywords.RunnableVerbs))
            {
                return hasOperand
                    || token.Is("CONTINUE")
                    || token.Is("INSPECT")
                    || token.Is("UNSTRING") && !next.Is("OF");
            }
            return token.IsIn(Keywords.OtherVerbs) && (depth > 0 || OtherStatements.IsNeverAName(token, next));
        }
    }

    private bool AtParagraphName =>
        (Reader.Position == 0 || Reader.Previous.Kind == TokenKind.Period)
        && Reader.Current.Kind == TokenKind.Word
        && !Keywords.IsKnown(Reader.Current.Text)
        && Reader.Peek().Kind == TokenKind.Period
        && Reader.Peek(2).IsIn(Keywords.RunnableVerbs);

    /// <summary>
    /// Parses statement text. The first statement may leave off its verb; <paramref name="verb"/> is then the one to
    /// assume.
    /// </summary>
    public static Script Parse(string text, Verb? verb, SourceFormat format = SourceFormat.Auto, string? path = null)
    {
        if (text.Length > Limits.StatementSize)
            throw Limits.Exceeded("The length of the statement text", Limits.StatementSize);
        return new ScriptParser(new TokenReader(Lexer.Statements(new SourceText(text, format, path)))).ParseScript(
            verb
        );
    }

    public bool AtOverflow(bool negated)
    {
        int ahead = negated ? 1 : 0;
        if (Reader.Current.Is("NOT") != negated)
            return false;
        return Reader.Peek(ahead).Is("ON") && Reader.Peek(ahead + 1).Is("OVERFLOW")
            || Reader.Peek(ahead).Is("OVERFLOW")
                && (negated || Reader.Peek().Kind == TokenKind.Word && Keywords.IsVerb(Reader.Peek().Text));
    }

    public Branches ParseBranches(string terminator)
    {
        Statement[]? onOverflow = null;
        Statement[]? otherwise = null;
        while (true)
        {
            if (onOverflow is null && AtOverflow(negated: false))
                onOverflow = ParseBranch();
            else if (otherwise is null && AtOverflow(negated: true))
                otherwise = ParseBranch();
            else
                break;
        }
        Reader.Accept(terminator);
        return new Branches(onOverflow ?? [], otherwise ?? []);
    }

    private static bool IsTerminator(Token token) =>
        token.Kind == TokenKind.Word
        && (
            token.Is("ELSE")
            || token.Text.StartsWith("END-", StringComparison.OrdinalIgnoreCase) && Keywords.IsVerb(token.Text[4..])
        );

    private Script ParseScript(Verb? verb)
    {
        if (Reader.AtEnd)
        {
            throw Reader.Current.Place.Error(
                CobolError.SyntaxError,
                "The statement is empty. "
                    + "Write one such as TALLYING N FOR ALL \"A\", or use the cmdlet's plain parameters."
            );
        }
        var statements = new List<Statement>();
        if (
            !Reader.Current.IsIn(Keywords.RunnableVerbs)
            && !AtParagraphName
            && !OtherStatements.IsNeverAName(Reader.Current, Reader.Peek())
        )
        {
            statements.Add(ParseWithoutVerb(verb));
        }
        while (!Reader.AtEnd)
        {
            if (Reader.Current.Kind == TokenKind.Period || AtParagraphName)
                Reader.Next();
            else if (!TryParseStatement(statements))
                throw NotAStatement();
        }
        string[] warnings =
            passedOver.Count == 0
                ? []
                :
                [
                    $"Passed over in an overflow branch: {Visible.List(passedOver.Distinct())}. "
                        + "Only INSPECT, UNSTRING, STRING, MOVE, INITIALIZE and CONTINUE are run.",
                ];
        return new Script([.. statements], warnings);
    }

    private Statement ParseWithoutVerb(Verb? verb)
    {
        Token first = Reader.Current;
        bool isFollowedByOperand =
            TermParser.StartsOperand(Reader.Peek()) && !Reader.Peek().IsIn(Keywords.StatementWords);
        bool looksLikeVerb =
            first.Kind == TokenKind.Word
            && first.Text.Length > 4
            && !first.Text.Any(char.IsAsciiDigit)
            && !first.Is("STRINGS");
        int mostEdits = verb == Verb.String ? 1 : 2;
        if (
            looksLikeVerb
            && isFollowedByOperand
            && Spelling.Nearest(first.Text, Keywords.RunnableVerbs, mostEdits) is { } meant
        )
        {
            throw TokenReader.Misspelt(first, meant);
        }
        return GuessVerb(verb) switch
        {
            Verb.Inspect => new InspectParser(this).Parse(first.Place),
            Verb.Unstring => new TransferParser(this).ParseUnstring(first.Place),
            _ => new TransferParser(this).ParseString(first.Place),
        };
    }

    // The phrases tell the verb, so that a statement given to the wrong cmdlet gets an error that says so.
    private Verb GuessVerb(Verb? verb)
    {
        if (Reader.Current.Is("DELIMITED") || Reader.Current.Is("INTO"))
            return Verb.Unstring;
        for (int ahead = 0; Reader.Peek(ahead).Kind != TokenKind.End && !Reader.Peek(ahead).Is("INTO"); ahead++)
        {
            if (InspectParser.StartsPhrases(Reader.Peek(ahead)))
                return Verb.Inspect;
        }
        return verb ?? Verb.String;
    }

    private bool TryParseStatement(List<Statement> statements)
    {
        if (!Reader.Current.IsIn(Keywords.RunnableVerbs))
            return false;
        Token verb = Reader.Next();
        if (!verb.Is("CONTINUE"))
            statements.Add(ParseAfterVerb(verb));
        return true;
    }

    private Statement ParseAfterVerb(Token verb) =>
        verb.Text.ToUpperInvariant() switch
        {
            "INSPECT" => new InspectParser(this).Parse(verb.Place),
            "UNSTRING" => new TransferParser(this).ParseUnstring(verb.Place),
            "STRING" => new TransferParser(this).ParseString(verb.Place),
            "MOVE" => new MoveParser(this).ParseMove(verb.Place),
            _ => new MoveParser(this).ParseInitialize(verb.Place),
        };

    private Statement[] ParseBranch()
    {
        while (!Reader.Next().Is("OVERFLOW")) { }
        if (++depth > Limits.Nesting)
            throw Reader.Previous.Place.Exceeded("The depth of overflow branches", Limits.Nesting);
        var statements = new List<Statement>();
        int start = Reader.Position;
        while (true)
        {
            if (Reader.Current.IsIn(Keywords.OtherVerbs))
            {
                passedOver.Add(Reader.Current.Text.ToUpperInvariant());
                OtherStatements.Skip(this);
            }
            else if (!TryParseStatement(statements))
            {
                break;
            }
        }
        depth--;
        return Reader.Position > start
            ? [.. statements]
            : throw Reader.Expected("a statement after OVERFLOW", [.. Keywords.RunnableVerbs]);
    }

    private CobolException NotAStatement() =>
        Reader.Current.IsIn(Keywords.OtherVerbs)
            ? Reader.Current.Place.Error(
                CobolError.SyntaxError,
                $"{Reader.Current.Text.ToUpperInvariant()} cannot be run: only INSPECT, UNSTRING, STRING, MOVE, "
                    + "INITIALIZE and CONTINUE can. Leave it out, and do that part in PowerShell."
            )
            : Reader.Expected("the end of the statement", [.. Keywords.StatementWords, .. Keywords.RunnableVerbs]);
}
