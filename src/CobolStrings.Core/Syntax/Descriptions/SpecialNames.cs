using System.Globalization;
using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>
/// The clauses of the ENVIRONMENT DIVISION that bear on data: the point, the currency sign, alphabets, classes and
/// symbolic characters.
/// </summary>
internal sealed class SpecialNames(TokenReader reader, Copybook book)
{
    private static readonly string AllCharacters = string.Concat(Enumerable.Range(0, 256).Select(code => (char)code));

    private string? collatingAlphabet;

    /// <summary>The paragraphs on files have begun.</summary>
    public bool HaveEnded { get; set; }

    /// <summary>Reads one clause, or passes over one word.</summary>
    public void ReadNext()
    {
        Token word = reader.Next();
        if (word.Is("DECIMAL-POINT"))
        {
            book.HasDecimalComma = true;
        }
        else if (word.Is("CURRENCY"))
        {
            ReadCurrency();
        }
        else if (word.Is("ALPHABET"))
        {
            ReadAlphabet();
        }
        else if (word.Is("CLASS"))
        {
            ReadClass();
        }
        else if (word.Is("SYMBOLIC"))
        {
            ReadSymbolic();
        }
        else if (word.Is("SEQUENCE") && collatingAlphabet is null)
        {
            reader.Accept("IS");
            collatingAlphabet = reader.Current.Text;
        }
    }

    private static LiteralTerm Bytes(Place place, byte[] bytes) =>
        new(place, TextClass.Any, [new LiteralPart("", bytes)]);

    // A number is a place in the character set, from 1.
    private static Term AsCharacters(Term term) =>
        term is NumberTerm number
        && int.TryParse(number.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int place)
        && place is >= 1 and <= 256
            ? Bytes(term.Place, [(byte)(place - 1)])
            : term;

    private static string TextOf(Term term) =>
        AsCharacters(term) switch
        {
            LiteralTerm literal => string.Concat(
                literal.Parts.Select(part => part.Bytes is null ? part.Text : CodePage.Latin1.Decode(part.Bytes))
            ),
            FigurativeTerm { Kind: Figurative.Space } => " ",
            FigurativeTerm { Kind: Figurative.Zero } => "0",
            FigurativeTerm { Kind: Figurative.Quote } => "\"",
            FigurativeTerm figurative => figurative.Kind == Figurative.LowValue ? "\0" : "\u00FF",
            _ => throw term.Place.Error(CobolError.InvalidLayout, "A place in the character set is from 1 to 256."),
        };

    private static IEnumerable<char> Expand(ValueRange range)
    {
        if (range.Last is null)
            return TextOf(range.First);
        int first = TextOf(range.First).FirstOrDefault();
        int last = TextOf(range.Last).FirstOrDefault();
        return Enumerable
            .Range(0, Math.Abs(last - first) + 1)
            .Select(step => (char)(first + step * Math.Sign(last - first)));
    }

    private void ReadCurrency()
    {
        reader.Accept("SIGN");
        reader.Accept("IS");
        if (reader.Current.Kind != TokenKind.Literal)
            return;
        Token sign = reader.Next();
        if (sign.Text.Length != 1 || reader.Current.Is("WITH", "PICTURE"))
        {
            throw sign.Place.Error(
                CobolError.InvalidLayout,
                "Only a currency sign of one character, with no PICTURE SYMBOL, is supported."
            );
        }
        book.Currency = sign.Text[0];
    }

    private string ReadNameAndIs()
    {
        string name = reader.Next().Text;
        reader.AcceptAll("FOR", "ALPHANUMERIC");
        reader.Accept("IS");
        return name;
    }

    // As an operand, an alphabet is its 256 bytes: CONVERTING from one to another then changes the data's code.
    private void ReadAlphabet()
    {
        Place place = reader.Current.Place;
        string name = ReadNameAndIs();
        bool isNative = reader.Current.Is("NATIVE");
        string order = AllCharacters;
        byte[] codes = CodePage.Latin1.Encode(AllCharacters);
        if (reader.Current.Is("EBCDIC"))
        {
            order = CodePage.Ibm037.Decode(codes);
            codes = CodePage.Ibm037.Encode(AllCharacters);
        }
        else if (ConditionNameParser.ParseRanges(reader, book) is { Length: > 0 } ranges)
        {
            if (reader.Current.Is("ALSO"))
                throw reader.Current.Place.Error(CobolError.InvalidLayout, "An alphabet with ALSO is not supported.");
            order = string.Concat(ranges.SelectMany(Expand).Where(c => c <= 0xFF).Union(AllCharacters));
            codes = CodePage.Latin1.Encode(order);
        }
        book.Constants[name] = Bytes(place, codes);
        if (!isNative && name.Equals(collatingAlphabet, StringComparison.OrdinalIgnoreCase))
            book.Order = order;
    }

    private void ReadClass()
    {
        string name = ReadNameAndIs();
        ValueRange[] ranges = ConditionNameParser.ParseRanges(reader, book);
        if (ranges.Length > 0)
        {
            book.Classes[name] = Array.ConvertAll(ranges, range => new ValueRange(
                AsCharacters(range.First),
                range.Last is null ? null : AsCharacters(range.Last)
            ));
        }
    }

    private void ReadSymbolic()
    {
        reader.Accept("CHARACTERS", "CHARACTER");
        while (true)
        {
            int count = 0;
            while (reader.Peek(count) is { Kind: TokenKind.Word, IsNumber: false } word && !word.Is("IS", "ARE"))
                count++;
            int firstPlace = count + (reader.Peek(count).Is("IS", "ARE") ? 1 : 0);
            if (count == 0 || !Enumerable.Range(firstPlace, count).All(ahead => reader.Peek(ahead).IsNumber))
                return;
            for (int i = 0; i < count; i++)
            {
                Token place = reader.Peek(firstPlace + i);
                book.Constants[reader.Peek(i).Text] = AsCharacters(new NumberTerm(place.Place, place.Text));
            }
            reader.Position += firstPlace + count;
        }
    }
}
