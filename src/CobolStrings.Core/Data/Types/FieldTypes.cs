using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Works out the type and size of an elementary entry from its picture and usage.</summary>
internal sealed class FieldTypes(StorageFormat format, Copybook book, Rules rules)
{
    private readonly Dictionary<string, Picture> pictures = [];

    private bool IsNativeBigEndian =>
        format.ByteOrder == ByteOrder.BigEndian || format.ByteOrder == ByteOrder.Auto && format.Page.IsEbcdic;

    private bool IsFloatBigEndian =>
        IsNativeBigEndian || format.HasHexadecimalFloats && format.ByteOrder == ByteOrder.Auto;

    /// <summary>The usage and sign are the entry's own, or else those of the nearest group that has one.</summary>
    public FieldType Of(DataEntry entry, UsageClause? usage, SignClause? sign, out int size)
    {
        if (entry.HasAnyLength)
        {
            size = 0;
            bool isNumber = entry.Picture is not null && PictureOf(entry.Picture).Category == Category.Numeric;
            return isNumber ? FieldType.ElasticNumber(format.Charset) : FieldType.ElasticText(format.Charset);
        }
        if (entry.Typed is { } typed)
        {
            size = typed.Width * format.Unit;
            return new FieldType(Category.Numeric, TextClass.Alphanumeric, format.Charset)
            {
                Codec = new TypedCodec(format.Charset, typed.Width, typed.Decimals, book.HasDecimalComma ? ',' : '.'),
            };
        }
        Token? written = entry.Picture ?? (usage is { Bytes: > 0 } ? null : PictureOfValue(entry));
        Picture? picture = written is null ? null : PictureOf(written);
        FieldType type =
            usage is null || usage.Usage is Usage.Display or Usage.National or Usage.Dbcs
                ? Characters(entry, picture ?? throw NoPicture(entry), usage?.Usage ?? Usage.Display, sign)
                : Computational(entry, picture, usage);
        size = (type.Codec?.Positions ?? picture!.Positions) * type.Charset.Width;
        return type;
    }

    private static CobolException NoPicture(DataEntry entry) =>
        Invalid(entry, "has neither a PICTURE nor items under it. Add one, such as PIC X(10)");

    private static CobolException Invalid(DataEntry entry, string fault) =>
        entry.Place.Error(CobolError.InvalidLayout, $"{entry.Name ?? "FILLER"} {fault}.");

    private Picture PictureOf(Token token)
    {
        if (!pictures.TryGetValue(token.Text, out Picture? picture))
        {
            picture = new PictureParser(token.Text, token.Place, book).Parse();
            pictures[token.Text] = picture;
        }
        return picture;
    }

    /// <summary>An item with no picture is as long as its VALUE.</summary>
    private Token? PictureOfValue(DataEntry entry)
    {
        if (entry.Value is NumberTerm number && number.Text.All(char.IsAsciiDigit))
            return new Token(TokenKind.Word, $"9({number.Text.Length})", number.Place);
        if (entry.Value is not LiteralTerm literal)
            return null;
        Charset charset = format.CharsetOf(literal.Class);
        int positions = Constants.Encode(literal, charset, literal.Class).Length / charset.Width;
        char symbol = literal.Class switch
        {
            TextClass.National => 'N',
            TextClass.Dbcs => 'G',
            TextClass.Boolean => '1',
            _ => 'X',
        };
        return new Token(TokenKind.Word, $"{symbol}({positions})", literal.Place);
    }

    private static TextClass StoredClass(Usage usage, Picture picture)
    {
        if (usage == Usage.Dbcs || picture.Class == TextClass.Dbcs)
            return TextClass.Dbcs;
        bool isNational = usage == Usage.National || picture.Class == TextClass.National;
        return isNational ? TextClass.National : TextClass.Alphanumeric;
    }

    private FieldType Characters(DataEntry entry, Picture picture, Usage usage, SignClause? sign)
    {
        TextClass stored = StoredClass(usage, picture);
        Category category =
            picture.Category == Category.Numeric && entry.IsBlankWhenZero ? Category.NumericEdited : picture.Category;
        if (entry.Sign is not null && !picture.Symbols.StartsWith("S", StringComparison.Ordinal))
            throw Invalid(entry, "has a SIGN clause, but no S in its picture. Add the S");
        if (entry.IsBlankWhenZero && (category != Category.NumericEdited || picture.Symbols[0] == 'S'))
            throw Invalid(entry, "is BLANK WHEN ZERO, which needs a numeric or numeric-edited picture with no S");
        if (entry.IsJustified && category is not (Category.Alphabetic or Category.Alphanumeric or Category.Boolean))
            throw Invalid(entry, "is JUSTIFIED, which a numeric or edited item cannot be");

        Charset charset = format.CharsetOf(stored);
        char? loosePoint = format.IsLoose ? picture.Point : null;
        return new FieldType(category, category == Category.Boolean ? TextClass.Boolean : stored, charset)
        {
            Usage = stored switch
            {
                TextClass.Dbcs => Usage.Dbcs,
                TextClass.National => Usage.National,
                _ => Usage.Display,
            },
            UsageName = stored switch
            {
                TextClass.Dbcs => "DISPLAY-1",
                TextClass.National => "NATIONAL",
                _ => "DISPLAY",
            },
            Picture = picture,
            IsJustified = entry.IsJustified,
            Codec = category switch
            {
                Category.Numeric => new ZonedCodec(
                    charset,
                    picture.Digits,
                    picture.Scale,
                    picture.IsSigned ? sign ?? new SignClause(IsLeading: false, IsSeparate: false) : null,
                    SignConvention(picture, sign, charset)
                )
                {
                    LoosePoint = loosePoint,
                },
                Category.NumericEdited => new EditedCodec(charset, picture, entry.IsBlankWhenZero)
                {
                    LoosePoint = loosePoint,
                },
                Category.ExternalFloat => new ExternalFloatCodec(charset, picture),
                _ => null,
            },
        };
    }

