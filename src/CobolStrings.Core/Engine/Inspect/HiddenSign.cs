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
    public static HiddenSign Hide(FieldType type, ref Slice stored)
    {
        if (type.Codec is not ZonedCodec { IsSigned: true } codec)
            return default;
        Charset charset = type.Charset;
        Slice position = stored.Part(codec.SignPosition * charset.Width, charset.Width);
        stored = stored.Part(codec.FirstDigit * charset.Width, codec.Digits * charset.Width);
        int punched = codec.HasSeparateSign ? -1 : Read(charset, position);
        int digit = punched < 0 ? -1 : codec.Overpunch.Read((byte)punched, out _);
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
        int digit = Read(charset!, position) - charset!.Narrowed.Zero;
        codec.Overpunch.Read(punched, out bool isNegative);
        if ((uint)digit <= 9)
            Write(charset, position, codec.Overpunch.Restore(digit, punched));
        return (uint)digit <= 9 || !isNegative;
    }

    private static int Read(Charset charset, Slice position)
    {
        Span<byte> value = [position.Bytes[0]];
        return charset.Width == 1 || charset.Narrow(position.Bytes, value) ? value[0] : -1;
    }

    private static void Write(Charset charset, Slice position, byte value)
    {
        if (charset.Width == 1)
            position.Bytes[0] = value;
        else
            charset.Widen([value], position.Bytes);
    }
}
