namespace CobolStrings;

/// <summary>A thread-safe cache that starts again when it is full, which is all that a script's loop needs.</summary>
internal sealed class BoundedCache<TKey, TValue>(int capacity)
    where TKey : class
    where TValue : class
{
    private readonly Dictionary<TKey, TValue> entries = [];

    public TValue? Find(TKey key)
    {
        lock (entries)
            return entries.TryGetValue(key, out TValue? value) ? value : null;
    }

    public TValue Keep(TKey key, TValue value)
    {
        lock (entries)
        {
            if (entries.Count >= capacity)
                entries.Clear();
            entries[key] = value;
            return value;
        }
    }
}
