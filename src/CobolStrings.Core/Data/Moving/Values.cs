using System.Globalization;
using System.Numerics;
using CobolStrings.Dialects;

namespace CobolStrings.Data;

/// <summary>Between stored items and .NET values.</summary>
internal static class Values
{
    public static bool IsNumber(object? value) =>
        value
            is int
                or long
                or decimal
                or double
                or float
                or short
                or byte
                or uint
                or ulong
                or ushort
                or sbyte
                or BigInteger
                or CobolDecimal;

    public static string ToText(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            double or float when FloatCodec.TryConvert((IFormattable)value, out Number number) => number.ToString(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A date, a number, or else text. A blank or damaged value is null, unless its text is wanted.</summary>
    public static object? Read(
        FieldType type,
        ReadOnlySpan<byte> stored,
        bool trims = false,
        bool showsDamage = false
    ) => type.Date is { } date ? date.Value(stored, showsDamage) : ReadPlain(type, stored, trims, showsDamage);

    /// <summary>The error for a damaged number or date.</summary>
    public static CobolException Damaged(FieldType type, ReadOnlySpan<byte> stored) =>
        type.Date is { } date ? date.Damaged(date.Shown(stored)) : Mover.Damaged(type, stored);

    /// <summary>The number or text that statements see, even in a field for dates.</summary>
    public static object? ReadPlain(
        FieldType type,
        ReadOnlySpan<byte> stored,
        bool trims = false,
        bool showsDamage = false
    )
    {
        if (!type.IsNumber)
            return type.Charset.Decode(trims ? type.Charset.TrimEnd(stored) : stored);
        return type.Codec!.Read(stored, out Number number) switch
        {
            Content.Valid => type.Codec.ToValue(number),
            Content.Damaged when showsDamage => type.IsCharacters
                ? Text(type, stored)
                : Visible.Hex(type.Charset.ToBytes(stored)),
            _ => null,
        };
    }

    /// <summary>An item's exact characters. Where it holds binary data, each byte counts as one.</summary>
    public static string Text(FieldType type, ReadOnlySpan<byte> stored) =>
        type.Charset.Width == 1 && (type.Codec is not null || !type.Charset.IsWhole(stored))
            ? type.Charset.Narrowed.Decode(stored)
            : type.Charset.Decode(stored);

    public static byte[] Bytes(FieldType type, ReadOnlySpan<byte> stored) =>
        type.Charset.IsCharacters && type.Usage is Syntax.Usage.National or Syntax.Usage.Dbcs
            ? CobolStrings.Text.Charset.National.Encode(type.Charset.Decode(stored))
            : type.Charset.ToBytes(stored);

    /// <summary>Stores a user's value in an item of fixed size. False if some of it was lost.</summary>
    public static bool Write(object? value, FieldType type, Span<byte> stored, NumberFormatInfo? format = null)
    {
        if (DateValues.Of(value, type) is { } date)
            return DateValues.Write(date, type, stored);
        return type.Date is null ? WritePlain(value, type, stored, format) : DateValues.WriteOther(value, type, stored);
    }

    /// <summary>The same, with no thought of dates.</summary>
    public static bool WritePlain(object? value, FieldType type, Span<byte> stored, NumberFormatInfo? format = null)
    {
        if (value is byte[] bytes)
            return Mover.MoveText(type.Charset, type.Charset.FromBytes(bytes), type.AsText(), stored);
        if (value is Array)
        {
            throw new CobolException(
                CobolError.InvalidInput,
                "A list cannot go into one item. Give each element its own subscripted name."
            );
        }
        string text = ToText(value);
        if (type.Codec is { } codec)
            return WriteNumber(text, value is string ? format : null, value is string, type, codec, stored);
        // Some systems store an accent apart from its letter, which a single-byte page has only as one character.
        bool hasLooseAccent =
            type.Charset.IsSingleByte
            && text.AsSpan().IndexOfAnyInRange('\u0300', '\u036F') >= 0
            && text.All(c => c < '\uD800');
        byte[] encoded = type.Charset.Encode(hasLooseAccent ? text.Normalize() : text);
        // Text that fills an edited item and has its insertions in place was edited already.
        return type.Category == Category.AlphanumericEdited && !IsEditedAlready(text, type.Picture!.Symbols)
            ? Mover.Move(type.AsText(), encoded, type, stored, Choice.Refused)
            : Mover.MoveText(type.Charset, encoded, type, stored);
    }

    /// <summary>Stores a user's value, or says why it does not fit.</summary>
    public static void WriteWhole(object? value, FieldType type, Span<byte> stored, NumberFormatInfo? format = null)
    {
        if (value is double or float && type.Codec is not { HasAnyScale: true })
            RefuseInexact((IFormattable)value, type.Codec?.Scale ?? 0);
        if (Write(value, type, stored, format))
            return;
        string holder = type.Date?.Pattern.Text ?? Mover.Describe(type);
        if (holder == "")
        {
            holder =
                Visible.Count(stored.Length / type.Charset.Width, "position")
                + (type.Codec is null ? "" : $" with {Visible.Count(type.Codec.Scale, "decimal")}");
        }
        string advice = DateValues.Of(value, type) is { } date
            ? DateValues.Advice(date, type, stored.Length)
            : "Shorten or round the value, or widen the item.";
        throw new CobolException(
            CobolError.ValueDoesNotFit,
            $"{Visible.Quote(ToText(value))} does not fit {Visible.Escape(holder)}. {advice}"
        );
    }

    private static bool IsEditedAlready(string text, string symbols) =>
        text.Length <= symbols.Length
        && symbols
            .Zip(text.PadRight(symbols.Length), (symbol, c) =>
                symbol is not ('B' or '0' or '/') || c == (symbol == 'B' ? ' ' : symbol)
            )
            .All(fits => fits);

    private static bool WriteNumber(
        string text,
        NumberFormatInfo? format,
        bool isTyped,
        FieldType type,
        NumberCodec codec,
        Span<byte> stored
    )
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            // Blank reads back as null. A binary item has no blank.
            type.Charset.Pad(stored);
            return codec is not (BinaryCodec or PackedCodec)
                || type.Usage == Syntax.Usage.Packed
                || codec.Write(default, stored);
        }
        bool mayBeEdited = isTyped && type.Category == Category.NumericEdited;
        if (mayBeEdited && TryKeepEdited(text, type, stored))
            return true;
        if (isTyped && codec is not (FloatCodec or ExternalFloatCodec))
            RefuseRounded(text, format);
        if (TypedNumber.TryParse(text.AsSpan(), format ?? NumberFormatInfo.InvariantInfo, out Number number))
            return codec.Write(number.IsZero ? default : number, stored);
        if (mayBeEdited && text.Length < codec.Positions && TryKeepEdited(text.PadLeft(codec.Positions), type, stored))
            return true;
        bool looksLocal =
            text.Any(c => c is ',' or '.')
            && text.All(c => char.IsAsciiDigit(c) || char.IsWhiteSpace(c) || c is ',' or '.' or '+' or '-');
        string cultureHint = format is null
            ? " The point is a period here; for numbers such as 12,5 give Export-CobolRecord a -Culture, such as de-DE."
            : " Check -Culture.";
        string advice = looksLocal ? cultureHint : "";
        throw new CobolException(
            CobolError.NotNumeric,
            $"{Visible.Quote(text)} is not a number of up to {Limits.Digits} digits.{advice}"
        );
    }

