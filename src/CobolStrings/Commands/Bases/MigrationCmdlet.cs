using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>The base of the cmdlets that study a statement, given as text or by Get-CobolStatement.</summary>
public abstract class MigrationCmdlet : CobolCmdlet
{
    private protected const string StatementSet = "Statement";

    private List<CobolLayout> layouts = [];

    private protected MigrationCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = StatementSet)]
    [Lines]
    public string? Statement { get; set; }

    [Parameter(ParameterSetName = StatementSet)]
    public object[]? Layout { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = "InputObject")]
    public SourceStatement? InputObject { get; set; }

    private protected List<UncheckedStatement> Unchecked { get; } = [];

    private protected override Work Does =>
        Work.UsesDialect | Work.Decodes | (Statement is null ? Work.None : Work.ParsesStatement);

    private protected override void Begin()
    {
        _ = Page;
        layouts = ResolveLayouts(Layout);
    }

    private protected sealed override void Process()
    {
        if (InputObject is not { } found)
        {
            Study(NewRequest(Statement!, verb: null, layouts)).ForEach(WriteObject);
            return;
        }
        List<object> results = [];
        try
        {
            results = Study(NewRequest(found.Statement, found.KindOfVerb, [found.Layout]));
        }
        catch (CobolException fault)
        {
            Skip(UncheckedStatement.ForFault(found, fault));
        }
        results.ForEach(WriteObject);
    }

    private protected override void End()
    {
        if (UncheckedStatement.Warning(Unchecked) is { } warning)
            WriteWarning(warning);
    }

    private protected void Skip(UncheckedStatement statement)
    {
        Unchecked.Add(statement);
        WriteVerbose($"{statement.Place}: {statement.Detail}");
    }

    /// <summary>Gives the objects to write. A fault that it throws leaves the statement unchecked.</summary>
    private protected abstract List<object> Study(Request request);

    private Request NewRequest(string text, Verb? verb, List<CobolLayout> own)
    {
        Request request = InputObject is null ? ParseStatement(text, verb) : Request.Parse(text, verb);
        Statement main = request.Script.Main(verb)
            ?? throw PlainForms.Invalid("The text has no INSPECT, UNSTRING or STRING.");
        if (main is InspectStatement { Subject: null } or UnstringStatement { Subject: null })
            throw PlainForms.Invalid("Write the verb and the item that it works on, as in INSPECT NAME TALLYING.");
        CodePage? bytePage = InputObject?.BytePage;
        return request with
        {
            Verb = main.Verb,
            Layouts = own,
            Dialect = Options.Dialect,
            Page = bytePage ?? Page,
            CountsBytes = bytePage is not null,
        };
    }
}
