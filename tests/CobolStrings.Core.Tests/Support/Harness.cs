using System.Text;
using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Tests;

/// <summary>How a statement is run: on characters or bytes, with or without the fast paths.</summary>
public enum Way
{
    Text,
    PlainText,
    Bytes,
    Ebcdic,
}

internal static class Harness
{
    public static string RepositoryRoot { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Runs a statement on a layout's starting values.</summary>
    public static Outcome Run(
        string layout,
        string statement,
        Way way = Way.Text,
        CobolDialect dialect = CobolDialect.Default,
        bool ca = false,
        Dictionary<string, object> given = null,
        bool explains = false
    ) => Run(CobolLayout.Parse(layout, dialect), statement, way, ca, given, explains);

    public static Outcome Run(
        CobolLayout layout,
        string statement,
        Way way,
        bool ca = false,
        Dictionary<string, object> given = null,
        bool explains = false
    )
    {
        var request = new Request(ScriptParser.Parse(statement, verb: null), null)
        {
            Layouts = [layout],
            Variables = [.. (given ?? []).Select(pair => Slot.OfVariable(pair.Key, pair.Value))],
            RestartsForClauses = ca,
            IsPlain = way == Way.PlainText,
            Explains = explains,
        };
        var format = new Data.StorageFormat(
            way == Way.Ebcdic ? CodePage.Ibm037 : CodePage.Latin1,
            way is Way.Text or Way.PlainText,
            layout.Dialect
        );
        var runner = new StatementRunner(new CompiledStatement(request), [.. (given ?? []).Values], accumulates: false);
        runner.Prepare(new BoundStatement(request, new Input(InputKind.None) { Map = layout.Map(format) }, null));
        return runner.Run();
    }

    public static string TextOf(this Outcome outcome, string name) => outcome.Record.GetText(name);

    public static string NumberOf(this Outcome outcome, string name) =>
        Data.Values.ToText(outcome.Record.GetValue(name));

    public static string HexOf(this Outcome outcome, string name) => Convert.ToHexString(outcome.Record.GetBytes(name));

    public static CobolException Fails(CobolError error, Action action, string mentioning = "")
    {
        CobolException fault = Assert.Throws<CobolException>(action);
        Assert.True(fault.Error == error, $"Expected {error}, but got {fault.Error}: {fault.Message}");
        Assert.Contains(mentioning, fault.Message);
        return fault;
    }

    public static byte[] Latin1(string text) => Encoding.Latin1.GetBytes(text);

    public static byte[] Ebcdic(string text) => CodePage.Ibm037.Encode(text);

    public static byte[] Hex(string digits) => Convert.FromHexString(digits.Replace(" ", ""));

    /// <summary>A layout's items as "NAME start+length".</summary>
    public static string MapOf(CobolLayout layout) =>
        string.Join(
            " ",
            layout.Fields.Select(field => $"{field.Name.ToUpperInvariant()} {field.Start}+{field.Length}")
        );

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CobolStrings.psd1")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
