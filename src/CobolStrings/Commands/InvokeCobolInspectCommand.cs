using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>Counts, replaces or converts characters as COBOL's INSPECT does.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "CobolInspect", DefaultParameterSetName = PlainSet)]
[OutputType(typeof(InspectResult), typeof(string), typeof(CobolRecord))]
public sealed class InvokeCobolInspectCommand : VerbCmdlet
{
    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? Property { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? TallyAll { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? ReplaceAll { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? By { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    [Alias("Co")]
    public string? Convert { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string? To { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string? Before { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string? After { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? TallyLeading { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? TallyTrailing { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public SwitchParameter TallyCharacters { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? ReplaceLeading { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? ReplaceFirst { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? ReplaceTrailing { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public SwitchParameter ReplaceCharacters { get; set; }

    private protected override Verb Verb => Verb.Inspect;

    private protected override string? Subject => Property;

    private protected override object?[] PlainValues =>
        [
            TallyAll,
            TallyLeading,
            TallyTrailing,
            TallyCharacters.IsPresent,
            ReplaceAll,
            ReplaceLeading,
            ReplaceFirst,
            ReplaceTrailing,
            ReplaceCharacters.IsPresent,
            By,
            Convert,
            To,
            Before,
            After,
        ];

    private protected override StatementResult ResultOf(in Outcome outcome) => new InspectResult(outcome);

    private protected override Request PlainRequest()
    {
        PlainForms.Operands? tallied = OneOf(
            "-Tally",
            (PhraseKind.Characters, TallyCharacters ? [] : null),
            (PhraseKind.All, TallyAll),
            (PhraseKind.Leading, TallyLeading),
            (PhraseKind.Trailing, TallyTrailing)
        );
        PlainForms.Operands? replaced = OneOf(
            "-Replace",
            (PhraseKind.Characters, ReplaceCharacters ? [] : null),
            (PhraseKind.All, ReplaceAll),
            (PhraseKind.Leading, ReplaceLeading),
            (PhraseKind.First, ReplaceFirst),
            (PhraseKind.Trailing, ReplaceTrailing)
        );
        if (replaced is null != By is null)
        {
            throw PlainForms.Invalid(
                "-By and one of the -Replace parameters go together, as in -ReplaceAll '-' -By '/'."
            );
        }
        if (Convert is null != To is null)
            throw PlainForms.Invalid("-Convert and -To go together, as in -Convert 'abc' -To 'ABC'.");
        if (Convert is not null)
        {
            return (tallied ?? replaced) is null
                ? PlainForms.Inspect(
                    null,
                    new PlainForms.Operands(PhraseKind.Converting, [Convert]),
                    [To!],
                    Before,
                    After
                )
                : throw PlainForms.Invalid(
                    "-Convert cannot be used with -Tally or -Replace parameters. "
                        + "To tally or replace as well, pipe the result to a second Invoke-CobolInspect."
                );
        }
        return (tallied ?? replaced) is not null
            ? PlainForms.Inspect(tallied, replaced, By, Before, After)
            : throw PlainForms.Invalid(
                "Say what to do: give a statement, such as 'TALLYING N FOR ALL \"A\"', or -TallyAll, "
                    + "-ReplaceAll with -By, -Convert with -To, or a similar parameter."
            );
    }

    /// <summary>The one parameter of a family that was given, if any.</summary>
    private static PlainForms.Operands? OneOf(string prefix, params (PhraseKind Kind, string[]? Values)[] family)
    {
        PlainForms.Operands? chosen = null;
        foreach ((PhraseKind kind, string[]? values) in family)
        {
            if (values is null)
                continue;
            if (chosen is not null || values.Length == 0 && kind != PhraseKind.Characters)
            {
                throw PlainForms.Invalid(
                    $"Give one {prefix} parameter, with at least one value. To mix kinds of phrase, write a -Statement."
                );
            }
            chosen = new(kind, values);
        }
        return chosen;
    }
}
