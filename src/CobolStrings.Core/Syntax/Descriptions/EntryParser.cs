using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>One data description entry and its clauses.</summary>
internal sealed class EntryParser(TokenReader reader, Copybook book, Func<NameTerm, int> lengthOf)
{
    private static readonly HashSet<string> ClauseWords = Keywords.Set(
        "PIC PICTURE USAGE VALUE VALUES OCCURS REDEFINES RENAMES SIGN LEADING TRAILING JUST JUSTIFIED SYNC "
            + "SYNCHRONIZED SYNCHRONISED BLANK "
            + "TYPEDEF TYPE SAME ANY DYNAMIC SPECIAL-NAMES EXTERNAL-FORM IDENTIFIED OBJECT "
            + "GROUP-USAGE IS EXTERNAL GLOBAL BASED VOLATILE DEPENDING ASCENDING DESCENDING INDEXED CONSTANT"
    );

    // These came late to the language, and older programs have them as names.
    private static readonly HashSet<string> LateWords = Keywords.Set(
        "TYPEDEF TYPE SAME ANY DYNAMIC IDENTIFIED OBJECT HANDLE"
    );
    private static readonly HashSet<string> SpecialNameWords = Keywords.Set(
        "CRT STATUS CURSOR SCREEN CONTROL EVENT CHART"
    );

    /// <summary>The entry as far as it has been read; null before its name.</summary>
    public DataEntry? Entry { get; private set; }

    public static CobolException MissingPeriod(TokenReader reader) =>
        reader.Current.Place.Error(
            CobolError.SyntaxError,
            "A new entry seems to start here, but the one before has not ended. Put a period after it."
        );

    public static NameTerm ParseName(TokenReader reader)
    {
        Place start = reader.Current.Place;
        var names = new List<string>();
        do
        {
            if (reader.Current.Kind != TokenKind.Word)
                throw reader.Expected("the name of an item");
            names.Add(reader.Next().Text);
        } while (reader.Accept("OF", "IN"));
        return new NameTerm(reader.Since(start), names[0], [.. names.Skip(1)], [], null);
    }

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
        bool isNamed =
            reader.Current.Kind == TokenKind.Word
            && (!AtClause || reader.Current.IsIn(LateWords) || IsNameLikeClause());
        Token? name = isNamed ? reader.Next() : null;
        if (name is not null && (name.IsNumber || !name.Text.All(c => Lexer.IsNameCharacter(c) || c == ':')))
        {
            throw name.Place.Error(
                CobolError.SyntaxError,
                $"{name.Shown} is not a name. A name has letters, digits, hyphens and underscores."
            );
        }
        var entry = new DataEntry(
            (name ?? number).Place,
            reader.Current.Is("CONSTANT") ? 78 : level,
            name is null || name.Is("FILLER") ? null : name.Text
        );
        Entry = entry;
        if (level == 88)
            entry.Conditions.Add(new ConditionNameParser(reader, book).Parse(entry.Name ?? "FILLER"));
        while (!reader.AtSentenceEnd)
            ParseClause(entry);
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

