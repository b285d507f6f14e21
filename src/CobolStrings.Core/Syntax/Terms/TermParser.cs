namespace CobolStrings.Syntax;

/// <summary>Identifiers, functions and arithmetic.</summary>
internal sealed class TermParser(TokenReader reader)
{
    private int depth;
    private int operators;
    private bool isInArithmetic;

    /// <summary>A signed number starts the next argument or subscript, rather than going on with the sum.</summary>
    private bool isInList;

    /// <summary>Parses an identifier that a user gave on its own, as in GetText.</summary>
    public static NameTerm ParseIdentifier(string text)
    {
        if (text.Length > Limits.StatementSize)
            throw Limits.Exceeded("The length of the identifier", Limits.StatementSize);
        var reader = new TokenReader(Lexer.Statements(new SourceText(text, SourceFormat.Free)));
        NameTerm name = new TermParser(reader).Name("the name of an item");
        return reader.AtEnd ? name : throw reader.Expected("the end of the identifier");
    }

    public static bool StartsOperand(Token token) => token.Kind is TokenKind.Word or TokenKind.Literal;

    public Term Operand(string what)
    {
        if (LiteralParser.TryParse(reader, joinedNumber: CobolError.SyntaxError) is { } literal)
            return literal;
        Place start = reader.Current.Place;
        if (new FunctionParser(reader, this).TryParse() is { } call)
            return call;
        if (!reader.Current.Is("LENGTH") || !reader.Peek().Is("OF"))
            return Name(what);
        reader.Position += 2;
        Enter();
        Term argument = Operand("an item after LENGTH OF");
        depth--;
        return new FunctionTerm(reader.Since(start), Function.ByteLength, "LENGTH OF ", [argument], null);
    }

    public static bool StartsArithmetic(Token token) => StartsOperand(token) || token.Is("(") || token.Is("+", "-");

    /// <summary>An operand, or arithmetic on several.</summary>
    public Term Arithmetic(string what, bool isOneOfSeveral = false)
    {
        if (depth == 0)
            operators = 0;
        if (!StartsArithmetic(reader.Current))
            throw reader.Expected(what);
        bool wasInArithmetic = isInArithmetic;
        isInArithmetic = true;
        Term sum = Sum(isOneOfSeveral);
        isInArithmetic = wasInArithmetic;
        return sum;
    }

    /// <summary>Whether a parenthesis follows that belongs to the operand just read.</summary>
    public bool AtOwnParenthesis => reader.Current.Is("(") && !reader.Current.FollowsComma;

    public NameTerm Name(string what)
    {
        Token first = reader.Current;
        bool isConstant =
            first.Kind == TokenKind.Literal || first.IsNumber || LiteralParser.AsFigurative(first) is not null;
        bool isCall = first.Is("FUNCTION") && reader.Peek(2).Is("(");
        if (isConstant || isCall)
        {
            throw first.Place.Error(
                CobolError.InvalidOperand,
                $"Expected {what}, but {first.Shown} is not an item that can be changed. Put a name here."
            );
        }
        if (first.Kind != TokenKind.Word)
            throw reader.Expected(what);
        reader.Next();
        var qualifiers = new List<string>();
        while (reader.Accept("OF", "IN"))
        {
            qualifiers.Add(
                reader.Current.Kind == TokenKind.Word
                    ? reader.Next().Text
                    : throw reader.Expected("the name of a group")
            );
        }
        var subscripts = new List<Term>();
        RefMod? refMod = null;
        while (refMod is null && AtOwnParenthesis)
            refMod = Parenthesised(subscripts);
        return new NameTerm(reader.Since(first.Place), first.Text, [.. qualifiers], [.. subscripts], refMod);
    }

    /// <summary>Reads subscripts into the list, or returns a reference modification.</summary>
    public RefMod? Parenthesised(List<Term> subscripts)
    {
        Enter();
        reader.Next();
        Term first = Sum();
        RefMod? refMod = null;
        if (reader.Accept(":"))
        {
            refMod = new RefMod(first, reader.Current.Is(")") ? null : Sum());
        }
        else
        {
            AddSubscript(first, subscripts);
            while (StartsArithmetic(reader.Current))
                AddSubscript(Sum(), subscripts);
        }
        Leave();
        return refMod;
    }

    // A subscript is whole, so T(1,2) has two even under DECIMAL-POINT IS COMMA.
    private static void AddSubscript(Term term, List<Term> subscripts)
    {
        bool hasComma =
            term is NumberTerm
            && term.Place.Source!.Code.IndexOf(',', term.Place.Start, term.Place.End - term.Place.Start) >= 0;
        if (hasComma)
        {
            subscripts.AddRange(
                $"{term}".Split('.').Where(digits => digits != "").Select(digits => new NumberTerm(term.Place, digits))
            );
        }
        else
        {
            subscripts.Add(term);
        }
    }

    private Term Sum(bool isOneOfSeveral = false)
    {
        bool wasInList = isInList;
        isInList = isOneOfSeveral;
        Term sum = Chain(Product, "+", "-");
        isInList = wasInList;
        return sum;
    }

    private Term Product() => Chain(Power, "*", "/");

    private Term Power() => Chain(Factor, "**", "**");

    private Term Chain(Func<Term> operand, string one, string other)
    {
        Term left = operand();
        while (reader.Current.Is(one, other) && !AtNextOfList)
        {
            bool mayBeTwo = reader.AtSignedNumber;
            string symbol = reader.Next().Text;
            CountOperator();
            Term right = operand();
            left = new ArithmeticTerm(reader.Since(left.Place), left, symbol, right) { MayBeTwo = mayBeTwo };
        }
        return left;
    }

    private bool AtNextOfList =>
        depth > 0 && reader.Current.Is("+", "-") && reader.Current.FollowsComma || isInList && reader.AtSignedNumber;

    private Term Factor()
    {
        Token first = reader.Current;
        if (reader.Accept("+", "-"))
        {
            CountOperator();
            Term signed = Factor();
            if (signed is NumberTerm { Text: [not ('+' or '-'), ..] } number)
                return new NumberTerm(reader.Since(first.Place), first.Is("-") ? "-" + number.Text : number.Text);
            return new ArithmeticTerm(reader.Since(first.Place), new NumberTerm(first.Place, "0"), first.Text, signed);
        }
        if (!first.Is("("))
            return Operand("a number or a numeric item");
        Enter();
        reader.Next();
        Term inner = Sum();
        Leave();
        return inner;
    }

    private void CountOperator()
    {
        if (++operators > Limits.Operators)
            throw reader.Previous.Place.Exceeded("The number of arithmetic operators in one operand", Limits.Operators);
    }

    public void Enter()
    {
        if (depth == 0 && !isInArithmetic)
            operators = 0;
        if (++depth > Limits.Nesting)
            throw reader.Current.Place.Exceeded("The depth of parentheses", Limits.Nesting);
    }

    public void Leave()
    {
        reader.Expect(")", "to close the parenthesis");
        depth--;
    }
}
