using CobolStrings.Records;
using CobolStrings.Text;

namespace CobolStrings.Files;

/// <summary>
/// Finds the length of fixed records from how their columns line up. Bytes count only by their kind, such as digit or
/// space, and an edge is a place where the kind changes.
/// </summary>
internal sealed class Periodicity
{
    private const int KindCount = 6;
    private const int PairCount = KindCount * KindCount;
    private const int MostRead = 128 << 10;
    private const int LongestSought = 32760;

    // Less than this, in bits, can be chance.
    private const int LeastGain = 16;

    // Anything shorter is more likely an element of a table than a record.
    private const int ShortestSure = 8;

    // So few parts that repeat may as well be parts of one record.
    private const int FewParts = 4;

    private readonly byte[] kindOfByte;
    private readonly ArraySegment<byte> bytes;
    private readonly byte[] kinds;

    // For each place, the two kinds that meet there; 0 where there is no edge.
    private readonly byte[] edges;
    private readonly double[] usualShares = new double[PairCount];
    private readonly Dictionary<int, double> gains = [];

    public Periodicity(FileSample sample, FileFormat basis)
    {
        kindOfByte = [.. Enumerable.Range(0, 256).Select(value => (byte)KindOf((byte)value, basis.Page))];
        int start = basis.Preamble.Length;
        bytes = new ArraySegment<byte>(sample.Bytes, start, Math.Min(MostRead, sample.Bytes.Length - start));
        kinds = new byte[bytes.Count];
        for (int i = 0; i < kinds.Length; i++)
            kinds[i] = kindOfByte[sample.Bytes[start + i]];
        edges = new byte[kinds.Length];
        for (int i = 1; i < kinds.Length; i++)
            edges[i] = (byte)(kinds[i] == kinds[i - 1] ? 0 : kinds[i - 1] * KindCount + kinds[i]);
        CountUsualShares();
    }

    private enum Kind : byte
    {
        Space,
        LowValue,
        Digit,
        Letter,
        Sign,
        Other,
    }

    /// <summary>The lengths that the records may have, the likeliest first. None need divide the file's size.</summary>
    public int[] Lengths => field ??= FindLengths();

    /// <summary>There is much to show for the first of them.</summary>
    public bool IsClear => Lengths is [var likeliest, ..] && IsConvincing(likeliest);

    public bool IsSure => IsClear && Lengths.Length == 1;

    /// <summary>Whether columns line up in records of a length.</summary>
    public bool LineUpAt(int length) => IsConvincing(length) || Array.Exists(Lengths, found => length % found == 0);

    /// <summary>
    /// The bits that are saved in describing the sample's edges by knowing their columns. A divisor of the true length
    /// mixes unlike columns, and a multiple has to learn each column several times, so both save less.
    /// </summary>
    public double Gain(int length)
    {
        if (!gains.TryGetValue(length, out double gain))
            gain = gains[length] = length > 0 && length < kinds.Length ? Measure(length) : 0;
        return gain;
    }

    /// <summary>The share of places in which two stretches have the same kind of byte.</summary>
    public double Likeness(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        int same = 0;
        for (int i = 0; i < one.Length; i++)
            same += kindOfByte[one[i]] == kindOfByte[other[i]] ? 1 : 0;
        return (double)same / one.Length;
    }

