using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Binding;
using CobolStrings.Data;
using CobolStrings.Running;
using CobolStrings.Syntax;
using CobolStrings.Text;

namespace CobolStrings.Commands;

/// <summary>
/// The base of the cmdlets that run a statement on each pipeline object: it takes their shared parameters, and sorts
/// the input by kind.
/// </summary>
public abstract class StatementCmdlet : LayoutCmdlet
{
    private protected const string StatementSet = "Statement";
    private protected const string PlainSet = "Plain";

    private PSObject? input;
    private bool hasInput;
    private Slot[] properties = [];
    private Func<CompiledStatement, BoundStatement>? bindProperties;
    private CobolException? faultWithText;

    private protected StatementCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = StatementSet)]
    [Lines]
    [AllowEmptyString]
    public string? Statement { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject
    {
        get => input;
        set
        {
            input = value;
            hasInput = true;
        }
    }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    public WidthUnit WidthUnit
    {
        get => Options.WidthUnit;
        set => Options.WidthUnit = value;
    }

    [Parameter]
    public SwitchParameter Accumulate { get; set; }

    /// <summary>The number of the input in hand, from 1.</summary>
    private protected long RecordNumber { get; private set; }

    private protected override Work Does =>
        Work.RunsStatement
        | Work.UsesLayout
        | Work.UsesDialect
        | Work.Decodes
        | Work.CountsWidths
        | (Statement is null ? Work.None : Work.ParsesStatement);

    private protected bool TakesInput => hasInput || MyInvocation.ExpectingInput;

    private protected Request WithOptions(Request request, List<CobolLayout> layouts, Slot[] variables) =>
        request with
        {
            Layouts = layouts,
            Variables = variables,
            RecordName = RecordName,
            Page = CheckedPage(),
            CountsBytes = WidthUnit == WidthUnit.Bytes,
        };

    private protected Request Parse(Verb? verb) => ParseStatement(Statement!, verb);

    /// <summary>
    /// Finds all faults that no input could fix. The others must wait, since a record brings items of its own.
    /// </summary>
    private protected void CheckBeforeInput(CompiledStatement statement)
    {
        try
        {
            _ = TakesInput ? statement.ForText : statement.ForNoInput;
        }
        catch (CobolException fault)
            when (TakesInput && (DependsOnInput(fault.Error) || SuitsBytes(statement.Request, fault)))
        {
            faultWithText = fault.Error == CobolError.UnknownName ? null : fault;
        }
    }

    private protected override void End()
    {
        if (RecordNumber == 0 && faultWithText is not null)
            throw faultWithText;
    }

    private protected override void Process()
    {
        if (!hasInput)
        {
            Take(new Job(null, static statement => statement.ForNoInput, static (runner, _) => runner.Run(), null));
        }
        else if (input?.BaseObject is not (string or byte[]) and IList list && !MyInvocation.ExpectingInput)
        {
            list.Cast<object?>()
                .ToList()
                .ForEach(element => Sort(element is null ? null : PSObject.AsPSObject(element)));
        }
        else
        {
            Sort(input);
        }
    }

    private protected abstract void Take(in Job job);

    private static bool DependsOnInput(CobolError error) =>
        error
            is CobolError.UnknownName
                or CobolError.AmbiguousName
                or CobolError.InvalidOperand
                or CobolError.InvalidArgument
                or CobolError.OutOfRange
                or CobolError.NotInCodePage
                or CobolError.NotNumeric;

    // In bytes, a literal may be longer than in characters.
    private static bool SuitsBytes(Request request, CobolException fault)
    {
        if (fault.Error is not (CobolError.SizeMismatch or CobolError.InvalidLayout))
            return false;
        try
        {
            Planner.Plan(request with { Page = request.Page ?? CodePage.Utf8 }, new Input(InputKind.Bytes));
            return true;
        }
        catch (CobolException other)
        {
            return DependsOnInput(other.Error);
        }
    }

    private CodePage? CheckedPage() =>
        Page is { IsUtf16: true } && WidthUnit == WidthUnit.Bytes
            ? throw PlainForms.Invalid(
                "-WidthUnit Bytes does not go with UTF-16, in which a position is always two bytes."
            )
            : Page;

    private void Sort(PSObject? value)
    {
        RecordNumber++;
        switch (value?.BaseObject)
        {
            case string text:
                TakeText(value, text);
                break;
            case CobolRecord record:
                TakeRecord(value, record);
                break;
            case StatementResult result:
                TakeRecord(value, result.Outcome.Record);
                break;
            case byte[] bytes when Page is { IsUtf16: true } page:
                TakeText(value, page.Decode(bytes));
                break;
            case byte[] bytes:
                Take(
                    new Job(
                        value,
                        static statement => statement.ForBytes,
                        static (runner, data) => runner.Run(((byte[])data!).AsSpan()),
                        bytes
                    )
                );
                break;
            case byte when MyInvocation.ExpectingInput:
                throw new CobolException(
                    CobolError.InvalidInput,
                    "The pipeline has split a byte array into single bytes. "
                        + "Put a comma before it (, $bytes), or use -InputObject."
                );
            case null or IList:
                Report(
                    new CobolException(
                        CobolError.InvalidInput,
                        $"The input is {(value is null ? "$null" : "a list")}, not text, bytes, a record or an object."
                    ).InRecord(RecordNumber),
                    value
                );
                break;
            case var other when other is char || Values.IsNumber(other):
                TakeText(value, Values.ToText(other));
                break;
            default:
                TakeObject(value);
                break;
        }
    }

    private void TakeText(PSObject value, string text) =>
        Take(
            new Job(
                value,
                static statement => statement.ForText,
                static (runner, data) => runner.Run(((string)data!).AsSpan()),
                text
            )
        );

    private void TakeRecord(PSObject value, CobolRecord record)
    {
        if (RecordNumber == 1)
            RuleOut(SettledBy(record.Shape.Map.Format));
        Take(new Job(value, record.Shape, static (runner, data) => runner.Run((CobolRecord)data!), record));
    }

    // A record keeps its own storage, so an option that asks for another has no effect.
    private Work SettledBy(StorageFormat own)
    {
        bool hasOtherWidths = own.IsText == (WidthUnit == WidthUnit.Bytes);
        return (own.Page == Page ? Work.None : Work.Decodes) | (hasOtherWidths ? Work.CountsWidths : Work.None);
    }

    private void TakeObject(PSObject value)
    {
        List<KeyValuePair<string, object?>> members = PowerShellValues.Members(value);
        object?[] values = new object?[members.Count];
        bool isAlike = bindProperties is not null && members.Count == properties.Length;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = members[i].Value;
            isAlike =
                isAlike && members[i].Key == properties[i].Name && Values.IsNumber(values[i]) == properties[i].IsNumber;
        }
        if (!isAlike)
        {
            Slot[] slots = [.. members.Select(member => new Slot(member.Key, Values.IsNumber(member.Value)))];
            properties = slots;
            bindProperties = statement => statement.For(slots);
        }
        Take(new Job(value, bindProperties!, static (runner, data) => runner.Run((object?[])data!), values));
    }
}
