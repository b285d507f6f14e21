using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using CobolStrings.Binding;
using CobolStrings.Engine;
using CobolStrings.Syntax;

namespace CobolStrings.Benchmarks;

/// <summary>
/// The engine alone on 1 MB, beside the base library on the same bytes. Each replacement is followed by its reverse, so
/// the text stays the same.
/// </summary>
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class EngineBenchmarks
{
    private const int Size = 1 << 20;
    private const string Lower = "abcdefghijklmnopqrstuvwxyz";
    private const string Upper = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static readonly CobolLayout Layout = CobolLayout.Parse($"01 S PIC X({Size}). 01 N PIC 9(18).");

    private readonly Plan tally = Bind("INSPECT S TALLYING N FOR ALL 'e'");
    private readonly Plan replace = Bind("INSPECT S REPLACING ALL 'e' BY '#' INSPECT S REPLACING ALL '#' BY 'e'");
    private readonly Plan convert = Bind(
        $"INSPECT S CONVERTING '{Lower}' TO '{Upper}' INSPECT S CONVERTING '{Upper}' TO '{Lower}'"
    );
    private readonly Machine machine;

    public EngineBenchmarks()
    {
        machine = new Machine(tally.Map, counters: 1);
        tally.Map.Image.CopyTo(machine.Storage, 0);
        new Random(1985).GetItems("abcdefghijklmnopqrstuvwxyz     ,."u8, Text);
    }

    private Span<byte> Text => machine.Storage.AsSpan(0, Size);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("Count")]
    public int SpanCount() => Text.Count((byte)'e');

    [Benchmark]
    [BenchmarkCategory("Count")]
    public void Tallying() => Step.RunAll(tally.Steps, machine);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("Replace")]
    public void SpanReplace()
    {
        Text.Replace((byte)'e', (byte)'#');
        Text.Replace((byte)'#', (byte)'e');
    }

    [Benchmark]
    [BenchmarkCategory("Replace")]
    public void Replacing() => Step.RunAll(replace.Steps, machine);

    [Benchmark]
    [BenchmarkCategory("Replace")]
    public void Converting() => Step.RunAll(convert.Steps, machine);

    private static Plan Bind(string statement) =>
        Planner.Plan(
            new Request(ScriptParser.Parse(statement, Verb.Inspect), Verb.Inspect) { Layouts = [Layout] },
            new Input(InputKind.Bytes)
        );
}
