using System.Text;
using System.Text.RegularExpressions;

namespace CobolStrings.Fuzz;

/// <summary>What AFL++ starts from: a folder of inputs, and a dictionary of the words in them.</summary>
internal static class Corpus
{
    public static void Write(Target target, string folder)
    {
        string inputs = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        byte[][] seeds = [.. target.MakeSeeds()];
        for (int i = 0; i < seeds.Length; i++)
            File.WriteAllBytes(Path.Combine(inputs, $"{i}"), seeds[i]);

        IEnumerable<string> words = seeds
            .SelectMany(seed => Regex.Matches(Encoding.Latin1.GetString(seed), @"\b[A-Z][A-Z0-9-]{1,24}\b"))
            .Select(word => $"\" {word} \"")
            .Distinct();
        File.WriteAllLines(Path.Combine(folder, "words.dict"), words.DefaultIfEmpty("\"0\""));
    }
}