    private static Kind KindOf(byte value, CodePage page) =>
        page.SingleBytes.ToChar(value) switch
        {
            ' ' => Kind.Space,
            '\0' => Kind.LowValue,
            >= '0' and <= '9' => Kind.Digit,
            (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') => Kind.Letter,
            > ' ' and <= '~' => Kind.Sign,
            _ => Kind.Other,
        };

    private static IEnumerable<int> DivisorsOf(int length) =>
        Enumerable.Range(2, Math.Max(0, length / 2 - 1)).Where(divisor => length % divisor == 0);

    private bool IsEdge(int place) => edges[place] != 0;

    // How often each edge comes, in whatever column. An edge does not count towards its own share.
    private void CountUsualShares()
    {
        int[] counts = new int[PairCount];
        foreach (byte edge in edges)
            counts[edge]++;
        for (int edge = 0; edge < PairCount; edge++)
            usualShares[edge] = (counts[edge] - 0.5) / edges.Length;
    }

    // Each place is predicted from those above it in its column, and that is held against the usual shares.
    private double Measure(int length)
    {
        const double MostHeld = 1e100;
        Interruption.Check();
        int[] seen = new int[length * PairCount];
        double bits = 0;
        double odds = 1;
        for (int start = 0, row = 1; start < edges.Length; start += length, row++)
        {
            for (int column = 0; column < Math.Min(length, edges.Length - start); column++)
            {
                byte edge = edges[start + column];
                odds *= (seen[column * PairCount + edge]++ / usualShares[edge] + 1) / row;
                if (odds is < MostHeld and > 1 / MostHeld)
                    continue;
                bits += Math.Log(odds, 2);
                odds = 1;
            }
        }
        return bits + Math.Log(odds, 2);
    }

    private int[] FindLengths()
    {
        int[] shortlist = RepeatDistances();
        int best = shortlist.OrderByDescending(Gain).FirstOrDefault();
        best = DivisorsOf(best).Append(best).OrderByDescending(Gain).First();
        if (best == 0 || Gain(best) < LeastGain / 2)
            return [];

        // The records may be shorter, with values that come round in a cycle.
        bool[] firm = FirmEdges(best);
        int[] parts = [.. DivisorsOf(best).Where(part => SharedEdges(firm, part) > 0 && Gain(part) > 0.4 * Gain(best))];
        int cycling = Array.Find(parts, part => SharedEdges(firm, part) > 1);
        if (cycling > 0 && Gain(cycling) > 0.6 * Gain(best) && IsCycle(firm, cycling))
            return best / cycling > FewParts ? [cycling] : [cycling, best];
        IEnumerable<int> unrelated = shortlist.Where(other =>
            other % best != 0 && best % other != 0 && Gain(other) > 0.9 * Gain(best)
        );
        return [best, .. parts.OrderByDescending(Gain).Take(2), .. MultiplesWithFixedText(best), .. unrelated.Take(1)];
    }

    // The distances at which most edges come again. Measuring every length would take too long.
    private int[] RepeatDistances()
    {
        const int MostAnchors = 512;
        const int Kept = 8;
        int longest = Math.Min(LongestSought, kinds.Length / 2);
        int[] places = [.. Enumerable.Range(0, edges.Length).Where(IsEdge)];
        var placesOfEdge = places.GroupBy(place => edges[place]).ToDictionary(same => same.Key, same => same.ToArray());
        int starts = places.Count(place => place + longest < edges.Length);
        int[] hits = new int[longest + 1];
        for (int n = 0; n < Math.Min(starts, MostAnchors); n++)
        {
            int anchor = places[starts <= MostAnchors ? n : Scattered(n, starts)];
            int[] alike = placesOfEdge[edges[anchor]];
            for (int i = Array.BinarySearch(alike, anchor) + 1; i < alike.Length && alike[i] - anchor <= longest; i++)
                hits[alike[i] - anchor]++;
        }
        IEnumerable<int> found = Enumerable.Range(0, hits.Length).Where(distance => hits[distance] > 0);
        return [.. found.OrderByDescending(distance => hits[distance]).Take(Kept)];
    }

    // Even steps could land on the same column of every record.
    private static int Scattered(int index, int count) => (int)(index * 0.6180339887 % 1 * count);

    /// <summary>For each column, whether nearly every record has an edge there.</summary>
    private bool[] FirmEdges(int length)
    {
        int[] rows = new int[length];
        int[] found = new int[length];
        for (int i = 1; i < kinds.Length; i++)
        {
            rows[i % length]++;
            found[i % length] += IsEdge(i) ? 1 : 0;
        }
        return [.. Enumerable.Range(0, length).Select(column => found[column] >= 0.95 * rows[column])];
    }

    /// <summary>The firm edges that stand in the same place in each part of a record.</summary>
    private static int SharedEdges(bool[] firm, int part) =>
        Enumerable
            .Range(0, part)
            .Count(column => Enumerable.Range(0, firm.Length / part).All(n => firm[n * part + column]));

    // The parts differ all round. In a key with a table after it, most would be alike.
    private static bool IsCycle(bool[] firm, int part)
    {
        int count = firm.Length / part;
        string EdgesOf(int n) => string.Concat(firm.Skip(n * part).Take(part));
        int mostAlike = Enumerable.Range(0, count).GroupBy(EdgesOf).Max(alike => alike.Count());
        return 3 * mostAlike <= 2 * count;
    }

    // Parts that have the same kinds of byte are still unlike if each has a letter of its own in some column.
    private IEnumerable<int> MultiplesWithFixedText(int length)
    {
        bool IsFixed(int column, int stride)
        {
            byte first = bytes.Array![bytes.Offset + column];
            for (int i = column; i < bytes.Count; i += stride)
            {
                if (bytes.Array[bytes.Offset + i] != first)
                    return false;
            }
            return true;
        }
        bool HasFixedText(int multiple) =>
            Enumerable
                .Range(0, multiple)
                .Any(column =>
                    kinds[column] == (byte)Kind.Letter && IsFixed(column, multiple) && !IsFixed(column % length, length)
                );
        IEnumerable<int> multiples = Enumerable.Range(2, FewParts - 1).Select(count => count * length);
        return multiples.Where(multiple => 8 * multiple <= kinds.Length && HasFixedText(multiple)).Take(1);
    }

    private bool IsConvincing(int length)
    {
        const int ManyRows = 10;
        int rows = kinds.Length / length;
        if (length < ShortestSure || rows < 3 || Gain(length) < LeastGain)
            return false;

        if (rows >= ManyRows)
            return FirmEdges(length).Count(isFirm => isFirm) > 1;

        // In a few rows some edges meet by chance, but seldom edges between the same kinds.
        bool IsSameInEachRow(int place) =>
            Enumerable.Range(1, rows - 1).All(row => edges[place + row * length] == edges[place]);
        return Enumerable.Range(0, length).Count(place => IsEdge(place) && IsSameInEachRow(place)) > 2;
    }
}
