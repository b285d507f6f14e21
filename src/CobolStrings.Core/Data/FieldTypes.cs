using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Works out the type and size of an elementary entry from its picture and usage.</summary>
internal sealed class FieldTypes(StorageFormat format, Copybook book)
{
    private readonly Dictionary<string, Picture> pictures = [];

    private bool IsNativeBigEndian =>
        format.ByteOrder == ByteOrder.BigEndian || format.ByteOrder == ByteOrder.Auto && format.Page.IsEbcdic;

    /// <summary>The usage and sign are the entry's own, or else those of the nearest group that has one.</summary>
    public FieldType Of(DataEntry entry, UsageClause? usage, SignClause? sign, out int size)
    {
        Picture? picture = entry.Picture is null ? null : PictureOf(entry.Picture);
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

    private static TextClass StoredClass(Usage usage, Picture picture)
    {
        if (usage == Usage.Dbcs || picture.Class == TextClass.Dbcs)
            return TextClass.Dbcs;
        bool isNational = usage == Usage.National || picture.Class == TextClass.National;
        return isNational ? TextClass.National : TextClass.Alphanumeric;
    }

    private Choice Choose(Option option) => DialectTable.Of(option)[format.Dialect];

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
                    Choose(Option.AsciiSign)
                ),
                Category.NumericEdited => new EditedCodec(charset, picture, entry.IsBlankWhenZero),
                Category.ExternalFloat => new ExternalFloatCodec(charset, picture),
                _ => null,
            },
        };
    }

    private FieldType Computational(DataEntry entry, Picture? picture, UsageClause usage)
    {
        if (usage.Bytes > 0 != picture is null)
        {
            throw picture is null
                ? NoPicture(entry)
                : Invalid(entry, $"is {usage.Name}, which takes no PICTURE. Remove it");
        }
        bool isBytePicture = picture is { Category: Category.Alphanumeric, Class: TextClass.Alphanumeric };
        bool countsBytes =
            isBytePicture && picture!.Positions <= 16 && usage.Usage is Usage.CompX or Usage.NativeBinary;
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
                Usage.Float or Usage.Double => new FloatCodec(charset, usage.Bytes, IsNativeBigEndian),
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
            bytes = BinarySize(picture, usage.Usage == Usage.CompX ? Choice.FewestBytes : Choose(Option.CompSize));
        else if (usage.Usage == Usage.Pointer && Choose(Option.WidePointer) == Choice.Yes)
            bytes = 8;
        int digits = picture?.Digits
            ?? Math.Min(Limits.Digits, (int)Math.Ceiling((8 * bytes - (isSigned ? 1 : 0)) * Math.Log10(2)));
        bool isBigEndian = usage.Usage is Usage.Binary or Usage.CompX
            ? format.ByteOrder != ByteOrder.LittleEndian
            : IsNativeBigEndian;
        return new BinaryCodec(format.Charset, bytes, digits, picture?.Scale ?? 0, isSigned)
        {
            IsBigEndian = isBigEndian,
            IsCutToPicture = usage.Usage == Usage.Binary,
        };
    }

    private static int BinarySize(Picture picture, Choice rule) =>
        picture.Digits switch
        {
            _ when rule == Choice.FewestBytes => BinaryCodec.BytesFor(picture.Digits, picture.IsSigned),
            <= 2 when rule == Choice.Bytes1248 => 1,
            <= 4 => 2,
            <= 9 => 4,
            <= 18 => 8,
            _ => 16,
        };
}
