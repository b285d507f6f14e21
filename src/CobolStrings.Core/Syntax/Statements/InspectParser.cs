namespace CobolStrings.Syntax;

/// <summary>INSPECT, after its verb.</summary>
internal sealed class InspectParser(ScriptParser script)
{
    private static readonly string[] Adjectives = ["ALL", "LEADING", "FIRST", "TRAILING", "CHARACTERS"];
    private readonly TokenReader reader = script.Reader;
    private readonly TermParser terms = script.Terms;

    private bool AtPhrasesEnd => script.AtStatementEnd || StartsPhrases(reader.Current) && !reader.Peek().Is("FOR");

    public static bool StartsPhrases(Token token) =>
        token.Is("TALLYING") || token.Is("REPLACING") || token.Is("CONVERTING");

    public InspectStatement Parse(Place start)
    {
        if (reader.Current.Is("BACKWARD") && !StartsPhrases(reader.Peek()))
        {
            throw reader.Current.Place.Error(
                CobolError.NotInDialect,
                "INSPECT BACKWARD is COBOL 2023, and in none of the supported compilers. "
                    + "Use TRAILING, or inspect FUNCTION REVERSE of the item."
            );
        }
        bool lacksPhrases = !StartsPhrases(reader.Current) && !StartsPhrases(reader.Peek());
        if (lacksPhrases && Spelling.Nearest(reader.Current.Text, ["TALLYING", "REPLACING", "CONVERTING"]) is { } meant)
            throw TokenReader.Misspelt(reader.Current, meant);
        Term? subject = StartsPhrases(reader.Current) ? null : terms.Operand("the item to inspect");
        if (!StartsPhrases(reader.Current))
            throw reader.Expected("TALLYING, REPLACING or CONVERTING", "TALLYING", "REPLACING", "CONVERTING");
        ForClause[] tallying = reader.Accept("TALLYING") ? ParseTallying() : [];
        Phrase[] replacing = [];
        if (reader.Accept("REPLACING"))
            replacing = ParseReplacing();
        else if (tallying.Length == 0)
            replacing = [ParseConverting()];
        if (StartsPhrases(reader.Current))
        {
            throw reader.Current.Place.Error(
                CobolError.SyntaxError,
                "One INSPECT has TALLYING, REPLACING, both in that order, or CONVERTING alone. "
                    + "Start another INSPECT here."
            );
        }
        return new InspectStatement(reader.Since(start), subject, tallying, replacing);
    }

    private ForClause[] ParseTallying()
    {
        var clauses = new List<ForClause>();
        do
        {
            NameTerm counter = terms.Name("a counter after TALLYING");
            if (counter.Name.Equals("FOR", StringComparison.OrdinalIgnoreCase) && !reader.Current.Is("FOR"))
            {
                throw counter.Place.Error(
                    CobolError.SyntaxError,
                    "TALLYING needs a counter before FOR, as in TALLYING N FOR ALL \"A\"."
                );
            }
            reader.Expect("FOR", "after the counter");
            var phrases = new List<Phrase>();
            do phrases.Add(ParsePhrase(phrases.Count > 0 ? phrases[^1] : null, isReplacing: false));
            while (!AtPhrasesEnd && !AtCounter());
            clauses.Add(new ForClause(counter, [.. phrases]));
        } while (!AtPhrasesEnd);
        return [.. clauses];
    }

    private bool AtCounter()
    {
        int ahead = 1;
        while (reader.Peek(ahead).Is("OF") || reader.Peek(ahead).Is("IN"))
            ahead += 2;
        int open = 0;
        while (reader.Peek(ahead).Kind != TokenKind.End && (open > 0 || reader.Peek(ahead).Is("(")))
        {
            if (reader.Peek(ahead).Is("("))
                open++;
            else if (reader.Peek(ahead).Is(")"))
                open--;
            ahead++;
        }
        return reader.Current.Kind == TokenKind.Word && reader.Peek(ahead).Is("FOR");
    }

    private Phrase[] ParseReplacing()
    {
        var phrases = new List<Phrase>();
        do phrases.Add(ParsePhrase(phrases.Count > 0 ? phrases[^1] : null, isReplacing: true));
        while (!AtPhrasesEnd);
        return [.. phrases];
    }

