using CobolStrings.Dialects;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Data;

/// <summary>COBOL's MOVE between any two types. Each method answers whether the value arrived whole.</summary>
internal static class Mover
{
    public static bool Move(
        FieldType from,
        ReadOnlySpan<byte> source,
        FieldType to,
        Span<byte> target,
        Choice nonDigits
    )
    {
        if (from.IsRepeating)
            return Repeat(source, to, target);
        bool isGroupMove = from.Category == Category.Group || to.Category == Category.Group;
        if (isGroupMove && (from.Charset.Width == to.Charset.Width || !from.IsCharacters))
            return MoveText(to.Charset, source, to, target);
        if (to.Codec is { } codec && !isGroupMove)
        {
            bool isRead = ToNumber(from, source, nonDigits, codec, out Number number);
            return codec.Write(number, target) && isRead;
        }
        if (from.Category == Category.Numeric && !from.IsElastic)
            return MoveDigits(from, source, to, target);
        return Edit(from.Charset, source, to, target);
    }

    /// <summary>The number in a numeric or edited item. A blank one is zero.</summary>
    public static Number ReadNumber(FieldType type, ReadOnlySpan<byte> stored, string? name = null)
    {
        Content content = type.Codec!.Read(stored, out Number number);
        if (content == Content.Damaged)
            throw name is null ? Damaged(type, stored) : Damaged(type, stored).InField(name);
        return content == Content.Blank ? default : number;
    }

    public static CobolException Damaged(FieldType type, ReadOnlySpan<byte> stored)
    {
        Span<byte> bytes = stored.ToArray();
        if (type.Charset.IsCharacters)
        {
            bytes = bytes[..(stored.Length / 2)];
            type.Charset.Narrow(stored, bytes);
        }
        string text = type.IsCharacters ? Visible.Quote(type.Charset.DecodePositions(stored)) + ", " : "";
        string kind = $"{Describe(type)} number".TrimStart();
        return new CobolException(
            CobolError.NotNumeric,
            $"{text}hex {Visible.Hex(bytes)} is not a valid {kind}.{type.Codec!.Advice(stored)}"
        );
    }

    public static string Describe(FieldType type) =>
        string.Join(
            " ",
            new[]
            {
                type.Picture is null ? null : $"PIC {Visible.Shorten(type.Picture.Text)}",
                type.Usage == Usage.Display ? null : type.UsageName,
            }.OfType<string>()
        );

    public static bool ToNumber(
        FieldType from,
        ReadOnlySpan<byte> source,
        Choice nonDigits,
        NumberCodec target,
        out Number number
    )
    {
        if (from.Codec is null)
            return TextNumber.Read(from.Charset, source, nonDigits, target, out number);
        number = ReadNumber(from, source);
        return true;
    }

    /// <summary>Pads or cuts. Only a loss of more than spaces counts.</summary>
    public static bool MoveText(Charset from, ReadOnlySpan<byte> source, FieldType to, Span<byte> target)
    {
        Charset charset = to.Charset;
        source = Recode(from, source, charset);
        int spare = target.Length - source.Length;
        if (spare < 0)
        {
            bool isWhole = charset.IsBlank(to.IsJustified ? source[..-spare] : source[target.Length..]);
            source.Slice(to.IsJustified ? -spare : 0, target.Length).CopyTo(target);
            return isWhole;
        }
        source.CopyTo(to.IsJustified ? target[spare..] : target);
        Span<byte> rest = to.IsJustified ? target[..spare] : target[source.Length..];
        if (to.Category == Category.Boolean)
            Fill(charset.Encode("0"), rest);
        else
            charset.Pad(rest);
        return true;
    }

    public static ReadOnlySpan<byte> Recode(Charset from, ReadOnlySpan<byte> source, Charset to)
    {
        if (from == to || from.IsCharacters && to.IsCharacters)
            return source;
        byte[] recoded = to.Encode(from.Decode(source));
        for (int i = 0; i < recoded.Length && from.IsSingleByte && to.IsSingleByte; i++)
            recoded[i] = (byte)from.Narrowed.Translate(source[i], to.Narrowed);
        return recoded;
    }

    public static void Fill(ReadOnlySpan<byte> pattern, Span<byte> target)
    {
        int done = Math.Min(pattern.Length, target.Length);
        pattern[..done].CopyTo(target);
        for (; done > 0 && done < target.Length; done *= 2)
            target[..Math.Min(done, target.Length - done)].CopyTo(target[done..]);
    }

    private static bool Repeat(ReadOnlySpan<byte> pattern, FieldType to, Span<byte> target)
    {
        if (to.Category != Category.AlphanumericEdited)
        {
            Fill(pattern, target);
            return true;
        }
        byte[] text = new byte[target.Length];
        Fill(pattern, text);
        Edit(to.Charset, text, to, target);
        return true;
    }

    // A number goes into text as its digits alone; scaling positions on the right count as zeros.
    private static bool MoveDigits(FieldType from, ReadOnlySpan<byte> source, FieldType to, Span<byte> target)
    {
        if (from.Codec is ZonedCodec { IsSigned: false, Scale: >= 0 })
            return Edit(from.Charset, source, to, target);
        Number number = ReadNumber(from, source);
        int scale = Math.Max(0, from.Codec!.Scale);
        int count = from.Codec.Digits + scale - from.Codec.Scale;
        int width = to.Charset.Width;
        Span<byte> digits = stackalloc byte[count];
        Span<byte> stored = stackalloc byte[count * width];
        for (int i = 0; i < count; i++)
            digits[i] = (byte)(to.Charset.Narrowed.Zero + number.DigitAt(count - scale - 1 - i));
        if (width == 2)
            to.Charset.Widen(digits, stored);
        return Edit(to.Charset, width == 2 ? stored : digits, to, target)
            && number.Fits(count, scale)
            && (number.IsZero || !number.IsNegative);
    }

    private static bool Edit(Charset from, ReadOnlySpan<byte> source, FieldType to, Span<byte> target)
    {
        if (to.Category != Category.AlphanumericEdited)
            return MoveText(from, source, to, target);
        source = Recode(from, source, to.Charset);
        if (source.Overlaps(target))
            source = source.ToArray();
        int width = to.Charset.Width;
        to.Charset.Pad(target);
        foreach (char symbol in to.Picture!.Symbols)
        {
            if (symbol is '0' or '/' && width == 1)
            {
                target[0] = (byte)to.Charset.Narrowed.ToByte(symbol);
            }
            else if (symbol is '0' or '/')
            {
                to.Charset.Widen([(byte)to.Charset.Narrowed.ToByte(symbol)], target);
            }
            else if (symbol != 'B' && !source.IsEmpty)
            {
                source[..width].CopyTo(target);
                source = source[width..];
            }
            target = target[width..];
        }
        return to.Charset.IsBlank(source);
    }
}
