namespace CobolStrings.Syntax;

/// <summary>Something in a program that could not be read, and was set aside.</summary>
/// <param name="Name">The member or item.</param>
/// <param name="Fault">The error that a copybook would have given.</param>
internal sealed record Problem(string Name, CobolException Fault);

/// <summary>The entries of one copybook or program, with what its SPECIAL-NAMES say.</summary>
internal sealed class Copybook
{
    /// <summary>What cannot be read is set aside, rather than refused.</summary>
    public bool IsProgram { get; set; }

    public string? ProgramName { get; set; }

    public List<DataEntry> Records { get; private set; } = [];

    public Dictionary<string, DataEntry> Types { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Level-78 names, symbolic characters and alphabets.</summary>
    public Dictionary<string, Term> Constants { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The characters of each CLASS, as Latin-1 or as the bytes that the program gave.</summary>
    public Dictionary<string, ValueRange[]> Classes { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The PROGRAM COLLATING SEQUENCE; null for the data's own.</summary>
    public Alphabet? Order { get; set; }

    /// <summary>Why the currency sign is not known, if its clause was set aside.</summary>
    public CobolException? CurrencyFault { get; set; }

    public List<Problem> Problems { get; private set; } = [];

    public bool HasDecimalComma { get; set; }

    /// <summary>Its SPECIAL-NAMES were read whole, or it is a whole program with none.</summary>
    public bool StatesPoint { get; set; }

    public char Currency { get; set; } = '$';

    /// <summary>The files that were read, so that a cache can see a change.</summary>
    public List<SourceFile> Files { get; init; } = [];

    public IEnumerable<string> Paths => Files.Select(file => file.Path);

    /// <summary>A member was missing, so a cache cannot tell whether the text is still the same.</summary>
    public bool LacksMembers { get; init; }

    /// <summary>The text with its copies: two readings of one copybook are the same layout.</summary>
    public List<string> Texts { get; } = [];

    public static DecimalPoint PointOf(IEnumerable<Copybook> books)
    {
        if (books.Any(book => book.HasDecimalComma))
            return DecimalPoint.Comma;
        return books.Any(book => book.StatesPoint) ? DecimalPoint.Period : DecimalPoint.Unstated;
    }

    /// <summary>The same names and constants, for some of its records.</summary>
    public Copybook With(List<DataEntry> records, List<Problem> problems)
    {
        var copy = (Copybook)MemberwiseClone();
        copy.Records = records;
        copy.Problems = problems;
        return copy;
    }

    /// <summary>Takes over all that another describes.</summary>
    public void Add(Copybook other)
    {
        AddSpecialNames(other);
        Records.AddRange(other.Records);
        Texts.AddRange(other.Texts);
        Files.AddRange(other.Files);
        Problems.AddRange(other.Problems);
        IsProgram |= other.IsProgram;
    }

    /// <summary>Takes over what a program passes on to those inside it, and to the parts of itself.</summary>
    public void AddSpecialNames(Copybook other)
    {
        HasDecimalComma |= other.HasDecimalComma;
        StatesPoint |= other.StatesPoint;
        Order ??= other.Order;
        CurrencyFault ??= other.CurrencyFault;
        if (Currency == '$')
            Currency = other.Currency;
        foreach (KeyValuePair<string, Term> constant in other.Constants)
            Constants[constant.Key] = constant.Value;
        foreach (KeyValuePair<string, DataEntry> type in other.Types)
            Types[type.Key] = type.Value;
        foreach (KeyValuePair<string, ValueRange[]> characters in other.Classes)
            Classes[characters.Key] = characters.Value;
    }
}
