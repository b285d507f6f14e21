using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace CobolStrings.Data;

/// <summary>Dates and times in ISO 8601, as tables hold them.</summary>
internal static class IsoDates
{
    /// <summary>The bytes that <see cref="Write"/> may use.</summary>
    public const int Room = 28;

    private static readonly string[] Forms =
    [
        "yyyy-MM-dd",
        "yyyy-MM-ddTHH:mm:ss.FFFFFFF",
        "yyyy-MM-dd HH:mm:ss.FFFFFFF",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-dd HH:mm",
        "HH:mm:ss.FFFFFFF",
        "HH:mm",
    ];

    /// <summary>Only for a field that has a date, or only a time, as the text has.</summary>
    public static bool TryParse(string text, DatePattern pattern, out DateTime date) =>
        DateTime.TryParseExact(text, Forms, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out date)
        && text.Contains('-') == pattern.HasDate;

    /// <summary>Writes the parts that a pattern has, in ASCII, and gives their length.</summary>
    [MethodImpl(Hot.Path)]
    public static int Write(DateTime date, DatePattern pattern, Span<byte> text)
    {
        int length = 0;
        if (pattern.HasDate)
        {
#if NET
            (int year, int month, int day) = date;
#else
            (int year, int month, int day) = (date.Year, date.Month, date.Day);
#endif
            ulong word = DigitWord.Write((uint)(10_000 * year + 100 * month + day), '0');
            "0000-00-00T"u8.CopyTo(text);
            BinaryPrimitives.WriteUInt32LittleEndian(text, (uint)word);
            BinaryPrimitives.WriteUInt16LittleEndian(text[5..], (ushort)(word >> 32));
            BinaryPrimitives.WriteUInt16LittleEndian(text[8..], (ushort)(word >> 48));
            length = "0000-00-00T".Length;
        }
        if (pattern.HasTime)
        {
            Append(text, ref length, date.Hour, 2, ':');
            Append(text, ref length, date.Minute, 2, ':');
            Append(text, ref length, date.Second, 2, '.');
        }
        if (pattern.FractionDigits is > 0 and int digits)
        {
            Append(
                text,
                ref length,
                (int)(date.Ticks % TimeSpan.TicksPerSecond / DatePart.TicksIn(digits)),
                digits,
                ' '
            );
        }
        return length - 1;
    }

    public static string ToText(DateTime date, DatePattern pattern)
    {
        byte[] text = new byte[Room];
        return System.Text.Encoding.ASCII.GetString(text, 0, Write(date, pattern, text));
    }

    private static void Append(Span<byte> text, ref int length, int value, int digits, char after)
    {
        for (int at = length + digits - 1; at >= length; at--, value /= 10)
            text[at] = (byte)('0' + value % 10);
        length += digits;
        text[length++] = (byte)after;
    }
}
