using System.IO.Compression;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Files;

namespace CobolStrings.Fuzz;

/// <summary>A data file, which is checked, converted by both engines, read and written again.</summary>
internal sealed class FileTarget(string folder) : Target
{
    private static readonly string?[] Encodings = [null, "37", "939", "utf8", "unicode"];
    private static readonly RecordFormat[] Formats = Enum.GetValues<RecordFormat>();

    private readonly CobolLayout[] layouts =
    [
        CobolLayout.Parse("01 R. 05 A PIC X(3). 05 N PIC S9(3). 05 K PIC 9. 05 DAY-OF PIC 9(8). 05 E PIC -Z9.9."),
        CobolLayout.Parse(
            "01 R. 05 K PIC 9. 05 A PIC X(3). 05 T OCCURS 0 TO 3 DEPENDING K. 10 P PIC S9(3) COMP-3. "
                + "05 N PIC S9(4) COMP. 05 F COMP-1. 05 U PIC N(2). 05 DAY-OF PIC 9(8) COMP-3."
        ),
        CobolLayout.Parse("01 R. 05 K PIC 9. 05 A PIC X(4). 05 N REDEFINES A PIC S9(7) COMP-3. 05 DAY-OF PIC X(8)."),
    ];

    private readonly Request statement = Request.Parse(
        "INSPECT A TALLYING C FOR ALL 'a' CHARACTERS REPLACING ALL 'a' BY 'b' IF N > 1 COMPUTE N = N * 3 / 2",
        verb: null
    );

    private string Source => Path.Combine(folder, "in.dat");

    private string Output => Path.Combine(folder, "out.dat");

    public override IEnumerable<byte[]> MakeSeeds()
    {
        for (int layout = 0; layout < layouts.Length; layout++)
        {
            for (int format = 1; format < Formats.Length; format++)
            {
                int encoding = (layout + format) % 4;
                byte[] file = Export(
                    layouts[layout],
                    new() { RecordFormat = Formats[format], Encoding = Encodings[encoding] }
                );
                yield return Seed(file, layout, format, encoding, 0, format % 4);
                yield return Seed(layout == 0 ? Gzip(file) : file, layout, 0, 0, format);
            }
        }
    }

    protected override void Run(byte[] content)
    {
        File.WriteAllBytes(Source, content);
        CobolLayout layout = Choose(layouts);
        var options = new CobolFileOptions { RecordFormat = Choose(Formats), Encoding = Choose(Encodings) };
        ChooseOption()(options);
        TableRequest? table = Choose<TableRequest?>(null, null, new(TableFormat.Csv), new(TableFormat.JsonLines));
        var written = new CobolFileOptions { RecordFormat = Choose(Formats), Encoding = Choose(Encodings) };

        new FileChecker(mostProblems: 3, _ => { }).Check(Source, Choose(layout, null), options);
        var conversion = new ConvertRequest(new ReadRequest(layout, options), statement)
        {
            Destination = Output,
            RejectPath = Output + ".rejects",
            Table = table,
            Output = table is null ? written : new(),
        };
        Engines.RequireSame(
            Converted(conversion with { Statement = statement with { IsPlain = true } }),
            Converted(conversion with { Statement = statement with { CompilesAfter = 0 } })
        );

        List<CobolRecord> records = [.. CobolFile.Read(Source, layout, options, onBadRecord: _ => { })];
        records.ForEach(record => _ = record.ToString());
        File.Delete(Output);
        CobolFile.Write(Output, records, options: written);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionMode.Compress))
            gzip.Write(bytes);
        return compressed.ToArray();
    }

    private Action<CobolFileOptions> ChooseOption() =>
        Choose<Action<CobolFileOptions>>(
            _ => { },
            options => options.LooseNumbers = true,
            options => options.SkipLast = 1,
            options => options.SkipBytes = 3,
            options => options.Where = "N NUMERIC AND K < 3",
            options => options.Dates = new DateFormats([("DAY-OF", "yyyyMMdd")]),
            options => options.IncludeRedefines = true,
            options => options.LengthBy = "FUNCTION ORD(R) - 40",
            options => options.WidthUnit = WidthUnit.Characters,
            options => options.Dialect = CobolDialect.MicroFocus,
            options => options.SplitAt = LineSplit.Any,
            options =>
            {
                options.SelectBy = ["K"];
                options.Variants = [(["0"], ["A"]), (["1"], ["N"])];
            }
        );

    private byte[] Export(CobolLayout layout, CobolFileOptions options)
    {
        using (var exporter = new RecordExporter(Source, new(), layout, options))
        {
            for (int i = 0; i < 4; i++)
                exporter.Write(["A", "K", "DAY-OF"], ["ab", i, 20240128 + i]);
            exporter.Commit();
        }
        return File.ReadAllBytes(Source);
    }

    private string Converted(ConvertRequest request)
    {
        // A file that replaces another is flushed to the disk first, which is slow.
        File.Delete(Output);
        File.Delete(request.RejectPath!);
        try
        {
            ConvertTotals totals = FileConverter.Convert(Source, request, _ => { });
            return $"{totals.Rejected} {totals.Truncated} {string.Join(",", totals.Tallies)} {totals.FirstFault?.Message} "
                + Convert.ToHexString(File.ReadAllBytes(totals.Files[0]));
        }
        catch (CobolException fault)
        {
            return fault.Message;
        }
    }
}
