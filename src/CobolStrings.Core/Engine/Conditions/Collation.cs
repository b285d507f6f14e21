using System.Runtime.InteropServices;
using CobolStrings.Text;

namespace CobolStrings.Engine;

/// <summary>
/// The order of characters in one kind of storage: that of the code page's bytes, unless the program names an alphabet.
/// </summary>
/// <param name="charset">The storage.</param>
/// <param name="sequence">The alphabet in its code page, or null.</param>
internal sealed class Collation(Charset charset, CharacterOrder? sequence)
{
    private const int PageSize = 256;

    private readonly int space = RankOf(' ', charset, sequence);

    public Charset Charset => charset;

    /// <summary>Texts may be equal though their bytes differ.</summary>
    public bool HasEquals => sequence?.HasEquals == true;

    /// <summary>Each position is a byte, and its own rank.</summary>
    public bool IsThatOfBytes => charset.Width == 1 && sequence is null;

    public int RankAt(ReadOnlySpan<byte> stored, int position)
    {
        if (charset.IsCharacters)
            return RankOf(MemoryMarshal.Cast<byte, char>(stored)[position], charset, sequence);
        if (charset.Width == 2)
            return stored[2 * position] << 8 | stored[2 * position + 1];
        return sequence?.RankOf(stored[position]) ?? stored[position];
    }

    /// <summary>The character that has a rank below 256.</summary>
    public byte[] CharacterAt(int rank)
    {
        char c = charset.Narrowed.ToChar(sequence?.At(rank) ?? (byte)rank);
        return charset.Width == 1 ? charset.Narrowed.Encode(c.ToString()) : charset.Encode(c.ToString());
    }

    /// <summary>
    /// The shorter text counts as padded with spaces or, if it is a figurative constant, as repeated.
    /// </summary>
    public int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, bool isRightRepeated, Machine machine)
    {
        // Most comparisons are settled by their first characters.
        if (!left.IsEmpty && !right.IsEmpty && RankAt(left, 0) - RankAt(right, 0) is not 0 and int first)
            return first;
        machine.Spend(Math.Max(left.Length, right.Length));
        if (isRightRepeated && right is [var only] && !left.IsEmpty)
        {
            left = left[Math.Max(0, left.IndexOfAnyExcept(only))..];
            if (left[0] == only)
                return 0;
        }
        else if (!isRightRepeated)
        {
            left = charset.TrimEnd(left);
            right = charset.TrimEnd(right);
            if (left.SequenceEqual(right))
                return 0;
        }
        int leftLength = left.Length / charset.Width;
        int rightLength = right.Length / charset.Width;
        int blank =
            charset.Width == 2 && !charset.IsCharacters ? (ushort)(charset.Space << 8 | charset.Space >> 8) : space;

        // Empty text is all padding.
        int length = isRightRepeated ? Math.Max(1, leftLength) : Math.Max(leftLength, rightLength);
        for (int i = 0; i < length; i++)
        {
            machine.Spend(Cost.OfOneByte);
            int at = isRightRepeated && rightLength > 0 ? i % rightLength : i;
            int order = (i < leftLength ? RankAt(left, i) : blank) - (at < rightLength ? RankAt(right, at) : blank);
            if (order != 0)
                return order;
        }
        return 0;
    }

    // What the order lacks comes after all that it has.
    private static int RankOf(char c, Charset charset, CharacterOrder? sequence)
    {
        int value = charset.Narrowed.ToByte(c);
        return value < 0 ? PageSize + c : sequence?.RankOf((byte)value) ?? value;
    }
}