    // A double keeps 15 digits or so, and a float 7. One that uses them all, and is too coarse for the field, was most
    // likely rounded.
    private static void RefuseInexact(IFormattable value, int scale)
    {
        int sureDigits = value is float ? 7 : 15;
        double size = Math.Abs(Convert.ToDouble(value, CultureInfo.InvariantCulture));
        long lastPlace = value is float ? 1L << 29 : 1;
        double step = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) + lastPlace) - size;
        if (step <= Math.Pow(10, -scale) || !FloatCodec.TryConvert(value, out Number number))
            return;
        if (number.Count >= sureDigits || number.IntegerDigits >= sureDigits - 1)
        {
            throw new CobolException(
                CobolError.ValueDoesNotFit,
                $"{Visible.Quote(ToText(value))} is a floating-point number, and may have lost its last digits, as "
                    + "ConvertFrom-Json does to long numbers. Give it as text or as a decimal; CSV keeps every digit."
            );
        }
    }

    // A spreadsheet shows a number of twelve digits or more by its first few, and saves what it shows.
    private static void RefuseRounded(string text, NumberFormatInfo? format)
    {
        bool hasExponent = text.Contains("E+", StringComparison.OrdinalIgnoreCase);
        if (
            !hasExponent
            || !TypedNumber.TryParse(text.AsSpan(), format ?? NumberFormatInfo.InvariantInfo, out Number number)
        )
        {
            return;
        }
        if (number.Scale < 0 && number.IntegerDigits >= 12)
        {
            throw new CobolException(
                CobolError.ValueDoesNotFit,
                $"{Visible.Quote(text)} lacks its last digits, as when a spreadsheet has rounded it. "
                    + "Write all the digits, and keep that column as text."
            );
        }
    }

    // Only text that the picture itself could have made is kept, so a typed number is never taken by position.
    private static bool TryKeepEdited(string text, FieldType type, Span<byte> stored)
    {
        if (text.Length > type.Codec!.Positions || text.Any(c => type.Charset.Narrowed.ToByte(c) < 0))
            return false;
        byte[] given = type.Charset.Encode(text.PadRight(type.Codec.Positions));
        return type.Codec.Read(given, out Number number) == Content.Valid
            && type.Codec.Write(number, stored)
            && stored.SequenceEqual(given);
    }
}
