using System.Globalization;

namespace CobolStrings.Syntax;

/// <summary>
/// Conditional compilation: >>DEFINE, >>IF and >>EVALUATE, and Micro Focus's $SET CONSTANT and $IF. Other directives
/// are passed over.
/// </summary>
internal sealed class Directives
{
    private readonly Dictionary<string, Term> defined = new(StringComparer.OrdinalIgnoreCase);
    private readonly Stack<Choice> open = new();

    /// <summary>The text at hand is compiled.</summary>
    public bool IsActive => open.Count == 0 || open.Peek().IsTaken;

    /// <summary>The definitions that entries may use as they do level-78 names.</summary>
    public Dictionary<string, Term> Constants { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The tokens of a text with no COPY, less its directives and what they leave out.</summary>
    public static List<Token> Apply(List<Token> tokens)
    {
        var directives = new Directives();
        var kept = new List<Token>();
        foreach (Token token in tokens)
        {
            if (token.Kind == TokenKind.Directive)
                directives.Obey(token);
            else if (directives.IsActive || token.Kind == TokenKind.End)
                kept.Add(token);
        }
        return directives.Unclosed is { } unclosed ? throw unclosed.Fault! : kept;
    }

    public void Define(string name, Term value) => defined[name] = value;

    public void Obey(Token directive)
    {
        string[] words = directive.Text.TrimStart('>', '$', ' ').Split([' '], 2);
        string rest = words.Length > 1 ? words[1] : "";
        try
        {
            Obey(words[0].TrimEnd('.').ToUpperInvariant(), rest, directive);
        }
        catch (CobolException fault)
        {
            throw directive.Place.Error(fault.Error, fault.Message.Split('\n')[0]);
        }
    }

    /// <summary>A gap for a choice that has no end; null if there is none.</summary>
    public Token? Unclosed
    {
        get
        {
            if (open.Count == 0)
                return null;
            Token start = open.Peek().Start;
            const string Message = "This directive is never closed. Add its >>END-IF, >>END-EVALUATE or $END.";
            return UnreadSource.For(start, start.Place.Error(CobolError.SyntaxError, Message));
        }
    }

    private static TokenReader Read(string text) => new(Lexer.Statements(new SourceText(text, SourceFormat.Free)));

    private static int Compare(Term one, Term other)
    {
        bool areNumbers =
            decimal.TryParse(
                (one as NumberTerm)?.Text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal left
            )
            & decimal.TryParse(
                (other as NumberTerm)?.Text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal right
            );
        return areNumbers ? left.CompareTo(right) : string.CompareOrdinal($"{one}", $"{other}");
    }

    private void Obey(string word, string rest, Token directive)
    {
        switch (word)
        {
            case "IF" or "EVALUATE":
                open.Push(new Choice(directive, rest) { IsSettled = !IsActive });
                if (word == "IF")
                    Offer(() => Holds(rest));
                break;
            case "ELIF" or "ELSE-IF":
                Offer(() => Holds(rest));
                break;
            case "ELSE":
                Offer(() => true);
                break;
            case "WHEN":
                Offer(() => Matches(open.Peek().Subject.Trim(), rest.Trim()));
                break;
            case "END-IF" or "END-EVALUATE" or "END":
                RequireOpen();
                open.Pop();
                break;
            case "DEFINE" when IsActive:
                ReadDefinition(Read(rest));
                break;
            case "SET" when IsActive && rest.Contains("CONSTANT", StringComparison.OrdinalIgnoreCase):
                ReadSettings(Read(rest.Replace('(', ' ').Replace(')', ' ')));
                break;
        }
    }

    private void RequireOpen()
    {
        if (open.Count == 0)
            throw new CobolException(CobolError.SyntaxError, "This directive has no >>IF or >>EVALUATE before it.");
    }

    private void Offer(Func<bool> holds)
    {
        RequireOpen();
        Choice choice = open.Peek();
        bool wasSettled = choice.IsSettled;

        // If the condition cannot be read, no branch is taken.
        choice.IsTaken = false;
        choice.IsSettled = true;
        choice.IsTaken = !wasSettled && holds();
        choice.IsSettled = wasSettled || choice.IsTaken;
    }

    private bool Matches(string subject, string value) =>
        value.Equals("OTHER", StringComparison.OrdinalIgnoreCase)
        || Holds(subject.Equals("TRUE", StringComparison.OrdinalIgnoreCase) ? value : $"{subject} = {value}");

    private void ReadDefinition(TokenReader reader)
    {
        bool isConstant = reader.Accept("CONSTANT");
        string name = reader.Next().Text;
        reader.Accept("AS");

        // A PARAMETER comes from the compiler's command line, and here there is none.
        if (reader.Accept("OFF", "PARAMETER"))
        {
            defined.Remove(name);
            return;
        }
        defined[name] = ConstantExpression.Parse(reader, defined.GetValueOrDefault, hasPrecedence: true);
        if (isConstant || !Constants.ContainsKey(name))
            Constants[name] = defined[name];
    }

    private void ReadSettings(TokenReader reader)
    {
        while (!reader.AtEnd)
        {
            if (!reader.Next().Is("CONSTANT"))
                continue;
            string name = reader.Next().Text;
            defined[name] = LiteralParser.TryParse(reader) ?? throw reader.Expected("the constant's value");
            Constants[name] = defined[name];
        }
    }

    private bool Holds(string condition)
    {
        TokenReader reader = Read(condition);
        bool any = false;
        do
        {
            bool all = true;
            do all &= HoldsSimple(reader);
            while (reader.Accept("AND"));
            any |= all;
        } while (reader.Accept("OR"));
        return reader.AtSentenceEnd ? any : throw reader.Expected("the end of the directive");
    }

    // As in compilers, a name that nothing defines makes a comparison false.
    private bool HoldsSimple(TokenReader reader)
    {
        bool isNegated = reader.Accept("NOT");
        Term? subject = Value(reader);
        reader.Accept("IS");
        isNegated ^= reader.Accept("NOT");
        if (reader.Accept("DEFINED", "SET"))
            return subject is not null != isNegated;
        if (ConditionParser.TryParseRelation(reader) is not { } relation)
            return subject is LiteralTerm { Parts: [{ Text: "1" }] } != isNegated;
        Term? other = Value(reader);
        return (subject is not null && other is not null && relation.Accepts(Compare(subject, other))) != isNegated;
    }

    private Term? Value(TokenReader reader) =>
        LiteralParser.TryParse(reader)
        ?? defined.GetValueOrDefault(
            reader.Current.Kind == TokenKind.Word ? reader.Next().Text : throw reader.Expected("a name or a literal")
        );

    private sealed class Choice(Token start, string subject)
    {
        public Token Start => start;

        public string Subject => subject;

        public bool IsTaken { get; set; }

        /// <summary>No later branch can be taken.</summary>
        public bool IsSettled { get; set; }
    }
}
