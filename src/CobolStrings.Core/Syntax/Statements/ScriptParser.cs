namespace CobolStrings.Syntax;

/// <summary>What holds the statements being parsed.</summary>
internal enum Scope
{
    Overflow,
    Loop,
    Evaluate,
    Other,
}

/// <summary>Sequences of statements, and the statements inside others.</summary>
internal sealed class ScriptParser
{
    private readonly List<string> passedOver = [];
    private readonly List<Scope> scopes = [];

    // In a program every statement has its verb, and no verb is a name.
    private readonly bool isProgram;
    private bool leavesSentence;

    private ScriptParser(TokenReader reader, bool isProgram)
    {
        this.isProgram = isProgram;
        Reader = reader;
        Terms = new TermParser(reader);
    }

    public TokenReader Reader { get; }

    public TermParser Terms { get; private set; }

    public bool AtVerb => Reader.Current.IsVerb;

    /// <summary>Whether the current token ends any list of operands.</summary>
    public bool AtStatementEnd
    {
        get
        {
            Token token = Reader.Current;
            Token next = Reader.Peek();
            bool atBranch = AtOverflow(negated: false) || AtOverflow(negated: true);
            bool atWhen = token.Is("WHEN") && scopes.Contains(Scope.Evaluate);
            if (!TermParser.StartsOperand(token) || atBranch || AtSizeError || atWhen || IsTerminator(token))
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
            return token.IsIn(Keywords.OtherVerbs)
                && (isProgram || scopes.Contains(Scope.Overflow) || OtherStatements.IsNeverAName(token, next));
        }
    }

    private bool AtSizeError
    {
        get
        {
            int ahead = Reader.Current.Is("NOT") ? 1 : 0;
            if (Reader.Peek(ahead).Is("ON"))
                ahead++;
            return Reader.Peek(ahead).Is("SIZE") && Reader.Peek(ahead + 1).Is("ERROR");
        }
    }

    /// <summary>How many words the name of a paragraph or a section has here; 0 if there is none.</summary>
    private int HeadingLength
    {
        get
        {
            bool startsSentence = Reader.Position == 0 || Reader.Previous.Kind == TokenKind.Period;
            if (!startsSentence || Reader.Current.Kind != TokenKind.Word || Keywords.IsKnown(Reader.Current.Text))
                return 0;
            if (Reader.Peek().Is("SECTION") && Reader.Peek(2).Kind == TokenKind.Period)
                return 2;

            // A word alone at the end may as well be an operand that a stray period has cut off.
            Token after = Reader.Peek(2);
            bool isFollowed =
                after.Kind == TokenKind.Word
                && (after.IsVerb || Reader.Peek(3).Kind == TokenKind.Period || after.Is("END"));
            return Reader.Peek().Kind == TokenKind.Period && isFollowed && !IsTerminator(Reader.Current) ? 1 : 0;
        }
    }

    /// <summary>
    /// Parses statement text. The first statement may leave off its verb; <paramref name="verb"/> is then the one to
    /// assume.
    /// </summary>
    public static Script Parse(string text, Verb? verb, SourceFormat format = SourceFormat.Auto, string? path = null) =>
        Parse(new StatementText(StatementText.SourceOf(text, format, path)), verb, DecimalPoint.Unstated);

    public static Script Parse(StatementText text, Verb? verb, DecimalPoint point)
    {
        Script script = text.Parse(
            point,
            reader => new ScriptParser(reader, text.FollowsData).ParseScript(verb),
            out string? doubt
        );
        if (!text.HasCommaBeforeDigit || point != DecimalPoint.Unstated)
            return script;
        return new Script(script.Statements, script.PassedOver)
        {
            ParseAgain = stated => Parse(text, verb, stated),
            Doubt = doubt,
        };
    }

    public static Condition ParseCondition(string text, DecimalPoint point) =>
        ParseWhole(text, point, reader => new ConditionParser(reader, new TermParser(reader)).Parse());

    public static Term ParseArithmetic(string text, DecimalPoint point) =>
        ParseWhole(text, point, reader => new TermParser(reader).Arithmetic("a field or a number"));

