#if NET
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CobolStrings.Data;

namespace CobolStrings.Engine;

/// <summary>
/// The loads and stores that compiled code is made of. It passes sizes as constants, so the JIT keeps only one
/// branch of each. As in <see cref="ShortText"/>, nothing is checked here.
/// </summary>
internal static class Words
{
    public const int Size = sizeof(long);

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Whether one load or store has that many bytes.</summary>
    public static bool IsWord(long? size) => size is 1 or 2 or 4 or 8;

    [MethodImpl(Inline)]
    public static int Byte(byte[] array, int offset) => At(array, offset);

    /// <summary>A word's bytes, with the first one lowest and no sign.</summary>
    [MethodImpl(Inline)]
    public static long Load(byte[] array, int offset, int size)
    {
        if (size == 1)
            return At(array, offset);
        if (size == 2)
            return Unsafe.ReadUnaligned<ushort>(ref At(array, offset));
        if (size == 4)
            return Unsafe.ReadUnaligned<uint>(ref At(array, offset));
        return Unsafe.ReadUnaligned<long>(ref At(array, offset));
    }

    [MethodImpl(Inline)]
    public static void Store(byte[] array, int offset, int size, long word)
    {
        if (size == 1)
            At(array, offset) = (byte)word;
        else if (size == 2)
            Unsafe.WriteUnaligned(ref At(array, offset), (ushort)word);
        else if (size == 4)
            Unsafe.WriteUnaligned(ref At(array, offset), (uint)word);
        else
            Unsafe.WriteUnaligned(ref At(array, offset), word);
    }

    /// <summary>A word's bytes, with the first one highest and no sign.</summary>
    [MethodImpl(Inline)]
    public static long LoadBigEndian(byte[] array, int offset, int size)
    {
        if (size == 1)
            return At(array, offset);
        if (size == 2)
            return BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ushort>(ref At(array, offset)));
        if (size == 4)
            return BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref At(array, offset)));
        return BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<long>(ref At(array, offset)));
    }

    /// <summary>A number that has the order of 1 to 8 bytes.</summary>
    [MethodImpl(Inline)]
    public static long Order(byte[] array, int offset, int count)
    {
        int size = BitOperations.IsPow2(count) ? count : Size;
        return LoadBigEndian(array, offset, size) >>> 8 * (size - count) ^ long.MinValue;
    }

    [MethodImpl(Inline)]
    public static void StoreBigEndian(byte[] array, int offset, int size, long word)
    {
        if (size == 1)
            At(array, offset) = (byte)word;
        else if (size == 2)
            Unsafe.WriteUnaligned(ref At(array, offset), BinaryPrimitives.ReverseEndianness((ushort)word));
        else if (size == 4)
            Unsafe.WriteUnaligned(ref At(array, offset), BinaryPrimitives.ReverseEndianness((uint)word));
        else
            Unsafe.WriteUnaligned(ref At(array, offset), BinaryPrimitives.ReverseEndianness(word));
    }

    [MethodImpl(Inline)]
    public static long Signed(long word, int size)
    {
        if (size == 2)
            return (short)word;
        if (size == 4)
            return (int)word;
        return size == 1 ? (sbyte)word : word;
    }

    /// <summary>Whether 1 to 8 bytes are all digits.</summary>
    [MethodImpl(Inline)]
    public static bool AreDigits(byte[] array, int offset, int count, int zero) =>
        DigitWord.AreDigits((ulong)Load(array, offset, Size), count, zero);

    /// <summary>The value of one digit or two; otherwise it is negative.</summary>
    [MethodImpl(Inline)]
    public static long FewDigits(byte[] array, int offset, int count, int zero)
    {
        int last = At(array, offset + count - 1) ^ zero;
        int first = count == 2 ? At(array, offset) ^ zero : 0;
        return 10 * first + last | (9 - first | 9 - last) & int.MinValue;
    }

    /// <summary>The value of 1 to 8 digits; otherwise it is negative.</summary>
    [MethodImpl(Inline)]
    public static long Digits(byte[] array, int offset, int count, int zero) =>
        DigitWord.Read((ulong)Load(array, offset, Size), count, zero);

    [MethodImpl(Inline)]
    public static void StoreFewDigits(byte[] array, int offset, int count, int zero, long value)
    {
        uint tens = count == 2 ? (uint)value / 10 : 0;
        At(array, offset) = (byte)(zero + tens);
        At(array, offset + count - 1) = (byte)(zero + (uint)value - 10 * tens);
    }

    /// <summary>Stores 3 to 8 digits.</summary>
    [MethodImpl(Inline)]
    public static void StoreDigits(byte[] array, int offset, int count, int zero, long value)
    {
        ulong digits =
            count > 4
                ? DigitWord.Write((uint)value, zero) >> 8 * (8 - count)
                : DigitWord.WriteFours((uint)value, zero) >> 8 * (4 - count);
        StoreStart(array, offset, count, (long)digits);
    }

    [MethodImpl(Inline)]
    public static long AnyDigits(byte[] array, int offset, int count, int zero) =>
        DigitWord.ReadAll(ShortText.View(array, offset, count), zero);

    [MethodImpl(Inline)]
    public static void StoreManyDigits(byte[] array, int offset, int count, int zero, long value) =>
        DigitWord.WriteAll(value, ShortText.Bytes(array, offset, count), zero);

    [MethodImpl(Inline)]
    public static long Packed(byte[] array, int offset, int size, long tooMany, bool isSigned) =>
        PackedCodec.UnitsOf((ulong)Load(array, offset, Size), size, tooMany, isSigned);

    [MethodImpl(Inline)]
    public static void StorePacked(byte[] array, int offset, int size, bool isSigned, long units) =>
        StoreStart(array, offset, size, (long)PackedCodec.WordOf(units, size, isSigned, At(array, offset + size - 1)));

    // Two stores that overlap touch nothing past the item.
    [MethodImpl(Inline)]
    private static void StoreStart(byte[] array, int offset, int count, long word)
    {
        int size = 1 << BitOperations.Log2((uint)count);
        Store(array, offset, size, word);
        if (count != size)
            Store(array, offset + count - size, size, word >> 8 * (count - size));
    }

    [MethodImpl(Inline)]
    private static ref byte At(byte[] array, int offset) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)offset);
}
#endif
