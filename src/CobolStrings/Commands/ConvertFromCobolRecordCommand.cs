using CobolStrings.Arguments;
using CobolStrings.Files;
using CobolStrings.Records;

namespace CobolStrings.Commands;

/// <summary>Turns strings and byte arrays into records.</summary>
[Cmdlet(VerbsData.ConvertFrom, "CobolRecord", DefaultParameterSetName = "Record")]
[OutputType(typeof(CobolRecord))]
public sealed class ConvertFromCobolRecordCommand : ReadingCmdlet
{
    private readonly List<byte> looseBytes = [];
    private ReadRequest request = null!;
    private PipedRecords records = null!;
    private bool mayComeFromFiles = true;
    private bool hasStrings;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = "Record")]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    public SwitchParameter NoTrim { get; set; }

    [Parameter]
    public SwitchParameter Nested { get; set; }

    [Parameter]
    public NameStyle NameStyle { get; set; }

    [Parameter]
    public InvalidNumberAction OnInvalid { get; set; }

    private protected override void Begin()
    {
        request = NewReadRequest() with { View = RecordView.Of(NoTrim, Nested, NameStyle, OnInvalid) };
        records = new PipedRecords(request, reportsDamage: OnInvalid == InvalidNumberAction.Error)
        {
            Opened = format => RuleOutFor(format),
        };
    }

    private protected override void Process()
    {
        if (mayComeFromFiles)
            NoteSource();
        foreach (
            object? value in PowerShellValues.Deep(InputObject?.BaseObject) as object?[] ?? [InputObject?.BaseObject]
        )
        {
            if (value is string text)
            {
                RuleOutForStrings();
                Emit(records.Add(text));
            }
            else if (value is byte[] bytes)
            {
                Emit(records.Add(bytes));
            }
            else if (value is byte single)
            {
                looseBytes.Add(single);
            }
            else if (value is not null)
            {
                Report(
                    new CobolException(
                        CobolError.InvalidInput,
                        $"The input is {value.GetType().Name}, not a string or bytes."
                    ),
                    value
                );
            }
        }
    }

    // The pipeline takes an array apart.
    private protected override void End()
    {
        if (looseBytes.Count > 0)
            Emit(records.Add([.. looseBytes]));
    }

    private void RuleOutForStrings()
    {
        if (hasStrings)
            return;
        hasStrings = true;
        bool areLines = Options.StatedFormat == RecordFormat.Line;
        RuleOut(Work.ReadsBytes | Work.SplitsLines | Work.EscapesLines | (areLines ? Work.None : Work.Frames));
    }

    // Looking is slow beside reading a line, so it stops at the first input that came from no file.
    private void NoteSource()
    {
        string? path = Paths.OfContent(InputObject);
        mayComeFromFiles = path is not null;
        if (path == records.Source?.Path)
            return;
        records.Source = path is null ? null : SourceInfo.Opening(path, request.Layout);
        if (records.Source is not { } source)
            return;
        ReadLog.NoteRead(source);
        EarlierReads.Note(source, MyInvocation);
    }

    private void Emit(IEnumerable<PipedRecord> all)
    {
        foreach ((CobolRecord? record, List<CobolException> faults, object input) in all)
        {
            foreach (CobolException fault in faults)
                ReportFlaw(fault, record ?? input);
            if (record is not null)
                WriteObject(record);
        }
    }
}
