namespace CobolStrings.Syntax;

/// <summary>Calls of intrinsic functions, with or without the word FUNCTION.</summary>
internal sealed class FunctionParser(TokenReader reader, TermParser terms)
{
    private const int Many = int.MaxValue;

    private static readonly Dictionary<string, (Function Function, int Least, int Most)> Known = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["REVERSE"] = (Function.Reverse, 1, 1),
        ["TRIM"] = (Function.Trim, 1, 1),
        ["UPPER-CASE"] = (Function.UpperCase, 1, 1),
        ["LOWER-CASE"] = (Function.LowerCase, 1, 1),
        ["LENGTH"] = (Function.Length, 1, 1),
        ["BYTE-LENGTH"] = (Function.ByteLength, 1, 1),
        ["CONCATENATE"] = (Function.Concatenate, 1, Many),
        ["CONCAT"] = (Function.Concatenate, 1, Many),
        ["SUBSTITUTE"] = (Function.Substitute, 3, Many),
        ["CHAR"] = (Function.Char, 1, 1),
        ["CURRENT-DATE"] = (Function.CurrentDate, 0, 0),
        ["DISPLAY-OF"] = (Function.DisplayOf, 1, 2),
        ["NATIONAL-OF"] = (Function.NationalOf, 1, 2),
        ["TEST-NUMVAL"] = (Function.TestNumVal, 1, 1),
        ["NUMVAL"] = (Function.NumVal, 1, 1),
        ["NUMVAL-C"] = (Function.NumValC, 1, 2),
        ["STORED-CHAR-LENGTH"] = (Function.StoredCharLength, 1, 1),
        ["MOD"] = (Function.Mod, 2, 2),
        ["REM"] = (Function.Rem, 2, 2),
        ["INTEGER"] = (Function.Integer, 1, 1),
        ["INTEGER-PART"] = (Function.IntegerPart, 1, 1),
        ["ABS"] = (Function.Abs, 1, 1),
        ["MIN"] = (Function.Min, 1, Many),
        ["MAX"] = (Function.Max, 1, Many),
        ["ORD"] = (Function.Ord, 1, 1),
    };

    /// <summary>The call that a name stands for if no item has it: CURRENT-DATE needs no parentheses.</summary>
    public static FunctionTerm? AsCall(NameTerm name) =>
        name.IsBare && Known.TryGetValue(name.Name, out (Function Function, int, int Most) known) && known.Most == 0
            ? new FunctionTerm(name.Place, known.Function, name.Name.ToUpperInvariant(), [], name.RefMod)
            : null;

    public FunctionTerm? TryParse()
    {
        Place start = reader.Current.Place;
        if (
            reader.Current.Is("FUNCTION")
            && reader.Peek().Kind == TokenKind.Word
            && !reader.Peek().IsIn(Keywords.StatementWords)
        )
        {
            reader.Next();
            return Call(start, "FUNCTION ");
        }
        if (
            reader.Current.Kind != TokenKind.Word
            || !reader.Peek().Is("(")
            || !Known.TryGetValue(reader.Current.Text, out (Function, int Least, int Most) known)
        )
        {
            return null;
        }
        if (known.Most == 0 || StartsReferenceModification(1))
            return null;
        string name = reader.Current.Text;
        FunctionTerm call = Call(start, "", checksCount: false);
        var element = new NameTerm(call.Place, name, [], call.Arguments, call.RefMod);
        return call with { AsElement = element };
    }

    /// <summary>Throws unless a call has as many arguments as its function takes.</summary>
    public static void CheckCount(FunctionTerm call)
    {
        (_, int least, int most) = Known[call.Name.Split(' ')[^1]];
        int count = call.Arguments.Length;
        if (count >= least && count <= most && (call.Function != Function.Substitute || count % 2 == 1))
            return;
        string takes =
            call.Function == Function.Substitute
                ? "a text, and pairs of what to replace and by what"
                : Visible.Count(least, "argument") + (most > least ? " or more" : "");
        throw call.Place.Error(CobolError.SyntaxError, $"{call.Name} takes {takes}.");
    }

    // After a number, a parenthesis can only start the next argument.
    private bool AtReferenceModification(Function function) =>
        function < Function.NumVal || StartsReferenceModification(0);

    private bool StartsReferenceModification(int from)
    {
        int open = 0;
        for (int ahead = from; reader.Peek(ahead).Kind != TokenKind.End; ahead++)
        {
            Token token = reader.Peek(ahead);
            if (token.Is("("))
                open++;
            else if (token.Is(")"))
                open--;
            if (open == 0 || open == 1 && token.Is(":"))
                return open == 1;
        }
        return false;
    }

    private FunctionTerm Call(Place start, string prefix, bool checksCount = true)
    {
        Token name = reader.Next();
        if (!Known.TryGetValue(name.Text, out (Function Function, int, int Most) known))
        {
            throw name.Place.Error(
                CobolError.SyntaxError,
                $"The function {name.Shown} is not supported.{Spelling.Suggest(name.Text, Known.Keys)} These are: "
                    + $"{string.Join(", ", Known.Keys)}."
            );
        }
        Function function = known.Function;
        var arguments = new List<Term>();
        if (known.Most > 0)
        {
            terms.Enter();
            reader.Expect("(", "after the function's name");
            do
            {
                arguments.Add(terms.Arithmetic("the function's argument", isOneOfSeveral: known.Most > 1));
                if (function == Function.Trim && reader.Accept("LEADING"))
                    function = Function.TrimLeading;
                else if (function == Function.Trim && reader.Accept("TRAILING"))
                    function = Function.TrimTrailing;
            } while (TermParser.StartsArithmetic(reader.Current));
            terms.Leave();
        }
        RefMod? refMod = null;
        if (terms.AtOwnParenthesis && AtReferenceModification(function))
        {
            refMod = terms.Parenthesised([])
                ?? throw reader.Previous.Place.Error(
                    CobolError.SyntaxError,
                    "A function takes no subscript. For a part of its value write (start:length)."
                );
        }
        var call = new FunctionTerm(
            reader.Since(start),
            function,
            prefix + name.Text.ToUpperInvariant(),
            [.. arguments],
            refMod
        );
        if (checksCount)
            CheckCount(call);
        return call;
    }
}