    private Phrase ParsePhrase(Phrase? previous, bool isReplacing)
    {
        Token first = reader.Current;
        if (first.Is("ALL") && reader.Peek().Is("CHARACTERS"))
            reader.Next();
        PhraseKind kind = ReadAdjective(isReplacing) ?? CarriedAdjective(previous, isReplacing);
        Term? pattern =
            kind == PhraseKind.Characters
                ? null
                : RequiredOperand(
                    $"what to look for after {kind.ToString().ToUpperInvariant()}, such as \"A\" or SPACE"
                );
        Term? replacement = null;
        if (isReplacing)
        {
            if (!reader.Accept("BY"))
                throw reader.Expected("BY and the replacement", ["BY", "BEFORE", "AFTER", .. Adjectives]);
            replacement = RequiredOperand("the replacement after BY");
        }
        Bound[] bounds = ParseBounds();
        return new Phrase(reader.Since(first.Place), kind, pattern, replacement, bounds);
    }

    private PhraseKind? ReadAdjective(bool isReplacing)
    {
        if (reader.Accept("CHARACTERS"))
            return PhraseKind.Characters;
        if (reader.Peek().Is("BY"))
            return null;
        if (!isReplacing && reader.Current.Is("FIRST") && reader.Peek().Kind == TokenKind.Literal)
        {
            throw reader.Current.Place.Error(
                CobolError.SyntaxError,
                "FIRST belongs to REPLACING. TALLYING takes ALL, LEADING, TRAILING or CHARACTERS."
            );
        }
        if (reader.Accept("ALL"))
            return PhraseKind.All;
        if (reader.Accept("LEADING"))
            return PhraseKind.Leading;
        if (reader.Accept("TRAILING"))
            return PhraseKind.Trailing;
        return isReplacing && reader.Accept("FIRST") ? PhraseKind.First : null;
    }

    private PhraseKind CarriedAdjective(Phrase? previous, bool isReplacing)
    {
        if (previous is { Kind: not PhraseKind.Characters })
            return previous.Kind;
        string first = isReplacing ? "FIRST, " : "";
        throw reader.Expected(
            $"ALL, LEADING, {first}TRAILING or CHARACTERS",
            [.. Adjectives, "BEFORE", "AFTER", "REPLACING"]
        );
    }

    private Phrase ParseConverting()
    {
        Place start = reader.Next().Place;
        Term from = RequiredOperand("the characters to convert");
        reader.Expect("TO", "and the new characters");
        Term to = RequiredOperand("the new characters after TO");
        Bound[] bounds = ParseBounds();
        return new Phrase(reader.Since(start), PhraseKind.Converting, from, to, bounds);
    }

    private Bound[] ParseBounds()
    {
        var bounds = new List<Bound>();
        while (AtBound)
        {
            Token word = reader.Next();
            bool isAfter = word.Is("AFTER");
            if (bounds.Exists(bound => bound.Kind == BoundKind.After == isAfter))
            {
                throw word.Place.Error(
                    CobolError.SyntaxError,
                    $"A phrase takes one {word.Text.ToUpperInvariant()} at most. Remove this one, or repeat the phrase."
                );
            }
            reader.Accept("INITIAL");
            bool isTrailing =
                reader.Current.Is("TRAILING") && TermParser.StartsOperand(reader.Peek()) && reader.Accept("TRAILING");
            if (isTrailing && isAfter)
                throw reader.Previous.Place.Error(CobolError.SyntaxError, "TRAILING goes with BEFORE, not with AFTER.");
            Term delimiter = RequiredOperand($"a delimiter after {word.Text.ToUpperInvariant()}");
            BoundKind before = isTrailing ? BoundKind.BeforeTrailing : BoundKind.Before;
            bounds.Add(new Bound(reader.Since(word.Place), isAfter ? BoundKind.After : before, delimiter));
        }
        return [.. bounds];
    }

    private bool AtBound =>
        (reader.Current.Is("BEFORE") || reader.Current.Is("AFTER"))
        && !reader.Peek().Is("FOR")
        && !reader.Peek().Is("BY");

    private Term RequiredOperand(string what)
    {
        bool isKeyword =
            StartsPhrases(reader.Current)
            || AtBound && TermParser.StartsOperand(reader.Peek())
            || (reader.Current.Is("BY") || reader.Current.Is("TO")) && reader.Peek().Kind == TokenKind.Literal;
        return isKeyword || AtCounter() ? throw reader.Expected(what) : terms.Operand(what);
    }
}
