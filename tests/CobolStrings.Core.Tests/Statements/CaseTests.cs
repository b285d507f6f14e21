using System.Globalization;
using System.Text.Json;
using CobolStrings.Running;

namespace CobolStrings.Tests;

public class CaseTests
{
    public static IEnumerable<object[]> Files =>
        from file in (string[])["manuals", "edges", "random", "dialects"]
        from way in Enum.GetValues<Way>()
        select new object[] { file, way };

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_case_gives_its_answer(string file, Way way)
    {
        string[] lines = File.ReadAllLines(Path.Combine(RepositoryRoot, "tests", "cases", file + ".jsonl"));
        Assert.NotEmpty(lines);
        // This case spells ASCII letters in hexadecimal.
        Assert.All(lines.Where(line => way != Way.Ebcdic || !line.Contains("idiom/hex")), line =>
            Check(JsonDocument.Parse(line).RootElement, way)
        );
    }

    private static void Check(JsonElement test, Way way)
    {
        Outcome Go() =>
            Run(
                test.GetProperty("layout").GetString(),
                test.GetProperty("statement").GetString(),
                way,
                test.TryGetProperty("dialect", out JsonElement dialect)
                    ? Enum.Parse<CobolDialect>(dialect.GetString())
                    : CobolDialect.Default,
                test.TryGetProperty("restartForClauses", out _),
                test.TryGetProperty("given", out JsonElement given)
                    ? given
                        .EnumerateObject()
                        .ToDictionary(
                            item => item.Name,
                            item =>
                                item.Value.ValueKind == JsonValueKind.String
                                    ? item.Value.GetString()
                                    : (object)item.Value.GetDecimal()
                        )
                    : null
            );

        if (test.TryGetProperty("error", out JsonElement error))
        {
            Fails(Enum.Parse<CobolError>(error.GetString()), () => Go());
            return;
        }
        Outcome outcome = Go();
        foreach (JsonProperty item in test.GetProperty("expect").EnumerateObject())
        {
            if (item.Value.ValueKind == JsonValueKind.String)
            {
                Assert.Equal(item.Value.GetString(), outcome.TextOf(item.Name));
            }
            else
            {
                Assert.Equal(
                    item.Value.GetDecimal(),
                    decimal.Parse(outcome.NumberOf(item.Name), CultureInfo.InvariantCulture)
                );
            }
        }
        if (test.TryGetProperty("overflow", out JsonElement overflow))
            Assert.Equal(overflow.GetBoolean(), outcome.Overflow);
    }
}