    private Choice SignConvention(Picture picture, SignClause? sign, Charset charset)
    {
        if (format.Signs == SignFormat.Fujitsu)
            return Choice.SignZones;
        bool hasAsciiSign = picture.IsSigned && sign is not { IsSeparate: true } && !charset.Narrowed.IsEbcdic;
        return (hasAsciiSign ? rules : format.NewRules()).Choose(Option.AsciiSign);
    }

    private FieldType Computational(DataEntry entry, Picture? picture, UsageClause usage)
    {
        if (usage.IsComp1 && rules.Has(Option.IntegerComp1))
            return ShortInteger(entry, picture);
        if (usage.Bytes > 0 != picture is null)
        {
            throw picture is null
                ? NoPicture(entry)
                : Invalid(
                    entry,
                    $"is {usage.Name}, which takes no "
                        + $"PICTURE{(usage.IsComp1 ? " except under -Dialect AcuCobol" : "")}. Remove it"
                );
        }
        bool isBytePicture = picture is { Category: Category.Alphanumeric, Class: TextClass.Alphanumeric };
        bool countsBytes =
            isBytePicture
            && picture!.Positions <= 16
            && usage.Usage is Usage.CompX or Usage.CompN or Usage.NativeBinary;
        if (picture is not null && picture.Category != Category.Numeric && !countsBytes)
            throw Invalid(entry, $"is {usage.Name}, so its picture may have only 9, S, V and P");
        Charset charset = format.Charset;
        return new FieldType(Category.Numeric, TextClass.Alphanumeric, charset)
        {
            Usage = usage.Usage,
            UsageName = usage.Name,
            Picture = picture,
            Codec = usage.Usage switch
            {
                Usage.Float or Usage.Double => new FloatCodec(
                    charset,
                    usage.Bytes,
                    IsFloatBigEndian,
                    format.HasHexadecimalFloats
                ),
                Usage.Packed or Usage.UnsignedPacked => new PackedCodec(
                    charset,
                    picture!.Digits,
                    picture.Scale,
                    picture.IsSigned,
                    hasSignNibble: usage.Usage == Usage.Packed || picture.IsSigned
                ),
                _ => Binary(usage, countsBytes ? null : picture, countsBytes ? picture!.Positions : usage.Bytes),
            },
        };
    }

    private BinaryCodec Binary(UsageClause usage, Picture? picture, int bytes)
    {
        bool isSigned = picture?.IsSigned ?? (usage.IsSigned && usage.Bytes > 0);
        if (picture is not null)
        {
            bytes = BinarySize(picture, usage.Usage);
        }
        else if (usage.Usage == Usage.Pointer && IsWide(usage))
        {
            bytes = 8;
        }
        else if (
            usage.Usage == Usage.NativeBinary
            && bytes != PowerOfTwoFrom(bytes)
            && rules.Has(Option.RoundedBytePicture)
        )
        {
            bytes = PowerOfTwoFrom(bytes);
        }
        int digits = picture?.Digits
            ?? Math.Min(Limits.Digits, (int)Math.Ceiling((8 * bytes - (isSigned ? 1 : 0)) * Math.Log10(2)));
        bool isPortable =
            usage.Usage is Usage.Binary or Usage.CompX
            || usage.Usage == Usage.CompN && rules.Has(Option.BigEndianCompN);
        bool isBigEndian = isPortable ? format.ByteOrder != ByteOrder.LittleEndian : IsNativeBigEndian;
        return new BinaryCodec(format.Charset, bytes, digits, picture?.Scale ?? 0, isSigned)
        {
            IsBigEndian = isBigEndian,
            IsCutToPicture = usage.Usage == Usage.Binary,
        };
    }

    private static int PowerOfTwoFrom(int bytes) => bytes <= 1 ? 1 : 2 * PowerOfTwoFrom((bytes + 1) / 2);

    private bool IsWide(UsageClause pointer) =>
        rules.Has(Option.WidePointer) || pointer.Name == "PROCEDURE-POINTER" && rules.Has(Option.WideProcedurePointer);

    private int BinarySize(Picture picture, Usage usage)
    {
        if (usage is Usage.CompX or Usage.CompN)
            return BinaryCodec.BytesFor(picture.Digits, picture.IsSigned && !rules.Has(Option.SignlessCompX));
        return picture.Digits switch
        {
            <= 2 => rules.Has(Option.OneByteComp) ? 1 : 2,
            _ when rules.Choose(Option.CompSize) == Choice.FewestBytes => BinaryCodec.BytesFor(
                picture.Digits,
                picture.IsSigned
            ),
            <= 4 => 2,
            <= 9 => 4,
            <= 18 => 8,
            _ => 16,
        };
    }

    // It has two bytes and a sign, whatever its picture says.
    private FieldType ShortInteger(DataEntry entry, Picture? picture)
    {
        if (picture is { Category: not Category.Numeric })
            throw Invalid(entry, "is COMP-1, so its picture may have only 9, S, V and P");
        return new FieldType(Category.Numeric, TextClass.Alphanumeric, format.Charset)
        {
            Usage = Usage.NativeBinary,
            UsageName = "COMP-1",
            Picture = picture,
            Codec = new BinaryCodec(format.Charset, size: 2, digits: 5, picture?.Scale ?? 0, isSigned: true)
            {
                IsBigEndian = format.ByteOrder != ByteOrder.LittleEndian,
                IsCutToPicture = false,
            },
        };
    }
}
