using System.Globalization;
using System.Runtime.CompilerServices;

namespace CobolStrings.Data;

/// <summary>A .NET date format in the invariant culture, in which DDD is the day of the year.</summary>
internal sealed class DatePattern
{
    public const int LongestText = 128;

    private static readonly DateTimeFormatInfo Culture = NewCulture();
    private readonly DatePart[] parts;
    private readonly (int Shift, int Length) year;
    private readonly (int Shift, int Length) month;
    private readonly (int Shift, int Length) day;

    /// <summary>Throws if the text is no format, or one under which dates would be misread.</summary>
    public DatePattern(string text)
    {
        Text = text is [var letter] && "sdDgGtTuyY".Contains(letter) ? Culture.GetAllDateTimePatterns(letter)[0] : text;
        parts = DatePart.Split(Text);
        Width = Array.TrueForAll(parts, part => part.IsFixed) ? parts.Sum(part => part.Length) : null;
        HasDate = Has('y');
        HasTime = Has('H') || Has('h');
        FractionDigits = parts.Where(part => part.Letter is 'f' or 'F').Sum(part => part.Length);
        IsShortDay = IsDigits && Width <= DigitWord.Size && !HasTime && parts.Length == 3;
        if (IsShortDay)
        {
            year = PlaceOf('y');
            month = PlaceOf('M');
            day = PlaceOf('d');
        }
        if (Flaw() is { } flaw)
        {
            throw new CobolException(
                CobolError.InvalidArgument,
                $"{Visible.Quote(text)} is not a date format: {flaw}."
            );
        }
    }

    public string Text { get; }

    /// <summary>The characters of every date; null if that varies.</summary>
    public int? Width { get; }

    public bool HasDate { get; }

    public bool HasTime { get; }

    public int FractionDigits { get; }

    public bool IsDigits => Width is not null && Array.TrueForAll(parts, part => !part.IsLiteral);

    /// <summary>It is a year, a month and a day in up to eight digits, as most dates are.</summary>
    public bool IsShortDay { get; }

    /// <summary>For a short day: the date that a number's digits are, if they are one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySplit(long number, out DateTime date)
    {
        date = default;
        if ((ulong)number >= (ulong)Units.Power(Width.GetValueOrDefault()))
            return false;
        ulong digits = DigitWord.Write((uint)number, zero: 0);
        // Each byte becomes the number of itself and the next.
        ulong pairs = 10 * digits + (digits >> 8);
        int firstPair = (byte)(pairs >> year.Shift);
        int fullYear =
            year.Length == 4 ? 100 * firstPair + (byte)(pairs >> year.Shift + 16) : DateParts.FullYear(firstPair);
        return DateParts.TryMakeDay(fullYear, (byte)(pairs >> month.Shift), (byte)(pairs >> day.Shift), out date);
    }

    /// <summary>A time with no date is one on the first day of year 1.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out DateTime date)
    {
        if (Width is not null)
            return TryParseFixed(text, out date);
        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        bool isDate = DateTime.TryParseExact(text.ToString(), Text, Culture, AsWritten, out date);
        date = new DateTime(date.Ticks);
        return isDate;
    }

    public string Format(DateTime date) =>
        Width is null ? date.ToString(Text, Culture) : string.Concat(parts.Select(part => part.Format(date)));

    /// <summary>Whether text has the format's own characters, and only the one given between them.</summary>
    public bool IsFilledWith(ReadOnlySpan<char> text, char filling)
    {
        if (text.IndexOfAnyExcept(filling) < 0)
            return true;
        foreach (char c in text)
        {
            if (c != filling && (char.IsAsciiDigit(c) || !Text.Contains(c)))
                return false;
        }
        return true;
    }

    // The last year with two digits differs between versions of .NET.
    private static DateTimeFormatInfo NewCulture() =>
        DateTimeFormatInfo.ReadOnly(
            new DateTimeFormatInfo { Calendar = new GregorianCalendar { TwoDigitYearMax = DateParts.LastShortYear } }
        );

    // Where a part's digits lie in a word of eight, in bits.
    private (int Shift, int Length) PlaceOf(char letter)
    {
        DatePart[] from = [.. parts.SkipWhile(part => part.Letter != letter)];
        return (8 * (DigitWord.Size - from.Sum(part => part.Length)), from.FirstOrDefault()?.Length ?? 0);
    }

    private bool Has(char letter) => Array.Exists(parts, part => part.Letter == letter);

    private string? Flaw()
    {
        const string Example = "Write one such as yyyyMMdd, yyDDD or yyyy-MM-dd HH:mm:ss";
        bool hasDay = Array.Exists(parts, part => part is { Letter: 'd', Length: <= 2 });
        if (Has('z') || Has('K'))
            return "a [datetime] cannot keep a time zone";
        if (Has('Y') || Array.Exists(parts, part => part is { Letter: 'D', Length: not 3 }))
            return $"the year is yyyy and the day dd, in small letters. {Example}";
        if (Array.Find(parts, part => !part.IsKnown) is { } unknown)
            return $"{Visible.Quote(new string(unknown.Letter, unknown.Length))} means nothing. {Example}";
        if (Has('m') && !HasTime)
            return "mm is the minute, and MM the month";
        if (Has('h') && !Has('t'))
            return "hh needs tt for AM and PM. For 24 hours, write HH";
        if (Has('D') && (Width is null || Has('M') || hasDay))
            return "DDD goes only with a year and a time, in digits of fixed width";
        if (!HasDate && (!HasTime || Has('M') || Has('D')) || hasDay && !Has('M'))
            return $"it lacks a year or a month. {Example}";
        if (Has('s') && !Has('m') || FractionDigits > 0 && !Has('s'))
            return "its time lacks a part. The minute is mm, as in HH:mm:ss.fff";
        if (Array.Exists(parts, part => part is { Letter: 'd', Length: 3 }) && !Has('M'))
            return "ddd is the name of a weekday. The day of the year is DDD";
        bool repeats = parts
            .Where(part => part.IsFixed && !part.IsLiteral)
            .GroupBy(part => part.Letter)
            .Any(same => same.Count() > 1);
        if (repeats)
            return "it has a part twice. MM is the month, and mm the minute";
        return Text.Length > LongestText / 2 ? "it is too long" : null;
    }

    // Several times as fast as .NET's own parser, which also lacks the day of the year.
    [MethodImpl(Hot.Path)]
    private bool TryParseFixed(ReadOnlySpan<char> text, out DateTime date)
    {
        date = default;
        if (text.Length != Width)
            return false;
        var found = new DateParts();
        int at = 0;
        foreach (DatePart part in parts)
        {
            if (part.IsLiteral)
            {
                if (text[at++] != part.Literal)
                    return false;
                continue;
            }
            int value = 0;
            foreach (char c in text.Slice(at, part.Length))
            {
                if (!char.IsAsciiDigit(c))
                    return false;
                value = 10 * value + c - '0';
            }
            found.Set(part, value);
            at += part.Length;
        }
        return found.TryJoin(out date);
    }
}
