using System.Globalization;
using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>
/// The clauses of the ENVIRONMENT DIVISION that bear on data: the point, the currency sign, alphabets, classes and
/// symbolic characters.
/// </summary>
internal sealed class SpecialNames(TokenReader reader, Copybook book)
{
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
            ReadAlphabet(reader.Next());
        }
        else if (word.Is(collatingAlphabet ?? "") && reader.Current.Is("IS") && !HaveEnded)
        {
            // Before 1985 the clause had no first word.
            ReadAlphabet(word);
        }
        else if (word.Is("CLASS"))
        {
            ReadClass();
        }
        else if (word.Is("SYMBOLIC"))
        {
            ReadSymbolic();
        }
        else if (word.Is("SEQUENCE") && collatingAlphabet is null && !HaveEnded)
        {
            ReadSequence();
        }
    }

    private static CodePage? StandardNamed(Token name) =>
        name.Text.ToUpperInvariant() switch
        {
            "EBCDIC" => CodePage.Ibm037,
            "ASCII" or "STANDARD-1" or "STANDARD-2" => CodePage.Latin1,
            _ => null,
        };

    private static LiteralTerm Bytes(Place place, byte[] bytes) =>
        new(place, TextClass.Any, [new LiteralPart("", bytes)]);

    // A number is a place in the character set, from 1.
    private static Term AsCharacters(Term term) =>
        term is NumberTerm number
        && int.TryParse(number.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int place)
        && place is >= 1 and <= 256
            ? Bytes(term.Place, [(byte)(place - 1)])
            : term;

    private void ReadCurrency()
    {
        reader.Accept("SIGN");
        reader.Accept("IS");
        if (reader.Current.Kind != TokenKind.Literal)
            return;
        Token sign = reader.Next();
        if (sign.Text.Length != 1 || reader.Current.Is("WITH", "PICTURE"))
        {
            book.CurrencyFault = sign.Place.Error(
                CobolError.InvalidLayout,
                "Only a currency sign of one character, with no PICTURE SYMBOL, is supported."
            );
            throw book.CurrencyFault;
        }
        book.Currency = sign.Text[0];
    }

    // Until its alphabet has been read, the order is not known.
    private void ReadSequence()
    {
        reader.AcceptAll("FOR", "ALPHANUMERIC");
        reader.Accept("IS");
        Token name = reader.Next();
        collatingAlphabet = name.Text;
        if (StandardNamed(name) is { } page)
        {
            book.Order = new Alphabet { Standard = page };
        }
        else if (!name.Is("NATIVE", "FOR"))
        {
            book.Order = new Alphabet
            {
                Fault = name.Place.Error(CobolError.UnknownName, $"No ALPHABET {name.Shown} could be read."),
            };
        }
    }

    private void ReadAlphabet(Token name)
    {
        reader.AcceptAll("FOR", "ALPHANUMERIC");
        reader.Accept("IS");
        bool isNative = reader.Current.Is("NATIVE");
        var alphabet = new Alphabet { Standard = StandardNamed(reader.Current) };
        bool isAlso = false;
        do
        {
            ValueRange[] ranges = ConditionNameParser.ParseRanges(reader, book);
            alphabet.Entries.AddRange(ranges.Select((range, index) => new AlphabetEntry(range, isAlso && index == 0)));
            isAlso = reader.Accept("ALSO");
        } while (isAlso);
        if (!isNative && alphabet is { Standard: null, Entries: [] })
        {
            throw reader.Current.Place.Error(
                CobolError.InvalidLayout,
                $"The alphabet {reader.Current.Shown} is not known."
            );
        }

        // As an operand, an alphabet is its 256 bytes: CONVERTING from one to another then changes the data's code.
        CharacterOrder order = alphabet.In(CodePage.Latin1);
        byte Code(int value) => alphabet.Standard is null ? order.At(value) : (byte)order.RankOf((byte)value);
        book.Constants[name.Text] = Bytes(name.Place, [.. Enumerable.Range(0, 256).Select(Code)]);
        if (name.Is(collatingAlphabet ?? ""))
            book.Order = isNative ? null : alphabet;
    }

    private void ReadClass()
    {
        string name = reader.Next().Text;
        reader.AcceptAll("FOR", "ALPHANUMERIC");
        reader.Accept("IS");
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
