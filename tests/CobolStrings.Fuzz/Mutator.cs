using System.Text.RegularExpressions;

namespace CobolStrings.Fuzz;

/// <summary>Makes a few random changes to text or bytes.</summary>
internal sealed class Mutator(Random random)
{
    private static readonly string[] Words =
    [
        .. Seeds
            .Statements.Concat(Seeds.Copybooks)
            .SelectMany(seed => seed.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
            .Distinct(),
    ];

    public T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public string Mutate(string text)
    {
        for (int changes = Pick([1, 1, 1, 2, 3]); changes > 0; changes--)
        {
            int at = random.Next(text.Length + 1);
            int start = at == 0 ? 0 : text.LastIndexOf(' ', at - 1) + 1;
            int end = text.IndexOf(' ', at) is >= 0 and int space ? space : text.Length;
            text = random.Next(14) switch
            {
                0 => text.Insert(at, Pick(Seeds.Fragments)),
                1 => text.Remove(at, Math.Min(text.Length - at, random.Next(1, 4))),
                2 => text[..start] + text[end..],
                3 => text.Insert(start, Pick(Words) + " "),
                4 => text[..start] + Pick(Seeds.Fragments) + text[end..],
                5 => text.Insert(start, text.Substring(at, Math.Min(text.Length - at, random.Next(40)))),
                6 => text[..start] + Pick(Words) + text[end..],
                _ => SwapAlike(text),
            };
        }
        return text;
    }

    // Most blind changes end in the parser. Swapping like for like reaches the binder and the engine.
    private string SwapAlike(string text)
    {
        (string pattern, string[] choices) = Pick(Seeds.Alike);
        return Regex.Matches(text, pattern) is { Count: > 0 } matches && Pick(matches) is var match
            ? text.Remove(match.Index, match.Length).Insert(match.Index, Pick(choices))
            : text;
    }

    public byte[] Mutate(byte[] original)
    {
        var bytes = new List<byte>(original);
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count);
            int kind = random.Next(6);
            byte value =
                random.Next(2) == 0
                    ? (byte)random.Next(256)
                    : Pick<byte>([0, 1, 2, 3, 4, 8, 0x0A, 0x0D, 0x15, 0x1A, 0x20, 0x40, 0x7F, 0x80, 0xC3, 0xFF]);
            if (kind == 0)
                bytes.Insert(at, value);
            else if (kind == 1)
                bytes.RemoveRange(at, random.Next(2) == 0 ? 1 : bytes.Count - at);
            else
                bytes[at] = value;
        }
        return [.. bytes];
    }
}
