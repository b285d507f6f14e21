using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Engine;
using CobolStrings.Running;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>The constructs that the benchmark times must stay compiled, and give what the plain engine gives.</summary>
public class ConstructTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Job");
    private static readonly CobolLayout Layout = CobolLayout.Join([
        CobolLayout.Load(Path.Combine(Folder, "order.cpy")),
        CobolLayout.Load(Path.Combine(Folder, "constructs.cpy")),
    ]);

    public static TheoryData<string, string, bool> Constructs()
    {
        var all = new TheoryData<string, string, bool>();
        foreach (string line in File.ReadLines(Path.Combine(Folder, "constructs.txt")).Where(line => line[0] != '#'))
        {
            string[] parts = line.Split(" | ");
            all.Add(parts[0], parts[1], parts.Length > 2);
        }
        return all;
    }

    [Theory]
    [MemberData(nameof(Constructs))]
    public void A_construct_calls_the_interpreter_only_if_it_has_a_reason(string name, string statement, bool hasReason)
    {
        foreach (CodePage page in new[] { CodePage.Latin1, CodePage.Ibm037 })
        {
            var request = Request.Parse(
                $"PERFORM VARYING I FROM 1 BY 1 UNTIL I > 25\n{statement}\nEND-PERFORM",
                verb: null,
                new() { Format = SourceFormat.Free }
            );
            Machine compiled = Run(request with { CompilesAfter = 0 }, page);
            Assert.Equal(Run(request with { IsPlain = true }, page).Storage, compiled.Storage);
            Assert.True(hasReason == compiled.Interpretations > 0, $"{name}: {compiled.Interpretations} calls");
        }
    }

    [Theory]
    [InlineData("COMPUTE WIDE = 123456789012")]
    [InlineData("COMPUTE WIDE NARROW = 1234 + NARROW")]
    [InlineData("MOVE 'x' TO LINE-OF(10 ** NARROW / 5:1)")]
    [InlineData("IF LINE-OF = 'ba' MOVE 1 TO NARROW END-IF")]
    public void Rare_forms_give_what_the_plain_engine_gives(string statement)
    {
        var layout = CobolLayout.Parse(
            """
            IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION. CONFIGURATION SECTION.
            OBJECT-COMPUTER. C PROGRAM COLLATING SEQUENCE IS SAME. SPECIAL-NAMES. ALPHABET SAME IS 'a' ALSO 'b'.
            DATA DIVISION. WORKING-STORAGE SECTION.
            01 WIDE PIC 9(15). 01 NARROW PIC 9 VALUE 1. 01 LINE-OF PIC XX VALUE 'ab'.
            """
        );
        var request = Request.Parse($"ADD 1 TO WIDE {statement} ADD NARROW TO WIDE", verb: null) with
        {
            Layouts = [layout],
        };
        Fuzz.Engines.Compare(request, data: []);
    }

    [Fact]
    public void A_text_too_long_for_one_method_is_compiled_in_parts()
    {
        string cases = string.Concat(
            Enumerable.Range(1, 300).Select(n => $"WHEN {n} ADD {n} TO K IF K > 40000 EXIT PERFORM END-IF\n")
        );
        string values = string.Join("\nOR ", Enumerable.Range(1, 900).Select(n => 3 * n));
        string adds = string.Concat(Enumerable.Repeat("ADD D TO P ADD 1 TO ONE OF SUMS\n", 200));
        var request = Request.Parse(
            $"PERFORM VARYING D FROM 1 BY 1 UNTIL D > 400 EVALUATE D {cases} END-EVALUATE IF D = {values} ADD 1 TO K END-IF {adds} END-PERFORM",
            verb: null
        );
        Machine compiled = Run(request with { CompilesAfter = 0 }, CodePage.Latin1);
        Assert.Equal(Run(request with { IsPlain = true }, CodePage.Latin1).Storage, compiled.Storage);
        Assert.InRange(compiled.Turns, 250, 300);
    }

    private static Machine Run(Request request, CodePage page)
    {
        DataMap map = Layout.Map(new StorageFormat(page, IsText: false, CobolDialect.Default));
        var input = new Input(InputKind.Record) { Map = map, Record = map.Roots[0] };
        Plan plan = Planner.Plan(request with { HasNoResult = true }, input);
        Machine machine = new Workspace(plan, [], refilled: null).Machine;
        page.Encode($"00000001{"van-dijk, ana", -30}{"12 mill rd;porto;12345;PT", -60}2024-01-31{"1050", 12}")
            .CopyTo(machine.Storage, 0);
        Step.RunAll(plan.Steps, machine);
        return machine;
    }
}
