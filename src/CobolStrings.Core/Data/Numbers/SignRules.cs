namespace CobolStrings.Data;

/// <summary>Which signs a signed item may have, and still be NUMERIC.</summary>
/// <param name="TakesAnyVendor">In ASCII, every compiler's signs count, and not only the dialect's own.</param>
/// <param name="TakesUnsignedPacked">A packed item may have the sign F.</param>
internal readonly record struct SignRules(bool TakesAnyVendor, bool TakesUnsignedPacked);
