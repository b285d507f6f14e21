using System.IO.Compression;
using CobolStrings.Binding;
using CobolStrings.Files;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Fuzz;

/// <summary>
/// Each target mutates one valid input, as a seed decides, and uses it. Any outcome is right but an exception that is
/// not ours.
/// </summary>
internal sealed class Targets(string folder)
{
    private static readonly CobolLayout Layout = CobolLayout.Parse(Seeds.Layout);
    private static readonly string?[] Encodings = [null, null, "37", "939", "utf8", "unicode"];

    /// <summary>The input of the last run, for a report.</summary>
    public string Input { get; private set; } = "";

    /// <summary>Whether the input was accepted.</summary>
    public bool Run(string target, int seed)
    {
        var mutator = new Mutator(new Random(seed));
        try
        {
            if (target == "statement")
                Statement(mutator);
            else if (target == "copybook")
                Copybook(mutator);
            else
                DataFile(mutator);
            return true;
        }
        catch (Exception fault) when (fault is CobolException or OperationCanceledException)
        {
            return false;
        }
    }

    // A loop may be endless, and must then stop when it is asked to.
    private static Outcome Briefly(Func<Outcome> run)
    {
        var stop = new Interruption();
        using var timer = new Timer(_ => stop.Request(), null, dueTime: 20, Timeout.Infinite);
        Interruption? outer = Interruption.Exchange(stop);
        try
        {
            return run();
        }
        finally
        {
            Interruption.Exchange(outer);
        }
    }

    private static void ReadAll(CobolRecord record)
    {
        foreach (string name in record.GetNames().Take(200))
            _ = record[name];
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, System.IO.Compression.CompressionMode.Compress))
            gzip.Write(bytes);
        return compressed.ToArray();
    }

    private void Statement(Mutator mutator)
    {
        var request = new Request(
            ScriptParser.Parse(Input = mutator.Mutate(mutator.Pick(Seeds.Statements)), verb: null),
            null
        )
        {
            Layouts = mutator.Pick([true, true, true, false]) ? [Layout] : [],
            Dialect = mutator.Pick([true, false]) ? CobolDialect.Default : mutator.Pick(Enum.GetValues<CobolDialect>()),
            Explains = mutator.Pick([true, false]),
            Page = mutator.Pick([true, false]) ? null : Text.CodePageNames.Parse(mutator.Pick(["37", "utf8"])),
        };
        var compiled = new CompiledStatement(request);
        var runner = new StatementRunner(compiled, [], accumulates: false);
        string text = mutator.Pick(["a,b, c00--AB2xxyy-0015", "1,2", "            0"]);
        int kind = mutator.Pick([0, 1, 2]);
        runner.Prepare(
            kind == 0 ? compiled.ForNoInput
            : kind == 1 ? compiled.ForText
            : compiled.ForBytes
        );
        Outcome outcome = Briefly(() =>
            kind switch
            {
                0 => runner.Run(),
                1 => runner.Run(text.AsSpan()),
                _ => runner.Run((request.Page ?? Text.CodePage.Latin1).Encode(text)),
            }
        );
        _ = (outcome.Value, outcome.Parts(), outcome.Explanation);
        ReadAll(outcome.Fields);
        ReadAll(outcome.Record);
    }

    private void Copybook(Mutator mutator)
    {
        CobolLayout layout = CobolLayout.Parse(
            Input = mutator.Mutate(mutator.Pick(Seeds.Copybooks)),
            mutator.Pick(Enum.GetValues<CobolDialect>()),
            mutator.Pick([SourceFormat.Auto, SourceFormat.Auto, SourceFormat.Fixed, SourceFormat.Free])
        );
        foreach (CobolField record in layout.Fields.Where(field => field is { Level: 1, Length: < 10_000 }))
        {
            CobolStatement statement = CobolStatement.Compile(
                $"INITIALIZE {record.Name} INSPECT {record.Name} REPLACING ALL ZERO BY '1'",
                layout
            );
            ReadAll(
                (mutator.Pick([true, false]) ? statement.Run() : statement.Run(ReadOnlySpan<byte>.Empty)).ToRecord()
            );
        }
    }

    private void DataFile(Mutator mutator)
    {
        string path = Path.Combine(folder, "in.dat");
        string output = Path.Combine(folder, "out.dat");
        CobolLayout layout = CobolLayout.Parse(mutator.Pick(Seeds.FileLayouts));
        var options = new CobolFileOptions
        {
            RecordFormat = mutator.Pick(Enum.GetValues<RecordFormat>()),
            Encoding = mutator.Pick(Encodings),
        };
        using (var exporter = new RecordExporter(path, new(), layout, options))
        {
            for (int i = 0; i < 4; i++)
                exporter.Write(["A", "N", "K", "C"], [options.Encoding == "939" ? "a" : "aé", -i, i, i]);
            exporter.Commit();
        }
        byte[] bytes = mutator.Mutate(
            mutator.Pick([true, true, true, false]) ? File.ReadAllBytes(path) : Gzip(File.ReadAllBytes(path))
        );
        File.WriteAllBytes(path, bytes);
        if (mutator.Pick([true, false, false]))
        {
            options = new CobolFileOptions
            {
                RecordFormat = mutator.Pick(Enum.GetValues<RecordFormat>()),
                Encoding = mutator.Pick(Encodings),
            };
        }
        Input = $"{options.RecordFormat} {options.Encoding} {Convert.ToHexString(bytes)}";

        options.LooseNumbers = mutator.Pick([true, false]);
        options.SkipLast = mutator.Pick([0, 0, 1]);
        options.SkipBytes = mutator.Pick([0, 0, 0, 3]);
        options.LengthBy =
            options.RecordFormat == RecordFormat.Unframed ? mutator.Pick([null, "FUNCTION ORD(R) - 40"]) : null;
        if (mutator.Pick([true, false, false, false]))
        {
            new FileChecker(mostProblems: 3, _ => { }).Check(
                path,
                mutator.Pick([layout, null]),
                mutator.Pick([options, new()])
            );
        }
        List<CobolRecord> records = [.. CobolFile.Read(path, layout, options, onBadRecord: _ => { })];
        records.ForEach(ReadAll);
        var written = new CobolFileOptions
        {
            RecordFormat = mutator.Pick(Enum.GetValues<RecordFormat>()),
            Encoding = mutator.Pick(Encodings),
        };
        if (mutator.Pick([true, false]))
        {
            CobolFile.Write(output, records, options: written);
            return;
        }
        var statement = new Request(ScriptParser.Parse("INSPECT R TALLYING C1 FOR ALL 'a'", verb: null), null);
        FileConverter.Convert(
            path,
            new ConvertRequest(new ReadRequest(layout, options), statement)
            {
                Destination = output,
                RejectPath = output + ".rejects",

                Output = written,
            },
            _ => { }
        );
    }
}
