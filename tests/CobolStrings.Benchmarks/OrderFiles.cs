using System.Text;
using CobolStrings.Text;

namespace CobolStrings.Benchmarks;

/// <summary>Writes made-up 120-byte orders (see Job/order.cpy) as fixed ASCII, fixed EBCDIC and lines.</summary>
internal static class OrderFiles
{
    private static readonly string[] Words =
    [
        "ash",
        "birch",
        "cedar",
        "elm",
        "fir",
        "hawthorn",
        "juniper",
        "larch",
        "o'ak",
        "red-pine",
        "willow",
        "yew",
    ];
    private static readonly string[] Countries = ["PT", "GB", "US", "JP"];

    public static void Write(int count, string stem)
    {
        var random = new Random(1985);
        string Word() => Words[random.Next(Words.Length)];
        using Stream ascii = File.Create(stem + ".dat");
        using Stream ebcdic = File.Create(stem + ".ebcdic");
        using Stream lines = File.Create(stem + ".txt");
        for (int number = 1; number <= count; number++)
        {
            string name = $"{Word()}, {Word()}";
            string address =
                $"{random.Next(1, 10_000)} {Word()} "
                + $"road;{Word()};{random.Next(10_000, 100_000)};{Countries[random.Next(4)]}";
            string date = $"20{random.Next(10, 27)}-{random.Next(1, 13):00}-{random.Next(1, 29):00}";
            string order =
                $"{number:00000000}{name, -30}{address, -60}{date}{random.Next((int)Math.Pow(10, random.Next(2, 10))), 12}";
            ascii.Write(Encoding.ASCII.GetBytes(order));
            ebcdic.Write(CodePage.Ibm037.Encode(order));
            lines.Write(Encoding.ASCII.GetBytes(order + "\n"));
        }
    }
}
