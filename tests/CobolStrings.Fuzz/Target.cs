using System.Text;

namespace CobolStrings.Fuzz;

/// <summary>
/// One kind of input for the fuzzer. An input's first bytes choose the options, and the rest is its content. A result
/// or one of our errors is right; any other exception is a finding.
/// </summary>
internal abstract class Target
{
    /// <summary>Separates the parts of an input's content.</summary>
    protected const char NextPart = '\f';

    private const int OptionCount = 8;

    private readonly Queue<byte> options = new();

    public static Target Named(string name, string folder) =>
        name switch
        {
            "statement" => new StatementTarget(),
            "program" => new ProgramTarget(folder),
            "file" => new FileTarget(folder),
            _ => throw new ArgumentException($"There is no target {name}."),
        };

    public bool Accepts(byte[] input)
    {
        options.Clear();
        foreach (byte option in input.Take(OptionCount))
            options.Enqueue(option);
        try
        {
            Run([.. input.Skip(OptionCount)]);
            return true;
        }
        catch (CobolException)
        {
            return false;
        }
    }

    public abstract IEnumerable<byte[]> MakeSeeds();

    /// <summary>An input whose options are the choices with these numbers.</summary>
    protected static byte[] Seed(byte[] content, params int[] choices) =>
        [.. Enumerable.Range(0, OptionCount).Select(i => (byte)('0' + choices.ElementAtOrDefault(i))), .. content];

    protected static byte[] Seed(string content, params int[] choices) =>
        Seed(Encoding.UTF8.GetBytes(content), choices);

    protected static List<byte[]> PartsOf(byte[] content)
    {
        var parts = new List<byte[]>();
        foreach (Range part in content.AsSpan().Split((byte)NextPart))
            parts.Add(content[part]);
        return parts;
    }

    protected abstract void Run(byte[] content);

    /// <summary>The choice that the input's next option makes.</summary>
    protected T Choose<T>(params T[] choices) =>
        choices[options.TryDequeue(out byte option) ? (byte)(option - '0') % choices.Length : 0];
}
