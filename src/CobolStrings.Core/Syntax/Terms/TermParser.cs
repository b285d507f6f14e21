namespace CobolStrings.Syntax;

/// <summary>Identifiers, functions and arithmetic.</summary>
internal sealed class TermParser(TokenReader reader)
{
    private static readonly string[] FunctionNames =
    [
        "REVERSE",
        "TRIM",
        "UPPER-CASE",
        "LOWER-CASE",
        "LENGTH",
        "BYTE-LENGTH",
    ];
    private int depth;
    private int operators;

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
        if (LiteralParser.TryParse(reader) is { } literal)
            return literal;
        Place start = reader.Current.Place;
        if (
            reader.Current.Is("FUNCTION")
            && reader.Peek().Kind == TokenKind.Word
            && !reader.Peek().IsIn(Keywords.StatementWords)
        )
        {
            return Call();
        }
        if (!reader.Current.Is("LENGTH") || !reader.Peek().Is("OF"))
            return Name(what);
        reader.Position += 2;
        Enter();
        Term argument = Operand("an item after LENGTH OF");
        depth--;
        return new FunctionTerm(reader.Since(start), Function.ByteLength, "LENGTH OF ", argument, null);
    }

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
        while (refMod is null && reader.Current.Is("("))
            refMod = Parenthesised(subscripts);
        return new NameTerm(reader.Since(first.Place), first.Text, [.. qualifiers], [.. subscripts], refMod);
    }

    /// <summary>Reads subscripts into the list, or returns a reference modification.</summary>
    private RefMod? Parenthesised(List<Term> subscripts)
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
            subscripts.Add(first);
            while (reader.Current.Kind == TokenKind.Word)
                subscripts.Add(Sum());
        }
        Leave();
        return refMod;
    }

    private FunctionTerm Call()
    {
        Place start = reader.Next().Place;
        Token name = reader.Next();
        Function function = name.Text.ToUpperInvariant() switch
        {
            "REVERSE" => Function.Reverse,
            "TRIM" => Function.Trim,
            "UPPER-CASE" => Function.UpperCase,
            "LOWER-CASE" => Function.LowerCase,
            "LENGTH" => Function.Length,
            "BYTE-LENGTH" => Function.ByteLength,
            _ => throw name.Place.Error(
                CobolError.SyntaxError,
                $"The function {name.Shown} is not supported.{Spelling.Suggest(name.Text, FunctionNames)} These are: "
                    + $"{string.Join(", ", FunctionNames)}."
            ),
        };
        Enter();
        reader.Expect("(", "after the function's name");
        Term argument = Operand("the function's argument");
        if (function == Function.Trim && reader.Accept("LEADING"))
            function = Function.TrimLeading;
        else if (function == Function.Trim && reader.Accept("TRAILING"))
            function = Function.TrimTrailing;
        Leave();
        RefMod? refMod = reader.Current.Is("(")
            ? Parenthesised([])
                ?? throw reader.Previous.Place.Error(
                    CobolError.SyntaxError,
                    "A function takes no subscript. For a part of its value write (start:length)."
                )
            : null;
        return new FunctionTerm(
            reader.Since(start),
            function,
            "FUNCTION " + name.Text.ToUpperInvariant(),
            argument,
            refMod
        );
    }

    private Term Sum() => Chain(Product, "+", "-");

    private Term Product() => Chain(Power, "*", "/");

    private Term Power() => Chain(Factor, "**", "**");

    private Term Chain(Func<Term> operand, string one, string other)
    {
        Term left = operand();
        while (reader.Accept(one, other))
        {
            CountOperator();
            string symbol = reader.Previous.Text;
            Term right = operand();
            left = new ArithmeticTerm(reader.Since(left.Place), left, symbol, right);
        }
        return left;
    }

    private Term Factor()
    {
        Token first = reader.Current;
        if (reader.Accept("+", "-"))
        {
            CountOperator();
            Term signed = Factor();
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

    private void Enter()
    {
        if (depth == 0)
            operators = 0;
        if (++depth > Limits.Nesting)
            throw reader.Current.Place.Exceeded("The depth of parentheses", Limits.Nesting);
    }

    private void Leave()
    {
        reader.Expect(")", "to close the parenthesis");
        depth--;
    }
}
