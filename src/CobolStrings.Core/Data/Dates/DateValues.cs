namespace CobolStrings.Data;

/// <summary>Stores a user's dates, in fields with a format and in those without.</summary>
internal static class DateValues
{
    private const int ShortDate = 8;
    private const int ShortTime = 14;
    private const int LongTime = 19;
    private static readonly DatePattern Digits = new("yyyyMMdd");
    private static readonly DatePattern DigitsWithTime = new("yyyyMMddHHmmss");

    /// <summary>The date or time that a value is, or that its text is in ISO 8601 if the field has a format.</summary>
    public static DateTime? Of(object? value, FieldType type) =>
        value switch
        {
            DateTime date => date,
#if NET
            DateOnly day when type.Date is not null || type.IsNumber => day.ToDateTime(default),
            TimeOnly time when type.Date is { Pattern.HasDate: false } => new DateTime(time.Ticks),
#endif
            TimeSpan { Days: 0, Ticks: >= 0 } time when type.Date is { Pattern.HasDate: false } => new DateTime(
                time.Ticks
            ),
            string text
                when type.Date is { } codec && IsoDates.TryParse(text.Trim(), codec.Pattern, out DateTime date) => date,
            _ => null,
        };

    /// <summary>False if some of the date was lost.</summary>
    public static bool Write(DateTime date, FieldType type, Span<byte> stored) =>
        CodecOf(type, stored.Length) is { } codec
            ? codec.Write(date, stored)
            : type.Codec is null && Values.WritePlain(Values.ToText(date), type, stored);

    /// <summary>Stores what is no date in a field for dates: nothing, or the field's own digits or text.</summary>
    public static bool WriteOther(object? value, FieldType type, Span<byte> stored)
    {
        DateCodec codec = type.Date!;
        string text = Values.ToText(value);
        if (string.IsNullOrWhiteSpace(text))
        {
            codec.Clear(stored);
            return true;
        }
        bool suitsField = type.Category != Category.Numeric || value is byte[] || text.Trim().All(char.IsAsciiDigit);
        if (suitsField && Values.WritePlain(value, type, stored) && codec.Read(stored, out _) != Content.Damaged)
            return true;
        throw codec
            .Damaged(text)
            .WithHint("Give a [datetime], or ISO 8601 text with no time zone, such as 2024-01-31.");
    }

    /// <summary>The date without the part of a second that a field with seconds has no room for.</summary>
    public static DateTime Cut(DateTime date, FieldType type, int size)
    {
        DatePattern? pattern = CodecOf(type, size)?.Pattern;
        int positions = size / type.Charset.Width;
        if (pattern is null ? type.Codec is not null || positions < LongTime : !pattern.HasTime)
            return date;
        int digits = pattern?.FractionDigits ?? Math.Max(0, positions - LongTime - 1);
        return date.AddTicks(-(date.Ticks % DatePart.TicksIn(Math.Min(digits, DatePart.MostFractionDigits))));
    }

    /// <summary>What to do about a date that does not fit.</summary>
    public static string Advice(DateTime date, FieldType type, int size)
    {
        byte[] scratch = new byte[size];
        bool Fits(DateTime part) => Write(part, type, scratch);
        if (Fits(date.Date))
        {
            return Fits(Cut(date, type, size))
                ? "Leave out its fraction of a second, as Get-Date -Millisecond 0 does."
                : "To leave out the time of day, give its .Date.";
        }
        return type.Date switch
        {
            null => "Say how to store it with -DateFormat.",
            { Pattern.HasDate: false } => "To leave out the day, give its .TimeOfDay.",
            _ when date.Year is > DateParts.LastShortYear or <= DateParts.LastShortYear - 100 =>
                $"It would be read back as another date. Years of two digits end in {DateParts.LastShortYear}.",
            _ => "It would be read back as another date, or as none.",
        };
    }

    // With no format, a field too short for the usual text gets the digits alone.
    private static DateCodec? CodecOf(FieldType type, int size)
    {
        if (type.Date is not null)
            return type.Date;
        bool isNumber = type.Codec is not null;
        int room = type.Codec?.Digits ?? size / type.Charset.Width;
        DatePattern? pattern = room switch
        {
            ShortDate or ShortDate + 1 => Digits,
            ShortTime or ShortTime + 1 when isNumber => DigitsWithTime,
            _ => null,
        };
        return pattern is null || isNumber && type.Codec!.Scale != 0 ? null : new DateCodec(pattern, type);
    }
}
