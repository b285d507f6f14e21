namespace CobolStrings.Text;

/// <summary>A collating sequence of the bytes of one code page. Several may share a rank.</summary>
internal sealed class CharacterOrder
{
    private readonly int[] ranks = [.. Enumerable.Repeat(-1, 256)];
    private readonly List<byte> firstOfRank = [];

    public byte Lowest => firstOfRank[0];

    public byte Highest { get; private set; }

    public bool HasEquals => firstOfRank.Count < ranks.Length;

    public int RankOf(byte value) => ranks[value];

    /// <summary>The first byte of a rank, or of the last rank if there are fewer.</summary>
    public byte At(int rank) => firstOfRank[Math.Min(rank, firstOfRank.Count - 1)];

    /// <summary>
    /// Ranks bytes above all so far, or level with the last. It skips -1, and a byte that has a rank.
    /// </summary>
    public void Add(IEnumerable<int> values, bool areLevel = false)
    {
        foreach (int value in values.Where(value => value >= 0 && ranks[value] < 0))
        {
            if (!areLevel || firstOfRank.Count == 0)
                firstOfRank.Add((byte)value);
            ranks[value] = firstOfRank.Count - 1;
            Highest = (byte)value;
        }
    }
}
