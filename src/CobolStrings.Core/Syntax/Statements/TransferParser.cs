namespace CobolStrings.Syntax;

/// <summary>UNSTRING and STRING, after their verbs.</summary>
internal sealed class TransferParser(ScriptParser script)
{
    private readonly TokenReader reader = script.Reader;
    private readonly TermParser terms = script.Terms;

    private bool AtPointer => reader.Current.Is("WITH") && reader.Peek().Is("POINTER") || AtKeyword("POINTER");

    public UnstringStatement ParseUnstring(Place start)
    {
        Term? subject =
            reader.Current.Is("DELIMITED") || reader.Current.Is("INTO")
                ? null
                : terms.Operand("the item to take apart");
        var delimiters = new List<Delimiter>();
        if (reader.Accept("DELIMITED"))
        {
            reader.Accept("BY");
            do
            {
                bool isAll = reader.Accept("ALL");
                delimiters.Add(new Delimiter(DelimiterOperand(), isAll));
            } while (reader.Accept("OR"));
        }
        if (!reader.Accept("INTO"))
        {
            throw reader.Expected(
                delimiters.Count > 0 ? "OR and another delimiter, or INTO and the receivers" : "DELIMITED BY or INTO",
                "INTO",
                "DELIMITED"
            );
        }
        var receivers = new List<Receiver>();
        do receivers.Add(ParseReceiver());
        while (!script.AtStatementEnd && !AtPointer && !AtKeyword("TALLYING"));
        NameTerm? pointer = ParsePointer();
        NameTerm? tallying = ParseIn("TALLYING");
        pointer ??= ParsePointer();
        Place place = reader.Since(start);
        return new UnstringStatement(
            place,
            subject,
            [.. delimiters],
            [.. receivers],
            pointer,
            tallying,
            script.ParseBranches("END-UNSTRING")
        );
    }

    public StringStatement ParseString(Place start)
    {
        var senders = new List<Sender>();
        do ParseSenders(senders);
        while (!reader.Accept("INTO"));
        NameTerm target = terms.Name("the receiver after INTO");
        NameTerm? pointer = ParsePointer();
        Place place = reader.Since(start);
        return new StringStatement(place, [.. senders], target, pointer, script.ParseBranches("END-STRING"));
    }

    /// <summary>A keyword that needs an operand is an ordinary name where none follows.</summary>
    private bool AtKeyword(string word)
    {
        if (!reader.Current.Is(word))
            return false;
        reader.Position++;
        bool hasOperand =
            !script.AtStatementEnd
            && !(reader.Current.Is("WITH") && reader.Peek().Is("POINTER"))
            && !(
                (reader.Current.Is("COUNT") || reader.Current.Is("DELIMITER") || reader.Current.Is("TALLYING"))
                && reader.Peek().Is("IN")
            );
        reader.Position--;
        return hasOperand;
    }

    private Receiver ParseReceiver()
    {
        RefuseMisspeltKeyword();
        NameTerm target = terms.Name("a receiver after INTO");
        NameTerm? delimiter = ParseIn("DELIMITER");
        NameTerm? count = ParseIn("COUNT");
        return new Receiver(target, delimiter ?? ParseIn("DELIMITER"), count);
    }

    // Unknown receivers are implied, so a misspelt keyword would otherwise be taken for one without a word.
    private void RefuseMisspeltKeyword()
    {
        Token token = reader.Current;
        Token next = reader.Peek();
        if (token.Is("DELIMITED") && !next.Is("IN"))
            throw token.Place.Error(CobolError.SyntaxError, "DELIMITED BY belongs before INTO.");
        if (token.Is("WITH") && next.Kind == TokenKind.Word)
            throw TokenReader.Misspelt(next, "POINTER");
        if (token.Is("ON") && Spelling.Nearest(next.Text, ["OVERFLOW"]) is not null)
            throw TokenReader.Misspelt(next, "OVERFLOW");
        if (token.Kind != TokenKind.Word || token.Text.Any(c => !char.IsLetter(c)))
            return;
        string? meant = next.Is("IN") ? Spelling.Nearest(token.Text, ["DELIMITER", "COUNT", "TALLYING"], 1) : null;
        if (meant is not null)
            throw TokenReader.Misspelt(token, meant + " IN");
        bool standsForOn = !token.Is("POINTER") && reader.Previous.Kind == TokenKind.Word && next.Is("OVERFLOW");
        if (standsForOn && Spelling.Nearest(token.Text, ["ON"], 1) is not null)
            throw TokenReader.Misspelt(token, "ON");
    }

    private NameTerm? ParseIn(string word)
    {
        if (!AtKeyword(word))
            return null;
        reader.Next();
        reader.Accept("IN");
        return terms.Name($"an item after {word} IN");
    }

    private NameTerm? ParsePointer()
    {
        if (!AtPointer)
            return null;
        reader.Accept("WITH");
        reader.Next();
        return terms.Name("an item after POINTER");
    }

    private void ParseSenders(List<Sender> senders)
    {
        var values = new List<Term>();
        do
        {
            if (
                reader.Current.Is("INTO")
                || reader.Current.Is("DELIMITED")
                || !TermParser.StartsOperand(reader.Current)
            )
            {
                throw reader.Expected(
                    values.Count + senders.Count == 0 ? "an item or literal to send" : "INTO and the receiver",
                    "INTO",
                    "DELIMITED"
                );
            }
            if (reader.Peek().Is("BY"))
                throw TokenReader.Misspelt(reader.Current, "DELIMITED");
            values.Add(terms.Operand("an item or literal to send"));
        } while (!reader.Current.Is("DELIMITED") && !reader.Current.Is("INTO"));

        SenderEnd end = SenderEnd.Unstated;
        Term? delimiter = null;
        if (reader.Accept("DELIMITED"))
        {
            reader.Accept("BY");
            end = ReadSenderEnd();
            delimiter = end == SenderEnd.Size ? null : DelimiterOperand();
        }
        senders.AddRange(values.Select(value => new Sender(value, end, delimiter)));
    }

    private SenderEnd ReadSenderEnd()
    {
        if (reader.Accept("SIZE"))
            return SenderEnd.Size;
        return !reader.Peek().Is("INTO") && reader.Accept("TRAILING") ? SenderEnd.TrailingRun : SenderEnd.Delimiter;
    }

    private Term DelimiterOperand() =>
        reader.Current.Is("INTO")
            ? throw reader.Expected("a delimiter, such as \",\" or SPACE")
            : terms.Operand("a delimiter, such as \",\" or SPACE");
}
