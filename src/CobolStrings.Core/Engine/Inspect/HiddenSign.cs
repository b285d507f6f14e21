using CobolStrings.Data;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>A signed item seen as unsigned digits, with what it takes to put the sign back.</summary>
internal readonly struct HiddenSign
{
    private readonly ZonedCodec? codec;
    private readonly Charset? charset;
    private readonly Slice position;
    private readonly byte punched;

    private HiddenSign(ZonedCodec codec, Charset charset, Slice position, byte punched)
    {
        this.codec = codec;
        this.charset = charset;
        this.position = position;
        this.punched = punched;
    }

    /// <summary>Narrows the slice to its digits, and takes an embedded sign off in place.</summary>
    /// <param name="type">The item's type.</param>
    /// <param name="stored">The item, and afterwards its digits.</param>
    /// <param name="takesAnyZone">The zone of an EBCDIC byte counts as the sign, even if it is no valid one.</param>
    public static HiddenSign Hide(FieldType type, ref Slice stored, bool takesAnyZone = false)
    {
        if (type.Codec is not ZonedCodec { IsSigned: true } codec)
            return default;
        Charset charset = type.Charset;
        Slice position = stored.Part(codec.SignPosition * charset.Width, charset.Width);
        stored = stored.Part(codec.FirstDigit * charset.Width, codec.Digits * charset.Width);
        int punched = codec.HasSeparateSign ? -1 : charset.NarrowAt(position.Bytes, 0);
        int digit = punched < 0 ? -1 : codec.Overpunch.Read((byte)punched, out _);
        if (digit < 0 && punched >= 0 && takesAnyZone)
            digit = punched & 0xF;
        if (digit < 0)
            return default;
        Write(charset, position, (byte)(charset.Narrowed.Zero + digit));
        return new HiddenSign(codec, charset, position, (byte)punched);
    }

    /// <summary>False if a minus was lost, because its position no longer holds a digit.</summary>
    public bool Restore()
    {
        if (codec is null)
            return true;
        int now = charset!.NarrowAt(position.Bytes, 0);
        if (codec.Overpunch.Read(punched, out bool isNegative) < 0)
        {
            Write(charset, position, (byte)(punched & 0xF0 | now & 0xF));
            return true;
        }
        int digit = now - charset.Narrowed.Zero;
        if ((uint)digit <= 9)
            Write(charset, position, codec.Overpunch.Restore(digit, punched));
        return (uint)digit <= 9 || !isNegative;
    }

    private static void Write(Charset charset, Slice position, byte value)
    {
        if (charset.Width == 1)
            position.Bytes[0] = value;
        else
            charset.Widen([value], position.Bytes);
    }
}
