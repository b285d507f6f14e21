using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>
/// The value of REVERSE, TRIM, UPPER-CASE or LOWER-CASE. It is a copy, so a later change to the argument does not show
/// in it.
/// </summary>
internal sealed class FunctionOperand(Function function, string label, Operand argument)
    : Operand(
        argument.Type.AsText(),
        label,
        length: function is Function.Reverse or Function.UpperCase or Function.LowerCase ? argument.Length : -1
    )
{
    private readonly bool casesBytes =
        function is Function.UpperCase or Function.LowerCase && argument.Type.Charset.IsSingleByte;

    public Function Function => function;
    public Operand Argument => argument;

    public bool IsTrim => function is Function.Trim or Function.TrimLeading or Function.TrimTrailing;

    /// <summary>What each byte becomes, if it changes the case of single bytes.</summary>
    public byte[]? CaseTable => casesBytes ? CasedBytes : null;

    protected override Slice Find(Machine machine) => Apply(machine, argument.Locate(machine).Bytes);

    [MethodImpl(Hot.Path)]
    public Slice Apply(Machine machine, ReadOnlySpan<byte> text)
    {
        machine.Spend(IsTrim ? text.Length : (long)Cost.OfOneByte * text.Length);
        if (casesBytes)
            return WithCasedBytes(text, machine.Temporary.Extend(text.Length));
        if (function == Function.Reverse && Type.Charset.Width == 1)
            return WithReversedBytes(text, machine.Temporary.Extend(text.Length));
        if (function is Function.Trim or Function.TrimTrailing)
            text = Type.Charset.TrimEnd(text);
        if (function is Function.Trim or Function.TrimLeading)
            text = Type.Charset.TrimStart(text);
        Slice value = machine.Temporary.Append(text);
        if (function == Function.Reverse)
            Reverse(value);
        else if (function is Function.UpperCase or Function.LowerCase)
            ChangeCase(value);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slice WithCasedBytes(ReadOnlySpan<byte> text, Slice value)
    {
        ReadOnlySpan<byte> cased = CasedBytes.AsSpan(0, 256);
        Span<byte> target = value.Bytes[..text.Length];
        for (int i = 0; i < text.Length; i++)
            target[i] = cased[text[i]];
        return value;
    }

    // Copying first and reversing in place takes twice as long, since each load then waits for several stores.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Slice WithReversedBytes(ReadOnlySpan<byte> text, Slice value)
    {
        Span<byte> target = value.Bytes;
        int at = 0;
        for (; at + sizeof(long) <= text.Length; at += sizeof(long))
        {
            BinaryPrimitives.WriteInt64BigEndian(
                target[at..],
                BinaryPrimitives.ReadInt64LittleEndian(text[^(at + sizeof(long))..])
            );
        }
        for (; at < text.Length; at++)
            target[at] = text[^(at + 1)];
        return value;
    }

    private void Reverse(Slice value)
    {
        Span<char> text = value.Units<char>();
        text.Reverse();
        for (int i = 1; i < text.Length && Type.Charset.IsCharacters; i++)
        {
            if (char.IsSurrogatePair(text[i], text[i - 1]))
                text.Slice(i++ - 1, 2).Reverse();
        }
    }

    private byte[] CasedBytes => field ??= [.. Enumerable.Range(0, 256).Select(value => Cased((byte)value))];

    private byte Cased(byte value)
    {
        CodePage page = Type.Charset.Narrowed;
        char c = page.ToChar(value);
        return Cased(c) == c ? value : (byte)page.ToByte(Cased(c));
    }

    private void ChangeCase(Slice value)
    {
        Charset charset = Type.Charset;
        if (charset.IsCharacters)
        {
            foreach (ref char c in value.Units<char>())
                c = Cased(c);
        }
        else if (charset.Width == 1)
        {
            ChangeCaseOfBytes(value.Bytes, charset);
        }
        else
        {
            charset.Encode(string.Concat(charset.Decode(value.Bytes).Select(c => Cased(c)))).CopyTo(value.Bytes);
        }
    }

    // The bytes of a double-byte character are no letters.
    private void ChangeCaseOfBytes(Span<byte> text, Charset charset)
    {
        byte[] cased = CasedBytes;
        bool isShiftedOut = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (charset.IsMixed && text[i] is ShiftCodec.ShiftOut or ShiftCodec.ShiftIn)
                isShiftedOut = text[i] == ShiftCodec.ShiftOut;
            else if (charset.StartsPair(text[i]))
                i++;
            else if (!isShiftedOut)
                text[i] = cased[text[i]];
        }
    }

    // As in compilers with no locale, alphanumeric data has only the 26 letters.
    private char Cased(char c)
    {
        if (c > 0x7F && Type.Class != TextClass.National)
            return c;
        return function == Function.UpperCase ? char.ToUpperInvariant(c) : char.ToLowerInvariant(c);
    }
}
