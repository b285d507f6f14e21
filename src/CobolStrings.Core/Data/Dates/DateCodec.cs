using System.Runtime.CompilerServices;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>Reads and writes the dates in one field. Statements know nothing of it, and see digits or text.</summary>
internal sealed class DateCodec(DatePattern pattern, FieldType type)
{
    private readonly Charset charset = type.Charset;
    private readonly Digits bare = new(type.Charset);
    private readonly NumberCodec? number = type.Category == Category.Numeric ? type.Codec : null;

    public DatePattern Pattern { get; } = pattern;

    /// <summary>Why a field of this type and size cannot hold the dates; null if it can.</summary>
    public string? Misfit(int positions)
    {
        if (number is null)
            return Pattern.Width > positions ? $"it has only {Visible.Count(positions, "position")}" : null;
        if (!Pattern.IsDigits)
            return "a number holds only digits, in parts of fixed width such as yyyyMMdd";
        if (number.Scale != 0 || number is FloatCodec)
            return "it is not a whole number";
        return number.Digits < Pattern.Width ? $"it has only {Visible.Count(number.Digits, "digit")}" : null;
    }

    /// <summary>Spaces, low-values, high-values, all zeros and all nines are blank.</summary>
    [MethodImpl(Hot.Path)]
    public Content Read(ReadOnlySpan<byte> stored, out DateTime date)
    {
        long digits = Pattern.IsShortDay ? WholeIn(stored) : Units.None;
        return Pattern.TrySplit(digits, out date) ? Content.Valid : ReadText(stored, out date);
    }

    private Content ReadText(ReadOnlySpan<byte> stored, out DateTime date)
    {
        Span<char> room = stackalloc char[Pattern.Width ?? DatePattern.LongestText];
        ReadOnlySpan<char> text = number is null ? TextOf(stored, room) : DigitsOf(stored, room);
        if (Pattern.TryParse(text, out date) && !IsNines(text))
            return Content.Valid;
        bool isBlank =
            IsFilled(stored)
            || !text.IsEmpty && (Pattern.IsFilledWith(text, '0') || IsNines(text) || Pattern.IsFilledWith(text, ' '));
        return isBlank ? Content.Blank : Content.Damaged;
    }

    public object? Value(ReadOnlySpan<byte> stored, bool showsDamage) =>
        Read(stored, out DateTime date) switch
        {
            Content.Valid => date,
            Content.Damaged when showsDamage => Shown(stored),
            _ => null,
        };

    /// <summary>What a blank field is filled with; null if it is not blank.</summary>
    public string? KindOfBlank(ReadOnlySpan<byte> stored)
    {
        if (Read(stored, out _) != Content.Blank)
            return null;
        if (charset.IsBlank(stored))
            return "spaces";
        if (IsFilled(stored))
            return charset.TrimPadding(stored).IsEmpty ? "low-values" : "high-values";
        string shown = Shown(stored);
        if (shown.Contains('9'))
            return "nines";
        return shown.Contains('0') ? "zeros" : "spaces";
    }

    /// <summary>What a field that holds no date does hold.</summary>
    public string Shown(ReadOnlySpan<byte> stored) =>
        type.IsCharacters
            ? Values.Text(type, stored).TrimEnd(' ')
            : Values.ToText(Values.ReadPlain(type, stored, showsDamage: true));

    public CobolException Damaged(string shown) =>
        new(
            CobolError.InvalidDate,
            $"{Visible.Quote(shown)} is not a date of the form {Visible.Escape(Pattern.Text)}."
        );

    /// <summary>False if the field would read back as another date.</summary>
    public bool Write(DateTime date, Span<byte> stored) =>
        Values.WritePlain(Pattern.Format(date), type, stored)
        && Read(stored, out DateTime read) == Content.Valid
        && read == date;

    /// <summary>A field that is blank already keeps its bytes.</summary>
    public void Clear(Span<byte> stored)
    {
        if (Read(stored, out _) == Content.Blank)
            return;

        // Zeros are a time of day.
        bool takesZeros = Pattern.HasDate && (number is not (null or TypedCodec) || type.Category == Category.Group);
        if (takesZeros)
            Values.WritePlain(number is null ? new string('0', stored.Length / charset.Width) : "0", type, stored);
        else
            charset.Pad(stored);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WholeIn(ReadOnlySpan<byte> stored)
    {
        if (number is not null)
            return number.ReadUnits(stored);
        return stored.Length == Pattern.Width * charset.Width ? bare.Read(stored) : Units.None;
    }

    private bool IsNines(ReadOnlySpan<char> text) => text is ['9', ..] && Pattern.IsFilledWith(text, '9');

    private bool IsFilled(ReadOnlySpan<byte> stored)
    {
        if (charset.TrimPadding(stored).IsEmpty || stored.IndexOfAnyExcept((byte)0xFF) < 0)
            return true;
        return charset.IsCharacters && charset.Decode(stored).All(c => charset.Narrowed.ToByte(c) == 0xFF);
    }

    private ReadOnlySpan<char> TextOf(ReadOnlySpan<byte> stored, Span<char> room)
    {
        stored = charset.TrimStart(charset.TrimPadding(stored));
        if (!charset.IsSingleByte || stored.Length > room.Length)
            return charset.IsWhole(stored) ? charset.Decode(stored).AsSpan() : default;
        CodePage page = charset.Narrowed;
        for (int i = 0; i < stored.Length; i++)
            room[i] = page.ToChar(stored[i]);
        return room[..stored.Length];
    }

    // Empty if the bytes are no number that a date can be.
    private ReadOnlySpan<char> DigitsOf(ReadOnlySpan<byte> stored, Span<char> room)
    {
        long units = number!.ReadUnits(stored);
        if (units >= 0 && units < Units.Power(room.Length))
        {
            for (int at = room.Length - 1; at >= 0; at--, units /= 10)
                room[at] = (char)('0' + units % 10);
            return room;
        }
        bool isNumber = number.Read(stored, out Number value) == Content.Valid;
        return isNumber ? value.ToString().PadLeft(room.Length, '0').AsSpan() : default;
    }
}
