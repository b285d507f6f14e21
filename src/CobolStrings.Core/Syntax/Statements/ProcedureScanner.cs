namespace CobolStrings.Syntax;

/// <summary>An INSPECT, UNSTRING or STRING in a source.</summary>
/// <param name="Words">Its words, from the verb on.</param>
/// <param name="Program">Which of the source's programs holds it, from 0.</param>
/// <param name="Paragraph">The paragraph, or else the section.</param>
/// <param name="Prelude">The words of the MOVEs and INITIALIZEs that always run just before it.</param>
internal sealed record Sighting(List<Token> Words, int Program, string? Paragraph, List<Token> Prelude);

/// <summary>Finds the three verbs in a source, and parts its procedures from its data.</summary>
internal sealed class ProcedureScanner
{
    private const int LongestPrelude = 12;

    private static readonly HashSet<string> Sought = Keywords.Set("INSPECT UNSTRING STRING");
    private static readonly HashSet<string> BeforeTypes = Keywords.Set("AS TYPE USAGE OF IN TO");
    private static readonly HashSet<string> RareVerbs = Keywords.Set(
        "ALLOCATE CHAIN COMMIT CREATE DESTROY DISABLE ENABLE ENTRY EXAMINE EXECUTE EXHIBIT FREE GENERATE INITIATE "
            + "INQUIRE JSON MODIFY PURGE RAISE READY RECEIVE RESUME ROLLBACK SEND SERVICE SUPPRESS TERMINATE "
            + "TRANSFORM UNLOCK WAIT XML"
    );
    private static readonly HashSet<string> PhraseStarts = Keywords.Set("ELSE WHEN NOT ON OVERFLOW AT END INVALID");

    private static readonly HashSet<string> Branching = Keywords.Set(
        "IF EVALUATE SEARCH ERROR EXCEPTION EOP END-OF-PAGE"
    );

    private readonly TokenReader reader;
    private readonly Queue<List<Token>> prelude = new();
    private bool sentenceHasBranches;

    // The rare verbs that the source has as names of items.
    private readonly HashSet<string> declaredVerbs = new(StringComparer.OrdinalIgnoreCase);
    private int program;
    private bool hasProgram;
    private bool isInProcedure;
    private string? paragraph;

    public ProcedureScanner(List<Token> tokens)
    {
        reader = new TokenReader(tokens);
        while (!reader.AtEnd)
            Step();
        Descriptions.Add(reader.Current);
    }

    /// <summary>All but the procedures, of which only the start and the end are left.</summary>
    public List<Token> Descriptions { get; } = [];

    public List<Sighting> Sightings { get; } = [];

    /// <summary>Why some members of the procedures could not be searched.</summary>
    public List<CobolException> Unread { get; } = [];

    private bool AtOverflow =>
        reader.Current.Is("OVERFLOW")
        || reader.Current.Is("ON", "NOT") && reader.Peek().Is("OVERFLOW")
        || reader.Current.Is("NOT") && reader.Peek().Is("ON") && reader.Peek(2).Is("OVERFLOW");

    private static bool IsVerb(Token token) => token.IsVerb || token.IsIn(RareVerbs);

    /// <summary>The verb whose scope a word ends; else null.</summary>
    private static string? Ended(Token token) =>
        token.Text.StartsWith("END-", StringComparison.OrdinalIgnoreCase)
        && IsVerb(token with { Text = token.Text[4..] })
            ? token.Text[4..]
            : null;

    private void Step()
    {
        Token token = reader.Current;
        Token next = reader.Peek();
        if (token.Is("PROGRAM-ID", "FUNCTION-ID"))
            StartProgram();
        bool isHeader = token.Is("PROCEDURE") && next.Is("DIVISION");
        isInProcedure |= isHeader;
        if (!isInProcedure && Keywords.IsLevel(token.Text) && next.IsIn(RareVerbs))
            declaredVerbs.Add(next.Text);
        if (!isInProcedure)
            Descriptions.Add(token);
        else if (isHeader || token.Is("END") && next.Is("PROGRAM", "FUNCTION"))
            Descriptions.AddRange([token, next]);
        else if (token.Kind == TokenKind.Unread)
            Unread.Add(token.Fault!);
        else if (token.IsIn(Sought) && !reader.Previous.IsIn(BeforeTypes))
            Sightings.Add(new Sighting(ReadStatement(), program, paragraph, [.. prelude.SelectMany(words => words)]));
        else if (reader.Previous.Kind is TokenKind.Period or TokenKind.Unread && IsParagraphName(token, next))
            paragraph = token.Text;
        if (isInProcedure)
            FollowPrelude(token, next);
        reader.Next();
    }

