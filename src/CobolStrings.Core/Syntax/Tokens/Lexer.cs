using System.Globalization;
using System.Text;

namespace CobolStrings.Syntax;

/// <summary>Cuts code into tokens.</summary>
internal sealed class Lexer
{
    private readonly SourceText source;
    private readonly string code;
    private readonly bool isData;
    private readonly bool hasDecimalComma;
    private readonly List<Token> tokens = [];
    private int at;
    private int parentheses;
    private bool followsComma;

    private Lexer(SourceText source, bool isData, bool hasDecimalComma)
    {
        this.source = source;
        code = source.Code;
        this.isData = isData;
        this.hasDecimalComma = hasDecimalComma;
    }

    public static List<Token> Statements(SourceText source, bool hasDecimalComma = false, int start = 0) =>
        new Lexer(source, isData: false, hasDecimalComma) { at = start }.Run();

    /// <summary>
    /// In data descriptions a word runs to the next space, so that pictures and :TAG: names stay whole.
    /// </summary>
    public static List<Token> Entries(SourceText source) =>
        new Lexer(source, isData: true, hasDecimalComma: false).Run();

    /// <summary>The values in a word of an entry, such as 1,2, where the comma is no decimal point.</summary>
    public static IEnumerable<Token> ValuesIn(Token word) =>
        word.Text.Split([','], StringSplitOptions.RemoveEmptyEntries).Select(value => word with { Text = value });

    public static bool IsNameCharacter(char c) =>
        char.IsLetterOrDigit(c)
        || c is '-' or '_' or '#' or '@' or '$'
        || c > 0x7F && char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF';

    private char Peek(int ahead) => at + ahead < code.Length ? code[at + ahead] : ' ';

    private List<Token> Run()
    {
        while (at < code.Length)
        {
            Interruption.Check();
            char c = code[at];
            if (c == SourceText.DirectiveMark)
                ReadDirective();
            else if (IsSeparator(c))
                followsComma |= code[at++] is ',' or ';';
            else if (Quotes.IsQuote(c))
                ReadLiteral(at, "");
            else if (c == '.' && EndsSentence(Peek(1)))
                Add(TokenKind.Period, 1);
            else if (IsDoubleSymbol(c))
                Add(TokenKind.Symbol, 2);
            else
                ReadWord();
            if (tokens.Count > Limits.Tokens)
                throw tokens[^1].Place.Exceeded("The number of words", Limits.Tokens);
        }
        int end = tokens.Count > 0 ? tokens[^1].Place.End : 0;
        tokens.Add(new Token(TokenKind.End, "", new Place(source, end, end)));
        return tokens;
    }

    private bool IsSeparator(char c) =>
        c switch
        {
            ';' => true,
            ',' => !StartsNumberWithComma(),
            ':' => !isData && parentheses == 0 && TagLength(0) == 0,
            _ => IsBlank(c),
        };

    // In T(I,1) the comma touches the name before it, and so separates.
    private bool StartsNumberWithComma()
    {
        bool touchesOperand =
            at > 0 && (IsNameCharacter(code[at - 1]) || code[at - 1] == ')' || Quotes.IsQuote(code[at - 1]));
        bool followsSign = at > 0 && code[at - 1] == '-';
        return char.IsAsciiDigit(Peek(1)) && (isData || hasDecimalComma && (!touchesOperand || followsSign));
    }

    private bool IsPoint(char c) => c == '.' || c == ',' && hasDecimalComma;

    private bool EndsSentence(char afterPeriod) =>
        isData ? IsBlank(afterPeriod) || afterPeriod == '=' || afterPeriod == '.' : !char.IsAsciiDigit(afterPeriod);

    private bool IsDoubleSymbol(char c) =>
        (c, Peek(1)) switch
        {
            ('=', '=') => true,
            ('*', '*') or ('<' or '>', '=') or ('<', '>') => !isData,
            _ => false,
        };

