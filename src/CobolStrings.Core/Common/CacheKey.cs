namespace CobolStrings;

/// <summary>A key made of several values, equal when they all are.</summary>
internal sealed class CacheKey(List<object?> parts)
{
    private readonly List<object?> parts = parts;

    public override bool Equals(object? obj) => obj is CacheKey other && parts.SequenceEqual(other.parts);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (object? part in parts)
            hash = unchecked(hash * 31 + (part?.GetHashCode() ?? 0));
        return hash;
    }
}
