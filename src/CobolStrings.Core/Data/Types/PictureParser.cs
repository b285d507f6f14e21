using System.Globalization;
using System.Text;
using CobolStrings.Syntax;

namespace CobolStrings.Data;

/// <summary>Reads and checks a PICTURE string.</summary>
internal sealed class PictureParser(string text, Place place, Copybook book)
{
    private const int LongestNumeric = 255;
    private readonly List<(char Symbol, int Count)> runs = [];

    /// <summary>
    /// A period before a comma makes sense only where the comma is the point, which a copybook cannot declare.
    /// </summary>
    public static bool ShowsDecimalComma(string text)
    {
        int period = text.IndexOf('.');
        return period >= 0 && text.IndexOfAny([',', '.'], period + 1) >= 0;
    }

    public Picture Parse()
    {
        ReadRuns();
        long positions = runs.Where(run => run.Symbol is not ('S' or 'V' or 'P')).Sum(run => (long)run.Count);
        if (positions > Limits.RecordSize)
            throw place.Exceeded("The size of this picture", Limits.RecordSize);
        if (positions == 0)
            throw Invalid("it has no position that holds a character");
        return Has("AXNG1") ? TextPicture((int)positions) : NumericPicture((int)positions);
    }

    private bool Has(string symbols) => runs.Exists(run => symbols.Contains(run.Symbol));

    private bool Only(string symbols) => runs.TrueForAll(run => symbols.Contains(run.Symbol));

    private CobolException Invalid(string why) =>
        place.Error(CobolError.SyntaxError, $"{Visible.Quote(text)} is not a picture: {why}.");

    private void ReadRuns()
    {
        string upper = text.ToUpperInvariant();
        for (int i = 0; i < upper.Length; i++)
        {
            char symbol = upper[i] switch
            {
                _ when text[i] == book.Currency => '$',
                '.' when book.HasDecimalComma => ',',
                ',' when book.HasDecimalComma => '.',
                var other => other,
            };
            if (upper.AsSpan(i) is ['C', 'R', ..] or ['D', 'B', ..])
            {
                runs.AddRange([(char.ToLowerInvariant(upper[i]), 1), (char.ToLowerInvariant(upper[++i]), 1)]);
            }
            else if (!"AXNG19SVPZ*$+-.,B0/E".Contains(symbol))
            {
                throw Invalid(
                    $"'{Visible.Cell(text, i)}' is not one of its symbols. Write, for example, X(10) or S9(5)V99"
                );
            }
            else
            {
                runs.Add((symbol, i + 1 < upper.Length && upper[i + 1] == '(' ? ReadCount(ref i) : 1));
            }
        }
    }

    private int ReadCount(ref int i)
    {
        int close = text.IndexOf(')', i);
        string count = close < 0 ? throw Invalid("a parenthesis is not closed") : text[(i + 2)..close];
        i = close;
        count = book.Constants.GetValueOrDefault(count) is NumberTerm constant ? constant.Text : count;
        if (!count.All(char.IsAsciiDigit) || count.All(digit => digit == '0'))
            throw Invalid("a repeat count must be a whole number from 1, or an earlier level-78 constant");
        return int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw place.Exceeded("The size of this picture", Limits.RecordSize);
    }

    private string Expand() =>
        runs.Aggregate(new StringBuilder(), (symbols, run) => symbols.Append(run.Symbol, run.Count)).ToString();

    private Picture TextPicture(int positions)
    {
        (TextClass textClass, string holders) = ClassAndItsSymbols();
        if (!Only(textClass == TextClass.Boolean ? holders : holders + "B0/"))
        {
            throw Invalid("it mixes symbols that do not go together. Put a repeat count in parentheses, as in X(10)");
        }
        Category category = TextCategory(holders);
        return new Picture
        {
            Text = text,
            Category = category,
            Class = textClass,
            Positions = positions,
            Symbols = category == Category.AlphanumericEdited ? Expand() : "",
        };
    }

