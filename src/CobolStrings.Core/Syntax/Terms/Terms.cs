namespace CobolStrings.Syntax;

/// <summary>
/// The class of an item's or literal's characters. Data that came with no COBOL description goes with any.
/// </summary>
internal enum TextClass
{
    Alphanumeric,
    National,
    Dbcs,
    Boolean,
    Any,
}

internal enum Figurative
{
    Space,
    Zero,
    Quote,
    LowValue,
    HighValue,
}

internal enum Function
{
    Reverse,
    Trim,
    TrimLeading,
    TrimTrailing,
    UpperCase,
    LowerCase,
    Length,
    ByteLength,
    Concatenate,
    Substitute,
    Char,
    CurrentDate,
    DisplayOf,
    NationalOf,

    // The rest give numbers.
    NumVal,
    TestNumVal,
    NumValC,
    StoredCharLength,
    Mod,
    Rem,
    Integer,
    IntegerPart,
    Abs,
    Min,
    Max,
    Ord,
}

/// <summary>An operand as written. ToString gives it back for messages.</summary>
internal abstract record Term(Place Place);

internal sealed record RefMod(Term Start, Term? Length)
{
    public override string ToString() => $"({Start}:{Length})";
}

internal sealed record NameTerm(Place Place, string Name, string[] Qualifiers, Term[] Subscripts, RefMod? RefMod)
    : Term(Place)
{
    public NameTerm(string name)
        : this(default, name, [], [], null) { }

    /// <summary>The name is one that a cmdlet's plain form made up, and cannot clash with the user's.</summary>
    public bool IsOwn { get; init; }

    /// <summary>
    /// The name is a user's plain value, such as a column's title. It is read as an identifier only if nothing is
    /// called exactly that.
    /// </summary>
    public bool IsPlain { get; init; }

    /// <summary>The name with its qualifiers.</summary>
    public string FullName => Qualifiers.Length == 0 ? Name : string.Join(" OF ", [Name, .. Qualifiers]);

    public bool IsBare => Qualifiers.Length + Subscripts.Length == 0;

    public override string ToString() =>
        FullName + (Subscripts.Length > 0 ? $"({string.Join<Term>(",", Subscripts)})" : "") + RefMod;
}

/// <summary>Characters, or the bytes of a hexadecimal literal.</summary>
internal sealed record LiteralPart(string Text, byte[]? Bytes = null);

internal sealed record LiteralTerm(Place Place, TextClass Class, LiteralPart[] Parts, bool IsAll = false) : Term(Place)
{
    public bool HasBytes => Array.Exists(Parts, part => part.Bytes is not null);

    /// <summary>A user's value, which is never parsed.</summary>
    public static LiteralTerm Plain(string text) => new(default, TextClass.Any, [new LiteralPart(text)]);

    public override string ToString() =>
        (IsAll ? "ALL " : "")
        + string.Join(
            " & ",
            Parts
                .Take(4)
                .Select(part => part.Bytes is null ? Visible.Quote(part.Text, 30) : $"X\"{Visible.Hex(part.Bytes)}\"")
        );
}

internal sealed record FigurativeTerm(Place Place, Figurative Kind, string Word) : Term(Place)
{
    /// <summary>The program's collating sequence, whose ends are LOW-VALUE and HIGH-VALUE.</summary>
    public Alphabet? Order { get; init; }

    /// <summary>It is written NULL, which is binary zero in any order.</summary>
    public bool IsNull => Word.Contains("NULL", StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Word.ToUpperInvariant();
}

internal sealed record NumberTerm(Place Place, string Text) : Term(Place)
{
    public override string ToString() => Visible.Shorten(Text);
}

internal sealed record FunctionTerm(Place Place, Function Function, string Name, Term[] Arguments, RefMod? RefMod)
    : Term(Place)
{
    /// <summary>Without the word FUNCTION, the text may as well be an element of a table of that name.</summary>
    public NameTerm? AsElement { get; init; }

    /// <summary>MIN and MAX are as their arguments are, and count as numeric here.</summary>
    public bool IsNumeric => Function is Function.Length or Function.ByteLength or >= Function.NumVal;

    public bool TakesNumbers => Function is Function.Char or (>= Function.Mod and <= Function.Abs);

    /// <summary>Its value has the decimals of its arguments.</summary>
    public bool KeepsDecimals => Function is Function.Rem or Function.Abs or Function.Min or Function.Max;

    public override string ToString() =>
        Name + (Arguments.Length == 0 ? "" : $"({string.Join<Term>(" ", Arguments)})") + RefMod;
}

internal sealed record ArithmeticTerm(Place Place, Term Left, string Operator, Term Right) : Term(Place)
{
    /// <summary>It is written as I +1, which is two subscripts if its table needs them.</summary>
    public bool MayBeTwo { get; init; }

    public override string ToString() => $"{Left} {Operator} {Right}";
}
