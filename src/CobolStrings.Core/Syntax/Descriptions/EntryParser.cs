using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>One data description entry and its clauses.</summary>
internal sealed class EntryParser(TokenReader reader, Copybook book)
{
    private static readonly HashSet<string> ClauseWords = Keywords.Set(
        "PIC PICTURE USAGE VALUE VALUES OCCURS REDEFINES RENAMES SIGN LEADING TRAILING JUST JUSTIFIED SYNC "
            + "SYNCHRONIZED SYNCHRONISED BLANK "
            + "GROUP-USAGE IS EXTERNAL GLOBAL BASED VOLATILE DEPENDING ASCENDING DESCENDING INDEXED CONSTANT"
    );

    private bool AtClause => IsClause(reader.Current);

    private bool AtName => reader.Current.Kind == TokenKind.Word && !AtClause && !reader.Current.IsNumber;

    public DataEntry Parse()
    {
        Token number = reader.Next();
        int level = int.Parse(number.Text, CultureInfo.InvariantCulture);
        if (level is not ((>= 1 and <= 49) or 66 or 77 or 78 or 88))
        {
            throw number.Place.Error(
                CobolError.SyntaxError,
                $"{level} is not a level number. Levels are 01 to 49, 66, 77, 78 and 88."
            );
        }
        // A clause's word is a name where it cannot be that clause: 05 VALUE PIC X.
        bool isNamed = reader.Current.Kind == TokenKind.Word && (!AtClause || IsNameLikeClause());
        Token? name = isNamed ? reader.Next() : null;
        if (name is not null && (name.IsNumber || !name.Text.All(Lexer.IsNameCharacter)))
        {
            string mend = name.Text.Contains(':')
                ? "A :TAG: needs COPY ... REPLACING ==:TAG:== BY ==name==."
                : "A name has letters, digits, hyphens and underscores.";
            throw name.Place.Error(CobolError.SyntaxError, $"{name.Shown} is not a name. {mend}");
        }
        var entry = new DataEntry(
            (name ?? number).Place,
            reader.Current.Is("CONSTANT") ? 78 : level,
            name is null || name.Is("FILLER") ? null : name.Text
        );
        while (!reader.AtSentenceEnd)
        {
            if (level == 88)
                SkipConditionValue();
            else
                ParseClause(entry);
        }
        return entry;
    }

    private static bool IsClause(Token token) =>
        token.IsIn(ClauseWords) || token.Kind == TokenKind.Word && UsageWords.Parse(token.Text) is not null;

    private bool IsNameLikeClause()
    {
        Token next = reader.Peek();
        bool needsNoOperand =
            UsageWords.Parse(reader.Current.Text) is { Bytes: 0 }
            || reader.Current.Is("JUST")
            || reader.Current.Is("SYNC");
        return !needsNoOperand
            && (
                next.Is("PIC")
                || next.Is("PICTURE")
                || next.Is("REDEFINES")
                || !reader.Current.Is("USAGE") && IsClause(next) && UsageWords.Parse(next.Text) is not null
            );
    }

    // A missing period here would swallow the next entry and shift every later field.
    private void SkipConditionValue()
    {
        bool atPicture = reader.Current.Is("PIC") || reader.Current.Is("PICTURE");
        bool atLevel = Keywords.IsLevel(reader.Current.Text) && reader.Current.IsNumber;
        if (atPicture || atLevel && IsEntryName(reader.Peek()))
            throw MissingPeriod();
        if (reader.Current.Kind == TokenKind.Symbol)
            throw reader.Expected("a value");
        reader.Next();
    }

    private bool IsEntryName(Token token) =>
        token.Kind == TokenKind.Word
        && char.IsLetter(token.Text[0])
        && LiteralParser.AsFigurative(token) is null
        && !book.Constants.ContainsKey(token.Text)
        && !(token.Is("THRU") || token.Is("THROUGH") || token.Is("WHEN") || token.Is("FALSE") || token.Is("ALL"));

    private CobolException MissingPeriod() =>
        reader.Current.Place.Error(
            CobolError.SyntaxError,
            "A new entry seems to start here, but the one before has not ended. Put a period after it."
        );

