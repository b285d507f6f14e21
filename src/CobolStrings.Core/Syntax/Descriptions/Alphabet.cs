using CobolStrings.Text;

namespace CobolStrings.Syntax;

/// <summary>
/// An ALPHABET clause. Its order depends on the data's code page, which its numbers and ranges count in.
/// </summary>
internal sealed class Alphabet
{
    private const int PageSize = 256;

    private readonly BoundedCache<CodePage, CharacterOrder> orders = new(16);

    /// <summary>The page whose order it is, if it names one.</summary>
    public CodePage? Standard { get; init; }

    /// <summary>Its values and ranges from the lowest up.</summary>
    public List<AlphabetEntry> Entries { get; } = [];

    /// <summary>Why it is not known.</summary>
    public CobolException? Fault { get; init; }

    public CharacterOrder In(CodePage page)
    {
        if (Fault is not null)
        {
            throw Fault.Because(
                "The program's collating sequence could not be read, so the order of characters is not known."
            );
        }
        return orders.Find(page) ?? orders.Keep(page, NewOrder(page));
    }

    // A number is a place in the character set, from 1.
    private static IEnumerable<int> BytesOf(Term term, CodePage page) =>
        term switch
        {
            NumberTerm number when int.TryParse(number.Text, out int place) && place is >= 1 and <= PageSize =>
            [
                place - 1,
            ],
            LiteralTerm literal => literal.Parts.SelectMany(part =>
                part.Bytes?.Select(value => (int)value) ?? part.Text.Select(page.ToByte)
            ),
            FigurativeTerm { Kind: Figurative.Space } => [page.Space],
            FigurativeTerm { Kind: Figurative.Zero } => [page.Zero],
            FigurativeTerm { Kind: Figurative.Quote } => [page.ToByte('"')],
            FigurativeTerm figurative => [figurative.Kind == Figurative.LowValue ? 0 : PageSize - 1],
            _ => throw term.Place.Error(CobolError.InvalidLayout, "A place in the character set is from 1 to 256."),
        };

    private static IEnumerable<int> BytesOf(ValueRange range, CodePage page)
    {
        if (range.Last is null)
            return BytesOf(range.First, page);
        int first = BytesOf(range.First, page).FirstOrDefault();
        int last = BytesOf(range.Last, page).FirstOrDefault();
        return Enumerable.Range(0, Math.Abs(last - first) + 1).Select(step => first + step * Math.Sign(last - first));
    }

    private CharacterOrder NewOrder(CodePage page)
    {
        var order = new CharacterOrder();
        IEnumerable<int> native = Enumerable.Range(0, PageSize);
        if (Standard is { } standard && standard.IsEbcdic != page.IsEbcdic)
            order.Add(native.Select(value => page.ToByte(standard.ToChar((byte)value))));
        foreach (AlphabetEntry entry in Entries)
            order.Add(BytesOf(entry.Values, page), entry.IsAlso);
        order.Add(native);
        return order;
    }
}

/// <summary>Characters of an alphabet. After ALSO, they are equal to the one before.</summary>
internal sealed record AlphabetEntry(ValueRange Values, bool IsAlso);
