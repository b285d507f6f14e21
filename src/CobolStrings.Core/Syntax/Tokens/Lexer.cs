using System.Globalization;
using System.Text;

namespace CobolStrings.Syntax;

/// <summary>Cuts code into tokens.</summary>
internal sealed class Lexer
{
    private readonly SourceText source;
    private readonly string code;
    private readonly bool isData;
    private readonly List<Token> tokens = [];
    private int at;
    private int parentheses;

    private Lexer(SourceText source, bool isData)
    {
        this.source = source;
        code = source.Code;
        this.isData = isData;
    }

    public static List<Token> Statements(SourceText source) => new Lexer(source, isData: false).Run();

    /// <summary>In data descriptions a word runs to the next space, so that pictures and :TAG: names stay whole.</summary>
    public static List<Token> Entries(SourceText source) => new Lexer(source, isData: true).Run();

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
            char c = code[at];
            if (
                IsBlank(c)
                || c == ';'
                || c == ',' && !(isData && char.IsAsciiDigit(Peek(1)))
                || c == ':' && !isData && parentheses == 0
            )
            {
                at++;
            }
            else if (Quotes.IsQuote(c))
            {
                ReadLiteral(at, "");
            }
            else if (c == '.' && (IsBlank(Peek(1)) || !isData && !char.IsAsciiDigit(Peek(1)) || Peek(1) == '='))
            {
                Add(TokenKind.Period, 1);
            }
            else if (c == '=' && Peek(1) == '=' || c == '*' && Peek(1) == '*' && !isData)
            {
                Add(TokenKind.Symbol, 2);
            }
            else
            {
                ReadWord();
            }
            if (tokens.Count > Limits.Tokens)
                throw tokens[^1].Place.Exceeded("The number of words", Limits.Tokens);
        }
        int end = tokens.Count > 0 ? tokens[^1].Place.End : 0;
        tokens.Add(new Token(TokenKind.End, "", new Place(source, end, end)));
        return tokens;
    }

    private void ReadWord()
    {
        int length = isData ? EntryWordLength() : StatementWordLength();
        if (length == 0)
        {
            parentheses +=
                code[at] == '(' ? 1
                : code[at] == ')' && parentheses > 0 ? -1
                : 0;
            Add(TokenKind.Symbol, 1);
        }
        else if (
            length <= 2
            && Quotes.IsQuote(Peek(length))
            && code.Substring(at, length).ToUpperInvariant()
                is ("X" or "N" or "NX" or "Z" or "B" or "BX" or "G" or "GX" or "H")
                    and var prefix
        )
        {
            at += length;
            ReadLiteral(at - length, prefix);
        }
        else
        {
            Add(TokenKind.Word, length);
        }
    }

    private int EntryWordLength()
    {
        int length = 1;
        while (
            !IsBlank(Peek(length))
            && !Quotes.IsQuote(Peek(length))
            && !(Peek(length) == '=' && Peek(length + 1) == '=')
            && !(Peek(length) is '.' or ',' or ';' && (IsBlank(Peek(length + 1)) || Peek(length + 1) == '='))
        )
        {
            length++;
        }
        return length;
    }

    private int StatementWordLength()
    {
        // Inside parentheses a sign is an operator.
        int length =
            code[at] is '+' or '-' && parentheses == 0 && (char.IsAsciiDigit(Peek(1)) || Peek(1) == '.') ? 1 : 0;
        int digitsFrom = length;
        while (char.IsAsciiDigit(Peek(length)))
            length++;
        if (Peek(length) == '.' && char.IsAsciiDigit(Peek(length + 1)))
        {
            length++;
        }
        else if (
            code[at] == '-' && length == 0
            || parentheses > 0 && length > digitsFrom && Peek(length) == '-' && !char.IsLetter(Peek(length + 1))
        )
        {
            return length;
        }
        while (IsNameCharacter(Peek(length)))
            length++;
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
                // A program's comment entries may hold a lone apostrophe, so in data the parser decides whether this matters.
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
                at = at + 1;
            }
            text.Append(c);
        }
        tokens.Add(new Token(TokenKind.Literal, text.ToString(), new Place(source, start, at), prefix));
    }

    public static CobolException Unclosed(Place place) =>
        place.Error(
            CobolError.SyntaxError,
            "This literal has no closing quote on its line. Add one; a quote inside a literal is written twice."
        );

    private void Add(TokenKind kind, int length)
    {
        tokens.Add(new Token(kind, code.Substring(at, length), new Place(source, at, at + length)));
        at += length;
    }
}
