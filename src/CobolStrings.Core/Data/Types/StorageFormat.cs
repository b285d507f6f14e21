using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>All that decides, besides the copybook, where items lie and how they are coded.</summary>
/// <param name="Page">The code page of text.</param>
/// <param name="IsText">Every position is a .NET character, as in a string, rather than a byte.</param>
/// <param name="Dialect">The compiler whose sizes and signs apply.</param>
/// <param name="ByteOrder">The order of binary items.</param>
/// <param name="Slides">Items after a table with DEPENDING ON follow its last present element.</param>
internal sealed record StorageFormat(
    CodePage Page,
    bool IsText,
    CobolDialect Dialect,
    ByteOrder ByteOrder = ByteOrder.Auto,
    bool Slides = true
)
{
    /// <inheritdoc cref="Rules.IsLegacy"/>
    public bool IsLegacy { get; init; }

    public BorrowedRule? Borrowed { get; init; }

    /// <summary>Padded and typed numbers, and edited items, are numbers.</summary>
    public bool IsLoose { get; init; }

    public FloatFormat Floats { get; init; }
    public SignFormat Signs { get; init; }

    /// <summary>They change what users see, and no byte's place or code.</summary>
    public DateFormats? Dates { get; init; }

    public bool HasHexadecimalFloats => Floats == FloatFormat.Ibm || Floats == FloatFormat.Auto && Page.IsEbcdic;

    public Charset Charset => IsText ? Charset.Characters(Page) : Charset.Bytes(Page);

    /// <summary>Bytes of storage in an alphanumeric position.</summary>
    public int Unit => IsText ? 2 : 1;

    public Rules NewRules() => new(Dialect) { IsLegacy = IsLegacy, Borrowed = Borrowed };

    public Charset CharsetOf(TextClass textClass) =>
        textClass switch
        {
            TextClass.National => IsText ? Charset.Latin1Characters : Charset.National,
            TextClass.Dbcs => IsText ? Charset.Latin1Characters : Charset.Dbcs(Page),
            _ => Charset,
        };
}
