using System.Collections;
using CobolStrings.Arguments;
using CobolStrings.Files;

namespace CobolStrings.Commands;

/// <summary>Streams the records of a data file.</summary>
[Cmdlet(VerbsData.Import, "CobolRecord", DefaultParameterSetName = PathSet)]
[OutputType(typeof(CobolRecord))]
public sealed class ImportCobolRecordCommand : DataFileCmdlet
{
    private ReadRequest request = null!;

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    public override IDictionary? DateFormat { get; set; }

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
        DataFile.Check(request);
    }

    private protected override void Process() => Files().ForEach(Import);

    private void Import(string path)
    {
        using var file = new DataFile(path, request);
        WriteVerbose(file.Description);
        if (file.Warning is { } warning)
            WriteWarning(warning);
        RuleOutFor(file.Info.Format);
        EarlierReads.Note(file.Info, MyInvocation);
        var importer = new RecordImporter(file, reportsDamage: OnInvalid == InvalidNumberAction.Error);
        var progress = new FileProgress(this, "Reading records", path);
        while (importer.ReadBlock())
        {
            while (importer.MoveNext())
            {
                foreach (CobolException fault in importer.Faults)
                    ReportFlaw(fault, (object?)importer.Record ?? importer.CopyBytes());
                if (importer.Record is { } record)
                    WriteObject(record);
            }
            progress.Show(file.Progress);
        }
        progress.Show(Progress.Done);
    }
}