    private void FollowPrelude(Token token, Token next)
    {
        bool startsSentence = reader.Previous.Kind == TokenKind.Period;
        if (token.Is("MOVE") || token.Is("INITIALIZE", "INITIALISE"))
        {
            prelude.Enqueue(ReadOperands());
            if (prelude.Count > LongestPrelude)
                prelude.Dequeue();
        }
        else if (token.Kind == TokenKind.Period)
        {
            // The last MOVE of a sentence with an IF in it may not have run.
            if (sentenceHasBranches)
                prelude.Clear();
            sentenceHasBranches = false;
        }
        else if (
            IsVerb(token)
            || token.IsIn(PhraseStarts)
            || Ended(token) is not null
            || token.Kind == TokenKind.Unread
            || startsSentence && IsParagraphName(token, next)
        )
        {
            prelude.Clear();
            sentenceHasBranches |= token.IsIn(PhraseStarts) || token.IsIn(Branching);
        }
    }

    private List<Token> ReadOperands()
    {
        int start = reader.Position;
        List<Token> words = [reader.Next()];
        while (!reader.AtSentenceEnd && !AtEndOfOperands(isFirst: words.Count == 1))
            words.Add(reader.Next());
        reader.Position = start;
        return words;
    }

    private static bool IsParagraphName(Token token, Token next) =>
        token.Kind == TokenKind.Word
        && (next.Kind == TokenKind.Period || next.Is("SECTION"))
        && !IsVerb(token)
        && Ended(token) is null;

    private void StartProgram()
    {
        if (hasProgram || isInProcedure)
            program++;
        hasProgram = true;
        isInProcedure = false;
        paragraph = null;
    }

    // The reader is put back afterwards, since the branches may hold more statements to find.
    private List<Token> ReadStatement()
    {
        int start = reader.Position;
        List<Token> words = ReadOperands();
        reader.Position += words.Count;
        if (!words[0].Is("INSPECT") && AtOverflow)
            ReadBranches(words);
        if (words[0].Is(Ended(reader.Current) ?? ""))
            words.Add(reader.Current);
        reader.Position = start;
        return words;
    }

    // Only some compilers reserve the rare verbs, so where an operand must stand they are names.
    private bool AtEndOfOperands(bool isFirst)
    {
        Token token = reader.Current;
        if (token.IsIn(RareVerbs))
        {
            bool mustBeOperand =
                isFirst || Keywords.TakesOperand(reader.Previous.Text) || reader.Peek().IsIn(Keywords.AfterNames);
            bool isName = token.IsIn(declaredVerbs) && !reader.Peek().Is("PARSE", "GENERATE");
            return !mustBeOperand && !isName;
        }
        return IsVerb(token) || token.IsIn(PhraseStarts) || Ended(token) is not null;
    }

    /// <summary>Reads up to a word that belongs to no statement begun in the branches.</summary>
    private void ReadBranches(List<Token> words)
    {
        List<Token> open = [];
        for (; !reader.AtSentenceEnd; words.Add(reader.Next()))
        {
            Token token = reader.Current;
            if (Ended(token) is { } verb)
            {
                int opening = open.FindLastIndex(word => word.Is(verb));
                if (opening < 0)
                    return;
                open.RemoveRange(opening, open.Count - opening);
            }
            else if (
                token.Is("ELSE") && !open.Exists(word => word.Is("IF"))
                || token.Is("WHEN") && !open.Exists(word => word.Is("EVALUATE", "SEARCH"))
            )
            {
                return;
            }
            else if (token.Is("PERFORM") ? OtherStatements.OpensScope(reader) : IsVerb(token))
            {
                open.Add(token);
            }
        }
    }
}
