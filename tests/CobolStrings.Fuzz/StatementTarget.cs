using System.Text;
using System.Text.Json;
using CobolStrings.Binding;
using CobolStrings.Dialects;
using CobolStrings.Running;
using CobolStrings.Text;

namespace CobolStrings.Fuzz;

/// <summary>Statement text, and after it the bytes that its storage starts with.</summary>
internal sealed class StatementTarget : Target
{
    private static readonly string Jobs = Path.Combine(AppContext.BaseDirectory, "Job");

    private readonly CobolLayout[][] layouts =
    [
        [],
        [CobolLayout.Parse(Seeds.Layout)],
        [CobolLayout.Load(Path.Combine(Jobs, "constructs.cpy")), CobolLayout.Load(Path.Combine(Jobs, "order.cpy"))],
    ];

    public override IEnumerable<byte[]> MakeSeeds()
    {
        foreach (string statement in Seeds.Statements)
        {
            yield return Seed(statement, 1);
            yield return Seed($"{statement}{NextPart}a,b, c00--AB3xxyyzz  -0015", 1, 0, 1);
        }

        IEnumerable<string> constructs = File.ReadLines(Path.Combine(Jobs, "constructs.txt"))
            .Where(line => line[0] != '#');
        foreach (string[] construct in constructs.Select(line => line.Split(" | ")))
            yield return Seed($"PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3 {construct[1]} END-PERFORM", 2, 0, 1);

        foreach (string file in (string[])["manuals", "edges", "dialects"])
        {
            foreach (string line in File.ReadLines(Path.Combine(AppContext.BaseDirectory, "cases", file + ".jsonl")))
            {
                JsonElement test = JsonSerializer.Deserialize<JsonElement>(line);
                yield return Seed(
                    $"{test.GetProperty("layout")}\n{test.GetProperty("statement")}",
                    0,
                    0,
                    line.Length % 3
                );
            }
        }
    }

    protected override void Run(byte[] content)
    {
        List<byte[]> parts = PartsOf(content);
        string text = Encoding.UTF8.GetString(parts[0]);
        CobolLayout[] layout = Choose(layouts);
        CobolDialect dialect = Choose(Rules.All);
        string? page = Choose(null, "latin1", "37", "utf8", "939");
        Request request = Request.Parse(text, verb: null) with
        {
            Layouts = layout,
            Dialect = dialect,
            Page = page is null ? null : CodePageNames.Parse(page),
            CountsBytes = page is not null,
            RestartsForClauses = Choose(false, true),
            HasMadeUpValues = true,
        };
        if (!text.Contains("CURRENT-DATE", StringComparison.OrdinalIgnoreCase))
            Engines.Compare(request, parts.ElementAtOrDefault(1) ?? []);
        ShowResult(request with { Explains = Choose(false, true) }, Choose(null, "a,b, c00--AB2", "1,2"));
    }

    private static void ShowResult(Request request, string? piped)
    {
        var statement = new CompiledStatement(request);
        var runner = new StatementRunner(statement, [], accumulates: false);
        runner.Prepare(piped is null ? statement.ForNoInput : statement.ForText);
        Outcome outcome = piped is null ? runner.Run() : runner.Run(piped.AsSpan());
        _ = (outcome.Value, outcome.Parts(), outcome.Explanation, $"{outcome.Fields} {outcome.Record}");
    }
}
