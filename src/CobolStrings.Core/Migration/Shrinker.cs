namespace CobolStrings.Migration;

/// <summary>Makes an input as small as it can be while it still shows something.</summary>
internal static class Shrinker
{
    private const int MostTries = 600;

    public static StartingValues Shrink(StartingValues values, Func<StartingValues, bool> shows)
    {
        int tries = 0;
        while (Smaller(values).TakeWhile(_ => tries++ < MostTries).FirstOrDefault(shows) is { } smaller)
            values = smaller;
        return values;
    }

    private static IEnumerable<StartingValues> Smaller(StartingValues values) =>
        values.Entries.SelectMany(
            (entry, index) => Simpler(entry.Input, entry.Value).Select(value => values.With(index, value))
        );

    private static IEnumerable<object?> Simpler(CaseInput input, object value)
    {
        if (input.Given is not null)
            yield break;
        if (input is { IsUndeclared: false, Role: InputRole.Receiver or InputRole.Counter } or { IsInGroup: true })
            yield return null;
        if (value is long number && input.Role != InputRole.Position && Math.Abs(number) > 1)
        {
            yield return (long)Math.Sign(number);
            yield return number / 10;
        }
        if (value is not string text || input.Role != InputRole.Subject)
            yield break;
        // An item that takes the size of its value cannot be empty.
        for (int size = input.IsUndeclared ? text.Length - 1 : text.Length; size > 0; size /= 2)
        {
            for (int start = text.Length - size; start >= 0; start -= size)
                yield return text.Remove(start, size);
        }
    }
}
