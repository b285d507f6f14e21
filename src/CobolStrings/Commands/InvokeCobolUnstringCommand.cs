using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>Cuts text into fields as COBOL's UNSTRING does.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "CobolUnstring", DefaultParameterSetName = PlainSet)]
[OutputType(typeof(UnstringResult), typeof(object[]), typeof(CobolRecord))]
public sealed class InvokeCobolUnstringCommand : VerbCmdlet
{
    private int? pointer;

    [Parameter(ParameterSetName = PlainSet)]
    public string[]? DelimitedBy { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[]? Into { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? Property { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public SwitchParameter All { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public int Pointer
    {
        get => pointer ?? 1;
        set => pointer = value;
    }

    private protected override Verb Verb => Verb.Unstring;

    private protected override string? Subject => Property;

    private protected override object?[] PlainValues => [DelimitedBy, All.IsPresent, pointer, Into];

    private protected override StatementResult ResultOf(in Outcome outcome) => new UnstringResult(outcome);

    private protected override Request PlainRequest() =>
        PlainForms.Unstring(DelimitedBy ?? [], All, pointer, Into ?? []);
}
