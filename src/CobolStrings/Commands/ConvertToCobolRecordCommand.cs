using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>The form in which a record is emitted.</summary>
public enum RecordForm
{
    Auto,
    String,
    Bytes,
}

/// <summary>Turns records, results or any objects into strings or bytes of their full width.</summary>
[Cmdlet(VerbsData.ConvertTo, "CobolRecord", DefaultParameterSetName = "Record")]
[OutputType(typeof(string), typeof(byte[]))]
public sealed class ConvertToCobolRecordCommand : WritingCmdlet
{
    private RecordFormatter formatter = null!;

    [Parameter]
    public override object[]? Layout { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter(ParameterSetName = "Record")]
    public RecordForm As { get; set; }

    private protected override void Begin() =>
        formatter = new RecordFormatter(
            CheckedLayout(),
            Options,
            Culture?.NumberFormat,
            As == RecordForm.Auto ? null : As == RecordForm.Bytes
        );

    private protected override void Write(CobolRecord record) => WriteObject(formatter.Format(record));

    private protected override void Write(string[] names, object?[] values) =>
        WriteObject(formatter.Format(names, values));

    private protected override void End()
    {
        RuleOutFor(formatter.Serializer);
        formatter.Serializer?.Warnings.ToList().ForEach(WarnOnce);
    }
}
