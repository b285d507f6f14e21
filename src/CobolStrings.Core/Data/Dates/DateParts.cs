using System.Runtime.CompilerServices;

namespace CobolStrings.Data;

/// <summary>The numbers found in the text of a date, which may not make one.</summary>
internal struct DateParts()
{
    /// <summary>A year of two digits is this one, or one of the 99 before it.</summary>
    public const int LastShortYear = 2049;

    private int year = 1;
    private int month = 1;
    private int day = 1;
    private int dayOfYear = 1;
    private int hour;
    private int minute;
    private int second;
    private long ticks;

    public static int FullYear(int twoDigits) => LastShortYear - (LastShortYear - twoDigits) % 100;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMakeDay(int year, int month, int day, out DateTime date)
    {
        bool isDay = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = isDay ? new DateTime(year, month, day) : default;
        return isDay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(DatePart part, int value)
    {
        switch (part.Letter)
        {
            case 'y':
                year = part.Length == 4 ? value : FullYear(value);
                break;
            case 'M':
                month = value;
                break;
            case 'd':
                day = value;
                break;
            case 'D':
                dayOfYear = value;
                break;
            case 'H':
                hour = value;
                break;
            case 'm':
                minute = value;
                break;
            case 's':
                second = value;
                break;
            default:
                ticks = value * DatePart.TicksIn(part.Length);
                break;
        }
    }

    public readonly bool TryJoin(out DateTime date)
    {
        bool isDay =
            TryMakeDay(year, month, day, out date)
            && dayOfYear >= 1
            && (dayOfYear <= 365 || dayOfYear == 366 && DateTime.IsLeapYear(year));
        bool isValid = isDay && hour < 24 && minute < 60 && second < 60;
        long seconds = (((dayOfYear - 1) * 24L + hour) * 60 + minute) * 60 + second;
        date = isValid ? date.AddTicks(seconds * TimeSpan.TicksPerSecond + ticks) : default;
        return isValid;
    }
}
