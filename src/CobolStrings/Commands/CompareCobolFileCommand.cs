using CobolStrings.Arguments;
using CobolStrings.Files;
using CobolStrings.Migration;

namespace CobolStrings.Commands;

/// <summary>Compares two data files by the values of their fields.</summary>
[Cmdlet(VerbsData.Compare, "CobolFile", DefaultParameterSetName = PathSet)]
[OutputType(typeof(RecordDifference))]
public sealed class CompareCobolFileCommand : DataFileCmdlet
{
    private FileComparer comparer = null!;
    private FileProgress progress = null!;

    [Parameter(Mandatory = true)]
    [AllowEmptyString]
    public override object[]? Layout { get; set; }

    [Parameter(Mandatory = true, Position = 1)]
    public string? DifferencePath { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[] Key { get; set; } = [];

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public override string? Encoding { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(LayoutNameCompleter))]
    public string[] ExcludeProperty { get; set; } = [];

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public string? DifferenceEncoding { get; set; }

    [Parameter]
    [RecordFormatName]
    public RecordFormat DifferenceFormat { get; set; }

    [Parameter]
    public object[]? DifferenceLayout { get; set; }

    private protected override void Begin()
    {
        // A damaged number is compared by its characters.
        ReadRequest old = NewReadRequest() with { View = new RecordView { ShowsDamage = true } };
        comparer = new FileComparer(
            new CompareRequest(old, OtherSide(old))
            {
                Keys = Key ?? [],
                Excluded = ExcludeProperty ?? [],
                Report = fault => ReportFlaw(fault, null),
                Warn = WriteWarning,
                Opened = (one, other) => RuleOutFor(one, other),
                Progress = done => progress.Show(done),
            }
        );
    }

    private protected override void Process()
    {
        string other = Paths.Single(SessionState, DifferencePath!);
        foreach (string path in Files())
        {
            progress = new FileProgress(this, "Comparing records", path);
            string twin = Directory.Exists(other)
                ? System.IO.Path.Combine(other, System.IO.Path.GetFileName(path))
                : other;
            foreach (FileDifference difference in comparer.Compare(path, twin))
                WriteObject(new RecordDifference(difference));
        }
    }

    private ReadRequest OtherSide(ReadRequest old)
    {
        CobolFileOptions options = Options.Copy();
        options.Encoding = DifferenceEncoding ?? Encoding;
        bool hasOwnFormat = IsGiven(nameof(DifferenceFormat));
        if (hasOwnFormat)
        {
            options.RecordFormat = DifferenceFormat;
            options.Prefix = null;
            options.LengthBy = null;
        }
        if (hasOwnFormat || DifferenceLayout is not null)
            options.RecordLength = default;
        CobolLayout layout = DifferenceLayout is null ? old.Layout : CobolLayout.Join(ResolveLayouts(DifferenceLayout));
        if (layout.Dialect != CobolDialect.Default && DifferenceLayout is not null)
            options.Dialect = layout.Dialect;
        return old with { Layout = layout, Options = options };
    }
}
