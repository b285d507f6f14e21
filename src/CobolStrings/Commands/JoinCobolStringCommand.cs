using System.Text.RegularExpressions;
using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Running;
using CobolStrings.Syntax;

namespace CobolStrings.Commands;

/// <summary>Joins text as COBOL's STRING does.</summary>
[Cmdlet(VerbsCommon.Join, "CobolString", DefaultParameterSetName = PlainSet)]
[OutputType(typeof(StringResult), typeof(string), typeof(CobolRecord))]
public sealed class JoinCobolStringCommand : VerbCmdlet
{
    private int? length;
    private int? pointer;
    private Joiner? joiner;

    [Parameter(ParameterSetName = PlainSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[]? Property { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string? Separator { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string? Name { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public string? DelimitedBy { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    [ValidateRange(1, int.MaxValue)]
    public int Length
    {
        get => length ?? 0;
        set => length = value;
    }

    [Parameter(ParameterSetName = PlainSet)]
    public string? Into { get; set; }

    [Parameter(ParameterSetName = PlainSet)]
    public int Pointer
    {
        get => pointer ?? 1;
        set => pointer = value;
    }

    private protected override Verb Verb => Verb.String;

    private protected override string? Subject => null;

    private protected override object?[] PlainValues => [Property, DelimitedBy, Separator, length, Into, pointer, Name];

    private protected override StatementResult ResultOf(in Outcome outcome) => new StringResult(outcome);

    private protected override Request PlainRequest() =>
        PlainForms.Join(Property, DelimitedBy, Separator, length, Into, pointer, Name);

    private protected override void Begin()
    {
        if (Name is null && pointer is null && Into is not null && LooksLikeName(Into))
        {
            WarnOnce(
                $"-Into is the text that the receiver starts with, so it starts as {Visible.Quote(Into)}. "
                    + "To name the receiver, use -Name."
            );
        }
        if (Statement is not null || Property is not null)
        {
            base.Begin();
            return;
        }
        if (Layout is not null || Variable is not null || RecordName is not null)
        {
            throw PlainForms.Invalid(
                "Name the fields to join with -Property, or write a -Statement. "
                    + "Without either, whole strings are joined and there is no use for a layout."
            );
        }
        joiner = new Joiner(Compile().Statement);
    }

    private protected override void Take(in Job job)
    {
        if (RecordNumber == 1 && job.Data is CobolRecord record)
            WarnOfPadding(record);
        if (joiner is null)
            base.Take(job);
        else if (job.Data is string text)
            joiner.Add(text);
        else if (job.Input?.BaseObject is UnstringResult parts)
            Array.ForEach(parts.Parts, part => joiner.Add(Data.Values.ToText(part.Value)));
        else if (job.Input?.BaseObject is StatementResult result)
            joiner.Add(result.Outcome.Text);
        else if (job.Data is byte[] bytes)
            joiner.Add((Page ?? Text.CodePage.Latin1).Decode(bytes));
        else if (job.Input is not null)
            throw PlainForms.Invalid("The input has fields. Name those to join with -Property, or write a -Statement.");
    }

    private protected override void End()
    {
        if (joiner is not null)
            Emit(joiner.Finish(), null);
        else
            base.End();
    }

    // A record shows its text without padding, so a user who puts a separator between fields expects none.
    private void WarnOfPadding(CobolRecord record)
    {
        if (Separator is null || DelimitedBy is not null || Property is null)
            return;
        bool IsPadded(string name) =>
            record.Shape.Find(name) is { Group: null, Elements: null } column
            && record.Get(column) is string shown
            && record.GetText(name).Length > shown.Length;
        if (Property.Take(Property.Length - 1).FirstOrDefault(IsPadded) is { } padded)
        {
            WriteWarning(
                $"{Visible.Escape(padded)} is joined with the spaces at its end, as in COBOL. "
                    + "To leave them out, pipe the records through Select-Object * first."
            );
        }
    }

    // A name, perhaps with a picture, as -Into takes for UNSTRING. A row of one letter is a filling.
    private static bool LooksLikeName(string text) =>
        Regex.IsMatch(text, @"^\p{L}[\w-]*( +(PIC +)?X\(\d+\))?$", RegexOptions.IgnoreCase)
        && (text.Length == 1 || text.Distinct().Count() > 1);
}