    private void ParseClause(DataEntry entry)
    {
        Token word = reader.Current;
        if (TryParseType(entry))
            return;
        if (!AtClause)
        {
            throw word.Kind == TokenKind.Word && Keywords.IsLevel(word.Text)
                ? MissingPeriod(reader)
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
                reader.Accept("IS", "ARE");
                entry.IsGlobal |= reader.Accept("GLOBAL");
                reader.Accept("AS", "FROM");
                entry.Value = entry.Level == 78 ? ParseConstant(hasPrecedence: word.Is("CONSTANT")) : ParseValue();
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
            case "TYPEDEF":
                entry.IsType = true;
                reader.Accept("STRONG");
                break;
            case "TYPE" or "SAME":
                reader.Accept("TO", "AS");
                Describe(
                    entry,
                    word.Is("SAME")
                        ? EarlierEntry(ParseName())
                        : throw reader.Expected("the name of an earlier TYPEDEF")
                );
                break;
            case "ANY" or "DYNAMIC":
                reader.Accept("LENGTH", "NUMERIC");
                entry.HasAnyLength = entry.Level is 1 or 77
                    ? true
                    : throw word.Place.Error(
                        CobolError.InvalidLayout,
                        "Only an item of level 01 or 77 can have any length."
                    );
                break;
            case "SPECIAL-NAMES":
                while (reader.Current.IsIn(SpecialNameWords))
                    reader.Next();
                break;
            case "IDENTIFIED":
                reader.Accept("BY");
                reader.Next();
                break;
            case "GLOBAL":
                entry.IsGlobal = true;
                break;
            case "IS" or "EXTERNAL" or "EXTERNAL-FORM" or "BASED" or "VOLATILE":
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

    private Term ParseValue()
    {
        if (reader.Current.Is("LENGTH") && reader.Peek().Is("OF"))
            return ConstantExpression.Parse(reader, book.Constants.GetValueOrDefault, hasPrecedence: true, lengthOf);
        Term value = LiteralParser.TryParse(reader, book.Constants.GetValueOrDefault)
            ?? throw reader.Expected("a literal after VALUE", "SPACES", "ZEROS", "LOW-VALUES", "HIGH-VALUES");
        return value is FigurativeTerm figurative ? figurative with { Order = book.Order } : value;
    }

    private Term ParseConstant(bool hasPrecedence)
    {
        TokenReader sentence = ConstantExpression.Sentence(reader);
        Term value = ConstantExpression.Parse(sentence, book.Constants.GetValueOrDefault, hasPrecedence, lengthOf);
        if (sentence.AtEnd)
            return value;
        throw Keywords.IsLevel(sentence.Current.Text) ? MissingPeriod(sentence) : sentence.Expected("a period");
    }

    /// <summary>Reads the name of a TYPEDEF, alone or after USAGE or TYPE.</summary>
    private bool TryParseType(DataEntry entry)
    {
        if (book.Types.Count == 0)
            return false;
        int ahead = reader.Current.Is("USAGE", "TYPE") ? 1 : 0;
        if (ahead == 1 && reader.Peek().Is("IS", "TO"))
            ahead++;
        if (!book.Types.TryGetValue(reader.Peek(ahead).Text, out DataEntry? type))
            return false;
        reader.Position += ahead + 1;
        Describe(entry, type);
        return true;
    }

    // Types made of types could otherwise grow without bound.
    private static void Describe(DataEntry entry, DataEntry model)
    {
        if (model.Depth > Limits.Nesting)
            throw entry.Place.Exceeded("The depth of types", Limits.Nesting);
        entry.DescribeAs(model);
    }

    private DataEntry EarlierEntry(NameTerm name) =>
        book.Records.SelectMany(record => record.Tree())
            .LastOrDefault(entry => name.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error(CobolError.UnknownName, $"SAME AS must name an earlier item, and {name} is not one.");

    private void ParseOccurs(DataEntry entry)
    {
        int least = reader.Current.Is("UNBOUNDED") ? 0 : ParseCount();
        bool hasGreatest = reader.Accept("TO");
        if (reader.Accept("UNBOUNDED"))
            entry.Occurs = Math.Max(least, Limits.UnboundedTable);
        else
            entry.Occurs = hasGreatest ? ParseCount() : least;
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

    private NameTerm ParseName() => ParseName(reader);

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
        if (word.Is("OBJECT"))
        {
            reader.Expect("REFERENCE", "after OBJECT");
            while (AtName)
                reader.Next();
            return UsageWords.Parse("POINTER")!;
        }
        if (word.Is("HANDLE") && reader.Accept("OF"))
        {
            do reader.Next();
            while (AtName || reader.Current.Kind == TokenKind.Literal);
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