    private void ParseClause(DataEntry entry)
    {
        Token word = reader.Current;
        if (!AtClause)
        {
            throw word.Kind == TokenKind.Word && Keywords.IsLevel(word.Text)
                ? MissingPeriod()
                : reader.Expected(
                    "a clause, such as PIC or VALUE, or a period (if this is a change tag, say -SourceFormat Fixed)",
                    [.. ClauseWords, "COMP-3", "BINARY", "DISPLAY"]
                );
        }
        reader.Next();
        switch (word.Text.ToUpperInvariant())
        {
            case "PIC" or "PICTURE":
                entry.Picture = entry.Picture is null
                    ? ParsePicture()
                    : throw word.Place.Error(
                        CobolError.SyntaxError,
                        "This entry has a PICTURE already. Is a period missing before this line?"
                    );
                break;
            case "VALUE" or "VALUES" or "CONSTANT":
                _ = reader.Accept("IS", "ARE");
                _ = reader.Accept("GLOBAL") | reader.Accept("AS");
                entry.Value = entry.Level == 78 ? ConstantExpression.Parse(reader, book) : ParseValue();
                break;
            case "OCCURS":
                ParseOccurs(entry);
                break;
            case "DEPENDING":
                reader.Accept("ON");
                entry.DependingOn =
                    entry.Occurs > 0
                        ? ParseName()
                        : throw word.Place.Error(CobolError.SyntaxError, "DEPENDING ON belongs after OCCURS.");
                break;
            case "ASCENDING" or "DESCENDING" or "INDEXED":
                _ = reader.Accept("KEY", "BY") | reader.Accept("IS");
                List<string> names = word.Is("INDEXED") ? entry.Indexes : [];
                do names.Add(ParseName().Name);
                while (AtName);
                break;
            case "REDEFINES":
                entry.Redefines =
                    reader.Current.Kind == TokenKind.Word
                        ? reader.Next()
                        : throw reader.Expected("the name of the item to redefine");
                break;
            case "RENAMES":
                entry.Renames = ParseName();
                entry.RenamesThrough = reader.Accept("THRU", "THROUGH") ? ParseName() : null;
                break;
            case "SIGN" or "LEADING" or "TRAILING":
                entry.Sign = ParseSign(word);
                break;
            case "JUST" or "JUSTIFIED":
                entry.IsJustified = true;
                reader.Accept("RIGHT");
                break;
            case "SYNC" or "SYNCHRONIZED" or "SYNCHRONISED":
                entry.IsSynchronized = true;
                reader.Accept("LEFT", "RIGHT");
                break;
            case "BLANK":
                reader.Accept("WHEN");
                if (LiteralParser.AsFigurative(reader.Current) != Figurative.Zero)
                    throw reader.Expected("ZERO after BLANK WHEN");
                entry.IsBlankWhenZero = true;
                reader.Next();
                break;
            case "GROUP-USAGE":
                reader.Accept("IS");
                reader.Expect("NATIONAL", "after GROUP-USAGE");
                entry.IsNationalGroup = true;
                break;
            case "IS" or "EXTERNAL" or "GLOBAL" or "BASED" or "VOLATILE":
                if (reader.Accept("AS"))
                    reader.Next();
                break;
            default:
                entry.Usage = ParseUsage(word);
                break;
        }
    }

    private Token ParsePicture()
    {
        reader.Accept("IS");
        Token picture =
            reader.Current.Kind == TokenKind.Word
                ? reader.Next()
                : throw reader.Expected("a picture, such as X(10) or S9(5)V99");
        // Compilers accept spaces around a repeat count: X (10).
        for (int pieces = 0; pieces < 8 && ContinuesPicture(picture.Text); pieces++)
        {
            Token piece = reader.Next();
            picture = picture with { Text = picture.Text + piece.Text, Place = picture.Place.To(piece.Place) };
        }
        return picture;
    }

    private bool ContinuesPicture(string start)
    {
        bool isOpen = start.LastIndexOf('(') > start.LastIndexOf(')');
        return reader.Current.Kind == TokenKind.Word && (isOpen || reader.Current.Text[0] == '(');
    }

    private Term ParseValue() =>
        LiteralParser.TryParse(reader)
        ?? (
            book.Constants.TryGetValue(reader.Current.Text, out Term? constant)
                ? constant with
                {
                    Place = reader.Next().Place,
                }
                : throw reader.Expected("a literal after VALUE", "SPACES", "ZEROS", "LOW-VALUES", "HIGH-VALUES")
        );

    private void ParseOccurs(DataEntry entry)
    {
        int least = ParseCount();
        entry.Occurs = reader.Accept("TO") ? ParseCount() : least;
        if (entry.Occurs == 0 || least > entry.Occurs)
        {
            throw reader.Previous.Place.Error(
                CobolError.InvalidLayout,
                "A table's greatest size must be 1 or more, and not below its least."
            );
        }
        reader.Accept("TIMES");
    }

    private int ParseCount()
    {
        string text = book.Constants.GetValueOrDefault(reader.Current.Text) is NumberTerm constant
            ? constant.Text
            : reader.Current.Text;
        if (reader.Current.Kind != TokenKind.Word || !text.All(char.IsAsciiDigit))
            throw reader.Expected("a whole number for OCCURS");
        Place place = reader.Next().Place;
        return
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && count <= Limits.RecordSize
            ? count
            : throw place.Exceeded("The size of this table", Limits.RecordSize);
    }

    private NameTerm ParseName()
    {
        Place start = reader.Current.Place;
        var names = new List<string>();
        do
        {
            names.Add(
                reader.Current.Kind == TokenKind.Word
                    ? reader.Next().Text
                    : throw reader.Expected("the name of an item")
            );
        } while (reader.Accept("OF", "IN"));
        return new NameTerm(reader.Since(start), names[0], [.. names.Skip(1)], [], null);
    }

    private SignClause ParseSign(Token word)
    {
        if (word.Is("SIGN"))
        {
            reader.Accept("IS");
            word = reader.Accept("LEADING", "TRAILING")
                ? reader.Previous
                : throw reader.Expected("LEADING or TRAILING after SIGN", "LEADING", "TRAILING");
        }
        bool isSeparate = reader.Accept("SEPARATE");
        reader.Accept("CHARACTER");
        return new SignClause(word.Is("LEADING"), isSeparate);
    }

    private UsageClause ParseUsage(Token word)
    {
        if (word.Is("USAGE"))
        {
            reader.Accept("IS");
            word = reader.Next();
        }
        UsageClause usage = UsageWords.Parse(word.Text)
            ?? throw word.Place.Error(
                CobolError.SyntaxError,
                $"{word.Shown} is not a supported usage. "
                    + "These are: DISPLAY, NATIONAL, DISPLAY-1, COMP, COMP-1 to COMP-6, COMP-X, COMP-N, "
                    + "BINARY-LONG and its family, INDEX, POINTER."
            );
        return reader.Accept("SIGNED", "UNSIGNED") ? usage with { IsSigned = reader.Previous.Is("SIGNED") } : usage;
    }
}