    private (TextClass, string) ClassAndItsSymbols()
    {
        if (Has("N"))
            return (TextClass.National, "N");
        if (Has("G"))
            return (TextClass.Dbcs, "G");
        return Has("1") ? (TextClass.Boolean, "1") : (TextClass.Alphanumeric, "AX9");
    }

    private Category TextCategory(string holders)
    {
        if (!Only(holders))
            return Category.AlphanumericEdited;
        if (Only("A"))
            return Category.Alphabetic;
        return Only("1") ? Category.Boolean : Category.Alphanumeric;
    }

    private Category NumericCategory()
    {
        if (Has("E"))
            return Category.ExternalFloat;
        return Only("9SVP") ? Category.Numeric : Category.NumericEdited;
    }

    private static int ScaleOf(string places, int digits, int scaling)
    {
        if (scaling > 0)
            return places[0] == '9' ? -scaling : digits + scaling;
        return places.Contains('V') ? places.Length - 1 - places.IndexOf('V') : 0;
    }

    private Picture NumericPicture(int positions)
    {
        if (runs.Sum(run => (long)run.Count) > LongestNumeric)
            throw place.Exceeded("The number of digits", Limits.Digits);
        string symbols = Expand();
        Category category = NumericCategory();
        string mantissa = category == Category.ExternalFloat ? symbols[..symbols.IndexOf('E')] : symbols;
        char floating = "$+-".FirstOrDefault(symbol => mantissa.IndexOf(symbol) != mantissa.LastIndexOf(symbol));
        // From here on the floating run is seen as its digits: the first symbol dropped, the rest as Z.
        string shape = floating == 0 ? mantissa : mantissa.Remove(mantissa.IndexOf(floating), 1).Replace(floating, 'Z');
        string places = string.Concat(shape.Where("9Z*PV.".Contains))
            .Replace('Z', '9')
            .Replace('*', '9')
            .Replace('.', 'V');
        int digits = places.Count(symbol => symbol == '9');
        int scaling = places.Count(symbol => symbol == 'P');
        Check(symbols, category, places, floating);
        if (digits + scaling > Limits.Digits)
            throw place.Exceeded("The number of digits", Limits.Digits);
        return new Picture
        {
            Text = text,
            Category = category,
            Class = TextClass.Alphanumeric,
            Positions = positions,
            Symbols = symbols,
            Digits = digits,
            Scale = ScaleOf(places, digits, scaling),
            IsSigned = Has("S+-cd"),
            Floating = floating,
            Point = book.HasDecimalComma ? ',' : '.',
            Currency = book.Currency,
        };
    }

    private void Check(string symbols, Category category, string places, char floating)
    {
        if (symbols.LastIndexOf('S') > 0 || symbols[0] == 'S' && category != Category.Numeric)
            throw Invalid("S must come first, only once, and only with 9, V and P");
        if (!places.Contains('9'))
            throw Invalid("it has no digit position");
        if (places.IndexOf('V') != places.LastIndexOf('V'))
            throw Invalid("it has two decimal points");
        if (
            places.Contains('P')
            && places.TrimStart('V').TrimStart('P').Trim('9') != ""
            && places.TrimEnd('V').TrimEnd('P').Trim('9') != ""
        )
        {
            throw Invalid("the P's must be together at one end of the digits, and a V must be outside them");
        }
        if (
            category == Category.ExternalFloat
            && !(symbols is ['+' or '-', .. var mantissa, 'E', '+' or '-', '9', '9'] && mantissa.All("9V.".Contains))
        )
        {
            throw Invalid("floating point is written as in +9.99E+99");
        }
        if (
            category == Category.NumericEdited
            && ("+-cd".Count(symbols.Contains) > 1 || "Z*".Count(symbols.Contains) + (floating == 0 ? 0 : 1) > 1)
        )
        {
            throw Invalid("it may have one kind of sign and one kind of zero suppression");
        }
    }
}
