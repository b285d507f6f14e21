using System.Globalization;
using CobolStrings.Binding;
using CobolStrings.Running;
using Newtonsoft.Json.Linq;

namespace CobolStrings.FrameworkTests;

/// <summary>One check for each file in tests/cases.</summary>
internal static class CaseChecks
{
    public static IEnumerable<Check> All() =>
        from path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "cases"))
        select new Check(Path.GetFileName(path), () => CheckFile(path));

    private static void CheckFile(string path)
    {
        foreach (JObject test in File.ReadLines(path).Select(JObject.Parse))
        {
            try
            {
                CheckCase(test);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Case {test["id"]} fails.", error);
            }
        }
    }

    private static void CheckCase(JObject test)
    {
        if (test["error"] is { } error)
        {
            Check.Fails((string)error, () => Run(test));
            return;
        }

        Outcome outcome = Run(test);
        foreach (JProperty item in test["expect"].Cast<JProperty>())
        {
            if (item.Value.Type == JTokenType.String)
                Check.Equal((string)item.Value, outcome.Record.GetText(item.Name));
            else
                Check.Equal((decimal)item.Value, NumberOf(outcome, item.Name));
        }

        if (test["overflow"] is { } overflow)
            Check.Equal((bool)overflow, outcome.Overflow);
    }

    private static decimal NumberOf(Outcome outcome, string name) =>
        decimal.Parse(Data.Values.ToText(outcome.Record.GetValue(name)), CultureInfo.InvariantCulture);

    private static Outcome Run(JObject test)
    {
        var dialect = (CobolDialect)Enum.Parse(typeof(CobolDialect), (string)test["dialect"] ?? "Default");
        JProperty[] given = [.. test["given"]?.Cast<JProperty>() ?? []];
        Request request = Request.Parse((string)test["statement"], verb: null) with
        {
            Layouts = [CobolLayout.Parse((string)test["layout"], dialect)],
            Variables = [.. given.Select(item => Slot.OfVariable(item.Name, ValueOf(item)))],
            RestartsForClauses = test.ContainsKey("restartForClauses"),
        };
        var statement = new CompiledStatement(request);
        var runner = new StatementRunner(statement, [.. given.Select(ValueOf)], accumulates: false);
        runner.Prepare(statement.ForNoInput);
        return runner.Run();
    }

    private static object ValueOf(JProperty item) =>
        item.Value.Type == JTokenType.String ? (string)item.Value : (decimal)item.Value;
}
