namespace CobolStrings.Syntax;

/// <summary>Statement text that starts with data: a whole small program, or entries and then statements.</summary>
internal static class PastedProgram
{
    private static readonly HashSet<string> FirstWords = Keywords.Set("PROGRAM-ID FD SD COPY");

    /// <summary>
    /// Where in the code the data ends and the statements start; null if the text has statements alone.
    /// </summary>
    public static (int DataEnd, int Start)? Divide(SourceText source)
    {
        if (!MayHaveData(source.Code))
            return null;
        List<Token> tokens = Lexer.Entries(source).FindAll(token => token.Kind != TokenKind.Directive);
        var reader = new TokenReader(tokens);
        if (!StartsWithData(reader))
            return null;
        if (tokens.Find(token => token.Is("REPLACE")) is { } replace)
        {
            throw replace.Place.Error(
                CobolError.SyntaxError,
                "REPLACE cannot be run. Give the program to Get-CobolStatement, or as -Layout."
            );
        }
        bool hasHeader = tokens.Zip(tokens.Skip(1), IsProcedureHeader).Any(isHeader => isHeader);
        while (!reader.AtEnd && !(hasHeader ? IsProcedureHeader(reader.Current, reader.Peek()) : AtStatements(reader)))
            reader.Next();
        int dataEnd = reader.Position == 0 ? 0 : reader.Current.Place.Start;
        if (hasHeader)
            reader.SkipToSentenceEnd();
        return (dataEnd, hasHeader ? reader.Current.Place.End : dataEnd);
    }

    // It spares most statements a second reading.
    private static bool MayHaveData(string code) =>
        code.AsSpan().TrimStart() is [var first, ..]
        && !Keywords.RunnableVerbs.Contains(SourceLines.WordAt(code, 0))
        && !Quotes.IsQuote(first);

    private static bool IsProcedureHeader(Token token, Token next) => token.Is("PROCEDURE") && next.Is("DIVISION");

    private static bool StartsWithData(TokenReader reader)
    {
        Token first = reader.Current;
        Token second = reader.Peek();
        if (second.Is("DIVISION") || second.Is("SECTION") && Keywords.IsDivisionOrSection(first.Text))
            return true;

        // A STRING may leave off its verb, and so start with any word or number. An entry has no INTO.
        for (int ahead = 0; reader.Peek(ahead).Kind is not (TokenKind.Period or TokenKind.End); ahead++)
        {
            if (reader.Peek(ahead).Is("PIC", "PICTURE"))
                break;
            if (reader.Peek(ahead).Is("INTO") || InspectParser.StartsPhrases(reader.Peek(ahead)) && !first.Is("COPY"))
                return false;
        }
        return first.IsIn(FirstWords)
            || first.Kind == TokenKind.Word && Keywords.IsLevel(first.Text) && second.Kind == TokenKind.Word;
    }

    private static bool AtStatements(TokenReader reader)
    {
        static bool IsVerb(Token token) => token.IsVerb && !token.Is("EXEC");
        if (reader.Previous.Kind != TokenKind.Period)
            return false;
        int period = reader.Peek().Is("SECTION") ? 2 : 1;
        bool isParagraph =
            reader.Peek(period).Kind == TokenKind.Period
            && IsVerb(reader.Peek(period + 1))
            && !reader.Current.IsIn(Keywords.ListingWords);
        return IsVerb(reader.Current) || isParagraph;
    }
}