    /// <summary>The length of a :TAG: that no COPY has replaced, and that so is part of a name; else 0.</summary>
    private int TagLength(int ahead)
    {
        if (Peek(ahead) != ':' || !char.IsLetter(Peek(ahead + 1)))
            return 0;
        int end = ahead + 1;
        while (IsNameCharacter(Peek(end)))
            end++;
        return Peek(end) == ':' ? end + 1 - ahead : 0;
    }

    private void ReadDirective()
    {
        at++;
        int end = code.IndexOf('\n', at);
        Add(TokenKind.Directive, (end < 0 ? code.Length : end) - at);
    }

    private void ReadWord()
    {
        int length = isData ? EntryWordLength() : StatementWordLength();
        if (length == 0)
        {
            if (code[at] == '(')
                parentheses++;
            else if (code[at] == ')' && parentheses > 0)
                parentheses--;
            Add(TokenKind.Symbol, 1);
        }
        else if (LiteralPrefix(length) is { } prefix)
        {
            at += length;
            ReadLiteral(at - length, prefix);
        }
        else
        {
            Add(TokenKind.Word, length);
        }
    }

    private string? LiteralPrefix(int length)
    {
        if (length > 2 || !Quotes.IsQuote(Peek(length)))
            return null;
        string prefix = code.Substring(at, length).ToUpperInvariant();
        return prefix is "X" or "N" or "NX" or "Z" or "B" or "BX" or "G" or "GX" or "H" ? prefix : null;
    }

    private int EntryWordLength()
    {
        int length = 1;
        while (!EndsEntryWord(Peek(length), Peek(length + 1)))
            length++;
        return length;
    }

    private static bool EndsEntryWord(char c, char next) =>
        c switch
        {
            '=' => next == '=',
            '.' or ',' or ';' => IsBlank(next) || next == '=' || c != '.' && Quotes.IsQuote(next),
            _ => IsBlank(c) || Quotes.IsQuote(c),
        };

    private int StatementWordLength()
    {
        // Inside parentheses a sign is a token of its own, since S(I +1:1) is commonly written for S(I + 1:1).
        bool isSigned = code[at] is '+' or '-' && parentheses == 0 && (char.IsAsciiDigit(Peek(1)) || IsPoint(Peek(1)));
        int length = isSigned ? 1 : 0;
        int digitsFrom = length;
        while (char.IsAsciiDigit(Peek(length)))
            length++;
        bool isMinus = code[at] == '-' && length == 0;
        bool isBeforeMinus =
            parentheses > 0 && length > digitsFrom && Peek(length) == '-' && !char.IsLetter(Peek(length + 1));
        if (IsPoint(Peek(length)) && char.IsAsciiDigit(Peek(length + 1)))
            length++;
        else if (isMinus || isBeforeMinus)
            return length;
        while (IsNameCharacter(Peek(length)) || TagLength(length) > 0)
            length += Math.Max(1, TagLength(length));
        return length;
    }

    private void ReadLiteral(int start, string prefix)
    {
        char opening = code[at++];
        var text = new StringBuilder();
        while (true)
        {
            if (at == code.Length || code[at] == '\n')
            {
                // A program's comment entries may hold a lone apostrophe, so in data the parser decides whether this
                // matters.
                var place = new Place(source, start, at);
                tokens.Add(isData ? new Token(TokenKind.Symbol, opening.ToString(), place) : throw Unclosed(place));
                return;
            }
            char c = code[at++];
            if (Quotes.Closes(opening, c))
            {
                if (!Quotes.Closes(opening, Peek(0)))
                    break;
                c = Quotes.Closes(opening, '"') ? '"' : '\'';
                at++;
            }
            text.Append(c);
        }
        Add(new Token(TokenKind.Literal, text.ToString(), new Place(source, start, at), prefix));
    }

    public static CobolException Unclosed(Place place) =>
        place.Error(
            CobolError.SyntaxError,
            "This literal has no closing quote on its line. Add one; a quote inside a literal is written twice."
        );

    private void Add(TokenKind kind, int length)
    {
        Add(new Token(kind, code.Substring(at, length), new Place(source, at, at + length)));
        at += length;
    }

    private void Add(Token token)
    {
        tokens.Add(followsComma ? token with { FollowsComma = true } : token);
        followsComma = false;
    }
}
