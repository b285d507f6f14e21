using System.IO.Compression;
using System.Text;

namespace CobolStrings.Text;

/// <summary>
/// The table of a page that .NET lacks, as .build/New-CodePageTables.ps1 writes it: gzip of UTF-16 text, with U+FFFF
/// between the entries. The 256 bytes come first, then in a mixed page each pair of bytes from hex 40 to FE. An
/// entry is empty if its code is undefined, and starts with U+FFFE if its text is written with another code.
/// </summary>
internal sealed class PageTable
{
    private const int Singles = 256;
    private const int Least = 0x40;
    private const int Greatest = 0xFE;
    private const int Row = Greatest - Least + 1;
    private const char OneWay = '\uFFFE';

    private readonly string[] texts;
    private readonly Dictionary<string, int> pairs = [];

    private PageTable(string[] entries)
    {
        OneWayBytes = [.. Enumerable.Range(0, Singles).Where(value => entries[value] is [OneWay, _])];
        texts = Array.ConvertAll(entries, entry => entry.TrimStart(OneWay));
        for (int i = Singles; i < entries.Length; i++)
        {
            if (entries[i] is [not OneWay, ..])
                pairs[entries[i]] = Least + (i - Singles) / Row << 8 | Least + (i - Singles) % Row;
        }
    }

    /// <summary>The bytes whose character is written as another byte.</summary>
    public int[] OneWayBytes { get; }

    public bool IsMixed => texts.Length > Singles;

    /// <summary>The character of each byte, with U+FFFD for one that has none.</summary>
    public char[] Characters => [.. texts.Take(Singles).Select(text => text is [var only] ? only : '\uFFFD')];

    public static PageTable? Load(int number)
    {
        if (typeof(PageTable).Assembly.GetManifestResourceStream($"{number}.gz") is not { } stream)
            return null;
        using var reader = new StreamReader(new GZipStream(stream, CompressionMode.Decompress), Encoding.Unicode);
        return new PageTable(reader.ReadToEnd().Split('\uFFFF'));
    }

    /// <summary>Empty if the pair is undefined.</summary>
    public string TextOf(byte lead, byte trail) =>
        lead is >= Least and <= Greatest && trail is >= Least and <= Greatest
            ? texts[Singles + (lead - Least) * Row + trail - Least]
            : "";

    /// <summary>The two bytes of a character, or of one with its combining mark; 0 if there are none.</summary>
    public int PairOf(string text) => pairs.GetValueOrDefault(text);
}