    private static T ParseWhole<T>(string text, DecimalPoint point, Func<TokenReader, T> parse)
    {
        T Whole(TokenReader reader)
        {
            T parsed = parse(reader);
            bool isAll = reader.AtSentenceEnd && reader.Peek().Kind == TokenKind.End;
            return isAll ? parsed : throw reader.Expected("the end of the text");
        }
        return new StatementText(StatementText.SourceOf(text, SourceFormat.Free)).Parse(point, Whole, out _);
    }

    /// <summary>The statements up to whatever ends them.</summary>
    public Statement[] ParseBody(Scope scope)
    {
        scopes.Add(scope);
        if (scopes.Count > Limits.Nesting)
            throw Reader.Previous.Place.Exceeded("The depth of statements", Limits.Nesting);
        var statements = new List<Statement>();
        while (
            scope == Scope.Overflow && Reader.Current.IsIn(Keywords.OtherVerbs)
                ? ParseOptional(statements)
                : TryParseStatement(statements)
        ) { }
        scopes.RemoveAt(scopes.Count - 1);
        return [.. statements];
    }

    public bool AtOverflow(bool negated)
    {
        int ahead = negated ? 1 : 0;
        if (Reader.Current.Is("NOT") != negated)
            return false;
        return Reader.Peek(ahead).Is("ON") && Reader.Peek(ahead + 1).Is("OVERFLOW")
            || Reader.Peek(ahead).Is("OVERFLOW") && (negated || Reader.Peek().IsVerb);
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
        token.Is("ELSE") || token.Kind == TokenKind.Word && Keywords.IsScopeEnd(token.Text);

    /// <summary>What to give a cmdlet in place of a text that is no statement.</summary>
    public static string AdviceFor(Verb? verb) =>
        verb switch
        {
            Verb.Inspect => "Write one such as TALLYING N FOR ALL \"A\", or give -TallyAll, -ReplaceAll or -Convert.",
            Verb.Unstring => "Write one such as DELIMITED BY \",\" INTO A B, or give the delimiter to -DelimitedBy.",
            Verb.String => "Write one such as A B DELIMITED BY SPACE INTO C, or give the text between to -Separator.",
            _ => "Write one such as MOVE SPACES TO NAME.",
        };

    private Script ParseScript(Verb? verb)
    {
        if (Reader.AtEnd && isProgram)
        {
            throw new CobolException(
                CobolError.SyntaxError,
                "The text has data but no statement. Give a copybook as -Layout."
            );
        }
        if (Reader.AtEnd)
        {
            throw Reader.Current.Place.Error(CobolError.SyntaxError, $"The statement is empty. {AdviceFor(verb)}");
        }
        var statements = new List<Statement>();
        if (
            !Reader.Current.IsIn(Keywords.RunnableVerbs)
            && HeadingLength == 0
            && !isProgram
            && !OtherStatements.IsNeverAName(Reader.Current, Reader.Peek())
        )
        {
            statements.Add(ParseWithoutVerb(verb));
        }
        int sentenceStart = 0;
        while (true)
        {
            if (Reader.AtSentenceEnd)
            {
                if (leavesSentence)
                    WrapSentence(statements, sentenceStart);
                if (Reader.AtEnd)
                    return new Script(UpToStop(statements), [.. passedOver]);
                sentenceStart = statements.Count;
                Reader.Next();
            }
            else if (HeadingLength > 0)
            {
                Reader.Position += HeadingLength;
            }
            else if (Reader.AcceptAll("END", "PROGRAM"))
            {
                // A later program would run only if it were called.
                statements.Add(new JumpStatement(Reader.Previous.Place, Jump.Stop));
                while (!Reader.AtEnd)
                    Reader.Next();
            }
            else if (!TryParseStatement(statements))
            {
                throw NotAStatement();
            }
        }
    }

    // What follows a closing GOBACK never runs, so a result must not describe it.
    private static Statement[] UpToStop(List<Statement> statements) =>
        [.. statements.TakeWhile(statement => statement is not JumpStatement { Jump: Jump.Stop })];

    private void WrapSentence(List<Statement> statements, int start)
    {
        Statement[] body = [.. statements.Skip(start)];
        statements.RemoveRange(start, body.Length);
        statements.Add(new SentenceStatement(Reader.Current.Place, body));
        leavesSentence = false;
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
        if (!Reader.Current.IsIn(Keywords.RunnableVerbs) && !Reader.Current.IsIn(Keywords.ControlVerbs))
            return false;
        Token verb = Reader.Next();
        bool doesNothing = verb.Is("CONTINUE") || verb.Is("EXIT") && Reader.AtSentenceEnd;
        if (!doesNothing)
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
            "IF" => new ControlParser(this).ParseIf(verb.Place),
            "EVALUATE" => new EvaluateParser(this).Parse(verb.Place),
            "PERFORM" => new ControlParser(this).ParsePerform(verb.Place),
            "SET" => new ControlParser(this).ParseSet(verb.Place),
            "DISPLAY" => new ControlParser(this).ParseDisplay(verb.Place),
            "EXIT" or "NEXT" or "GOBACK" or "STOP" => ParseJump(verb),
            "ADD" or "SUBTRACT" or "MULTIPLY" or "DIVIDE" or "COMPUTE" => new ArithmeticParser(this).Parse(verb),
            _ => new MoveParser(this).ParseInitialize(verb.Place),
        };

    private JumpStatement ParseJump(Token verb)
    {
        if (verb.Is("NEXT") && Reader.Accept("SENTENCE"))
        {
            leavesSentence = true;
            return new JumpStatement(verb.Place, Jump.NextSentence);
        }
        if (verb.Is("EXIT") && scopes.Contains(Scope.Loop) && Reader.Accept("PERFORM"))
            return new JumpStatement(verb.Place, Reader.Accept("CYCLE") ? Jump.NextTurn : Jump.ExitLoop);
        if (verb.Is("GOBACK") || verb.Is("STOP") && Reader.Accept("RUN") || verb.Is("EXIT") && Reader.Accept("PROGRAM"))
        {
            // There is no caller to give a value to.
            if (Reader.Accept("RETURNING", "GIVING") || Reader.Current.IsNumber)
                Terms.Operand("the value to return");
            return new JumpStatement(verb.Place, Jump.Stop);
        }
        throw verb.Place.Error(
            CobolError.SyntaxError,
            "This cannot be run: the only jumps are EXIT PERFORM, inside an inline PERFORM, NEXT SENTENCE, "
                + "GOBACK and STOP RUN. Leave it out."
        );
    }

    private Statement[] ParseBranch()
    {
        while (!Reader.Next().Is("OVERFLOW")) { }
        int start = Reader.Position;
        Statement[] statements = ParseBody(Scope.Overflow);
        return Reader.Position > start
            ? statements
            : throw Reader.Expected("a statement after OVERFLOW", [.. Keywords.RunnableVerbs]);
    }

    /// <summary>
    /// A statement in an overflow branch that cannot be parsed whole is passed over, with all that it holds.
    /// </summary>
    private bool ParseOptional(List<Statement> statements)
    {
        Token verb = Reader.Current;
        int start = Reader.Position;
        int depth = scopes.Count;
        try
        {
            var own = new List<Statement>();
            if (TryParseStatement(own) && EndsWhole(start))
            {
                statements.Add(new OptionalStatement(verb, own[0]));
                return true;
            }
        }
        catch (CobolException fault) when (fault.Error != CobolError.LimitExceeded)
        {
            scopes.RemoveRange(depth, scopes.Count - depth);
            Terms = new TermParser(Reader);
        }
        Reader.Position = start;
        passedOver.Add(verb.Text.ToUpperInvariant());
        OtherStatements.Skip(this);
        return true;
    }

    // An IF that holds what cannot be run seems to end just before that.
    private bool EndsWhole(int start)
    {
        int end = Reader.Position;
        Reader.Position = start;
        OtherStatements.Skip(this);
        bool isWhole = Reader.Position <= end;
        Reader.Position = end;
        return isWhole;
    }

    public CobolException NotAStatement() =>
        Reader.Current.IsIn(Keywords.OtherVerbs)
            ? Reader.Current.Place.Error(
                CobolError.SyntaxError,
                $"{Reader.Current.Text.ToUpperInvariant()} cannot be run: there are no paragraphs, calls or files "
                    + "here. "
                    + "Leave it out, and do that part in PowerShell."
            )
            : Reader.Expected("the end of the statement", [.. Keywords.StatementWords, .. Keywords.RunnableVerbs]);
}
