using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>
/// How stored bytes are to be understood: all that MOVE needs to know of an item, a literal or a function's value.
/// </summary>
internal sealed class FieldType(Category category, TextClass textClass, Charset charset)
{
    public Category Category { get; } = category;

    public TextClass Class { get; } = textClass;

    public Charset Charset { get; } = charset;

    public Usage Usage { get; init; }

    public string UsageName { get; init; } = "DISPLAY";

    public Picture? Picture { get; init; }

    /// <summary>Present for numeric, numeric-edited and floating-point items.</summary>
    public NumberCodec? Codec { get; init; }

    /// <summary>Present if users see its value as a date. It is set while the item's map is built.</summary>
    public DateCodec? Date { get; set; }

    public bool IsJustified { get; init; }

    /// <summary>Its length is whatever was last put in it.</summary>
    public bool IsElastic { get; init; }

    /// <summary>A figurative constant or ALL literal, which fills its receiver.</summary>
    public bool IsRepeating { get; init; }

    /// <summary>
    /// Users see its value as a number. An edited item stays text, as in COBOL, unless numbers are read loosely.
    /// </summary>
    public bool IsNumber => Category is Category.Numeric or Category.ExternalFloat || Codec?.LoosePoint is not null;

    /// <summary>Its bytes can be a bad value, as a number's or a date's can.</summary>
    public bool CanBeDamaged => IsNumber || Date is not null;

    /// <summary>A whole number with no sign, one character for each digit.</summary>
    public bool IsBareDigits => Codec is ZonedCodec { IsSigned: false, Scale: 0 };

    public bool IsCharacters => Usage is Usage.Display or Usage.National or Usage.Dbcs;

    /// <summary>A number whose bytes have no sign or digits to tell it from padding by.</summary>
    public bool IsBinary => Codec is BinaryCodec or FloatCodec || Usage == Usage.UnsignedPacked;

    public bool IsEdited => Category is Category.AlphanumericEdited or Category.NumericEdited or Category.ExternalFloat;

    /// <summary>Takes text by padding and cutting, and nothing else.</summary>
    public bool IsPlainText => Category is Category.Group or Category.Alphabetic or Category.Alphanumeric;

    /// <summary>What the bytes of a number or a date hold.</summary>
    public Content Check(ReadOnlySpan<byte> stored) => Date?.Read(stored, out _) ?? Codec!.Check(stored);

    /// <summary>The same positions seen as plain characters, as reference modification sees them.</summary>
    public FieldType AsText() => new(Category.Alphanumeric, Class, Charset);

    public static FieldType ElasticText(Charset charset) =>
        new(Category.Alphanumeric, TextClass.Any, charset) { IsElastic = true };

    public static FieldType ElasticNumber(Charset charset) =>
        new(Category.Numeric, TextClass.Any, charset) { IsElastic = true, Codec = new PlainNumberCodec(charset) };
}
