using System.IO.Compression;
using System.Text;
using CobolStrings.Binding;
using CobolStrings.Files;

namespace CobolStrings.FrameworkTests;

/// <summary>What .NET Framework does otherwise with files. Its GZipStream stops after one member, and misses a cut.</summary>
internal static class FileChecks
{
    private static readonly CobolLayout Layout = CobolLayout.Parse("01 R. 05 NM PIC X(4). 05 QTY PIC 9(3).");
    private static readonly byte[] First = Gzip("ANNA001\nBO  002\n");
    private static readonly byte[] Second = Gzip("CY  003\n");

    public static IEnumerable<Check> All() =>
        [
            WithFile("One gzip member is read", First, path => Check.Equal("1 2", Quantities(path))),
            WithFile("Every gzip member is read", [.. First, .. Second, .. First], path =>
                Check.Equal("1 2 3 1 2", Quantities(path))
            ),
            WithFile("Zeros may pad a gzip file", [.. First, 0, 0, 0], path => Check.Equal("1 2", Quantities(path))),
            WithFile("Other bytes after a gzip member are refused", [.. First, 1, 2, 3], RequireRefusal),
            WithFile("A wrong checksum is refused", [.. First, .. WithWrongChecksum(Second)], RequireRefusal),
            WithFile("A gzip file that is cut anywhere in a member is refused", [], RequireRefusalOfEveryCut),
            WithFile("A gzip file is converted to EBCDIC and read back", [.. First, .. Second], ConvertAndReadBack),
        ];

    private static Check WithFile(string name, byte[] content, Action<string> check) => new(name, () =>
        {
            string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.gz");
            try
            {
                File.WriteAllBytes(path, content);
                check(path);
            }
            finally
            {
                File.Delete(path);
            }
        });

    private static void RequireRefusal(string path) => Check.Fails("FormatMismatch", () => Quantities(path));

    private static void RequireRefusalOfEveryCut(string path)
    {
        for (int kept = 1; kept < Second.Length; kept++)
        {
            File.WriteAllBytes(path, [.. First, .. Second.Take(kept)]);
            RequireRefusal(path);
        }
    }

    private static void ConvertAndReadBack(string path)
    {
        var ebcdic = new CobolFileOptions { Encoding = "IBM037", RecordFormat = RecordFormat.Fixed };
        var doubling = Request.Parse("MULTIPLY 2 BY QTY", verb: null);
        var request = new ConvertRequest(new ReadRequest(Layout, new()), doubling)
        {
            Destination = path,
            Output = ebcdic,
        };
        FileConverter.Convert(path, request, _ => { });
        Check.Equal("2 4 6", Quantities(path, ebcdic));
    }

    private static string Quantities(string path, CobolFileOptions options = null) =>
        string.Join(" ", CobolFile.Read(path, Layout, options).Select(record => record["QTY"]));

    private static byte[] WithWrongChecksum(byte[] member)
    {
        byte[] damaged = [.. member];
        damaged[damaged.Length - 8] ^= 1;
        return damaged;
    }

    private static byte[] Gzip(string text)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionMode.Compress))
            gzip.Write(Encoding.ASCII.GetBytes(text), 0, text.Length);
        return compressed.ToArray();
    }
}
