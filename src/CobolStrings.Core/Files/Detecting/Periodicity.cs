using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>How well fields line up at a distance. The true length of fixed records stands out.</summary>
internal sealed class Periodicity(FileSample sample, CodePage page)
{
    private const int MostCompared = 32768;
    private const int LongestSought = 32760;

    private readonly byte[] kinds =
    [
        .. Enumerable.Range(0, 256).Select(value => KindOf(page.SingleBytes.ToChar((byte)value))),
    ];

    /// <summary>How often a byte is of the same kind as the one a record further on.</summary>
    public double Likeness(int stride) =>
        stride >= sample.Bytes.Length
            ? 0
            : Likeness(
                sample.Bytes.AsSpan(0, Math.Min(sample.Bytes.Length - stride, MostCompared)),
                sample.Bytes.AsSpan(stride)
            );

    public double Likeness(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        int same = 0;
        for (int i = 0; i < one.Length; i++)
            same += kinds[one[i]] == kinds[other[i]] ? 1 : 0;
        return (double)same / one.Length;
    }

    /// <summary>
    /// The likely length of a record; 0 if none stands out. It need not divide the size: the file may be cut short.
    /// </summary>
    public int LikelyLength()
    {
        int longest = Math.Min(LongestSought, sample.Bytes.Length / 2);
        if (longest < 2)
            return 0;
        int[] all = [.. Enumerable.Range(2, longest - 1)];
        int window = Math.Min(4096, sample.Bytes.Length / 2);
        var likeness = all.ToDictionary(
            stride => stride,
            stride => Likeness(sample.Bytes.AsSpan(0, window), sample.Bytes.AsSpan(stride))
        );
        double best = likeness.Values.Max();
        double spread = best - likeness.Values.Average();
        if (spread < 0.02)
            return 0;
        // Multiples of the length are as good as the length, and by chance a little better. So the first peak counts.
        int rise = Array.Find(all, stride =>
            likeness[stride] >= best - spread / 3 && likeness[stride] > (stride > 2 ? likeness[stride - 1] : 1)
        );
        return all.Where(stride => stride >= rise && 2 * stride < 3 * rise)
            .OrderByDescending(stride => likeness[stride])
            .FirstOrDefault();
    }

    private static byte KindOf(char c) =>
        c switch
        {
            ' ' => 0,
            >= '0' and <= '9' => 1,
            < ' ' => 2,
            _ => 3,
        };
}
