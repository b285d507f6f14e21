namespace CobolStrings.Syntax;

/// <summary>One condition, with its abbreviations written out.</summary>
internal sealed class ConditionParser(TokenReader reader, TermParser terms)
{
    private static readonly HashSet<string> Classes = Keywords.Set(
        "NUMERIC ALPHABETIC ALPHABETIC-LOWER ALPHABETIC-UPPER"
    );
    private static readonly HashSet<string> Signs = Keywords.Set("POSITIVE NEGATIVE ZERO ZEROS ZEROES");
    private static readonly HashSet<string> RelationWords = Keywords.Set("EQUAL EQUALS GREATER LESS");

    private Comparison? earlier;
    private int depth;

    public static Relation? TryParseRelation(TokenReader reader)
    {
        Relation? symbol =
            reader.Current.Kind != TokenKind.Symbol
                ? null
                : reader.Current.Text switch
                {
                    "=" => Relation.Equal,
                    "<" => Relation.Less,
                    ">" => Relation.Greater,
                    "<=" => Relation.Less | Relation.Equal,
                    ">=" => Relation.Greater | Relation.Equal,
                    "<>" => Relation.NotEqual,
                    _ => null,
                };
        if (symbol is null && !reader.Current.IsIn(RelationWords))
            return null;
        Token word = reader.Next();
        reader.Accept("THAN", "TO");
        if (symbol is not null)
            return symbol;
        if (!word.Is("GREATER", "LESS"))
            return Relation.Equal;
        Relation strict = word.Is("LESS") ? Relation.Less : Relation.Greater;
        if (!reader.AcceptAll("OR", "EQUAL"))
            return strict;
        reader.Accept("TO");
        return strict | Relation.Equal;
    }

    /// <summary>Whether the words at hand are the rest of a condition whose subject has been read.</summary>
    public static bool AtPredicate(TokenReader reader)
    {
        int ahead = reader.Current.Is("IS") ? 1 : 0;
        Token token = reader.Peek(reader.Peek(ahead).Is("NOT") ? ahead + 1 : ahead);
        return ahead == 1 || IsRelation(token) || token.IsIn(Classes) || token.Is("POSITIVE", "NEGATIVE");
    }

    public Condition Parse() => Join("OR", () => Join("AND", Negated));

    /// <summary>A condition that leaves off its first subject, as after WHEN.</summary>
    public Condition ParseAbout(Term subject)
    {
        earlier = new Comparison(subject, Relation.Equal, subject);
        return Parse();
    }

    private static bool IsRelation(Token token) =>
        token.IsIn(RelationWords) || token.Kind == TokenKind.Symbol && token.Text[0] is '=' or '<' or '>';

    private Condition Join(string word, Func<Condition> part)
    {
        List<Condition> parts = [part()];
        while (reader.Accept(word))
            parts.Add(part());
        return parts is [var only] ? only : new Junction(NeedsAll: word == "AND", [.. parts]);
    }

    private Condition Negated()
    {
        bool isNegated = false;
        while (!AtPredicate(reader) && reader.Accept("NOT"))
            isNegated = !isNegated;
        return isNegated ? new Negation(Simple()) : Simple();
    }

    private Condition Simple()
    {
        if (earlier is not null && AtPredicate(reader))
            return Predicate(earlier.Left);
        if (AtGroup())
            return Group();
        Term subject = terms.Arithmetic("a condition");
        return AtPredicate(reader) || AtOwnWord() ? Predicate(subject) : new LoneTerm(subject, earlier);
    }

    // Where a subject is followed by neither a keyword nor a statement, the word must be a sign or a class.
    private bool AtOwnWord()
    {
        Token word = reader.Current.Is("NOT") ? reader.Peek() : reader.Current;
        if (word.IsIn(Signs))
            return true;
        bool isKeyword =
            Keywords.IsKnown(word.Text)
            || word.Is("AND", "THEN")
            || word.Is("ELSE", "ALSO")
            || word.Text.StartsWith("END-", StringComparison.OrdinalIgnoreCase);
        return word.Kind == TokenKind.Word && !isKeyword;
    }

    private Condition Predicate(Term subject)
    {
        reader.Accept("IS");
        bool isNegated = reader.Accept("NOT");
        if (TryParseRelation(reader) is { } relation)
        {
            earlier = new Comparison(subject, isNegated ? relation.Negated() : relation, subject);
            if (AtGroup())
                return Group();
            earlier = earlier with { Right = terms.Arithmetic("what to compare with") };
            return earlier;
        }
        Token word =
            reader.Current.Kind == TokenKind.Word
                ? reader.Next()
                : throw reader.Expected("a comparison, a sign or a class");
        Condition test = word.IsIn(Signs)
            ? new Comparison(subject, RelationToZero(word), new FigurativeTerm(word.Place, Figurative.Zero, "ZERO"))
            : new ClassCondition(subject, word);
        return isNegated ? new Negation(test) : test;
    }

    private static Relation RelationToZero(Token sign) =>
        sign.Text.ToUpperInvariant() switch
        {
            "POSITIVE" => Relation.Greater,
            "NEGATIVE" => Relation.Less,
            _ => Relation.Equal,
        };

    /// <summary>Whether the parenthesis at hand holds a condition, and not arithmetic.</summary>
    private bool AtGroup()
    {
        int open = 0;
        for (int ahead = 0; reader.Current.Is("(") && reader.Peek(ahead).Kind != TokenKind.End; ahead++)
        {
            Token token = reader.Peek(ahead);
            if (token.Is("("))
                open++;
            else if (token.Is(")"))
                open--;
            if (open == 0)
                break;
            bool isSignWord =
                token.IsIn(Signs)
                && reader.Peek(ahead - 1).Kind == TokenKind.Word
                && reader.Peek(ahead + 1).Is(")")
                && open == 1;
            if (
                IsRelation(token)
                || token.Is("AND", "OR")
                || token.Is("NOT", "IS")
                || token.IsIn(Classes)
                || isSignWord
            )
            {
                return true;
            }
        }
        return false;
    }

    private Condition Group()
    {
        if (++depth > Limits.Nesting)
            throw reader.Current.Place.Exceeded("The depth of parentheses", Limits.Nesting);
        reader.Next();
        Condition inner = Parse();
        reader.Expect(")", "to close the parenthesis");
        depth--;
        return inner;
    }
}
