namespace CobolStrings.Syntax;

/// <summary>The values of a level-88 entry.</summary>
internal sealed class ConditionNameParser(TokenReader reader, Copybook book)
{
    /// <summary>Reads values and ranges for as long as there are any.</summary>
    public static ValueRange[] ParseRanges(TokenReader reader, Copybook book)
    {
        bool hasDecimalComma = book.HasDecimalComma || !book.StatesPoint && FollowsDecimals(reader);
        Term? Value()
        {
            if (!hasDecimalComma && reader.Current.Kind == TokenKind.Word && reader.Current.Text.Contains(','))
                reader.ReplaceCurrent(Lexer.ValuesIn(reader.Current));
            return LiteralParser.TryParse(reader, book.Constants.GetValueOrDefault);
        }
        var values = new List<ValueRange>();
        while (Value() is { } first)
        {
            Term? last = reader.Accept("THRU", "THROUGH")
                ? Value() ?? throw reader.Expected("a literal after THRU")
                : null;
            values.Add(new ValueRange(first, last));
        }
        return [.. values];
    }

    public ConditionName Parse(string name)
    {
        int start = reader.Position;
        while (!reader.AtSentenceEnd)
            SkipValue();
        reader.Position = start;
        try
        {
            return ParseValues(name);
        }
        catch (CobolException fault)
        {
            reader.SkipToSentenceEnd();
            return new ConditionName(name, [], null, fault);
        }
    }

    // A copybook cannot declare its decimal comma, but 1,5 is one value if the item has decimals.
    private static bool FollowsDecimals(TokenReader reader)
    {
        const int MostBack = 500;
        for (int back = 1; back < Math.Min(reader.Position, MostBack); back++)
        {
            if (reader.Peek(-back).Is("PIC", "PICTURE"))
            {
                return reader.Peek(reader.Peek(1 - back).Is("IS") ? 2 - back : 1 - back).Text.IndexOfAny(['V', 'v'])
                    >= 0;
            }
        }
        return false;
    }

    private ConditionName ParseValues(string name)
    {
        reader.Accept("VALUE", "VALUES");
        reader.Accept("IS", "ARE");
        ValueRange[] values = ParseRanges(reader, book);
        Term? whenFalse = null;
        reader.Accept("WHEN");
        reader.Accept("SET");
        reader.Accept("TO");
        if (reader.Accept("FALSE"))
        {
            reader.Accept("IS");
            whenFalse = LiteralParser.TryParse(reader, book.Constants.GetValueOrDefault)
                ?? throw reader.Expected("a literal after FALSE");
        }
        return reader.AtSentenceEnd && values.Length > 0
            ? new ConditionName(name, values, whenFalse)
            : throw reader.Expected("a literal");
    }

    // A missing period here would swallow the next entry and shift every later field.
    private void SkipValue()
    {
        bool atLevel = Keywords.IsLevel(reader.Current.Text) && reader.Current.IsNumber;
        if (reader.Current.Is("PIC", "PICTURE") || atLevel && IsEntryName(reader.Peek()))
            throw EntryParser.MissingPeriod(reader);
        if (reader.Current.Kind == TokenKind.Symbol)
            throw reader.Expected("a value");
        reader.Next();
    }

    private bool IsEntryName(Token token) =>
        token.Kind == TokenKind.Word
        && char.IsLetter(token.Text[0])
        && LiteralParser.AsFigurative(token) is null
        && !book.Constants.ContainsKey(token.Text)
        && !(token.Is("THRU", "THROUGH") || token.Is("WHEN", "FALSE") || token.Is("ALL"));
}
