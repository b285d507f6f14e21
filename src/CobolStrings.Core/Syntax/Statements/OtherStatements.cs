namespace CobolStrings.Syntax;

/// <summary>Tells where statements start and end without parsing them.</summary>
internal static class OtherStatements
{
    private static readonly HashSet<string> NeverNames = Keywords.Set(
        "IF PERFORM EVALUATE COMPUTE DISPLAY GOBACK ADD SUBTRACT MULTIPLY DIVIDE CALL SET WRITE READ EXEC"
    );
    private static readonly HashSet<string> Conditions = Keywords.Set("ERROR EXCEPTION INVALID END EOP END-OF-PAGE");

    public static bool IsNeverAName(Token token, Token next) =>
        token.IsIn(NeverNames)
            && (
                TermParser.StartsOperand(next) && !next.IsIn(Keywords.AfterNames) && !next.Is("COUNT")
                || next.Is("NOT")
                || token.Is("GOBACK")
                || token.Is("IF", "EVALUATE") && (next.Is("(") || next.Is("+", "-"))
                || token.Is("PERFORM") && next.Is("WITH")
            )
        || token.Is("EXIT") && next.Is("PERFORM", "PROGRAM")
        || token.Is("NEXT") && next.Is("SENTENCE")
        || token.Is("GO") && next.Is("TO")
        || token.Is("STOP") && next.Is("RUN");

    /// <summary>
    /// Skips one statement, with all that it holds: a MOVE under an IF must not run as if it stood alone.
    /// </summary>
    public static void Skip(ScriptParser parser)
    {
        TokenReader reader = parser.Reader;
        Token verb = reader.Next();
        if (verb.Is("EXIT"))
            reader.Accept("PERFORM");
        bool holdsStatements =
            verb.Is("IF")
            || verb.Is("EVALUATE")
            || verb.Is("SEARCH")
            || verb.Is("EXEC")
            || verb.Is("PERFORM") && IsInlinePerform(reader, 0);
        while (
            !holdsStatements
            && !reader.AtSentenceEnd
            && !(reader.Current.Kind == TokenKind.Word && parser.AtStatementEnd)
        )
        {
            holdsStatements = reader.Next().IsIn(Conditions);
        }
        string terminator = "END-" + verb.Text;
        if (holdsStatements)
            SkipScope(reader, verb, terminator);
        else
            reader.Accept(terminator);
    }

    private static bool IsInlinePerform(TokenReader reader, int ahead)
    {
        Token first = reader.Peek(ahead);
        return first.Is("UNTIL")
            || first.Is("VARYING")
            || first.Is("WITH")
            || first.Is("TEST")
            || first.Is("FOREVER")
            || reader.Peek(ahead + 1).Is("TIMES")
            || first.IsVerb;
    }

    private static void SkipScope(TokenReader reader, Token verb, string terminator)
    {
        int open = 1;
        int transfers = 0;
        for (; open > 0 && !reader.AtSentenceEnd; reader.Next())
        {
            Token token = reader.Current;
            if (token.Is("STRING") || token.Is("UNSTRING"))
            {
                transfers++;
            }
            else if ((token.Is("END-STRING") || token.Is("END-UNSTRING")) && transfers-- == 0)
            {
                return;
            }
            else if (token.Is(terminator))
            {
                open--;
            }
            else if (token.Is(verb.Text) && OpensScope(reader))
            {
                open++;
            }
        }
    }

    public static bool OpensScope(TokenReader reader)
    {
        if (reader.Current.Is("PERFORM"))
            return IsInlinePerform(reader, 1) && !reader.Previous.Is("EXIT");
        return reader.Current.Is("IF") || reader.Current.Is("EVALUATE");
    }
}
