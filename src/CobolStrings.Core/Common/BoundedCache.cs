namespace CobolStrings;

/// <summary>A thread-safe cache that starts again when it is full, which is all that a script's loop needs.</summary>
/// <param name="capacity">The most entries.</param>
/// <param name="bytesOf">What a value holds at present, where that may be much.</param>
internal sealed class BoundedCache<TKey, TValue>(int capacity, Func<TValue, long>? bytesOf = null)
    where TKey : class
    where TValue : class
{
    private const long MostBytes = 256 << 20;

    private readonly Dictionary<TKey, TValue> entries = [];

    public long Bytes
    {
        get
        {
            lock (entries)
                return bytesOf is null ? 0 : entries.Values.Sum(bytesOf);
        }
    }

    public TValue? Find(TKey key)
    {
        lock (entries)
            return entries.TryGetValue(key, out TValue? value) ? value : null;
    }

    public TValue Keep(TKey key, TValue value)
    {
        lock (entries)
        {
            if (entries.Count >= capacity || IsHeavy())
                entries.Clear();
            entries[key] = value;
            return value;
        }
    }

    private bool IsHeavy() => bytesOf is not null && Bytes > Math.Min(MostBytes, Limits.HeldBytes);
}
